//! Three cases that the text leaves open, and that matter to whoever implements it. Each has a
//! fixed example in which the case arises and a natural reading gives what the proof needs.

use super::entry::{Claim, Status::Remark};
use super::finding::{Finding, Relation::Equal};
use super::small_cases::sorted;
use super::subject::{ALPHA, Subject};
use anyhow::{Context as _, Result};
use pprlab_adversary::{Anchor, Built, HidingPlace, Split, compare_good_queries};
use pprlab_oracle::{Graph, Kind, Vertex};
use pprlab_query::Query;
use std::collections::BTreeSet;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "slip-5",
        form: Remark,
        claim: "Lemma 3.5 lets x fall into W, where G- moves the edge (x, y). Then y is itself a candidate for y', \
                so the case y'' = y' of Lemma 3.13 applies, with a tie going to y'.",
        checked: "Two graphs of 16 vertices with x in W, one with y' = y and one with a better y': G- has moved \
                  (x, y), yet G+ through y' answers every good query as G does, and y' is no worse than y.",
        check: x_in_w,
    },
    Claim {
        id: "slip-6",
        form: Remark,
        claim: "Section 2 leaves the order of the non-neighbour lists open. G- is equivalent to G if they may \
                come in any order, as the neighbour lists may. In id order it need not be.",
        checked: "The edge 1 -> 0 among 16 vertices, with W = {1, 2, 8, 9}: every good nonin and nonout query, \
                  with the slots kept, and in id order.",
        check: non_neighbour_order,
    },
    Claim {
        id: "slip-9",
        form: Remark,
        claim: "In section 6, x' may lie in W_iso, so that two steps add the edge (x', x*). In a simple graph \
                the second changes nothing.",
        checked: "A hub that all but one of 16 vertices point to: x' lies in W_iso, and G+ is what the \
                  steps give when applied to a set of edges.",
        check: edge_added_twice,
    },
];

type Edges = BTreeSet<(Vertex, Vertex)>;

fn edges(graph: &Graph) -> Edges {
    graph.edges().map(|(u, slot)| (u, slot.vertex)).collect()
}

/// G on 16 vertices with the target 0, and what is built on it with the vertex `y` as the anchor.
fn example(
    subject: &Subject,
    edges: &[(Vertex, Vertex)],
    y: Vertex,
    w: &[Vertex],
) -> Result<(Graph, Built)> {
    let graph = Graph::from_edges(16, Kind::Simple, edges.iter().copied())?;
    let place = HidingPlace::new(Anchor::vertex(y), w.to_vec());
    let built = (subject.construct)(&(subject.solve)(&graph, 0)?, &place, Split::Paper)?;
    Ok((graph, built.context("the example's W was not divided")?))
}

fn x_in_w(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("good queries that G+ answers differently", Equal);
    let w = [1, 2, 3, 4];
    for (list, y) in [(&[(1, 0)][..], 0), (&[(1, 5), (5, 0), (2, 0)], 5)] {
        // The constructor refuses x in W. An anchor that does not reach t makes it go through y'.
        let (graph, built) = example(subject, list, 15, &w)?;
        let name = format!("the edges {list:?}, with (x, y) = (1, {y}) and W = {w:?}");
        let place = HidingPlace::new(Anchor::edge(1, y, 0), w.to_vec());
        let found = compare_good_queries(&graph, built.plus.graph(), &place);
        finding.observe(found.different.len() as f64, 0.0, || name.clone());
        finding.require(!edges(built.minus.graph()).contains(&(1, y)), || {
            format!("{name}: the case does not arise")
        });
        let value = |v: Vertex| built.plus.column().values()[v as usize];
        finding.require(
            value(built.x_star) >= (1.0 - ALPHA) * value(y) - 1e-9,
            || format!("{name}: x* gains less than y would give it"),
        );
    }
    Ok(finding)
}

fn non_neighbour_order(subject: &Subject) -> Result<Finding> {
    let (graph, built) = example(subject, &[(1, 0)], 15, &[1, 2, 8, 9])?;
    let changed = |minus: &Graph| {
        let different = compare_good_queries(&graph, minus, &built.place).different;
        different
            .iter()
            .filter(|query| matches!(query, Query::NonNeighbour(..)))
            .count()
    };
    let in_id_order = changed(&sorted(built.minus.graph())?);
    let mut finding = Finding::single(
        "good queries that G- answers differently",
        changed(built.minus.graph()) as f64,
        Equal,
        0.0,
        &format!("the slots are kept; in id order {in_id_order} answers change"),
    );
    finding.require(in_id_order > 0, || "the case does not arise".into());
    Ok(finding)
}

fn edge_added_twice(subject: &Subject) -> Result<Finding> {
    let into_hub = Vec::from_iter((2..16).map(|v| (v, 0)));
    let (_, built) = example(subject, &into_hub, 15, &[1, 2, 3, 4, 5, 6])?;
    let (x_star, hub, x_prime) = (1, 0, 2);
    let mut by_the_text = edges(built.minus.graph());
    let arises = built.x_star == x_star
        && built.w_iso.contains(&x_prime)
        && by_the_text.remove(&(x_prime, hub));
    // x* was dangling, and loses its loop with its first real edge.
    by_the_text.remove(&(x_star, x_star));
    by_the_text.extend([(x_prime, x_star), (x_star, hub)]);
    by_the_text.extend(
        built
            .w_iso
            .iter()
            .filter(|&&w| w != x_star)
            .map(|&w| (w, x_star)),
    );
    let mut finding = Finding::single(
        "edges in which G+ differs from the text's",
        by_the_text
            .symmetric_difference(&edges(built.plus.graph()))
            .count() as f64,
        Equal,
        0.0,
        &format!(
            "x* = {x_star}, x' = {x_prime} and W_iso = {:?}",
            built.w_iso
        ),
    );
    finding.require(arises, || "the case does not arise".into());
    Ok(finding)
}
