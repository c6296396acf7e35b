//! What some estimators are told beforehand: a few degrees, or the whole solved instance.

use crate::model::Queries;
use pprlab_oracle::blueprint::{Count, Layout};
use pprlab_oracle::{Direction, Graph, Instance, Kind, Vertex};

pub(super) struct Degrees {
    pub(super) kind: Kind,
    pub(super) alpha: f64,
    pub(super) m: u64,
    pub(super) largest_in: u32,
    pub(super) largest_out: u32,
    pub(super) least_out: u32,
}

impl Degrees {
    pub(super) fn of_graph(graph: &Graph, alpha: f64) -> Self {
        let out_degrees = (0..graph.n()).map(|v| graph.degree(Direction::Out, v));
        Self {
            kind: graph.kind(),
            alpha,
            m: graph.m(),
            largest_in: graph.largest_degree(Direction::In),
            largest_out: graph.largest_degree(Direction::Out),
            least_out: out_degrees.min().unwrap_or(1),
        }
    }

    /// Every number fits if the layout answers queries at all.
    pub(super) fn of_layout(layout: &Layout, alpha: f64) -> Self {
        let narrow = |degree: Count| u32::try_from(degree.0).unwrap_or(u32::MAX);
        Self {
            kind: layout.kind(),
            alpha,
            m: u64::try_from(layout.summary().m.0).unwrap_or(u64::MAX),
            largest_in: narrow(layout.largest_degree(Direction::In)),
            largest_out: narrow(layout.largest_degree(Direction::Out)),
            least_out: narrow(layout.least_degree(Direction::Out)),
        }
    }
}

/// Whether a run could be on the instance that is `known`, by all that takes no query.
pub(super) fn is_familiar(known: &Instance, graph: &dyn Queries, t: Vertex, alpha: f64) -> bool {
    graph.n() == known.graph().n()
        && graph.kind() == known.graph().kind()
        && graph.start() == known.start()
        && t == known.target()
        && alpha == known.alpha()
}

/// A key that sorts numbers of at least 0 in single precision. Values that are equal in truth then
/// tie, whatever the solver's last bits.
pub(super) fn coarse(value: f64) -> u32 {
    (value as f32).to_bits()
}
