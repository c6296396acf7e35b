//! Twins that change much, for the instances on which small changes cannot move pi(t) far enough.
//!
//! A *falling* twin turns the walks away from t, towards a *sink*: a vertex of low value that gets a
//! self-loop. It does so in one *ring*: at t itself, at its in-neighbours, or one step further back.
//!
//! If no ring will do, the last two candidates point every vertex to t, or to a sink. They reach the
//! largest and the least pi(t) that any graph has, but for the tiny weights that a weighted donor keeps.

use super::trial::TwinTest;
use crate::error::Result;
use crate::twin::{Coarse, Donation, Gift, Parts, TwinSolver};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Graph, Kind, Vertex};
use std::collections::BTreeSet;

const RINGS: usize = 3;
/// Each ring can be widened in one twin and swapped in another.
pub(super) const MOST: usize = 2 * RINGS;
/// A widened donor wants four new edges for each old one, and each needs a place to lead to.
const RELAYS_PER_EDGE: usize = 4;
const MOST_RELAYS: usize = 64;

pub(super) fn twins(trial: &TwinTest<'_>) -> Result<Vec<Parts>> {
    let sinks = sinks(trial.solver);
    let twins = ring_twins(trial, &sinks)?;
    if !twins.is_empty() {
        return Ok(twins);
    }
    let instance = trial.solver.instance();
    for y in std::iter::once(instance.target()).chain(sinks.first().copied()) {
        let everything = Parts {
            y,
            whole: (0..instance.graph().n()).collect(),
            cut: true,
            ..Parts::default()
        };
        if trial.passes(&everything)? {
            return Ok(vec![everything]);
        }
    }
    Ok(Vec::new())
}

/// Every vertex but t, by rising value and then by rising visits.
fn sinks(solver: &TwinSolver) -> Vec<Vertex> {
    let instance = solver.instance();
    let values = instance.column().values();
    let mut sinks = Vec::from_iter((0..instance.graph().n()).filter(|&v| v != instance.target()));
    sinks.sort_by_key(|&v| (Coarse::of(values[v as usize]), Coarse::of(solver.visits(v))));
    sinks
}

fn ring_twins(trial: &TwinTest<'_>, sinks: &[Vertex]) -> Result<Vec<Parts>> {
    let instance = trial.solver.instance();
    let graph = instance.graph();
    let gifts: &[Gift] = match graph.kind() {
        Kind::Weighted => &[Gift::Whole],
        Kind::Simple | Kind::Multi => &[Gift::Widened, Gift::Swapped],
    };
    let mut twins = Vec::new();
    let mut ring = BTreeSet::from([instance.target()]);
    let mut used = ring.clone();
    for _ in 0..RINGS {
        for &gift in gifts {
            let unused = sinks.iter().copied().filter(|v| !used.contains(v));
            let helpers: Vec<_> = unused.take(1 + relays_for(graph, &ring)).collect();
            let Some((&sink, relays)) = helpers.split_first() else {
                break;
            };
            let mut parts = Parts {
                y: sink,
                relays: relays.to_vec(),
                whole: vec![sink],
                cut: true,
                ..Parts::default()
            };
            for &donor in ring.iter().filter(|u| !helpers.contains(u)) {
                parts.add(Donation::of_vertex(donor, gift));
            }
            if trial.passes(&parts)? {
                used.extend(helpers);
                twins.push(parts);
            }
        }
        used.extend(&ring);
        let sources = ring.iter().flat_map(|&v| graph.neighbours(In, v));
        ring = sources.copied().filter(|u| !used.contains(u)).collect();
    }
    Ok(twins)
}

fn relays_for(graph: &Graph, ring: &BTreeSet<Vertex>) -> usize {
    if graph.kind() != Kind::Simple {
        return 0;
    }
    let degrees = ring.iter().map(|&u| graph.neighbours(Out, u).len());
    let widest = degrees.max().unwrap_or(0);
    (RELAYS_PER_EDGE * (widest + 1)).min(MOST_RELAYS)
}
