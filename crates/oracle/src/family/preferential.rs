//! Preferential attachment, after Barabási and Albert: each new vertex is joined to `degree`
//! distinct earlier ones, each drawn in proportion to its degree. The first degree + 1 vertices
//! form a clique.

use super::draft::{GeneratedEdges, Plan, Recipe};
use super::uniform::typical;
use crate::settings::{Entry, Parameter};

pub(super) const PREFERENTIAL: Recipe = Recipe {
    entry: Entry::new(
        "preferential",
        "preferential attachment; the target has a typical in-degree",
        &[
            Parameter::new("degree", "the edges that a new vertex brings (default 4)"),
            Parameter::new(
                "edges",
                "`both` ways (default), or only `back` from the new vertex, as citations go",
            ),
        ],
    ),
    plan: |n, settings| {
        let degree = settings
            .count("degree", 1, u32::MAX)?
            .unwrap_or(4)
            .min(n - 1);
        let is_known = |word: &String| word == "both" || word == "back";
        let edges = settings.get("edges", "`both` or `back`", is_known)?;
        let both = edges.is_none_or(|word| word == "both");
        let edges = (u64::from(n) * u64::from(degree)).saturating_mul(1 + u64::from(both));
        Ok(Plan {
            target: typical,
            ..Plan::new(edges, move |draft| fill(draft, n, degree, both))
        })
    },
};

fn fill(draft: &mut GeneratedEdges, n: u32, degree: u32, both: bool) {
    let mut stream = draft.stream("preferential");
    let mut joined_by = vec![0; n as usize];
    for u in 0..=degree {
        (0..u).for_each(|v| draft.add(u, v));
    }
    for u in degree + 1..n {
        let earlier = draft.pairs.len();
        while draft.pairs.len() < earlier + degree as usize {
            // An end of a random edge is a vertex drawn by its degree.
            let end = ((u128::from(stream.next_u64()) * 2 * earlier as u128) >> 64) as usize;
            let v = draft.pairs[end / 2][end % 2];
            if std::mem::replace(&mut joined_by[v as usize], u) != u {
                draft.add(u, v);
            }
        }
    }
    if both {
        for index in 0..draft.pairs.len() {
            let [u, v] = draft.pairs[index];
            draft.add(v, u);
        }
    }
}
