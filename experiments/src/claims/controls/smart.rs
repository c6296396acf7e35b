//! The instance-smart estimators, with one fault each.

use super::Sign::{Bound, NoWitness, Side};
use super::faulty::{Faulty, after, swap};
use super::{Control, assert_rejected};
use pprlab_oracle::{Direction, Seed, Vertex};
use pprlab_query::{Algorithm, Error, Estimate, Estimator, Queries, Result};
use std::sync::Arc;

/// The test of Lemma 5.2, but on in-degrees or on out-degrees alone.
struct OneSided(Direction);

impl Estimator for OneSided {
    fn name(&self) -> String {
        "one-sided".to_owned()
    }

    fn estimate(&self, graph: &mut dyn Queries, _: Vertex, _: f64, _: Seed) -> Result<Estimate> {
        for _ in 0..graph.n().ilog2() {
            let v = graph.jump()?;
            if graph.degree(self.0, v)? != graph.n() {
                return Err(Error::Estimator("it would fall back".into()));
            }
        }
        Ok((1.0 / f64::from(graph.n())).into())
    }
}

/// Answers with the trap's pi(t), whatever the weights are.
fn trust_the_shape(graph: &mut dyn Queries, estimate: &mut Estimate) -> Result<()> {
    let n = f64::from(graph.n());
    estimate.value = 0.2 * (1.0 + 0.8 * n.cbrt().round()) / n;
    Ok(())
}

pub(super) const CONTROLS: &[Control] = &[
    (
        swap!("dense-smart", "dense-smart,samples=3"),
        "lemma-5.2",
        &[Bound("mostly-complete")],
    ),
    (
        |s| s.estimator = |_, _| Ok(Arc::new(OneSided(Direction::In))),
        "lemma-5.2",
        &[Bound("out-degrees")],
    ),
    (
        |s| s.estimator = |_, _| Ok(Arc::new(OneSided(Direction::Out))),
        "lemma-5.2",
        &[Bound("in-degrees")],
    ),
    (
        swap!("dense-smart", "adaptive"),
        "lemma-5.2",
        &[Side("the complete graph")],
    ),
    (
        swap!("dense-smart,test=tolerant", "dense-smart"),
        "slip-7 slip-12",
        &[Bound("")],
    ),
    (
        swap!("dense-smart", "dense-smart,test=tolerant"),
        "slip-12",
        &[NoWitness],
    ),
    // Its median is still 3 queries to a sample.
    (
        swap!("dense-smart", "dense-smart,samples=33"),
        "dense-counterexample",
        &[Bound("")],
    ),
    (
        swap!("weighted-smart", "adaptive"),
        "weighted-counterexample",
        &[Bound("")],
    ),
    (
        swap!("adaptive", "spot-check,budget=4"),
        "dense-counterexample weighted-counterexample",
        &[Side("reads only"), Side("does not grow")],
    ),
    (
        after!(trust_the_shape),
        "weighted-counterexample",
        &[Side("heavy edge")],
    ),
];

#[test]
fn faults_of_the_smart_estimators_are_rejected() {
    assert_rejected(CONTROLS);
}
