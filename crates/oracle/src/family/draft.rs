//! What a family is given, and what it hands back.

use crate::error::Result;
use crate::graph::{Graph, Kind, Vertex};
use crate::random::{Seed, Stream};
use crate::settings::{Entry, Settings};

/// A catalogue entry, with the function that checks its settings and plans the graph.
pub(super) struct Recipe {
    pub(super) entry: Entry,
    pub(super) plan: fn(n: u32, &Settings) -> Result<Plan>,
}

/// A graph that is not yet built, so that its size can be refused first.
pub(super) struct Plan {
    pub(super) kind: Kind,
    /// The number of edges that `fill` adds, or a little more.
    pub(super) edges: u64,
    pub(super) fill: Box<dyn Fn(&mut GeneratedEdges) + Send + Sync>,
    pub(super) target: fn(&Graph) -> Vertex,
}

impl Plan {
    /// A simple graph whose target is vertex 0.
    pub(super) fn new(
        edges: u64,
        fill: impl Fn(&mut GeneratedEdges) + Send + Sync + 'static,
    ) -> Self {
        Self {
            kind: Kind::Simple,
            edges,
            fill: Box::new(fill),
            target: |_| 0,
        }
    }
}

/// The edges so far. A family gives weights to all its edges or to none.
pub(super) struct GeneratedEdges {
    pub(super) pairs: Vec<[Vertex; 2]>,
    pub(super) weights: Vec<f64>,
    pub(super) seed: Seed,
}

impl GeneratedEdges {
    pub(super) fn add(&mut self, u: Vertex, v: Vertex) {
        self.pairs.push([u, v]);
    }

    pub(super) fn add_weighted(&mut self, u: Vertex, v: Vertex, weight: f64) {
        self.add(u, v);
        self.weights.push(weight);
    }

    pub(super) fn stream(&self, purpose: &str) -> Stream {
        self.seed.stream(purpose, 0)
    }
}
