//! AdaptiveBiPR and BiPR, with one fault each.

use super::Sign::{Bound, Side};
use super::faulty::{Faulty, after, swap};
use super::{Control, assert_rejected};
use pprlab_oracle::Direction;
use pprlab_query::{Algorithm, Estimate, Queries, Result};
use std::sync::Arc;

fn scale(estimate: &mut Estimate, factor: f64) -> Result<()> {
    estimate.value *= factor;
    Ok(())
}

fn idle(queries: u64, graph: &mut dyn Queries) -> Result<()> {
    (0..queries).try_for_each(|_| graph.degree(Direction::Out, 0).map(drop))
}

fn read_everything(graph: &mut dyn Queries, _: &mut Estimate) -> Result<()> {
    for v in 0..graph.n() {
        for index in 0..graph.degree(Direction::Out, v)? {
            graph.neighbour(Direction::Out, v, index)?;
        }
    }
    Ok(())
}

fn stop_early(_: &mut dyn Queries, estimate: &mut Estimate) -> Result<()> {
    estimate
        .rounds
        .truncate(estimate.rounds.len().saturating_sub(2).max(1));
    estimate.value = estimate.rounds.last().unwrap().x3;
    Ok(())
}

fn return_x1(_: &mut dyn Queries, estimate: &mut Estimate) -> Result<()> {
    estimate.value = estimate.rounds.last().unwrap().x1;
    Ok(())
}

fn twice_the_rounds(_: &mut dyn Queries, estimate: &mut Estimate) -> Result<()> {
    estimate.rounds = estimate.rounds.repeat(2);
    Ok(())
}

pub(super) const CONTROLS: &[Control] = &[
    (after!(read_everything), "theorem-4.1", &[Bound("stopped")]),
    (
        after!(|g, _| idle(16 * u64::from(g.n().isqrt()), g)),
        "theorem-4.1",
        &[Side("grows")],
    ),
    (
        after!(|_, e| scale(e, 2.0)),
        "theorem-4.1",
        &[Side("runs miss")],
    ),
    (
        after!(|_, e| scale(e, 2.0)),
        "lemma-4.3 slip-1",
        &[Bound("")],
    ),
    (after!(|_, e| scale(e, 1.1)), "lemma-4.3", &[Side("biased")]),
    (after!(stop_early), "lemma-4.3", &[Side("before round i*")]),
    (after!(return_x1), "lemma-4.3", &[Side("stopping rule")]),
    // As if every run went on for two more rounds.
    (
        after!(|g, _| idle(3 * g.asked(), g)),
        "lemma-4.4 self-loop",
        &[Bound("")],
    ),
    (after!(twice_the_rounds), "round-bound", &[Bound("")]),
    (
        swap!("bipr,rmax=0.02,walks=200", "bipr,rmax=0.02,walks=20"),
        "bipr-variance",
        &[Bound("")],
    ),
];

#[test]
fn faults_of_adaptive_are_rejected() {
    assert_rejected(CONTROLS);
}
