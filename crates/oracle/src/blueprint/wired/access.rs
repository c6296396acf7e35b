//! The answers to queries.
//!
//! A vertex's list is its strands, laid end to end and then shuffled with a key of its own.
//! A sorted in-list is shuffled only among the strands of one rank.

use super::graph::{Place, Shuffled, Wired};
use super::permutation::Permutation;
use super::strand::Strand;
use crate::error::Result;
use crate::graph::{Access, Direction, Kind, Slot, Vertex};

/// On a list up to this length, `select` adds up the probabilities in the list's order.
const SHORT_LIST: u64 = 16;

/// One of a vertex's two lists.
struct List<'a> {
    owner: Place,
    strands: &'a [Strand],
    len: u64,
    /// From an index in the list to one in the strands.
    order: Permutation,
}

impl<'a> List<'a> {
    /// The strand that holds slot `index`, and the slot's index within it.
    #[inline]
    fn find(&self, index: u64) -> Option<(&'a Strand, u64)> {
        if index >= self.len {
            return None;
        }
        let mut rest = self.order.forward(index);
        for strand in self.strands {
            match rest.checked_sub(strand.len(self.owner.member)) {
                Some(later) => rest = later,
                None => return Some((strand, rest)),
            }
        }
        None
    }

    /// The same if only the strands of one rank are shuffled together, by `key`.
    fn find_by_rank(&self, mut index: u64, key: Option<u64>) -> Option<(&'a Strand, u64)> {
        let owner = self.owner;
        for strands in self.strands.chunk_by(|a, b| a.rank == b.rank) {
            let len = strands.iter().map(|it| it.len(owner.member)).sum();
            if index < len {
                let order = Permutation::new(len, key);
                return List {
                    owner,
                    strands,
                    len,
                    order,
                }
                .find(index);
            }
            index -= len;
        }
        None
    }

    /// The slot at which the probabilities, added up in the list's order, pass `x`.
    fn select_in_order(&self, x: f64) -> u64 {
        let mut sum = 0.0;
        let passes = |&index: &u64| {
            sum += self
                .find(index)
                .map_or(0.0, |(strand, _)| strand.probability);
            sum > x
        };
        (0..self.len).find(passes).unwrap_or(self.len - 1)
    }

    /// As [`Self::select_in_order`], but they are added up strand by strand, which needs no scan.
    fn select_by_strand(&self, mut x: f64) -> u64 {
        let mut before = 0;
        for strand in self.strands {
            let len = strand.len(self.owner.member);
            let mass = len as f64 * strand.probability;
            if x < mass {
                let within = ((x / strand.probability) as u64).min(len - 1);
                return self.order.inverse(before + within);
            }
            x -= mass;
            before += len;
        }
        // Rounding left a gap between the total and 1.
        self.order.inverse(self.len - 1)
    }
}

impl Wired {
    #[inline]
    fn degree_at(&self, direction: Direction, place: Place) -> u64 {
        let strands = self.strands(direction, place.group).iter();
        strands.map(|strand| strand.len(place.member)).sum()
    }

    #[inline]
    fn list(&self, direction: Direction, v: Vertex) -> List<'_> {
        let owner = self.place(v);
        let len = self.degree_at(direction, owner);
        List {
            owner,
            strands: self.strands(direction, owner.group),
            len,
            order: Permutation::new(len, self.key(v, Shuffled::List(direction))),
        }
    }

    /// The strand that holds slot `index` of `list`, which is one of `v`, and the slot's index within it.
    #[inline]
    fn find<'a>(
        &self,
        list: &List<'a>,
        v: Vertex,
        direction: Direction,
        index: u32,
    ) -> Option<(&'a Strand, u64)> {
        match self.layout.sorts_in_lists {
            false => list.find(index.into()),
            true => list.find_by_rank(index.into(), self.key(v, Shuffled::List(direction))),
        }
    }
}

impl Access for Wired {
    fn n(&self) -> u32 {
        self.layout.n() as u32
    }

    fn kind(&self) -> Kind {
        self.layout.kind()
    }

    fn read_degree(&self, direction: Direction, v: Vertex) -> Result<u32> {
        Ok(self.degree_at(direction, self.place(v)) as u32)
    }

    fn read_slot(&self, direction: Direction, v: Vertex, index: u32) -> Result<Option<Slot>> {
        let list = self.list(direction, v);
        let Some((strand, within)) = self.find(&list, v, direction, index) else {
            return Ok(None);
        };
        let member = strand.neighbour(list.owner.member, within);
        Ok(Some(Slot {
            vertex: self.id(strand.other_group, member),
            probability: (self.kind() == Kind::Weighted).then_some(strand.probability),
        }))
    }

    fn select(&self, v: Vertex, x: f64) -> Result<u32> {
        let list = self.list(Direction::Out, v);
        let first = list.strands[0].probability;
        let index = if list
            .strands
            .iter()
            .all(|strand| strand.probability == first)
        {
            ((x * list.len as f64) as u64).min(list.len - 1)
        } else if list.len <= SHORT_LIST {
            list.select_in_order(x)
        } else {
            // Without the shift, an x near 0 or 1 would single out the first or the last link.
            let shift = self.key(v, Shuffled::Steps).unwrap_or(0) as f64 / 2f64.powi(64);
            list.select_by_strand((x + shift).fract())
        };
        Ok(index as u32)
    }

    /// Parallel edges are numbered bundle by bundle, since to number them in a shuffled list's order
    /// would take a scan.
    fn copy_number(&self, direction: Direction, v: Vertex, index: u32) -> Result<u32> {
        let list = self.list(direction, v);
        let Some((strand, within)) = self.find(&list, v, direction, index) else {
            return Ok(0);
        };
        let member = list.owner.member;
        let other = strand.neighbour(member, within);
        let earlier = list.strands.iter().filter(|earlier| {
            earlier.bundle < strand.bundle && earlier.other_group == strand.other_group
        });
        let before: u64 = earlier.map(|earlier| earlier.count(member, other)).sum();
        Ok((before + strand.copy(member, within)) as u32)
    }

    fn has_edge(&self, u: Vertex, v: Vertex) -> Result<bool> {
        let source = self.place(u);
        let end = self.place(v);
        let mut strands = self.strands(Direction::Out, source.group).iter();
        Ok(strands.any(|strand| {
            strand.other_group == end.group && strand.count(source.member, end.member) > 0
        }))
    }

    fn non_neighbour(&self, direction: Direction, v: Vertex, index: u32) -> Result<Vertex> {
        let list = self.list(direction, v);
        let member = list.owner.member;
        let key = self.key(v, Shuffled::NonNeighbours(direction));
        let mut rest = Permutation::new(self.layout.n() - list.len, key).forward(index.into());
        for (position, group) in self.layout.groups().iter().enumerate() {
            // On a simple graph, at most one strand leads to each group.
            let strand = list
                .strands
                .iter()
                .find(|strand| strand.other_group == position);
            let lacking = group.size - strand.map_or(0, |strand| strand.len(member));
            if rest < lacking {
                let other = strand.map_or(rest, |strand| strand.non_neighbour(member, rest));
                return Ok(self.id(position, other));
            }
            rest -= lacking;
        }
        unreachable!("the index is below the number of non-neighbours")
    }
}
