//! Editing the lists of a stored graph so that few slots change.

use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Vertex};
use std::collections::BTreeMap;

/// One tail or head of a new edge.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) vertex: Vertex,
    /// For a picked edge, its other end. The new edge takes that one's slot.
    pub(super) replaces: Option<Vertex>,
}

/// The lists that were touched, with no free slot.
pub(super) type Closed = BTreeMap<(Direction, Vertex), Vec<Vertex>>;

/// The lists of G while they are edited. A free slot holds `None`.
pub(super) struct Lists<'a> {
    graph: &'a Graph,
    touched: BTreeMap<(Direction, Vertex), Vec<Option<Vertex>>>,
    /// The new entries that have no slot yet.
    waiting: BTreeMap<(Direction, Vertex), Vec<Vertex>>,
}

impl<'a> Lists<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            touched: BTreeMap::new(),
            waiting: BTreeMap::new(),
        }
    }

    fn slots(&mut self, side: Direction, owner: Vertex) -> &mut Vec<Option<Vertex>> {
        let original = || {
            self.graph
                .neighbours(side, owner)
                .iter()
                .copied()
                .map(Some)
                .collect()
        };
        self.touched.entry((side, owner)).or_insert_with(original)
    }

    pub(super) fn has_edge(&mut self, source: Vertex, end: Vertex) -> bool {
        let is_waiting = |list: &Vec<Vertex>| list.contains(&end);
        self.slots(Out, source).contains(&Some(end))
            || self.waiting.get(&(Out, source)).is_some_and(is_waiting)
    }

    /// Writes into the slot that `old` has on G.
    fn replace(&mut self, side: Direction, owner: Vertex, old: Vertex, new: Option<Vertex>) {
        if let Some(index) = self
            .graph
            .neighbours(side, owner)
            .iter()
            .position(|&v| v == old)
        {
            self.slots(side, owner)[index] = new;
        }
    }

    pub(super) fn cut(&mut self, source: Vertex, end: Vertex) {
        self.replace(Out, source, end, None);
        self.replace(In, end, source, None);
    }

    pub(super) fn add_edge(&mut self, tail: Member, head: Member) {
        for (side, own, other) in [(Out, tail, head), (In, head, tail)] {
            self.slots(side, own.vertex);
            match own.replaces {
                Some(old) => self.replace(side, own.vertex, old, Some(other.vertex)),
                None => self
                    .waiting
                    .entry((side, own.vertex))
                    .or_default()
                    .push(other.vertex),
            }
        }
    }

    /// The free slots go to the waiting entries, and then to each list's last ones.
    pub(super) fn closed(mut self) -> Closed {
        let mut closed = Closed::new();
        for (key, slots) in self.touched {
            let mut waiting = self.waiting.remove(&key).unwrap_or_default().into_iter();
            let mut slots = Vec::from_iter(
                slots
                    .into_iter()
                    .map(|slot| slot.or_else(|| waiting.next())),
            );
            slots.extend(waiting.map(Some));
            for index in (0..slots.len()).rev() {
                if slots[index].is_none() {
                    slots.swap_remove(index);
                }
            }
            closed.insert(key, slots.into_iter().flatten().collect());
        }
        // Only on an undirected graph can a vertex lose all its edges.
        let empty = closed
            .iter()
            .filter(|((side, _), list)| *side == Out && list.is_empty());
        for v in Vec::from_iter(empty.map(|(&(_, v), _)| v)) {
            for side in Direction::BOTH {
                closed.insert((side, v), vec![v]);
            }
        }
        closed
    }
}
