//! Sparse graphs with a chosen eps and h, which no family offers together.

use anyhow::Result;
use pprlab_oracle::{Graph, Kind, Vertex};

/// A cycle, with `h` vertices that are joined to and from all, and a few that are joined to and
/// from the share 1 - eps of all. There are so many of the latter that to count them as hubs would
/// give a weaker lower bound, so the graph's best (eps, h) is the one asked for.
#[derive(Clone, Copy)]
pub(super) struct HubGraph {
    pub(super) kind: Kind,
    /// eps, in tenths. At 10 there are only the cycle and the hubs.
    pub(super) tenths: u32,
    pub(super) h: u32,
}

impl HubGraph {
    /// Every vertex of high degree is joined to it.
    pub(super) const TARGET: Vertex = 9;

    pub(super) fn eps(self) -> f64 {
        f64::from(self.tenths) / 10.0
    }

    pub(super) fn build(self) -> Result<Graph> {
        // A recorded read of a rewired multigraph's list takes time in its length.
        let n = if self.kind == Kind::Multi {
            1 << 13
        } else {
            1 << 16
        };
        // The bound scales with eps / (h + 1)^2, or with eps / (h + 1) on a weighted graph.
        let root = if self.kind == Kind::Weighted {
            1.0
        } else {
            0.5
        };
        let high = (f64::from(self.h + 1) * (1.05 / self.eps()).powf(root)) as u32;
        let high = if self.tenths == 10 { self.h } else { high };
        let joined = (0..high).flat_map(|rank| {
            let ends = (0..n).filter(move |v| rank < self.h || v % 10 >= self.tenths);
            ends.flat_map(move |v| [(n - 1 - rank, v), (v, n - 1 - rank)])
        });
        let cycle = (0..n).map(|v| (v, (v + 1) % n));
        Ok(Graph::from_edges(n, self.kind, cycle.chain(joined))?)
    }

    /// Whether `graph` falls under the theorems with this eps and h. A multigraph needs neither.
    pub(super) fn describes(self, graph: &Graph) -> bool {
        let class = graph.class();
        class.is_none_or(|class| class.h == self.h && (class.eps - self.eps()).abs() < 1e-3)
    }
}

impl std::fmt::Display for HubGraph {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "a {} graph with eps = {} and h = {}",
            self.kind,
            self.eps(),
            self.h
        )
    }
}
