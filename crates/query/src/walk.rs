//! The alpha-discounted random walk.

use crate::error::Result;
use crate::model::Queries;
use pprlab_oracle::{Direction, Kind, Stream, Vertex};

/// Where a walk from a uniformly random vertex stops, which is v with probability pi(v).
///
/// It costs one `jump`, and for each move `outdeg` and `out`, or one `step` on a weighted graph.
///
/// # Errors
/// Those of the queries.
pub fn walk(graph: &mut dyn Queries, alpha: f64, stream: &mut Stream) -> Result<Vertex> {
    let start = graph.jump()?;
    walk_from(graph, start, alpha, stream)
}

/// Where a walk from `start` stops, which is v with probability pi(start, v).
///
/// # Errors
/// Those of the queries.
pub fn walk_from(
    graph: &mut dyn Queries,
    start: Vertex,
    alpha: f64,
    stream: &mut Stream,
) -> Result<Vertex> {
    let mut v = start;
    while stream.unit() >= alpha {
        v = step(graph, v, stream)?;
    }
    Ok(v)
}

/// Where one move from `v` leads.
#[inline]
pub(crate) fn step(graph: &mut dyn Queries, v: Vertex, stream: &mut Stream) -> Result<Vertex> {
    let edge = if graph.kind() == Kind::Weighted {
        graph.step(v, stream.unit())?
    } else {
        let degree = graph.degree(Direction::Out, v)?;
        graph.neighbour(Direction::Out, v, stream.below(degree))?
    };
    Ok(edge.vertex)
}
