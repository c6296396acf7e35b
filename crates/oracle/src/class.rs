//! The (eps, h) under which the paper's lower bound is largest.
//!
//! A hub has a degree above (1 - eps) n, and h counts the hubs. Theorem 6.1 scales with
//! eps / (h + 1)^2 over in- and out-degrees, Theorem 7.4 with eps / (h + 1) over out-degrees.

use crate::graph::{Direction, Graph, Kind, Vertex};
use serde::Serialize;

/// The best (eps, h) of a simple or weighted graph.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Every vertex but the hubs has a degree of at most (1 - eps) n.
    pub eps: f64,
    /// The number of hubs.
    pub h: u32,
    /// False if every vertex is a hub. The theorems then give no useful bound.
    pub useful: bool,
    #[serde(skip)]
    largest_degree: u32,
}

fn hub_degree(graph: &Graph, v: Vertex) -> u32 {
    let out = graph.degree(Direction::Out, v);
    match graph.kind() {
        Kind::Weighted => out,
        Kind::Simple | Kind::Multi => out.max(graph.degree(Direction::In, v)),
    }
}

impl Graph {
    /// The best (eps, h), in O(n). A multigraph has none: Theorem 7.1 needs no degree bound.
    pub fn class(&self) -> Option<Class> {
        let exponent = match self.kind() {
            Kind::Simple => 2,
            Kind::Weighted => 1,
            Kind::Multi => return None,
        };
        let n = self.n();
        let mut counts = vec![0u32; n as usize + 1];
        (0..n).for_each(|v| counts[hub_degree(self, v) as usize] += 1);
        let (mut h, mut best, mut best_score) = (0, None, 0.0);
        for largest_degree in (0..=n).rev() {
            let eps = f64::from(n - largest_degree) / f64::from(n);
            let score = eps / (f64::from(h) + 1.0).powi(exponent);
            if score > best_score {
                best_score = score;
                best = Some(Class {
                    eps,
                    h,
                    useful: h < n,
                    largest_degree,
                });
            }
            h += counts[largest_degree as usize];
        }
        best
    }
}

impl Class {
    /// Whether `v` is a hub of `graph`, the graph that this class was computed for.
    pub fn is_hub(&self, graph: &Graph, v: Vertex) -> bool {
        hub_degree(graph, v) > self.largest_degree
    }
}
