//! A swap at one n, as plain numbers.

use crate::error::Checked;
use serde::{Deserialize, Serialize};

/// What is picked, and how it is linked anew. Groups and links go by their positions in an
/// [`Outline`](super::Outline).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Swap {
    /// The picks, the levels of trees among them.
    pub picks: Vec<Pick>,
    /// The links between them.
    pub new_links: Vec<NewLink>,
}

/// So many vertices or edges, drawn uniformly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pick {
    /// Its name. A level of a tree is named after the tree's ends.
    pub name: String,
    /// How many it takes.
    pub count: u64,
    /// What it takes them from.
    #[serde(flatten)]
    pub place: Place,
}

/// What a [`Pick`] is drawn from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Place {
    /// The vertices of a group.
    #[non_exhaustive]
    Vertices {
        /// The group.
        group: usize,
        /// The links whose edges they give up.
        drop: Vec<usize>,
        /// The group of the vertices that take over those edges.
        heirs: Option<usize>,
        /// How many heirs each has, if there are any.
        heirs_each: u64,
    },
    /// The edges of a link, which are cut.
    #[non_exhaustive]
    Edges {
        /// The link.
        link: usize,
        /// Whether no two of them share a source or an end.
        #[serde(default)]
        apart: bool,
    },
}

impl Place {
    /// Any edges of `link`.
    pub(super) fn edges(link: usize) -> Self {
        Self::Edges { link, apart: false }
    }

    pub(super) fn is_apart(&self) -> bool {
        matches!(self, Self::Edges { apart: true, .. })
    }

    /// Vertices that keep all their edges.
    pub(super) fn whole(group: usize) -> Self {
        Self::Vertices {
            group,
            drop: Vec::new(),
            heirs: None,
            heirs_each: 1,
        }
    }

    pub(super) fn is_edges(&self) -> bool {
        matches!(self, Self::Edges { .. })
    }
}

/// New edges from one pick to another, as many as the larger count.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NewLink {
    /// The position of the pick that they leave.
    pub from: usize,
    /// That of the pick that they enter.
    pub to: usize,
}

/// A swap as a file states it, in which a link may stand for a tree.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    pub(super) picks: Vec<Pick>,
    pub(super) links: Vec<PlannedLink>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedLink {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The arity, which is at least 2.
    pub(super) tree: Option<u64>,
}

impl Plan {
    /// Adds a pick, and returns its position.
    pub(super) fn pick(&mut self, name: &str, count: u64, place: Place) -> usize {
        let name = name.to_owned();
        self.picks.push(Pick { name, count, place });
        self.picks.len() - 1
    }

    pub(super) fn link(&mut self, from: usize, to: usize) {
        let tree = None;
        self.links.push(PlannedLink { from, to, tree });
    }

    /// The swap, with a pick for each level of each tree.
    pub(super) fn swap(&self) -> Checked<Swap> {
        let mut swap = Swap {
            picks: self.picks.clone(),
            new_links: Vec::new(),
        };
        for &PlannedLink { mut from, to, tree } in &self.links {
            if let Some(arity) = tree {
                from = swap.add_levels(from, to, arity)?;
            }
            swap.new_links.push(NewLink { from, to });
        }
        Ok(swap)
    }
}

impl Swap {
    /// Leads from the pick `leaves` to ever smaller ones, until the last would give no member of `roots`
    /// more than `arity` edges. Returns that last one.
    fn add_levels(&mut self, leaves: usize, roots: usize, arity: u64) -> Checked<usize> {
        let Pick { name, count, place } = self.picks[leaves].clone();
        let root = self.picks[roots].clone();
        if place.is_edges() {
            return Err(format!(
                "swap.picks.{name}: a tree cannot begin at a pick of edges"
            ));
        }
        // A picked edge has one free slot.
        let most = if root.place.is_edges() { 1 } else { arity };
        let mut last = leaves;
        let mut width = count;
        let mut level = 0;
        while width.div_ceil(root.count) > most {
            width = width.div_ceil(arity);
            level += 1;
            self.picks.push(Pick {
                name: format!("{name}>{} {level}", root.name),
                count: width,
                place: place.clone(),
            });
            let to = self.picks.len() - 1;
            self.new_links.push(NewLink { from: last, to });
            last = to;
        }
        Ok(last)
    }
}
