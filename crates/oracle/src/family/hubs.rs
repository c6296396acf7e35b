//! A sparse random graph whose last h vertices are hubs (section 6).

use super::draft::{GeneratedEdges, Recipe};
use super::uniform::sparse;
use crate::settings::{Entry, Parameter};

pub(super) const HUBS: Recipe = Recipe {
    entry: Entry::new(
        "hubs",
        "`uniform`, plus vertices joined to and from all (section 6)",
        &[
            Parameter::new("h", "the number of hubs (default 1)"),
            Parameter::new(
                "share",
                "the chance of each edge to or from a hub (default 1)",
            ),
            Parameter::new("degree", "other draws for each vertex (default 8)"),
        ],
    ),
    plan: |n, settings| {
        let h = settings.count("h", 0, n)?.unwrap_or(1);
        let share = settings.share("share")?.unwrap_or(1.0);
        let degree = settings.count("degree", 0, u32::MAX)?.unwrap_or(8);
        let extra = (u64::from(n) * u64::from(h)).saturating_mul(2);
        Ok(sparse(n, degree, extra, move |draft| {
            join_hubs(draft, n, h, share)
        }))
    },
};

/// Adds each edge to or from one of the last `h` vertices with probability `share`.
fn join_hubs(draft: &mut GeneratedEdges, n: u32, h: u32, share: f64) {
    let mut stream = draft.stream("hubs");
    for hub in n - h..n {
        for v in 0..n {
            if stream.unit() < share {
                draft.add(hub, v);
            }
            if stream.unit() < share {
                draft.add(v, hub);
            }
        }
    }
}
