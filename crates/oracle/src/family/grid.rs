//! A square grid with edges both ways.
//!
//! Vertices fill rows of floor(sqrt n), and the last row may be short. The target is in the middle.

use super::draft::{GeneratedEdges, Plan, Recipe};
use crate::graph::{Graph, Vertex};
use crate::settings::Entry;

pub(super) const GRID: Recipe = Recipe {
    entry: Entry::new(
        "grid",
        "a square grid with edges both ways; the target is in the middle",
        &[],
    ),
    plan: |n, _| {
        Ok(Plan {
            target: middle,
            ..Plan::new(4 * u64::from(n), move |draft| fill(draft, n))
        })
    },
};

fn fill(draft: &mut GeneratedEdges, n: u32) {
    let side = n.isqrt();
    for u in 0..n {
        let right = Some(u + 1).filter(|v| v % side > 0);
        let below = u.checked_add(side);
        for v in right.into_iter().chain(below).filter(|&v| v < n) {
            draft.add(u, v);
            draft.add(v, u);
        }
    }
}

fn middle(graph: &Graph) -> Vertex {
    let side = graph.n().isqrt();
    side / 2 * (side + 1)
}
