//! A blueprint at one n as plain numbers, which is all that the rules know of G.

use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::{Direction, Guarantee, Promise};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// Each number of a proof is moved by this share to its safe side. That is over ten times the error
/// of G's answer, and of 2,000 rounds of sums.
pub(super) const MARGIN: f64 = 1e-8;

/// The groups and links of G, the question, and the promise. Groups and links go by their positions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outline {
    /// The number of vertices.
    pub n: u64,
    /// The groups.
    pub groups: Vec<Group>,
    /// The links, each in one direction, and the loops of each dangling group.
    pub links: Vec<Link>,
    /// The group of t.
    pub target: usize,
    /// For a pair, the group of s.
    pub source: Option<usize>,
    /// For a pair, the floor.
    pub floor: Option<f64>,
    /// Whether every edge must have its reverse.
    pub undirected: bool,
    /// Whether every in-list must be sorted by out-degree.
    pub sorted: bool,
    /// The largest in-degree that is allowed.
    pub max_in: Option<u64>,
    /// The largest out-degree that is allowed.
    pub max_out: Option<u64>,
}

/// A group of an [`Outline`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// Its name in the blueprint.
    pub name: String,
    /// The number of its vertices.
    pub size: u64,
}

/// So many edges from each vertex of one group into another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// The group that they leave.
    pub from: usize,
    /// The group that they enter.
    pub to: usize,
    /// The edges of each vertex.
    pub degree: u64,
    /// Whether they are the self-loops of a dangling group.
    pub loops: bool,
}

impl Outline {
    /// `layout` must be simple. The `floor` counts only if it names a source.
    pub(super) fn new(layout: &Layout, floor: f64, promise: &Promise) -> Self {
        let groups = layout.groups();
        let mut links = Vec::new();
        let mut add = |from, to, degree, loops| {
            links.push(Link {
                from,
                to,
                degree,
                loops,
            });
        };
        let mut is_dangling = vec![true; groups.len()];
        for link in layout.links() {
            add(link.from, link.to, link.degree, false);
            is_dangling[link.from] = false;
            if link.both {
                let edges = u128::from(groups[link.from].size) * u128::from(link.degree);
                let degree = edges / u128::from(groups[link.to].size);
                add(link.to, link.from, degree as u64, false);
                is_dangling[link.to] = false;
            }
        }
        for group in (0..groups.len()).filter(|&group| is_dangling[group]) {
            add(group, group, 1, true);
        }
        let groups = groups.iter().map(|group| Group {
            name: group.name.clone(),
            size: group.size,
        });
        Self {
            n: layout.n(),
            groups: groups.collect(),
            links,
            target: layout.target(),
            source: layout.source(),
            floor: layout.source().map(|_| floor),
            undirected: promise.is_undirected(),
            sorted: promise.is_sorted(),
            max_in: promise.largest_degree(Direction::In, layout.n()),
            max_out: promise.largest_degree(Direction::Out, layout.n()),
        }
    }

    /// The number of edges of the link at this position.
    pub fn edges(&self, link: usize) -> u128 {
        let link = self.links[link];
        u128::from(self.groups[link.from].size) * u128::from(link.degree)
    }

    pub(super) fn name(&self, group: usize) -> &str {
        &self.groups[group].name
    }

    pub(super) fn group_named(&self, name: &str) -> Option<usize> {
        self.groups.iter().position(|group| group.name == name)
    }
}

/// An outline with the walk and the guarantee, and with what the rules look up often.
pub(super) struct Setting {
    pub(super) outline: Outline,
    pub(super) alpha: f64,
    pub(super) guarantee: Guarantee,
    /// G's answer, which is not raised to the floor.
    pub(super) pi: f64,
    /// By group, the positions of the links that leave it, and of those that enter it.
    pub(super) leaving: Vec<Vec<usize>>,
    pub(super) entering: Vec<Vec<usize>>,
    between: FxHashMap<(usize, usize), usize>,
    /// The tests leave out one rule at a time, to show that they would notice.
    #[cfg(test)]
    pub(super) left_out: Option<super::rules::Rule>,
}

impl Setting {
    pub(super) fn new(outline: Outline, alpha: f64, guarantee: Guarantee, pi: f64) -> Self {
        let mut leaving = vec![Vec::new(); outline.groups.len()];
        let mut entering = leaving.clone();
        let mut between = FxHashMap::default();
        for (position, link) in outline.links.iter().enumerate() {
            leaving[link.from].push(position);
            entering[link.to].push(position);
            between.insert((link.from, link.to), position);
        }
        Self {
            outline,
            alpha,
            guarantee,
            pi,
            leaving,
            entering,
            between,
            #[cfg(test)]
            left_out: None,
        }
    }

    pub(super) fn raised_pi(&self) -> f64 {
        self.pi.max(self.outline.floor.unwrap_or(0.0))
    }

    /// A twin's answer must be above this.
    pub(super) fn threshold(&self) -> f64 {
        self.guarantee.accuracy().factor().powi(2) * self.raised_pi() * (1.0 + MARGIN)
    }

    pub(super) fn size(&self, group: usize) -> f64 {
        self.outline.groups[group].size as f64
    }

    pub(super) fn link(&self, position: usize) -> Link {
        self.outline.links[position]
    }

    pub(super) fn link_between(&self, from: usize, to: usize) -> Option<usize> {
        self.between.get(&(from, to)).copied()
    }

    /// The link that holds the reverse edges, if edits must change those too.
    pub(super) fn mirror(&self, link: usize) -> Option<usize> {
        let Link { from, to, .. } = self.link(link);
        self.link_between(to, from)
            .filter(|_| self.outline.undirected)
    }

    /// The edges that each vertex has in these `links`.
    pub(super) fn degree_in(&self, links: &[usize]) -> u64 {
        links.iter().map(|&link| self.link(link).degree).sum()
    }

    pub(super) fn out_degree(&self, group: usize) -> u64 {
        self.degree_in(&self.leaving[group])
    }

    /// The largest in-degree within `group`.
    pub(super) fn in_degree(&self, group: usize) -> u64 {
        let links = self.entering[group].iter();
        let edges: u128 = links.map(|&link| self.outline.edges(link)).sum();
        edges.div_ceil(self.outline.groups[group].size.into()) as u64
    }

    /// The most edges of `link` that enter one vertex.
    pub(super) fn most(&self, link: usize) -> u64 {
        let ends = self.outline.groups[self.link(link).to].size;
        self.outline.edges(link).div_ceil(ends.into()) as u64
    }

    /// The fewest.
    pub(super) fn least(&self, link: usize) -> u64 {
        let ends = self.outline.groups[self.link(link).to].size;
        (self.outline.edges(link) / u128::from(ends)) as u64
    }

    /// The chance that one given vertex of `group` has one given place in a pick, whichever vertex
    /// has one other place.
    pub(super) fn chance_in(&self, group: usize) -> f64 {
        1.0 / (self.size(group) - 1.0).max(1.0)
    }

    /// The chance that all of so many `heirs` from the group `home` have an edge to one given vertex of `end`.
    pub(super) fn chance_of_no_heir(&self, home: usize, heirs: u64, end: usize) -> f64 {
        let taken = self
            .link_between(home, end)
            .map_or(0, |link| self.most(link));
        let share = (taken as f64 * self.chance_in(home)).min(1.0);
        share.powf(heirs as f64)
    }
}
