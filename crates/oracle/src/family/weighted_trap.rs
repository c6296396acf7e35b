//! The weighted counterexample of section 7.2.1.
//!
//! The set P points to t = 0, t points to the dangling x = 1, the set H points to all but gives
//! 1 - 1/n^3 of its weight to x, and every other vertex has one edge into H.

use super::draft::{Plan, Recipe};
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
        let (first_hub, first_other) = (2 + size, 2 + 2 * size);
        let leak = f64::from(n).powi(-3);
        let plan = Plan::new(u64::from(n) * (u64::from(size) + 1), move |draft| {
            draft.add_weighted(0, 1, 1.0);
            (2..first_hub).for_each(|p| draft.add_weighted(p, 0, 1.0));
            for (hub, v) in (first_hub..first_other).flat_map(|hub| (0..n).map(move |v| (hub, v))) {
                let weight = if v == 1 {
                    1.0 - leak
                } else {
                    leak / f64::from(n - 1)
                };
                draft.add_weighted(hub, v, weight);
            }
            (first_other..n).for_each(|v| draft.add_weighted(v, first_hub + v % size, 1.0));
        });
        Ok(Plan {
            kind: Kind::Weighted,
            ..plan
        })
    },
};
