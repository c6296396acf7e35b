//! The easy instances, in which each vertex has at most one out-edge. The target is vertex 0.

use super::draft::{Plan, Recipe};
use crate::graph::Vertex;
use crate::settings::{Entry, Parameter};

pub(super) const SELF_LOOP: Recipe = Recipe {
    entry: Entry::new("self-loop", "every vertex has only its self-loop", &[]),
    plan: |n, _| Ok(successors(0, n, |v| v)),
};

pub(super) const CYCLE: Recipe = Recipe {
    entry: Entry::new("cycle", "one directed cycle", &[]),
    plan: |n, _| Ok(successors(0, n, move |v| v.checked_sub(1).unwrap_or(n - 1))),
};

pub(super) const PATH: Recipe = Recipe {
    entry: Entry::new("path", "a directed path that ends at the target", &[]),
    plan: |n, _| Ok(successors(1, n, |v| v - 1)),
};

pub(super) const IN_STAR: Recipe = Recipe {
    entry: Entry::new("in-star", "every other vertex points to the target", &[]),
    plan: |n, _| Ok(successors(1, n, |_| 0)),
};

pub(super) const IN_TREE: Recipe = Recipe {
    entry: Entry::new(
        "in-tree",
        "a complete tree whose edges point to its root, the target",
        &[Parameter::new(
            "degree",
            "children of each vertex (default 2)",
        )],
    ),
    plan: |n, settings| {
        let degree = settings.count("degree", 1, u32::MAX)?.unwrap_or(2);
        Ok(successors(1, n, move |v| (v - 1) / degree))
    },
};

fn successors(first: u32, n: u32, next: impl Fn(Vertex) -> Vertex + Send + Sync + 'static) -> Plan {
    Plan::new(n.into(), move |draft| {
        (first..n).for_each(|v| draft.add(v, next(v)))
    })
}
