//! A multigraph in which some degrees are n and more (section 7.1).

use super::draft::{GeneratedEdges, Plan, Recipe};
use super::uniform::sparse;
use crate::graph::Kind;
use crate::settings::{Entry, Parameter};

pub(super) const PARALLEL: Recipe = Recipe {
    entry: Entry::new(
        "parallel",
        "`uniform` with each edge 1 to 3 times, plus bundles of n parallel edges (section 7.1)",
        &[
            Parameter::new("bundles", "the number of bundles (default 2)"),
            Parameter::new("degree", "draws for each vertex (default 4)"),
        ],
    ),
    plan: |n, settings| {
        let bundles = settings.count("bundles", 0, u32::MAX)?.unwrap_or(2);
        let degree = settings.count("degree", 1, u32::MAX)?.unwrap_or(4);
        let extra = u64::from(n).saturating_mul(u64::from(bundles) + 2 * u64::from(degree));
        let plan = sparse(n, degree, extra, move |draft| add_copies(draft, n, bundles));
        Ok(Plan {
            kind: Kind::Multi,
            ..plan
        })
    },
};

/// Adds up to two copies of each edge, and then the bundles.
fn add_copies(draft: &mut GeneratedEdges, n: u32, bundles: u32) {
    let mut stream = draft.stream("parallel");
    for index in 0..draft.pairs.len() {
        let [u, v] = draft.pairs[index];
        (0..stream.below(3)).for_each(|_| draft.add(u, v));
    }
    for _ in 0..bundles {
        let u = stream.below(n);
        let v = stream.below(n);
        (0..n).for_each(|_| draft.add(u, v));
    }
}
