//! The checks on lists that did not come from the builder.

use super::kind::{Direction, Kind, Slot, Vertex};
use super::store::Graph;
use crate::error::{Error, Result};
use crate::sum::compensated;

/// How far from 1 the probabilities of a vertex's out-edges may sum.
pub(crate) const PROBABILITY_SLACK: f64 = 4.0 * f64::EPSILON;

/// Confirms that both directions hold the same edges, and that these suit the graph's kind.
/// The offsets and the vertex ids must already be in range.
pub(crate) fn edges_agree(graph: &Graph) -> Result<()> {
    let fault = |v: Vertex, what: &str| {
        let label = graph.label(v);
        Err(Error::InvalidGraph(format!("vertex {label:?} {what}")))
    };
    if graph.incoming.ends.len() != graph.outgoing.ends.len() {
        let cause = "the in-lists and the out-lists differ in total length";
        return Err(Error::InvalidGraph(cause.to_owned()));
    }
    // Sources come in id order, so each must be the next unmatched entry of a sorted in-list.
    let mut in_slots = graph.incoming.ends.to_vec();
    let mut in_probabilities = graph.incoming.probabilities.to_vec();
    for &(direction, v) in graph.reordered.keys() {
        if direction == Direction::In {
            let mut list: Vec<Slot> = graph.slots(direction, v).collect();
            list.sort_by_key(|slot| slot.vertex);
            for (position, slot) in graph.incoming.range(v).zip(list) {
                in_slots[position] = slot.vertex;
                if let Some(probability) = slot.probability {
                    in_probabilities[position] = probability;
                }
            }
        }
    }
    let mut matched = vec![0u32; graph.n() as usize];
    for (source, slot) in graph.edges() {
        let count = &mut matched[slot.vertex as usize];
        let next = graph.incoming.range(slot.vertex).nth(*count as usize);
        let same = |&at: &usize| {
            in_slots[at] == source && in_probabilities.get(at).copied() == slot.probability
        };
        let Some(position) = next.filter(same) else {
            return fault(slot.vertex, "has an in-list that the out-lists contradict");
        };
        if graph.kind != Kind::Multi && *count > 0 && in_slots[position - 1] == source {
            return fault(source, "has parallel edges");
        }
        *count += 1;
    }
    for v in 0..graph.n() {
        let probabilities = || graph.slots(Direction::Out, v).filter_map(|s| s.probability);
        if graph.degree(Direction::Out, v) == 0 {
            return fault(v, "has no out-edge");
        }
        if graph.kind == Kind::Weighted
            && !(probabilities().all(|p| p >= 0.0)
                && (compensated(probabilities()) - 1.0).abs() <= PROBABILITY_SLACK)
        {
            return fault(v, "has probabilities that are negative or do not sum to 1");
        }
    }
    Ok(())
}
