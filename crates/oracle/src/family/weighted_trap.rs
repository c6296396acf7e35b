//! The weighted counterexample of section 7.2.1.
//!
//! The set P points to t = 0, t points to the dangling x = 1, the set H points to all but gives
//! 1 - 1/n^3 of its weight to x, and every other vertex has one edge into H.

use super::draft::{GeneratedEdges, Plan, Recipe};
use crate::graph::Kind;
use crate::settings::{Entry, Parameter};

pub(super) const WEIGHTED_TRAP: Recipe = Recipe {
    entry: Entry::new(
        "weighted-trap",
        "many edges of no weight lead towards the target (section 7.2.1)",
        &[Parameter::new(
            "size",
            "the size of H and of P (default n^(1/3))",
        )],
    ),
    plan: |n, settings| {
        if n < 6 {
            return Err(settings.refuse("n must be at least 6"));
        }
        let default = f64::from(n).cbrt().round() as u32;
        let size = settings.count("size", 1, (n - 2) / 2)?.unwrap_or(default);
        let edges = u64::from(n) * (u64::from(size) + 1);
        let plan = Plan::new(edges, move |draft| fill(draft, n, size));
        Ok(Plan {
            kind: Kind::Weighted,
            ..plan
        })
    },
};

/// After t and x come the `size` vertices of P, then those of H, then all others.
fn fill(draft: &mut GeneratedEdges, n: u32, size: u32) {
    let first_hub = 2 + size;
    let first_other = 2 + 2 * size;
    let leak = f64::from(n).powi(-3);
    draft.add_weighted(0, 1, 1.0);
    for p in 2..first_hub {
        draft.add_weighted(p, 0, 1.0);
    }
    for hub in first_hub..first_other {
        for v in 0..n {
            let weight = if v == 1 {
                1.0 - leak
            } else {
                leak / f64::from(n - 1)
            };
            draft.add_weighted(hub, v, weight);
        }
    }
    for v in first_other..n {
        draft.add_weighted(v, first_hub + v % size, 1.0);
    }
}
