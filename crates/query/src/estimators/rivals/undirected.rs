//! What the estimators for undirected graphs share. They rest on pi(s, t) d(s) = pi(t, s) d(t), which
//! holds if each edge has its reverse, and they never check that.

use crate::error::{Error, Result};
use crate::model::Queries;
use pprlab_oracle::settings::Parameter;
use pprlab_oracle::{Direction, Kind, Vertex};

pub(super) const EDGES: Parameter = Parameter::new(
    "m",
    "advice: the number of directed edges (default: that of G)",
);

/// d(v).
pub(in crate::estimators) fn degree(graph: &mut dyn Queries, v: Vertex) -> Result<f64> {
    if graph.kind() == Kind::Weighted {
        let cause = "it needs an undirected graph without weights, and this one is weighted";
        return Err(Error::Estimator(cause.to_owned()));
    }
    Ok(graph.degree(Direction::Out, v)?.into())
}

/// The median of `count` values.
pub(super) fn median(count: f64, mut value: impl FnMut() -> Result<f64>) -> Result<f64> {
    let values = (0..count.max(1.0) as usize).map(|_| value());
    let mut values = values.collect::<Result<Vec<_>>>()?;
    values.sort_by(f64::total_cmp);
    Ok(values[(values.len() - 1) / 2].midpoint(values[values.len() / 2]))
}
