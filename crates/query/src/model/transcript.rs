//! Queries and answers as values. They print as the lines of the external protocol.

use crate::error::Error;
use pprlab_oracle::{Direction, Slot, Vertex};
use std::fmt;

/// One question to the graph.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Query {
    /// `indeg V` or `outdeg V`.
    Degree(Direction, Vertex),
    /// `in V I` or `out V I`.
    Neighbour(Direction, Vertex, u32),
    /// `nonin V I` or `nonout V I`.
    NonNeighbour(Direction, Vertex, u32),
    /// `adj U V`.
    Adjacent(Vertex, Vertex),
    /// `step V X`.
    Step(Vertex, f64),
    /// `jump`.
    Jump,
}

impl Query {
    /// How many sorts of query there are. A lower bound must know each, so its code asserts this number.
    pub const SORTS: usize = Self::Jump.sort() + 1;

    /// A new sort does not compile here until it has a number. `Jump` stays the last.
    const fn sort(self) -> usize {
        match self {
            Self::Degree(..) => 0,
            Self::Neighbour(..) => 1,
            Self::NonNeighbour(..) => 2,
            Self::Adjacent(..) => 3,
            Self::Step(..) => 4,
            Self::Jump => 5,
        }
    }
}

/// What the graph says.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// A degree, a vertex, or 0 or 1 for `adj`.
    Number(u32),
    /// A neighbour on a weighted graph, with the edge's probability.
    Weighted(Vertex, f64),
}

/// A query with its answer.
pub type Exchange = (Query, Answer);

impl From<Slot> for Answer {
    fn from(slot: Slot) -> Self {
        let weighted = |probability| Self::Weighted(slot.vertex, probability);
        slot.probability.map_or(Self::Number(slot.vertex), weighted)
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree(direction, v) => write!(f, "{direction}deg {v}"),
            Self::Neighbour(direction, v, i) => write!(f, "{direction} {v} {i}"),
            Self::NonNeighbour(direction, v, i) => write!(f, "non{direction} {v} {i}"),
            Self::Adjacent(u, v) => write!(f, "adj {u} {v}"),
            Self::Step(v, x) => write!(f, "step {v} {x:?}"),
            Self::Jump => f.write_str("jump"),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Weighted(v, probability) => write!(f, "{v} {probability:?}"),
        }
    }
}

impl std::str::FromStr for Query {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self, Error> {
        use Direction::{In, Out};
        let bad = |word: &str, what| Error::BadQuery(format!("{word:?} is not {what}"));
        let id = |word: &str| {
            word.parse()
                .map_err(|_| bad(word, "a vertex or an index in range"))
        };
        let words: Vec<&str> = line.split_whitespace().collect();
        Ok(match words[..] {
            ["indeg", v] => Self::Degree(In, id(v)?),
            ["outdeg", v] => Self::Degree(Out, id(v)?),
            ["in", v, i] => Self::Neighbour(In, id(v)?, id(i)?),
            ["out", v, i] => Self::Neighbour(Out, id(v)?, id(i)?),
            ["nonin", v, i] => Self::NonNeighbour(In, id(v)?, id(i)?),
            ["nonout", v, i] => Self::NonNeighbour(Out, id(v)?, id(i)?),
            ["adj", u, v] => Self::Adjacent(id(u)?, id(v)?),
            ["step", v, x] => Self::Step(id(v)?, x.parse().map_err(|_| bad(x, "a number"))?),
            ["jump"] => Self::Jump,
            _ => {
                let cause = "expected `indeg V`, `outdeg V`, `in V I`, `out V I`, `step V X`, \
                             `jump`, `adj U V`, `nonin V I`, `nonout V I` or `estimate VALUE`";
                return Err(Error::BadQuery(cause.to_owned()));
            }
        })
    }
}
