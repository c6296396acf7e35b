//! A twin as the slots in which it differs from G. The changes to one list are its *patch*.

use crate::memory::check_copy;
use pprlab_oracle::{Access, Direction, Graph, Kind, NewLists, Slot, Vertex};
use std::cmp::Ordering;

/// A new entry in one slot of a list, or `None` where the list has shrunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(crate) owner: Vertex,
    pub(crate) index: u32,
    pub(crate) new: Option<Slot>,
}

impl Change {
    /// The entry that the slot has in G.
    pub(super) fn old(&self, graph: &Graph, side: Direction) -> Option<Slot> {
        graph.read_slot(side, self.owner, self.index).ok()?
    }
}

/// The changes to the in-lists and to the out-lists.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes {
    pub(crate) incoming: Vec<Change>,
    pub(crate) outgoing: Vec<Change>,
}

impl Changes {
    pub(super) fn side(&self, side: Direction) -> &[Change] {
        match side {
            Direction::In => &self.incoming,
            Direction::Out => &self.outgoing,
        }
    }

    pub(crate) fn side_mut(&mut self, side: Direction) -> &mut Vec<Change> {
        match side {
            Direction::In => &mut self.incoming,
            Direction::Out => &mut self.outgoing,
        }
    }

    /// The changes list by list, once they are sorted.
    pub(super) fn patches(&self, side: Direction) -> impl Iterator<Item = &[Change]> {
        self.side(side).chunk_by(|a, b| a.owner == b.owner)
    }
}

/// The ends of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) from: Vertex,
    pub(crate) to: Vertex,
}

impl Edge {
    /// The edge that puts `other` into one of the lists of `owner`.
    pub(super) fn in_list(side: Direction, owner: Vertex, other: Vertex) -> Self {
        let outward = Self {
            from: owner,
            to: other,
        };
        match side {
            Direction::Out => outward,
            Direction::In => outward.reversed(),
        }
    }

    /// Sorts as the edge does, and faster.
    pub(crate) fn code(self) -> u64 {
        u64::from(self.from) << 32 | u64::from(self.to)
    }

    pub(super) fn from_code(code: u64) -> Self {
        Self {
            from: (code >> 32) as Vertex,
            to: code as Vertex,
        }
    }

    pub(crate) fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }

    pub(super) fn is_in(self, graph: &Graph) -> bool {
        has_edge(graph, self.from, self.to)
    }
}

/// The edges that a twin has more often than G, and less often. Each list is sorted, and holds an
/// edge once for each copy. No edge is in both.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Net<E> {
    pub(super) gained: Vec<E>,
    pub(super) lost: Vec<E>,
}

/// A graph of G's kind and size that takes memory only for the slots in which it differs from G.
/// Estimators can run on it, as it implements [`Access`].
#[derive(Clone, Debug)]
pub struct Twin {
    pub(super) graph: Graph,
    /// Sorted by owner and index.
    pub(super) changes: Changes,
    pub(super) net: Net<Edge>,
}

impl Twin {
    /// The changes to one list.
    pub(super) fn patch(&self, side: Direction, v: Vertex) -> &[Change] {
        let all = self.changes.side(side);
        let rest = &all[all.partition_point(|change| change.owner < v)..];
        match rest.first() {
            Some(first) if first.owner == v => {
                &rest[..rest.partition_point(|change| change.owner == v)]
            }
            _ => &[],
        }
    }

    /// The length of one of its lists.
    pub fn degree(&self, side: Direction, v: Vertex) -> u32 {
        patched_length(self.graph.degree(side, v), self.patch(side, v))
    }

    /// Whether the `patch` of an out-list moves the borders between the edges that `step` selects.
    pub(super) fn moves_borders(&self, side: Direction, patch: &[Change]) -> bool {
        let probability = |slot: Option<Slot>| slot?.probability;
        let reweighs =
            |change: &Change| probability(change.new) != probability(change.old(&self.graph, side));
        side == Direction::Out && self.graph.kind() == Kind::Weighted && patch.iter().any(reweighs)
    }

    /// Visits the slots of G's list that a query may find changed by `patch`. A `step` counts as a
    /// query for the slot that it selects on G, so all slots are among them if a border moves.
    pub(super) fn changed_slots(&self, side: Direction, patch: &[Change], visit: impl FnMut(u32)) {
        let before = self.graph.degree(side, patch[0].owner);
        if self.moves_borders(side, patch) {
            return (0..before).for_each(visit);
        }
        let indices = patch.iter().map(|change| change.index);
        indices.take_while(|&index| index < before).for_each(visit);
    }

    /// Whether it has more copies of `edge` than G, as many, or fewer.
    pub(super) fn compare_copies(&self, edge: Edge) -> Ordering {
        if self.net.gained.binary_search(&edge).is_ok() {
            Ordering::Greater
        } else if self.net.lost.binary_search(&edge).is_ok() {
            Ordering::Less
        } else {
            Ordering::Equal
        }
    }

    /// One of `v`'s lists, in slot order.
    pub fn slots(&self, side: Direction, v: Vertex) -> impl Iterator<Item = Slot> {
        patched(self.graph.slots(side, v), self.patch(side, v))
    }

    /// The vertices whose list on this side differs from G's, ascending.
    pub fn changed(&self, side: Direction) -> impl Iterator<Item = Vertex> {
        self.changes.patches(side).map(|patch| patch[0].owner)
    }

    /// The twin as a whole graph of its own, in O(n + m). Its non-neighbours may come in another order.
    ///
    /// # Errors
    /// As [`Graph::rewired`], and if memory would run out.
    pub fn to_graph(&self) -> pprlab_oracle::Result<Graph> {
        let changed_lists = || {
            let on_side = |side| self.changed(side).map(move |v| (side, v));
            Direction::BOTH.into_iter().flat_map(on_side)
        };
        check_copy(&self.graph, changed_lists())?;
        let lists: NewLists = changed_lists()
            .map(|(side, v)| ((side, v), self.slots(side, v).collect()))
            .collect();
        self.graph.rewired(lists)
    }
}

/// [`Access::has_edge`] for a graph in memory, where no read fails.
pub(crate) fn has_edge(graph: &Graph, u: Vertex, v: Vertex) -> bool {
    graph.has_edge(u, v).is_ok_and(|found| found)
}

/// A list of G after a valid `patch`.
pub(super) fn patched(
    mut list: impl Iterator<Item = Slot>,
    mut patch: &[Change],
) -> impl Iterator<Item = Slot> {
    (0..).map_while(move |index| {
        let old = list.next();
        match patch {
            [change, rest @ ..] if change.index == index => {
                patch = rest;
                change.new
            }
            _ => old,
        }
    })
}

/// The length of a list of `before` entries, after a valid `patch`.
pub(super) fn patched_length(before: u32, patch: &[Change]) -> u32 {
    match patch.last() {
        Some(last) if last.new.is_none() => {
            let first_removal = patch.partition_point(|change| change.new.is_some());
            patch[first_removal].index
        }
        Some(last) => before.max(last.index + 1),
        None => before,
    }
}
