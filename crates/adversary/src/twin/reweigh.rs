//! From the parts of a twin to its slots, on a weighted graph.
//!
//! A stored certificate names only the parts, so these rules belong to its format.

use super::changes::{Changes, has_edge};
use super::draft::EditedLists;
use super::editor::{Editor, mirror};
use super::parts::{Gift, Giver, Parts};
use super::succession::Succession;
use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Graph, Slot, Vertex};

/// The share of its walks that a donor leaves to its old edges.
const REMAINDER: f64 = 1.0 / (1 << 20) as f64;
/// The probability of an edge that an heir takes over.
const INHERITED: f64 = 1.0 / (1u64 << 40) as f64;

pub(super) fn reweigh(editor: &Editor, parts: &Parts, mut draft: EditedLists<'_>) -> Changes {
    let graph = editor.graph();
    let mut succession = Succession::new(graph, &parts.heirs);
    for giver in parts.givers(&parts.targets()) {
        match giver.gift {
            Gift::Edges => turn_edges(editor, giver, &mut succession, &mut draft),
            _ => move_weight(graph, giver, &mut draft),
        }
    }
    for (&heir, ends) in parts.heirs.iter().zip(&succession.inherited) {
        if !ends.is_empty() {
            inherit(graph, heir, ends, &mut draft);
        }
    }
    draft.finish()
}

fn weighted(vertex: Vertex, probability: f64) -> Slot {
    Slot {
        vertex,
        probability: Some(probability),
    }
}

/// The giver puts nearly all its weight on its first target.
fn move_weight(graph: &Graph, giver: Giver<'_>, draft: &mut EditedLists<'_>) {
    let u = giver.vertex;
    let target = giver.targets[0];
    let degree = graph.degree(Out, u);
    let mut list: Vec<Slot> = graph.slots(Out, u).collect();
    if !has_edge(graph, u, target) {
        list.push(weighted(target, 0.0));
    }
    for (index, slot) in (0..).zip(&mut list) {
        let old = graph.probability(u, *slot);
        let new = old * REMAINDER + f64::from(slot.vertex == target) * (1.0 - REMAINDER);
        slot.probability = Some(new);
        if new != old {
            let in_slot = (index < degree).then(|| mirror(graph, Out, u, index));
            draft.put_in_slot(slot.vertex, in_slot, weighted(u, new));
        }
    }
    draft.set_out_list(u, list.into_iter());
}

/// Single edges get new ends and keep their probabilities. So `step` shows only the edge that it selects.
fn turn_edges(
    editor: &Editor,
    giver: Giver<'_>,
    succession: &mut Succession<'_>,
    draft: &mut EditedLists<'_>,
) {
    let graph = editor.graph();
    let u = giver.vertex;
    let release = |index, end| {
        let Some(heir) = succession.hand_over(end) else {
            return false;
        };
        let in_slot = mirror(graph, Out, u, index);
        draft.put_in_slot(end, Some(in_slot), weighted(heir, INHERITED));
        true
    };
    let ends = editor
        .give(giver, false, graph.neighbours(Out, u), release)
        .list;
    let mut list: Vec<Slot> = graph.slots(Out, u).collect();
    for (slot, end) in list.iter_mut().zip(ends) {
        if slot.vertex != end {
            slot.vertex = end;
            draft.put_in_slot(end, None, Slot { vertex: u, ..*slot });
        }
    }
    draft.set_out_list(u, list.into_iter());
}

/// The heir's likeliest edge makes room for its new ones.
fn inherit(graph: &Graph, heir: Vertex, ends: &[Vertex], draft: &mut EditedLists<'_>) {
    let mut list: Vec<Slot> = graph.slots(Out, heir).collect();
    let probability = |index: usize| graph.probability(heir, list[index]);
    let likeliest = (0..list.len())
        .max_by(|&a, &b| probability(a).total_cmp(&probability(b)))
        .unwrap_or(0);
    let lowered = probability(likeliest) - INHERITED * ends.len() as f64;
    let in_slot = mirror(graph, Out, heir, likeliest as u32);
    draft.put_in_slot(
        list[likeliest].vertex,
        Some(in_slot),
        weighted(heir, lowered),
    );
    list[likeliest].probability = Some(lowered);
    list.extend(ends.iter().map(|&end| weighted(end, INHERITED)));
    draft.set_out_list(heir, list.into_iter());
}
