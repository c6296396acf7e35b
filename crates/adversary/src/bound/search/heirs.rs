//! Choosing the heirs of one twin.

use super::supply::Supply;
use crate::twin::{Editor, Gift, Parts, has_edge};
use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Kind, Vertex};

/// After this many useless candidates, the edges that are left stay with their donors.
const TRIES: usize = 6;

/// Adds heirs from `candidates` for as long as one frees more walks than it could give as a donor.
/// A simple graph needs as many as there are edges into one vertex.
pub(crate) fn choose(
    supply: &Supply<'_>,
    editor: &Editor,
    parts: &mut Parts,
    candidates: impl Iterator<Item = Vertex>,
) {
    let (graph, multi) = (supply.graph, supply.graph.kind() == Kind::Multi);
    // An edge that stays with a whole donor takes a large share of its walks, and one that stays
    // with the collector takes a share of all walks.
    let stake = |(u, gift, end): (Vertex, Gift, Vertex)| match gift {
        _ if Some(u) == parts.collector || u == parts.y => (end, 1.0),
        Gift::Whole if parts.relays.contains(&u) => (end, 4.0 * supply.mass(u)),
        Gift::Whole => (end, supply.mass(u) / 3.0),
        Gift::Swapped | Gift::Widened => (end, supply.mass(u) / f64::from(graph.degree(Out, u))),
    };
    let mut stakes: Vec<_> = editor.released(parts).into_iter().map(stake).collect();
    stakes.sort_by_key(|stake| stake.0);
    // For each end, the edges into it in the order in which they are handed out.
    let mut open: Vec<_> = stakes.chunk_by(|a, b| a.0 == b.0).collect();
    let settle = |open: &mut Vec<&[(Vertex, f64)]>, heir| {
        open.iter_mut()
            .filter(|edges| !has_edge(graph, heir, edges[0].0))
            .for_each(|edges| *edges = &edges[1..]);
        open.retain(|edges| !multi && !edges.is_empty());
    };
    parts.heirs.iter().for_each(|&heir| settle(&mut open, heir));
    let mut refused = 0;
    for heir in candidates {
        if open.is_empty() || refused == TRIES {
            break;
        }
        let able = open
            .iter()
            .filter(|edges| !has_edge(graph, heir, edges[0].0));
        let freed: f64 = able
            .map(|edges| edges.iter().map(|edge| edge.1).fold(0.0, f64::max))
            .sum();
        if multi || freed > supply.mass(heir) {
            settle(&mut open, heir);
            parts.heirs.push(heir);
        } else {
            refused += 1;
        }
    }
}
