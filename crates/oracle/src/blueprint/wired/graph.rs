//! A layout's vertices and lists, and how they are set up.

use super::permutation::{Permutation, random_word};
use super::strand::{Side, Strand};
use super::wiring::Wiring;
use crate::blueprint::layout::{Layout, Origin};
use crate::error::{Error, Result};
use crate::graph::{Direction, Vertex};

/// The largest n at which a blueprint answers queries, since a vertex id has 32 bits.
pub const MAX_WIRED_N: u64 = u32::MAX as u64;

/// A [`Layout`] as a graph that answers every query through [`Access`](crate::Access), without
/// storing an edge. Ids and lists are shuffled by the layout's seed.
#[derive(Clone, Debug)]
pub struct Wired {
    pub(super) layout: Layout,
    /// From a vertex's position, in the order of the groups, to its id.
    ids: Permutation,
    /// The position of each group's first vertex.
    starts: Vec<u64>,
    lists: Vec<Lists>,
    list_key: Option<u64>,
}

/// The strands of a group's vertices, by rank and then in the order of the bundles.
#[derive(Clone, Debug, Default)]
struct Lists {
    incoming: Vec<Strand>,
    outgoing: Vec<Strand>,
}

/// Where a vertex lies in the layout.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) group: usize,
    /// Its number within the group.
    pub(super) member: u64,
}

/// What is shuffled for each vertex apart.
#[derive(Clone, Copy)]
pub(super) enum Shuffled {
    List(Direction),
    NonNeighbours(Direction),
    Steps,
}

impl Layout {
    /// The graph that answers queries. It takes time and memory only for the groups and links.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if n or a degree is 2^32 or more.
    pub fn wire(&self) -> Result<Wired> {
        let name = self.blueprint().name();
        let n = self.n();
        if n > MAX_WIRED_N {
            return Err(Error::TooLarge(format!(
                "{name}: n is {n}, and queries work up to n = 2^32 - 1 = {MAX_WIRED_N}; exact values have no such limit"
            )));
        }
        for direction in Direction::BOTH {
            let degree = self.largest_degree(direction);
            if degree.0 > u32::MAX.into() {
                return Err(Error::TooLarge(format!(
                    "{name}: at n = {n}, a vertex has the {direction}-degree {degree}, and queries work up to 2^32 - 1"
                )));
            }
        }
        let mut keys = self.seed().stream("blueprint", 0);
        Ok(Wired::new(self, || Some(keys.next_u64())))
    }
}

impl Wired {
    pub(super) fn new(layout: &Layout, mut next_key: impl FnMut() -> Option<u64>) -> Self {
        let mut starts = Vec::new();
        let mut position = 0;
        for group in layout.groups() {
            starts.push(position);
            position += group.size;
        }
        Self {
            layout: layout.clone(),
            ids: Permutation::new(layout.n(), next_key()),
            starts,
            list_key: next_key(),
            lists: lists(layout, &wirings(layout, next_key)),
        }
    }

    /// The layout that it follows.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The id of the target.
    pub fn target(&self) -> Vertex {
        self.id(self.layout.target(), 0)
    }

    /// The id of the source, if the blueprint describes a pair.
    pub fn source(&self) -> Option<Vertex> {
        Some(self.id(self.layout.source()?, 0))
    }

    /// The position of `v`'s group in [`Layout::groups`].
    ///
    /// # Panics
    /// If `v` is not below n.
    pub fn group_of(&self, v: Vertex) -> usize {
        assert!(u64::from(v) < self.layout.n(), "{v} is no vertex");
        self.place(v).group
    }

    #[inline]
    pub(super) fn id(&self, group: usize, member: u64) -> Vertex {
        self.ids.forward(self.starts[group] + member) as Vertex
    }

    #[inline]
    pub(super) fn place(&self, v: Vertex) -> Place {
        let position = self.ids.inverse(v.into());
        let group = self.starts.partition_point(|&start| start <= position) - 1;
        Place {
            group,
            member: position - self.starts[group],
        }
    }

    #[inline]
    pub(super) fn strands(&self, direction: Direction, group: usize) -> &[Strand] {
        match direction {
            Direction::In => &self.lists[group].incoming,
            Direction::Out => &self.lists[group].outgoing,
        }
    }

    /// The key that shuffles `what` for `v`.
    #[inline]
    pub(super) fn key(&self, v: Vertex, what: Shuffled) -> Option<u64> {
        let purpose: u64 = match what {
            Shuffled::List(Direction::In) => 0,
            Shuffled::List(Direction::Out) => 1,
            Shuffled::NonNeighbours(Direction::In) => 2,
            Shuffled::NonNeighbours(Direction::Out) => 3,
            Shuffled::Steps => 4,
        };
        Some(random_word(self.list_key?, purpose << 32 | u64::from(v)))
    }

    /// Every edge but the loops of the dangling rule, with its probability.
    pub(in crate::blueprint) fn for_each_edge(&self, mut visit: impl FnMut([Vertex; 2], f64)) {
        for (position, group) in self.layout.groups().iter().enumerate() {
            for strand in self.strands(Direction::Out, position) {
                if matches!(strand.side, Side::Loop) {
                    continue;
                }
                for member in 0..group.size {
                    let source = self.id(position, member);
                    for index in 0..strand.len(member) {
                        let end = self.id(strand.other_group, strand.neighbour(member, index));
                        visit([source, end], strand.probability);
                    }
                }
            }
        }
    }
}

fn wirings(layout: &Layout, mut next_key: impl FnMut() -> Option<u64>) -> Vec<Wiring> {
    let groups = layout.groups();
    let mut first_fuller = vec![0; groups.len()];
    let mut wirings = Vec::new();
    for link in layout.links() {
        let wiring = Wiring::new(
            groups[link.from].size,
            link.degree,
            groups[link.to].size,
            first_fuller[link.to],
            [next_key(), next_key(), next_key()],
        );
        first_fuller[link.to] = wiring.next_fuller();
        wirings.push(wiring);
    }
    wirings
}

fn lists(layout: &Layout, wirings: &[Wiring]) -> Vec<Lists> {
    let source = |link: usize| Side::Source(wirings[link].clone());
    let end = |link: usize| Side::End(wirings[link].clone());
    let mut lists = vec![Lists::default(); layout.groups().len()];
    for (position, bundle) in layout.bundles().iter().enumerate() {
        let (leaving, entering) = match bundle.origin {
            Origin::Link(link) => (source(link), end(link)),
            Origin::ReverseOf(link) => (end(link), source(link)),
            Origin::Dangling => (Side::Loop, Side::Loop),
        };
        let strand = |other_group, side| Strand {
            bundle: position,
            other_group,
            rank: 0,
            probability: bundle.probability,
            side,
        };
        lists[bundle.from].outgoing.push(strand(bundle.to, leaving));
        lists[bundle.to]
            .incoming
            .push(strand(bundle.from, entering));
    }
    if layout.sorts_in_lists {
        for Lists { incoming, .. } in &mut lists {
            for strand in incoming.iter_mut() {
                let degree = layout.largest_degree_in(strand.other_group, Direction::Out);
                strand.rank = degree.0 as u64;
            }
            incoming.sort_by_key(|strand| strand.rank);
        }
    }
    lists
}
