//! Where the rows of a table keep what.

use super::row::Separator;
use crate::graph::Kind;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Weight {
    None,
    Column(usize),
    /// Under the key "weight" of networkx's dictionary.
    Attribute,
    /// The first dictionaries have no weight, so one that has is refused.
    NoAttribute,
}

/// Columns count from 0.
pub(crate) struct Layout {
    pub(crate) separator: Separator,
    /// The columns of the source and the target.
    pub(crate) ends: [usize; 2],
    pub(crate) weight: Weight,
    /// How many cells a row may have.
    pub(crate) width: RangeInclusive<usize>,
    /// What to add to the refusal of a row of another width.
    pub(crate) width_hint: &'static str,
    /// The column in which Gephi marks an edge as undirected.
    pub(crate) direction: Option<usize>,
    /// pprlab's own column.
    pub(crate) directives: Option<usize>,
    /// The header's names for the ends. Joined files repeat them.
    pub(crate) header: Option<[Vec<u8>; 2]>,
    /// Whether a line that starts like "#rust" is a row, if it has a row's width.
    pub(crate) marked_rows: bool,
    /// For each end, the number of vertices, if these are numbered from 1.
    pub(crate) bounds: Option<[u64; 2]>,
    /// The letter that starts each edge of a DIMACS file.
    pub(crate) tag: Option<u8>,
}

impl Layout {
    /// Rows that start with the source and the target.
    pub(crate) fn new(separator: Separator, width: RangeInclusive<usize>, weight: Weight) -> Self {
        Self {
            separator,
            ends: [0, 1],
            weight,
            width,
            width_hint: "",
            direction: None,
            directives: None,
            header: None,
            marked_rows: false,
            bounds: None,
            tag: None,
        }
    }

    /// Blank-separated rows of two vertices from 1 to n, and then a weight if the kind needs one
    /// and the rows have one.
    pub(crate) fn numbered(n: u64, width: RangeInclusive<usize>, kind: Kind) -> Self {
        let weighted = kind == Kind::Weighted && *width.start() > 2;
        let weight = if weighted {
            Weight::Column(2)
        } else {
            Weight::None
        };
        Self {
            bounds: Some([n, n]),
            ..Self::new(Separator::Blanks, width, weight)
        }
    }

    /// Whether a row of two integers is an edge, with nothing more to know.
    pub(crate) fn takes_pairs(&self) -> bool {
        self.ends == [0, 1]
            && self.width.contains(&2)
            && self.weight == Weight::None
            && self.tag.is_none()
    }
}
