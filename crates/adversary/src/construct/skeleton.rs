//! The proof that the four theorems share: divide W, build G-, choose y'', build G+, solve both.

use super::choice::theorem_for;
use super::links::{Link, boundary, realise};
use super::theorem::{Attachment, Goal, Theorem, count_by_source};
use crate::error::{Error, Result};
use crate::options::Split;
use crate::place::HidingPlace;
use crate::proof::{Chain, Step};
use pprlab_oracle::{Column, Graph, Instance, Solver, Vertex};

/// G- and G+, solved, with the choices that made them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built {
    /// What was assumed unvisited.
    pub place: HidingPlace,
    /// The part of W that points to x* in G+. On a weighted graph it is all of W.
    pub w_iso: Vec<Vertex>,
    /// The part that takes over W's edges.
    pub w_ext: Vec<Vertex>,
    /// The vertex of W_iso that points to y''.
    pub x_star: Vertex,
    /// The out-neighbour of W with the largest pi(y', not W, t), if W has any.
    pub y_prime: Option<Vertex>,
    /// The better of y and y'.
    pub y_double_prime: Vertex,
    /// The case of the proof that applied.
    pub attachment: Attachment,
    /// G- with the same target.
    pub minus: Instance,
    /// G+ with the same target.
    pub plus: Instance,
    /// The proof's chain of inequalities, with exact values. Every step holds.
    pub proof: Vec<Step>,
}

/// Builds G- and G+ around a hiding place, or returns `None` if W is too small to divide or the
/// theorems give no useful bound. It costs two copies of the graph and five solves.
///
/// # Errors
/// [`Error::Oracle`] if the place is not one that the proof allows: W must avoid t, x, y and the
/// hubs, and x must be no hub. [`Error::Invariant`] if a step of the proof fails.
pub fn construct(instance: &Instance, place: &HidingPlace, split: Split) -> Result<Option<Built>> {
    let (graph, t, y, w) = (
        instance.graph(),
        instance.target(),
        place.anchor.y,
        place.w(),
    );
    let Some((_, theorem)) = theorem_for(graph) else {
        return Ok(None);
    };
    let (in_w, anchor_edge) = admit(instance, place, &*theorem)?;
    let mut links = boundary(graph, &in_w);
    let Some(isolated) = divide(&*theorem, &links, w.len(), split) else {
        return Ok(None);
    };
    let (w_iso, w_ext) = w.split_at(isolated);
    // Any vertex of W_iso will do. One with few edges to hubs passes on the most.
    let to_hubs = count_by_source(links.iter().filter(|link| theorem.is_hub(link.to)));
    let x_star = w_iso
        .iter()
        .copied()
        .min_by_key(|w| to_hubs.get(w))
        .unwrap_or(w[0]);

    let solver = Solver::new(instance.alpha())?;
    let avoiding = solver.column_avoiding(graph, t, w)?;
    let y_prime = best_exit(&links, &avoiding);
    let value = |v: Vertex| avoiding.values()[v as usize];
    let y_double_prime = y_prime
        .filter(|&other| value(other) > value(y))
        .unwrap_or(y);

    theorem.isolate(&mut links, w_iso, w_ext, x_star);
    let minus = solver.instance(&realise(graph, w, &links)?, t)?;

    let into_goal = |link: &Link| link.to == y_double_prime;
    let existing = links
        .iter()
        .position(|link| link.from == x_star && into_goal(link));
    let (attachment, link) = match anchor_edge {
        _ if existing.is_some() => (Attachment::Existing, existing),
        _ if y_double_prime != y => (Attachment::EdgeFromW, links.iter().position(into_goal)),
        Some(edge) => {
            links.push(edge);
            (Attachment::AnchorEdge, Some(links.len() - 1))
        }
        None => (Attachment::Added, None),
    };
    theorem.attach(
        &mut links,
        Goal {
            x_star,
            y: y_double_prime,
            attachment,
            link,
        },
    );
    theorem.funnel(&mut links, w_iso, x_star);
    let plus = solver.instance(&realise(graph, w, &links)?, t)?;

    let chain = Chain {
        column: instance.column(),
        avoiding: &avoiding,
        minus_avoiding: &solver.column_avoiding(minus.graph(), t, w)?,
        plus_avoiding: &solver.column_avoiding(plus.graph(), t, w)?,
        plus: plus.column(),
    };
    let share = theorem.loss() * isolated as f64 / f64::from(graph.n());
    let proof = chain.steps(y, y_double_prime, share);
    if let Some(step) = proof.iter().find(|step| !step.holds) {
        return Err(Error::Invariant(step.to_string()));
    }
    Ok(Some(Built {
        place: place.clone(),
        w_iso: w_iso.to_vec(),
        w_ext: w_ext.to_vec(),
        x_star,
        y_prime,
        y_double_prime,
        attachment,
        minus,
        plus,
        proof,
    }))
}

/// Checks the place, and returns a flag for each vertex of W and the anchor's edge.
fn admit(
    instance: &Instance,
    place: &HidingPlace,
    theorem: &dyn Theorem,
) -> Result<(Vec<bool>, Option<Link>)> {
    let (graph, anchor): (&Graph, _) = (instance.graph(), place.anchor);
    let mut named = place.w.iter().chain(&anchor.x).chain([&anchor.y]);
    if let Some(v) = named.find(|&&v| v >= graph.n()) {
        return Err(Error::parameter(format!(
            "the hiding place names {v}, which is no vertex id"
        )));
    }
    let mut in_w = vec![false; graph.n() as usize];
    for &v in place.w() {
        let spared = v == instance.target() || v == anchor.y || Some(v) == anchor.x;
        if spared || theorem.is_hub(v) || std::mem::replace(&mut in_w[v as usize], true) {
            return Err(Error::parameter(format!(
                "W holds {v}, which is t, x, y, a hub or a repeat"
            )));
        }
    }
    let edge = |x| {
        let link = Link::existing(graph, x, anchor.y, anchor.copy).filter(|_| !theorem.is_hub(x));
        link.ok_or_else(|| Error::parameter("the anchor is no edge, or its source is a hub"))
    };
    Ok((in_w, anchor.x.map(edge).transpose()?))
}

/// The size of W_iso, if there is room for one.
fn divide(theorem: &dyn Theorem, links: &[Link], size: usize, split: Split) -> Option<usize> {
    let lists = links
        .chunk_by(Link::same_list)
        .map(|list| (list[0].outside(), list.len()));
    let most = (lists.filter(|((_, v), _)| !theorem.is_hub(*v)))
        .map(|((direction, _), count)| theorem.most_isolated(direction, count, size))
        .fold(size, usize::min);
    let isolated = match split {
        Split::Tight => most,
        Split::Paper => theorem.paper_isolated(size),
    };
    (1..=most).contains(&isolated).then_some(isolated)
}

/// y': the first out-neighbour of W with the largest value.
fn best_exit(links: &[Link], avoiding: &Column) -> Option<Vertex> {
    let exits = links
        .iter()
        .filter(|link| link.in_slot.is_some())
        .map(|link| link.to);
    let value = |v: Vertex| avoiding.values()[v as usize];
    exits.reduce(|best, v| if value(v) > value(best) { v } else { best })
}
