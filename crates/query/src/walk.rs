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
    let (weighted, mut v) = (graph.kind() == Kind::Weighted, start);
    while stream.unit() >= alpha {
        let edge = if weighted {
            graph.step(v, stream.unit())?
        } else {
            let degree = graph.degree(Direction::Out, v)?;
            graph.neighbour(Direction::Out, v, stream.below(degree))?
        };
        v = edge.vertex;
    }
    Ok(v)
}
