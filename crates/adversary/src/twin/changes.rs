//! The slots in which a twin differs from G, and the checks that they make a graph.

use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Kind, NewLists, Slot, Vertex};

/// How far from 1 a vertex's probabilities may sum, as in any stored graph.
const SLACK: f64 = 4.0 * f64::EPSILON;

/// A new entry in one slot of a list, or `None` where the list has shrunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(crate) owner: Vertex,
    pub(crate) index: u32,
    pub(crate) new: Option<Slot>,
}

/// A graph of G's kind and size that takes memory only for the slots in which it differs from G.
/// Estimators can run on it, as it implements [`Access`](pprlab_oracle::Access).
#[derive(Clone, Debug)]
pub struct Twin {
    pub(super) graph: Graph,
    /// Of the in-lists and of the out-lists, by owner and index.
    changes: [Vec<Change>; 2],
    /// The edges whose number of copies differs from G's, in order, with the difference.
    pub(super) net: Vec<([Vertex; 2], i64)>,
}

/// The entry that a slot has in G.
pub(super) fn old(graph: &Graph, side: Direction, change: &Change) -> Option<Slot> {
    pprlab_oracle::Access::read_slot(graph, side, change.owner, change.index).ok()?
}

impl Twin {
    /// Confirms that `changes`, to the in-lists and to the out-lists, leave a graph of G's kind.
    pub(crate) fn new(graph: &Graph, mut changes: [Vec<Change>; 2]) -> Result<Self, String> {
        for side in Direction::BOTH {
            let changes = &mut changes[side as usize];
            changes.sort_unstable_by_key(|change| {
                u64::from(change.owner) << 32 | u64::from(change.index)
            });
            for list in changes.chunk_by(|a, b| a.owner == b.owner) {
                check_list(graph, side, list).map_err(|cause| {
                    format!("the {side}-list of vertex {} {cause}", list[0].owner)
                })?;
            }
        }
        let edges = net_edges(graph, Out, &changes[Out as usize]);
        if edges != net_edges(graph, In, &changes[In as usize]) {
            return Err("its in-lists and its out-lists describe different edges".to_owned());
        }
        let pairs = edges.chunk_by(|a, b| a.0 == b.0);
        let net = pairs.map(|same| {
            (
                [(same[0].0 >> 32) as Vertex, same[0].0 as Vertex],
                same.iter().map(|edge| edge.2).sum(),
            )
        });
        let twin = Self {
            graph: graph.clone(),
            changes,
            net: net.filter(|edge| edge.1 != 0).collect(),
        };
        let doubled =
            |&&([u, v], more): &&([Vertex; 2], i64)| more > 1 || more == 1 && has_edge(graph, u, v);
        if graph.kind() != Kind::Multi
            && let Some(([u, v], _)) = twin.net.iter().find(doubled)
        {
            return Err(format!("it has parallel edges from vertex {u} to {v}"));
        }
        if graph.kind() == Kind::Weighted {
            let unbalanced =
                |list: &&[Change]| (total(twin.slots(Out, list[0].owner)) - 1.0).abs() > SLACK;
            if let Some(list) = twin.lists(Out).find(unbalanced) {
                return Err(format!(
                    "the probabilities of vertex {} do not sum to 1",
                    list[0].owner
                ));
            }
        }
        Ok(twin)
    }

    /// The changes, list by list.
    pub(crate) fn lists(&self, side: Direction) -> impl Iterator<Item = &[Change]> {
        self.changes[side as usize].chunk_by(|a, b| a.owner == b.owner)
    }

    /// The changes to one list.
    pub(super) fn patch(&self, side: Direction, v: Vertex) -> &[Change] {
        let all = &self.changes[side as usize];
        let rest = &all[all.partition_point(|change| change.owner < v)..];
        match rest.first() {
            Some(first) if first.owner == v => {
                &rest[..rest.partition_point(|change| change.owner == v)]
            }
            _ => &[],
        }
    }

    pub(super) fn degree(&self, side: Direction, v: Vertex) -> u32 {
        length(self.graph.degree(side, v), self.patch(side, v))
    }

    /// One of `v`'s lists, in slot order.
    pub fn slots(&self, side: Direction, v: Vertex) -> impl Iterator<Item = Slot> {
        let (mut patch, mut own) = (self.patch(side, v), self.graph.slots(side, v));
        (0..).map_while(move |index| match (own.next(), patch) {
            (_, [change, rest @ ..]) if change.index == index => {
                patch = rest;
                change.new
            }
            (slot, _) => slot,
        })
    }

