//! The small types that describe a graph and its lists.

use crate::error::Error;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A vertex id, from 0 to n - 1.
pub type Vertex = u32;

/// The paper's three kinds of directed graph. Each may have self-loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// At most one edge from one vertex to another.
    #[default]
    Simple,
    /// Parallel edges, each in a slot of its own (section 7.1).
    Multi,
    /// A simple graph with a probability on each edge (section 7.2).
    Weighted,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Simple => "simple",
            Self::Multi => "multi",
            Self::Weighted => "weighted",
        })
    }
}

impl std::str::FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        [Self::Simple, Self::Multi, Self::Weighted]
            .into_iter()
            .find(|kind| kind.to_string() == name)
            .ok_or_else(|| {
                Error::Parameter(format!(
                    "unknown kind {name:?}; the kinds are simple, multi and weighted"
                ))
            })
    }
}

/// Which of a vertex's two lists is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// The edges that enter the vertex.
    In,
    /// The edges that leave the vertex.
    Out,
}

impl Direction {
    /// Both directions.
    pub const BOTH: [Self; 2] = [Self::In, Self::Out];

    /// The list in which the other end of an edge holds it.
    pub fn reverse(self) -> Self {
        match self {
            Self::In => Self::Out,
            Self::Out => Self::In,
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::In => "in",
            Self::Out => "out",
        })
    }
}

/// One entry of an in-list or an out-list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    /// The other end of the edge.
    pub vertex: Vertex,
    /// On a weighted graph, the chance that a walk which leaves the edge's source takes it.
    pub probability: Option<f64>,
}
