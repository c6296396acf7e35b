//! Each vertex draws its out-neighbours uniformly, with replacement.

use super::draft::{GeneratedEdges, Plan, Recipe};
use crate::graph::{Direction, Graph, Vertex};
use crate::settings::{Entry, Parameter};

pub(super) const UNIFORM: Recipe = Recipe {
    entry: Entry::new(
        "uniform",
        "random out-neighbours; the target has a typical in-degree",
        &[Parameter::new(
            "degree",
            "draws for each vertex (default 8)",
        )],
    ),
    plan: |n, settings| {
        let degree = settings.count("degree", 1, u32::MAX)?.unwrap_or(8);
        Ok(sparse(n, degree, 0, |_| {}))
    },
};

/// `degree` uniform draws for each vertex, then at most `extra` edges from `finish`.
pub(super) fn sparse(
    n: u32,
    degree: u32,
    extra: u64,
    finish: impl Fn(&mut GeneratedEdges) + Send + Sync + 'static,
) -> Plan {
    let edges = (u64::from(n) * u64::from(degree)).saturating_add(extra);
    let plan = Plan::new(edges, move |draft| {
        let mut stream = draft.stream("uniform");
        for u in 0..n {
            (0..degree).for_each(|_| draft.add(u, stream.below(n)));
        }
        finish(draft);
    });
    Plan {
        target: typical,
        ..plan
    }
}

/// The first of the vertices whose in-degree is nearest to the mean.
pub(super) fn typical(graph: &Graph) -> Vertex {
    let n = u64::from(graph.n());
    let gap = |&v: &Vertex| (n * u64::from(graph.degree(Direction::In, v))).abs_diff(graph.m());
    (0..graph.n()).min_by_key(gap).unwrap_or(0)
}
