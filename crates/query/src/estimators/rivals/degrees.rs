//! Advice on the degrees: one number M, with which the worst case costs of order sqrt(n M).
//!
//! The sum over v of pi(v, t) indeg(v) is at most n pi(t) M for each of these M, where q = 1 - alpha:
//! the largest in-degree; without weights, the largest out-degree over q; and on a simple graph,
//! (1 + 1 / q) sqrt(m), since at most sqrt(m) vertices have an out-degree above sqrt(m).

use crate::error::Result;
use crate::estimator::Estimator;
use crate::estimators::advice::Degrees;
use crate::estimators::recipe::Prepared;
use pprlab_oracle::Kind;
use pprlab_oracle::settings::{Parameter, Settings};

pub(super) const DEGREE: Parameter = Parameter::new(
    "degree",
    "advice: the largest in-degree, or a smaller bound M from docs/league.md (default: the least for G)",
);

pub(super) fn degree_bound(degrees: &Degrees) -> u32 {
    let q = 1.0 - degrees.alpha;
    let mut bound = f64::from(degrees.largest_in);
    if degrees.kind != Kind::Weighted {
        bound = bound.min(f64::from(degrees.largest_out) / q);
    }
    if degrees.kind == Kind::Simple {
        bound = bound.min((1.0 + 1.0 / q) * (degrees.m as f64).sqrt());
    }
    bound.ceil() as u32
}

/// The estimator for the key `degree`, or else for the M of the graph that it will be told.
pub(super) fn advised<E: Estimator + 'static>(
    settings: &Settings,
    build: impl Fn(u32) -> E + Send + Sync + 'static,
) -> Result<Prepared> {
    Ok(match settings.count("degree", 1, u32::MAX)? {
        Some(degree) => Prepared::ready(build(degree)),
        None => Prepared::from_degrees(move |degrees| build(degree_bound(degrees))),
    })
}
