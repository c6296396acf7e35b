//! The queries that are valid on G, and that a twin answers differently or refuses.

use super::changes::{Twin, has_edge, length};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Access, Graph, Kind, Vertex};
use pprlab_query::Query;

/// A query as the lower bound counts it. `adj` has no direction, and all `step` queries at one
/// vertex are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Degree(Direction, Vertex),
    Neighbour(Direction, Vertex, u32),
    Step(Vertex),
    NonNeighbour(Direction, Vertex, u32),
    Adjacent(Vertex, Vertex),
}

impl Key {
    pub(crate) fn vertex(self) -> Vertex {
        (self.rank() >> 32) as Vertex
    }

    /// Whether the key of this rank is neither `adj` nor about non-neighbours.
    pub(crate) fn is_basic(rank: u128) -> bool {
        rank >> 64 <= 4
    }

    /// A number of its own, which compares faster than the key does.
    pub(crate) fn rank(self) -> u128 {
        let (kind, v, index) = match self {
            Self::Degree(side, v) => (side as u8, v, 0),
            Self::Neighbour(side, v, index) => (2 + side as u8, v, index),
            Self::Step(v) => (4, v, 0),
            Self::NonNeighbour(side, v, index) => (5 + side as u8, v, index),
            Self::Adjacent(u, v) => (7, u, v),
        };
        u128::from(kind) << 64 | u128::from(v) << 32 | u128::from(index)
    }

    /// `None` for `jump`, which no twin answers differently.
    pub(crate) fn of(query: Query) -> Option<Self> {
        Some(match query {
            Query::Degree(side, v) => Self::Degree(side, v),
            Query::Neighbour(side, v, index) => Self::Neighbour(side, v, index),
            Query::Step(v, _) => Self::Step(v),
            Query::NonNeighbour(side, v, index) => Self::NonNeighbour(side, v, index),
            Query::Adjacent(u, v) => Self::Adjacent(u.min(v), u.max(v)),
            _ => return None,
        })
    }
}

/// The place of `other` among the non-neighbours of `v` in G.
pub(super) fn non_neighbour_index(graph: &Graph, side: Direction, v: Vertex, other: Vertex) -> u32 {
    let neighbours = graph.neighbours(side, v);
    let count = graph.n() - neighbours.len() as u32;
    let is_there = |&index: &u32| {
        index < count
            && graph
                .non_neighbour(side, v, index)
                .is_ok_and(|u| u == other)
    };
    // The first guess is right unless G was itself rewired.
    let guess = other.wrapping_sub(neighbours.partition_point(|&u| u < other) as u32);
    [guess]
        .into_iter()
        .chain(0..count)
        .find(is_there)
        .unwrap_or(count)
}

impl Twin {
    /// Visits each such query once.
    pub(crate) fn differences(&self, mut visit: impl FnMut(Key)) {
        let (graph, simple) = (&self.graph, self.graph.kind() == Kind::Simple);
        for (side, patch) in Direction::BOTH
            .into_iter()
            .flat_map(|side| self.lists(side).map(move |patch| (side, patch)))
        {
            let v = patch[0].owner;
            let before = graph.degree(side, v);
            let after = length(before, patch);
            if before != after {
                visit(Key::Degree(side, v));
            }
            let valid = patch.iter().filter(|change| change.index < before);
            valid.for_each(|change| visit(Key::Neighbour(side, v, change.index)));
            if graph.kind() == Kind::Weighted && side == Out {
                visit(Key::Step(v));
            }
            if simple {
                let (kept, all) = (graph.n() - after, graph.n() - before);
                (kept..all).for_each(|index| visit(Key::NonNeighbour(side, v, index)));
                let joined = |u| {
                    if side == In {
                        has_edge(graph, u, v)
                    } else {
                        has_edge(graph, v, u)
                    }
                };
                let gained = patch
                    .iter()
                    .filter_map(|change| Some(change.new?.vertex))
                    .filter(|&u| !joined(u));
                let places = gained.map(|u| non_neighbour_index(graph, side, v, u));
                places
                    .filter(|&index| index < kept)
                    .for_each(|index| visit(Key::NonNeighbour(side, v, index)));
            }
        }
        for &([u, v], more) in self.net.iter().filter(|_| simple) {
            // `adj` changes unless the opposite edge makes up for it, and is visited for one of the two.
            let differs = match self.net.binary_search_by_key(&[v, u], |edge| edge.0) {
                Ok(opposite) => u <= v && self.net[opposite].1 == more,
                Err(_) => !has_edge(graph, v, u),
            };
            if differs {
                visit(Key::Adjacent(u.min(v), u.max(v)));
            }
        }
    }
}
