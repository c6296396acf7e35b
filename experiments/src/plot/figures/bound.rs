//! Why a bound is what it is: where its twins hide, and one of them beside G.
//!
//! An estimator can notice a twin in two ways. It can search backwards from t until it meets the
//! twin's anchor, or follow walks until one meets a donor. Each panel shows what one way takes.

use super::levels::staircase;
use super::shared::{edges_read, symbol};
use super::twin::twin_diagram;
use crate::number::{figures, rounded_down, rounded_up};
use crate::plot::canvas::colour::{BLUE, GREEN, INK, VERMILION};
use crate::plot::chart::{Axis, Figure, Layer, Look, Mark, Panel, Point};
use crate::plot::diagram::Diagram;
use crate::plot::plate::Plate;
use crate::sweep::Level;
use anyhow::Result;
use pprlab_adversary::{Bound, Roles};
use pprlab_oracle::{Direction, Instance, Solver};

const THRESHOLD: Axis = Axis::Log("r: the chance to stop at t");

const NOTE: &str = "A twin is a graph that a right estimator must tell from G. It diverts the walks \
    of some vertices, its donors, to an anchor y, and is drawn at r = π(y, t). A search backwards must go far \
    to meet an anchor with a small r. The donors of one with a large r are few, so walks rarely meet them.";

/// Where one twin can be noticed.
struct Place {
    /// pi(y, t) on G.
    r: f64,
    /// How many walks on G it takes to leave one of its donors, on average.
    walks: f64,
}

pub(crate) fn bound_plate(instance: &Instance, bound: &Bound) -> Result<Plate> {
    let solver = Solver::new(instance.alpha())?;
    Ok(Plate {
        figure: costs(instance, bound, &places(instance, bound, solver)?),
        diagram: middle_twin(instance, bound, solver)?,
    })
}

/// Those of the twins that lead walks to t, by falling r.
fn places(instance: &Instance, bound: &Bound, solver: Solver) -> Result<Vec<Place>> {
    let graph = instance.graph();
    let flows = solver.flows(graph, instance.start())?;
    let place = |roles: Roles| {
        // The collector and the relays give their own walks too.
        let others = roles.relays.iter().chain(&roles.collector);
        let is_whole = |u: &&_| !roles.single_edges.iter().any(|(source, _)| source == *u);
        let givers = roles.donors.iter().filter(is_whole).chain(others);
        let edges = givers.flat_map(|&u| graph.slots(Direction::Out, u).map(move |slot| (u, slot)));
        let all_edges = edges.chain(roles.single_edges.iter().copied());
        let flow: f64 = all_edges.map(|(u, slot)| flows.of(u, slot)).sum();
        Place {
            r: instance.column().values()[roles.anchor as usize],
            walks: 1.0 / flow,
        }
    };
    let mut places = Vec::from_iter(bound.roles().map(place));
    places.retain(|place| place.r > instance.raised_pi() && place.walks.is_finite());
    places.sort_by(|a, b| b.r.total_cmp(&a.r));
    Ok(places)
}

fn costs(instance: &Instance, bound: &Bound, places: &[Place]) -> Figure {
    let pi = instance.raised_pi();
    let is_pair = instance.start().is_pair();
    let r_star = instance.complexity().r_star;
    let least_r = places.last().map_or(r_star, |last| last.r.min(r_star)) / 2.0;
    let crossing = [Point::at(r_star, instance.t_star())];
    let t_star = Layer::new("T*, at r*", INK, Look::Marks(Mark::CIRCLE), crossing);

    let levels = Level::of_instance(instance);
    let steps = staircase(&levels, least_r);
    let mut backwards = vec![Layer::new(
        "Tᵣ: vertices and in-edges down to r",
        BLUE,
        Look::Line,
        steps,
    )];
    let walks = [least_r, 1.0].map(|r| Point::at(r, r / pi));
    let mut forwards = vec![match is_pair {
        true => edges_read(&levels, least_r),
        false => Layer::new("r / π(t)", VERMILION, Look::Dashed, walks),
    }];
    if !places.is_empty() {
        let counted = (1..)
            .zip(places)
            .map(|(count, place)| Point::at(place.r, count.into()));
        backwards.push(Layer::new(
            "twins with an anchor down to r",
            GREEN,
            Look::Line,
            counted,
        ));
        let each = places.iter().map(|place| Point::at(place.r, place.walks));
        let label = "walks for one visit to a twin’s donors";
        forwards.push(Layer::new(label, GREEN, Look::Marks(Mark::DOT), each));
    }
    backwards.push(t_star.clone());
    forwards.push(t_star);

    let mut title = format!(
        "A right estimator needs at least {} queries",
        rounded_down(bound.lower)
    );
    if let Some(upper) = bound.upper {
        title += &format!(", and {} are enough", rounded_up(upper));
    }
    let mut notes = vec![NOTE.to_owned()];
    let left_out = bound.twin_count() - places.len();
    if left_out > 0 {
        notes.push(format!(
            "Twins that lead walks away from t are not drawn: {left_out}."
        ));
    }
    let panel = |title: &str, count, layers| {
        Panel::new(THRESHOLD, Axis::Log(count), layers).titled(title.to_owned())
    };
    let panels = vec![
        panel("Backwards from t", "places to look", backwards),
        panel(
            "Forwards in the walks",
            if is_pair { "walks, or edges" } else { "walks" },
            forwards,
        ),
    ];
    Figure {
        title,
        panels,
        notes,
    }
    .with_shared_axes()
}

/// The search begins with the best anchors, so the twin in the middle is a typical one.
fn middle_twin(instance: &Instance, bound: &Bound, solver: Solver) -> Result<Diagram> {
    let position = bound.twin_count() / 2;
    let Some((twin, roles)) = bound.twin(position).zip(bound.roles().nth(position)) else {
        return Ok(Diagram {
            title: "No twin was found".to_owned(),
            sketches: Vec::new(),
            notes: Vec::from_iter(bound.reason.clone()),
        });
    };
    let solved = solver.solve(&twin?.to_graph()?, instance.problem())?;
    let title = format!(
        "twins[{position}], one of {}, has {} times G’s {}",
        figures(bound.twin_count() as f64),
        figures(solved.raised_pi() / instance.raised_pi()),
        symbol(instance.start().is_pair())
    );
    Ok(twin_diagram(title, "The twin", instance, &solved, &roles))
}