    /// The vertices whose list on this side differs from G's, ascending.
    pub fn changed(&self, side: Direction) -> impl Iterator<Item = Vertex> {
        self.lists(side).map(|list| list[0].owner)
    }

    /// The twin as a whole graph of its own, in O(n + m). Its non-neighbours may come in another order.
    ///
    /// # Errors
    /// As [`Graph::rewired`].
    pub fn to_graph(&self) -> pprlab_oracle::Result<Graph> {
        let lists = Direction::BOTH
            .into_iter()
            .flat_map(|side| self.changed(side).map(move |v| (side, v)));
        let lists: NewLists = lists
            .map(|(side, v)| ((side, v), self.slots(side, v).collect()))
            .collect();
        self.graph.rewired(lists)
    }
}

pub(crate) fn has_edge(graph: &Graph, u: Vertex, v: Vertex) -> bool {
    pprlab_oracle::Access::has_edge(graph, u, v).is_ok_and(|found| found)
}

/// The length of a list of `before` entries, after a valid `patch`.
pub(super) fn length(before: u32, patch: &[Change]) -> u32 {
    match patch.last() {
        Some(last) if last.new.is_none() => {
            patch[patch.partition_point(|change| change.new.is_some())].index
        }
        Some(last) => before.max(last.index + 1),
        None => before,
    }
}

fn check_list(graph: &Graph, side: Direction, patch: &[Change]) -> Result<(), &'static str> {
    let weighted = graph.kind() == Kind::Weighted;
    let fits = |slot: Slot| {
        slot.vertex < graph.n() && slot.probability.map_or(!weighted, |p| weighted && p > 0.0)
    };
    if patch[0].owner >= graph.n() || !patch.iter().filter_map(|change| change.new).all(fits) {
        return Err("names no vertex, or has a probability that does not suit the graph");
    }
    if patch.windows(2).any(|pair| pair[0].index == pair[1].index) {
        return Err("has a slot that is changed twice");
    }
    if patch
        .iter()
        .any(|change| change.new == old(graph, side, change))
    {
        return Err("has a change that changes nothing");
    }
    // Removals must be the last slots of the old list, and additions must follow it at once.
    let before = graph.degree(side, patch[0].owner);
    let removed = patch.iter().filter(|change| change.new.is_none()).count() as u32;
    let added = patch.iter().filter(|change| change.index >= before).count() as u32;
    let after = (before - removed).checked_add(added).ok_or("is too long")?;
    if patch
        .iter()
        .any(|change| change.new.is_some() != (change.index < after))
        || removed.min(added) > 0
    {
        return Err("has a gap");
    }
    if side == Out && after == 0 {
        Err("is empty")
    } else {
        Ok(())
    }
}

/// By how many copies each edge, with the bits of its probability, differs from G's in these lists.
fn net_edges(graph: &Graph, side: Direction, changes: &[Change]) -> Vec<(u64, u64, i64)> {
    let mut edges = Vec::with_capacity(2 * changes.len());
    for change in changes {
        for (slot, sign) in [(change.new, 1), (old(graph, side, change), -1)] {
            edges.extend(slot.map(|slot| {
                let [u, v] = if side == Out {
                    [change.owner, slot.vertex]
                } else {
                    [slot.vertex, change.owner]
                };
                (
                    u64::from(u) << 32 | u64::from(v),
                    slot.probability.map_or(0, f64::to_bits),
                    sign,
                )
            }));
        }
    }
    edges.sort_unstable_by_key(|edge| (edge.0, edge.1));
    let same = edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    let summed = same.map(|same| (same[0].0, same[0].1, same.iter().map(|edge| edge.2).sum()));
    summed.filter(|edge| edge.2 != 0).collect()
}

/// Kahan's sum of the probabilities.
fn total(slots: impl Iterator<Item = Slot>) -> f64 {
    let add = |(sum, lost): (f64, f64), p: f64| {
        (sum + (p - lost), ((sum + (p - lost)) - sum) - (p - lost))
    };
    slots
        .filter_map(|slot| slot.probability)
        .fold((0.0, 0.0), add)
        .0
}
