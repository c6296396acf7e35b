//! The changes of a twin while they are being collected.

use super::changes::{Change, Changes};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Slot, Vertex};

/// What happens in an in-list.
#[derive(Clone, Copy)]
struct InEdit {
    owner: Vertex,
    /// The slot, unless the entry goes to the end.
    index: Option<u32>,
    /// The new entry, unless the slot is deleted.
    new: Option<Slot>,
}

/// Takes out-lists whole, and in-lists entry by entry, since many givers edit the same one.
pub(super) struct EditedLists<'a> {
    graph: &'a Graph,
    outgoing: Vec<Change>,
    in_edits: Vec<InEdit>,
}

impl<'a> EditedLists<'a> {
    /// For a twin that moves or adds about so many `edges`.
    pub(super) fn new(graph: &'a Graph, edges: usize) -> Self {
        Self {
            graph,
            outgoing: Vec::with_capacity(2 * edges),
            in_edits: Vec::with_capacity(2 * edges),
        }
    }

    pub(super) fn set_out_list(&mut self, u: Vertex, list: impl Iterator<Item = Slot>) {
        compare(self.graph, Out, u, list, &mut self.outgoing);
    }

    /// Puts `new` into slot `index` of the in-list of `owner`, or without an index at its end.
    pub(super) fn put_in_slot(&mut self, owner: Vertex, index: Option<u32>, new: Slot) {
        self.in_edits.push(InEdit {
            owner,
            index,
            new: Some(new),
        });
    }

    /// The last entry of the in-list will take the place of this one.
    pub(super) fn delete_in_slot(&mut self, owner: Vertex, index: u32) {
        self.in_edits.push(InEdit {
            owner,
            index: Some(index),
            new: None,
        });
    }

    /// The changes to the in-lists come out sorted, which spares their validation the work.
    pub(super) fn finish(self) -> Changes {
        // Entries reach the end of a list in the order in which they came. Sorting numbers that hold
        // the owner and that order is quicker than sorting the edits.
        let number = |(order, edit): (u64, &InEdit)| u64::from(edit.owner) << 32 | order;
        let mut numbers: Vec<u64> = (0..).zip(&self.in_edits).map(number).collect();
        numbers.sort_unstable();
        let edit = |&number: &u64| self.in_edits[number as u32 as usize];

        let mut incoming = Vec::with_capacity(numbers.len());
        for same_owner in numbers.chunk_by(|a, b| a >> 32 == b >> 32) {
            let mut edits = same_owner.iter().map(edit);
            let owner = edit(&same_owner[0]).owner;
            let placed = placed(edits.clone(), self.graph.degree(In, owner));
            if edits.all(|edit| edit.new.is_some()) {
                let start = incoming.len();
                incoming.extend(placed);
                incoming[start..].sort_by_key(|change| change.index);
            } else {
                let list = without_gaps(self.graph, owner, placed);
                compare(self.graph, In, owner, list, &mut incoming);
            }
        }
        Changes {
            incoming,
            outgoing: self.outgoing,
        }
    }
}

/// Gives a slot to each of the edits of one in-list, which has `length` entries in G.
fn placed(edits: impl Iterator<Item = InEdit>, mut length: u32) -> impl Iterator<Item = Change> {
    edits.map(move |edit| {
        let index = edit.index.unwrap_or(length);
        length += u32::from(edit.index.is_none());
        Change {
            owner: edit.owner,
            index,
            new: edit.new,
        }
    })
}

/// The in-list of `owner` after `changes`, with entries from its end moved into the deleted slots.
fn without_gaps(
    graph: &Graph,
    owner: Vertex,
    changes: impl Iterator<Item = Change>,
) -> impl Iterator<Item = Slot> {
    let mut list: Vec<_> = graph.slots(In, owner).map(Some).collect();
    for change in changes {
        let index = change.index as usize;
        list.resize(list.len().max(index + 1), None);
        list[index] = change.new;
    }
    for index in (0..list.len()).rev() {
        if list[index].is_none() {
            list.swap_remove(index);
        }
    }
    list.into_iter().flatten()
}

/// Adds the slots in which `list` differs from the one that `owner` has in G.
fn compare(
    graph: &Graph,
    side: Direction,
    owner: Vertex,
    list: impl Iterator<Item = Slot>,
    changes: &mut Vec<Change>,
) {
    let mut old_list = graph.slots(side, owner);
    let mut new_list = list.fuse();
    for index in 0.. {
        match (old_list.next(), new_list.next()) {
            (None, None) => break,
            (old, new) if old != new => changes.push(Change { owner, index, new }),
            _ => {}
        }
    }
}
