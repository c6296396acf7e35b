//! Advice on the degrees: one number M, with which the worst case costs of order sqrt(n M).
//!
//! The sum over v of pi(v, t) indeg(v) is at most n pi(t) M for each of these M, where q = 1 - alpha:
//! the largest in-degree; without weights, the largest out-degree over q; and on a simple graph,
//! (1 + 1 / q) sqrt(m), since at most sqrt(m) vertices have an out-degree above sqrt(m).

use crate::error::Result;
use crate::estimator::Estimator;
use crate::estimators::recipe::{Prepared, ready};
use pprlab_oracle::settings::{Parameter, Settings};
use pprlab_oracle::{Direction, Instance, Kind};
use std::sync::Arc;

pub(super) const DEGREE: Parameter = Parameter::new(
    "degree",
    "advice: the largest in-degree, or a smaller bound M from docs/league.md (default: the least for G)",
);

fn degree_bound(instance: &Instance) -> u32 {
    let (graph, q) = (instance.graph(), 1.0 - instance.alpha());
    let largest = |side| {
        (0..graph.n())
            .map(|v| graph.degree(side, v))
            .max()
            .unwrap_or(1)
    };
    let mut bound = f64::from(largest(Direction::In));
    if graph.kind() != Kind::Weighted {
        bound = bound.min(f64::from(largest(Direction::Out)) / q);
    }
    if graph.kind() == Kind::Simple {
        bound = bound.min((1.0 + 1.0 / q) * (graph.m() as f64).sqrt());
    }
    bound.ceil() as u32
}

/// The estimator for the key `degree`, or else for the M of the graph that it will be told.
pub(super) fn advised<E: Estimator + 'static>(
    settings: &Settings,
    build: impl Fn(u32) -> E + Send + Sync + 'static,
) -> Result<Prepared> {
    match settings.count("degree", 1, u32::MAX)? {
        Some(degree) => ready(build(degree)),
        None => Ok(Prepared::NeedsAdvice(Arc::new(move |instance| {
            Arc::new(build(degree_bound(instance)))
        }))),
    }
}
