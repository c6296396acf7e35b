//! All that an estimator may know of a graph.

use super::transcript::{Answer, Query};
use crate::error::Result;
use pprlab_oracle::{Direction, Kind, Slot, Start, Stop, Vertex};

/// Unit-cost queries. Vertices are 0 to n - 1, and list indices start at 0.
///
/// A query fails if an argument is out of range, if the graph's kind does not offer it, or if the
/// run has passed its query limit. Pass the error on with `?`.
pub trait Queries {
    /// The number of vertices, which is known for free.
    fn n(&self) -> u32;

    /// The kind of graph, which is known for free.
    fn kind(&self) -> Kind;

    /// Where walks start, which is known for free. For a pair it holds the source and the floor.
    fn start(&self) -> Start {
        Start::Uniform
    }

    /// The number of queries asked so far.
    fn asked(&self) -> u64;

    /// `indeg` and `outdeg`.
    fn degree(&mut self, direction: Direction, v: Vertex) -> Result<u32>;

    /// `in` and `out`: a neighbour, on a weighted graph with the edge's probability.
    fn neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Slot>;

    /// `jump`: a uniformly random vertex.
    fn jump(&mut self) -> Result<Vertex>;

    /// `step`, on weighted graphs: the out-edge of `v` that `x` in [0, 1) selects.
    fn step(&mut self, v: Vertex, x: f64) -> Result<Slot>;

    /// `adj`, on simple graphs: whether an edge joins `u` and `v`, in either direction.
    fn adjacent(&mut self, u: Vertex, v: Vertex) -> Result<bool>;

    /// `nonin` and `nonout`, on simple graphs. There are n - degree of them, in no promised order.
    fn non_neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Vertex>;

    /// Reports `count` more answers that came from a memory. They are no queries, but they take time.
    /// So this fails once the run has passed its limit on them, or was told to stop.
    fn note_recalled(&mut self, _count: u64) -> Result<()> {
        Ok(Stop::check()?)
    }

    /// Any query, given as a value.
    fn ask(&mut self, query: Query) -> Result<Answer> {
        Ok(match query {
            Query::Degree(direction, v) => Answer::Number(self.degree(direction, v)?),
            Query::Neighbour(direction, v, i) => self.neighbour(direction, v, i)?.into(),
            Query::NonNeighbour(direction, v, i) => {
                Answer::Number(self.non_neighbour(direction, v, i)?)
            }
            Query::Adjacent(u, v) => Answer::Number(self.adjacent(u, v)?.into()),
            Query::Step(v, x) => self.step(v, x)?.into(),
            Query::Jump => Answer::Number(self.jump()?),
        })
    }
}
