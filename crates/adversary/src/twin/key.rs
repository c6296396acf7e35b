//! Queries as the lower bound counts them.

use pprlab_oracle::{Access, Direction, Graph, Vertex};
use pprlab_query::Query;

const _: () = assert!(
    Query::SORTS == 6,
    "every bound is unsound until it counts the new query: see `Key::of` and `Twin::differences`"
);

/// A query. `adj` has no direction, and a `step` counts as the `out` of the slot that it selects on G.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Degree(Direction, Vertex),
    Neighbour(Direction, Vertex, u32),
    NonNeighbour(Direction, Vertex, u32),
    /// The smaller vertex comes first.
    Adjacent(Vertex, Vertex),
}

impl Key {
    /// `None` for `jump`, which no twin answers differently.
    pub(crate) fn of(graph: &Graph, query: Query) -> Option<Self> {
        Some(match query {
            Query::Degree(side, v) => Self::Degree(side, v),
            Query::Neighbour(side, v, index) => Self::Neighbour(side, v, index),
            Query::Step(v, x) => Self::Neighbour(Direction::Out, v, graph.select(v, x).ok()?),
            Query::NonNeighbour(side, v, index) => Self::NonNeighbour(side, v, index),
            Query::Adjacent(u, v) => Self::adjacent(u, v),
            Query::Jump => return None,
            _ => unreachable!("the assertion on `Query::SORTS` rules out `{query}`"),
        })
    }

    pub(crate) fn adjacent(u: Vertex, v: Vertex) -> Self {
        Self::Adjacent(u.min(v), u.max(v))
    }

    /// The first vertex that it names.
    pub(crate) fn vertex(self) -> Vertex {
        match self {
            Self::Degree(_, v)
            | Self::Neighbour(_, v, _)
            | Self::NonNeighbour(_, v, _)
            | Self::Adjacent(v, _) => v,
        }
    }

    /// The key together with a `tag`, such as the twin or the run that it belongs to.
    pub(crate) fn tagged(self, tag: u32) -> Tagged {
        let (sort, detail) = match self {
            Self::Degree(side, _) => (side as u8, 0),
            Self::Neighbour(side, _, index) => (2 + side as u8, index),
            Self::NonNeighbour(side, _, index) => (4 + side as u8, index),
            Self::Adjacent(_, other) => (6, other),
        };
        let query = u128::from(sort) << 64 | u128::from(self.vertex()) << 32 | u128::from(detail);
        Tagged(query << 32 | u128::from(tag))
    }
}

/// The sorts after this one are `nonin`, `nonout` and `adj`.
const LAST_BASIC_SORT: u8 = 3;

/// A key and a tag as one number, which sorts by key, and faster than a [`Key`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tagged(u128);

impl Tagged {
    pub(crate) fn tag(self) -> u32 {
        self.0 as u32
    }

    pub(crate) fn with_tag(self, tag: u32) -> Self {
        Self(self.0 >> 32 << 32 | u128::from(tag))
    }

    pub(crate) fn same_key(&self, other: &Self) -> bool {
        self.0 >> 32 == other.0 >> 32
    }

    /// Whether the key is neither `adj` nor about non-neighbours.
    pub(crate) fn is_basic(self) -> bool {
        self.0 >> 96 <= u128::from(LAST_BASIC_SORT)
    }
}
