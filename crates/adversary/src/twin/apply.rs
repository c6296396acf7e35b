//! From the parts of a twin to its slots.
//!
//! A stored certificate names only the parts, so these rules belong to its format.

use super::changes::{Changes, Twin};
use super::draft::EditedLists;
use super::editor::{DILUTION, Editor, mirror};
use super::parts::{Gift, Giver, OutSlot, Parts};
use super::reweigh::reweigh;
use super::succession::Succession;
use super::warm::warm;
use crate::error::{Checked, Error, Result, require};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Graph, Kind, Slot, Vertex, check_memory};
use rustc_hash::FxHashMap;

/// The peak of building and validating a twin, for each edge that it moves or adds.
const BYTES_PER_EDGE: u64 = 400;

impl Editor {
    /// The twin that `parts` describe, or why they describe no graph of G's kind.
    /// The outer error is a lack of memory.
    pub(crate) fn apply(&self, parts: &Parts) -> Result<Checked<Twin>> {
        if let Err(flaw) = check_names(self.graph(), parts) {
            return Ok(Err(flaw));
        }
        let edges = self.edges_touched(parts);
        let what = || "the changed slots of a twin".to_owned();
        check_memory(BYTES_PER_EDGE * edges, what)?;
        let draft = EditedLists::new(self.graph(), edges as usize);
        let changes = match self.graph().kind() {
            Kind::Weighted => Ok(reweigh(self, parts, draft)),
            Kind::Simple | Kind::Multi => self.rewire(parts, draft),
        };
        Ok(changes.and_then(|changes| Twin::new(self.graph(), changes)))
    }

    /// [`Editor::apply`] for parts that have made a graph before.
    pub(crate) fn apply_again(&self, parts: &Parts) -> Result<Twin> {
        self.apply(parts)?.map_err(Error::Invariant)
    }

    /// About how many edges the twin moves or adds. `parts` must name only vertices.
    pub(crate) fn edges_touched(&self, parts: &Parts) -> u64 {
        let graph = self.graph();
        let touched = |giver: Giver<'_>| {
            let degree = graph.neighbours(Out, giver.vertex).len();
            let added = 1 + DILUTION * degree;
            match (giver.gift, graph.kind()) {
                (Gift::Widened, Kind::Multi) => added,
                (Gift::Widened, Kind::Simple) => added.min(giver.targets.len()),
                (Gift::Edges, _) => 1 + parts.edges_of(giver.vertex).len(),
                _ => 1 + degree,
            }
        };
        parts.givers(&parts.targets()).map(touched).sum::<usize>() as u64
    }

    /// The changes on a graph without weights.
    fn rewire(&self, parts: &Parts, mut draft: EditedLists<'_>) -> Checked<Changes> {
        let graph = self.graph();
        warm(graph, Out, &parts.widened);
        for donors in [&parts.whole, &parts.swapped] {
            warm(graph, Out, donors);
            for &u in donors {
                warm(graph, In, graph.neighbours(Out, u));
            }
        }
        let mut lists = FxHashMap::<Vertex, Vec<Vertex>>::default();
        let own_list = |u| graph.neighbours(Out, u).to_vec();

        // The collector goes into the middle of the anchor's edge (x, y).
        if let Some((slot, collector)) = parts.slot.zip(parts.collector) {
            require(slot < graph.degree(In, parts.y), "y has no such slot")?;
            let edge = OutSlot::of_in_slot(graph, parts.y, slot);
            let mut list = own_list(edge.source);
            list[edge.index as usize] = collector;
            lists.insert(edge.source, list);
            draft.put_in_slot(collector, None, plain(edge.source));
        }

        let mut succession = Succession::new(graph, &parts.heirs);
        let mut anchor_slot = parts.slot;
        for giver in parts.givers(&parts.targets()) {
            let u = giver.vertex;
            let release = |index, end| {
                let in_slot = mirror(graph, Out, u, index);
                match succession.hand_over(end) {
                    Some(heir) => draft.put_in_slot(end, Some(in_slot), plain(heir)),
                    None if parts.cut => draft.delete_in_slot(end, in_slot),
                    None => return false,
                }
                true
            };
            let old = lists.get(&u).map_or(graph.neighbours(Out, u), |list| list);
            let given = self.give(giver, parts.cut, old, release);
            for end in given.gained {
                // The collector's first edge to y takes the slot that x had there.
                let index = anchor_slot.take_if(|_| Some(u) == parts.collector);
                draft.put_in_slot(end, index, plain(u));
            }
            lists.insert(u, given.list);
        }

        for (&heir, ends) in parts.heirs.iter().zip(succession.inherited) {
            let list = lists.entry(heir).or_insert_with(|| own_list(heir));
            list.extend(ends);
        }
        let mut lists = Vec::from_iter(lists);
        lists.sort_unstable_by_key(|&(owner, _)| owner);
        for (u, list) in lists {
            draft.set_out_list(u, list.into_iter().map(plain));
        }
        Ok(draft.finish())
    }
}

fn plain(vertex: Vertex) -> Slot {
    Slot {
        vertex,
        probability: None,
    }
}

/// Confirms that `parts` name only vertices, and none for two parts.
fn check_names(graph: &Graph, parts: &Parts) -> Checked<()> {
    require(parts.edges.is_sorted(), "its edges are not in order")?;
    let targets = parts.targets();
    let mut named: Vec<_> = parts.givers(&targets).map(|giver| giver.vertex).collect();
    named.extend(&parts.heirs);
    named.sort_unstable();
    let largest = named.last().map_or(parts.y, |&last| last.max(parts.y));
    require(largest < graph.n(), "it names something that is no vertex")?;
    match named.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(format!("it gives vertex {} two parts", pair[0])),
        None => Ok(()),
    }
}
