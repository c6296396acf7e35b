//! A square grid with edges both ways.
//!
//! Vertices fill rows of floor(sqrt n), and the last row may be short. The target is in the middle.

use super::draft::{Plan, Recipe};
use crate::settings::Entry;

pub(super) const GRID: Recipe = Recipe {
    entry: Entry::new(
        "grid",
        "a square grid with edges both ways; the target is in the middle",
        &[],
    ),
    plan: |n, _| {
        let side = n.isqrt();
        let plan = Plan::new(4 * u64::from(n), move |draft| {
            for u in 0..n {
                let right = Some(u + 1).filter(|v| v % side > 0);
                for v in right
                    .into_iter()
                    .chain(u.checked_add(side))
                    .filter(|&v| v < n)
                {
                    draft.add(u, v);
                    draft.add(v, u);
                }
            }
        });
        Ok(Plan {
            target: |graph| graph.n().isqrt() / 2 * (graph.n().isqrt() + 1),
            ..plan
        })
    },
};
