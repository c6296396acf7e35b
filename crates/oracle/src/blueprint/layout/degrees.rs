//! The degrees of a layout.
//!
//! All vertices of a group have the same out-degree. The edges into a group are dealt out in turn,
//! across all its links, so its in-degrees differ by at most 1.

use super::Layout;
use super::parts::{Bundle, Link, Origin};
use crate::blueprint::count::Count;
use crate::class::{DegreeCount, best_class};
use crate::graph::{Direction, Kind};
use serde::Serialize;
use std::cmp::Reverse;
use std::fmt;

/// The size and kind of a layout. It has the keys of a stored graph's [`Summary`](crate::Summary).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The number of vertices.
    pub n: u64,
    /// The number of edges, the loops of dangling vertices included.
    pub m: Count,
    /// The number of vertices that no link leaves, each of which has a self-loop.
    pub dangling: u64,
    /// The kind of graph.
    pub kind: Kind,
}

/// The best (eps, h) of a layout, as [`Class`](crate::Class) is that of a stored graph.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Every vertex but the hubs has a degree of at most (1 - eps) n.
    pub eps: f64,
    /// The number of hubs.
    pub h: u64,
    /// False if every vertex is a hub.
    pub useful: bool,
}

impl Layout {
    /// The size and kind together.
    pub fn summary(&self) -> Summary {
        let loops = self
            .bundles
            .iter()
            .filter(|bundle| bundle.origin == Origin::Dangling);
        Summary {
            n: self.n,
            m: Count(
                self.bundles
                    .iter()
                    .map(|bundle| self.edges_of(bundle))
                    .sum(),
            ),
            dangling: loops.map(|bundle| self.groups[bundle.from].size).sum(),
            kind: self.kind(),
        }
    }

    /// The number of edges that enter or leave the group at this position.
    ///
    /// # Panics
    /// If there is no such group.
    pub fn edges(&self, direction: Direction, group: usize) -> Count {
        assert!(group < self.groups.len(), "there is no group {group}");
        let touching = self.bundles.iter().filter(|bundle| match direction {
            Direction::In => bundle.to == group,
            Direction::Out => bundle.from == group,
        });
        Count(touching.map(|bundle| self.edges_of(bundle)).sum())
    }

    /// The largest in-degree or out-degree of any vertex.
    pub fn largest_degree(&self, direction: Direction) -> Count {
        let largest = |group| self.largest_degree_in(group, direction);
        (0..self.groups.len())
            .map(largest)
            .max()
            .unwrap_or_default()
    }

    pub(crate) fn largest_degree_in(&self, group: usize, direction: Direction) -> Count {
        Count(self.edges(direction, group).0.div_ceil(self.size(group)))
    }

    /// The least in-degree or out-degree of any vertex.
    pub fn least_degree(&self, direction: Direction) -> Count {
        let least = |group| self.edges(direction, group).0 / self.size(group);
        Count((0..self.groups.len()).map(least).min().unwrap_or(0))
    }

    /// Whether every edge has its reverse, whatever the seed. Weights are not compared.
    pub fn is_symmetric(&self) -> bool {
        self.one_way_link().is_none()
    }

    /// A group whose in-lists may not be served by rising out-degree.
    pub(crate) fn unsorted_group(&self) -> Option<usize> {
        let degree = |bundle: &Bundle| self.largest_degree_in(bundle.from, Direction::Out);
        let is_mixed = |&group: &usize| {
            let entering = self.bundles.iter().filter(|bundle| bundle.to == group);
            let degrees = Vec::from_iter(entering.map(degree));
            degrees.iter().any(|degree| *degree != degrees[0])
        };
        let mut groups = (0..self.groups.len()).filter(|_| !self.sorts_in_lists);
        groups.find(is_mixed)
    }

    /// A link whose edges may lack their reverse.
    pub(crate) fn one_way_link(&self) -> Option<&Link> {
        let mut without_both = self.links.iter().filter(|link| !link.both);
        without_both.find(|link| {
            let there = self.copies_between(link.from, link.to);
            there.is_none() || there != self.copies_between(link.to, link.from)
        })
    }

    /// The number of one-way edges from each vertex of `from` to each of `to`, if it is the same
    /// for all pairs.
    fn copies_between(&self, from: usize, to: usize) -> Option<u64> {
        let size = self.groups[to].size;
        let links = self.links.iter().filter(|link| !link.both);
        links
            .filter(|link| link.from == from && link.to == to)
            .map(|link| {
                link.degree
                    .is_multiple_of(size)
                    .then_some(link.degree / size)
            })
            .sum()
    }

    /// The best (eps, h). A multigraph has none.
    pub fn class(&self) -> Option<Class> {
        let mut counts = Vec::from_iter((0..self.groups.len()).flat_map(|g| self.hub_degrees(g)));
        counts.sort_by_key(|count| Reverse(count.degree));
        let best = best_class(self.kind(), self.n, counts)?;
        Some(Class {
            eps: best.eps,
            h: best.hubs,
            useful: best.hubs < self.n,
        })
    }

    /// The degrees that decide whether a vertex of `group` is a hub: with and without the in-edge
    /// that only some have.
    fn hub_degrees(&self, group: usize) -> [DegreeCount; 2] {
        let size = self.size(group);
        let out_degree = self.edges(Direction::Out, group).0 / size;
        let edges_in = match self.kind() {
            Kind::Weighted => 0,
            Kind::Simple | Kind::Multi => self.edges(Direction::In, group).0,
        };
        let count = |in_degree: u128, vertices: u128| DegreeCount {
            degree: in_degree.max(out_degree) as u64,
            vertices: vertices as u64,
        };
        let fuller = edges_in % size;
        [
            count(edges_in / size + 1, fuller),
            count(edges_in / size, size - fuller),
        ]
    }

    fn size(&self, group: usize) -> u128 {
        self.groups[group].size.into()
    }

    fn edges_of(&self, bundle: &Bundle) -> u128 {
        self.size(bundle.from) * bundle.degree
    }
}

impl From<crate::Summary> for Summary {
    fn from(stored: crate::Summary) -> Self {
        Self {
            n: stored.n.into(),
            m: Count(stored.m.into()),
            dangling: stored.dangling.into(),
            kind: stored.kind,
        }
    }
}

impl From<crate::Class> for Class {
    fn from(stored: crate::Class) -> Self {
        Self {
            eps: stored.eps,
            h: stored.h.into(),
            useful: stored.useful,
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}, n = {}, m = {} ({} dangling, each given a self-loop)",
            self.kind, self.n, self.m, self.dangling
        )
    }
}
