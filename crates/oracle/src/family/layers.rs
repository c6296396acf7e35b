//! A hard instance: T* is about 0.54 sqrt(n d), the order n^(1/2) m^(1/4) of the worst case.
//!
//! k = sqrt(n / d) vertices point to the target 0. Each of d decoys points to those k and to
//! d - k sinks. The rest are isolated. Below d = n^(1/3), k is capped at d and T* is smaller.

use super::draft::{Plan, Recipe};
use crate::settings::{Entry, Parameter};

pub(super) const LAYERS: Recipe = Recipe {
    entry: Entry::new(
        "layers",
        "a few vertices point to the target, and many decoys to them: the worst-case order",
        &[Parameter::new(
            "d",
            "the number and degree of the decoys (default sqrt n)",
        )],
    ),
    plan: |n, settings| {
        let d = settings.count("d", 1, u32::MAX)?.unwrap_or(n.isqrt());
        let k = (n / d).isqrt().clamp(1, d);
        if 2 * u64::from(d) >= u64::from(n) {
            return Err(settings.refuse(format!("n = {n} must be above 2 d, and d is {d}")));
        }
        Ok(Plan::new(
            u64::from(d).pow(2) + u64::from(k),
            move |draft| {
                (1..=k).for_each(|v| draft.add(v, 0));
                for decoy in d + 1..=2 * d {
                    (1..=d).for_each(|v| draft.add(decoy, v));
                }
            },
        ))
    },
};
