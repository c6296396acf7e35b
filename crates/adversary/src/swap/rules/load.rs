//! The *load* of a query: the chance that a draw answers it differently from G.

use super::parts::{End, Part, Parts};
use super::{Rule, at_most};
use crate::swap::outline::Outline;
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_query::Query;
use std::collections::BTreeMap;

const _: () = assert!(
    Query::SORTS == 6,
    "every proof is unsound until it bounds the load of the new query, here and in check_proof.py"
);

/// A query is named in place of a slightly likelier one that comes later in [`Sort`], and is harder to see.
const NEARLY: f64 = 0.9;

/// The queries that a twin can answer differently. A simple graph has no `step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::swap) enum Sort {
    /// Of a vertex in this group.
    Degree(Direction, usize),
    /// At an edge of this link.
    Neighbour(Direction, usize),
    /// Between these two groups, of which the first is not the later.
    Adjacent(usize, usize),
    /// Of a vertex in this group.
    NonNeighbour(Direction, usize),
}

/// A bound for each query of one sort.
#[derive(Clone, Copy, Debug)]
pub(in crate::swap) struct Load {
    pub(in crate::swap) sort: Sort,
    pub(in crate::swap) chance: f64,
}

impl Sort {
    /// Such as "`indeg` of t".
    pub(in crate::swap) fn in_words(self, outline: &Outline) -> String {
        let vertex = |group: usize| match outline.groups[group].size {
            1 => outline.name(group).to_owned(),
            _ => format!("a vertex of {}", outline.name(group)),
        };
        match self {
            Self::Degree(side, group) => format!("`{side}deg` of {}", vertex(group)),
            Self::NonNeighbour(side, group) => format!("`non{side}` of {}", vertex(group)),
            Self::Adjacent(a, b) => format!("`adj` of {} and {}", vertex(a), vertex(b)),
            Self::Neighbour(side, link) => {
                let link = outline.links[link];
                let from = outline.name(link.from);
                let to = outline.name(link.to);
                format!("`{side}` at an edge from {from} to {to}")
            }
        }
    }
}

/// What several rules need, by group.
struct Chances {
    /// That the out-degree differs, and that the in-degree does.
    out_degree: Vec<f64>,
    in_degree: Vec<f64>,
    /// That entries of the in-list move, or fall off its end.
    in_list_moves: Vec<f64>,
}

impl Parts<'_> {
    /// The largest load, under the name of the plainest query that comes near it.
    pub(super) fn largest_load(&self) -> Load {
        let loads = self.loads();
        let chance = at_most(loads.iter().map(|load| load.chance).fold(0.0, f64::max));
        let near = loads.iter().filter(|load| load.chance >= NEARLY * chance);
        let sort = near.map(|load| load.sort).min();
        Load {
            sort: sort.unwrap_or(Sort::Degree(In, self.setting.outline.target)),
            chance,
        }
    }

    /// A sort that is not listed never differs.
    pub(in crate::swap) fn loads(&self) -> Vec<Load> {
        let setting = self.setting;
        let outline = &setting.outline;
        let chances = self.chances();
        let added = self.added();
        let mut loads = Vec::new();
        let mut add = |sort, chance| loads.push(Load { sort, chance });

        let mut most_added_from = vec![0.0f64; outline.groups.len()];
        let mut most_added_into = most_added_from.clone();
        for (&(from, to), &chance) in &added {
            most_added_from[from] = most_added_from[from].max(chance);
            most_added_into[to] = most_added_into[to].max(chance);
        }
        for group in 0..outline.groups.len() {
            let out_degree = chances.out_degree[group];
            let in_degree = chances.in_degree[group];
            add(Sort::Degree(Out, group), out_degree);
            add(Sort::Degree(In, group), in_degree);
            add(
                Sort::NonNeighbour(Out, group),
                out_degree + most_added_from[group],
            );
            add(
                Sort::NonNeighbour(In, group),
                in_degree + most_added_into[group],
            );
        }

        let resorted =
            Vec::from_iter((0..outline.groups.len()).map(|g| self.resorted(g, &chances)));
        let mut changed = added;
        for (position, link) in outline.links.iter().enumerate() {
            let picked = self.share_of_edges(position, self.picked[position]);
            let dropping = self.share(link.from, |part| !part.drop.is_empty());
            let gone = self.gone(position);
            let moved = setting.by(Rule::KeptEdgesMove, dropping).max(gone);
            add(Sort::Neighbour(Out, position), picked + moved);

            // A dropped loop makes its vertex frayed, and its `adj` is no likelier to differ than its `out`.
            let removed = picked + if link.loops { 0.0 } else { gone };
            let moved = chances.in_list_moves[link.to] + resorted[link.to];
            add(Sort::Neighbour(In, position), removed + moved);
            if !link.loops && removed > 0.0 {
                let entry = changed.entry((link.from, link.to)).or_default();
                *entry = entry.max(removed);
            }
        }
        for (&(a, b), there) in &changed {
            let back = changed.get(&(b, a)).unwrap_or(&0.0);
            add(Sort::Adjacent(a.min(b), a.max(b)), there + back);
        }
        loads
    }

    fn chances(&self) -> Chances {
        let setting = self.setting;
        let groups = || 0..setting.outline.groups.len();
        let lost = self.lost();
        let is_frayed = |part: &Part<'_>| {
            let frays = self.drops_loop(part) || setting.outline.undirected && part.is_busy();
            frays && setting.applies(Rule::ListsFray)
        };
        let out_degree = |group| self.share(group, |part| !self.has_out_degree(part, group));
        let in_degree = |group| self.share(group, |part| part.gained > 0 || is_frayed(part));
        Chances {
            out_degree: groups().map(out_degree).collect(),
            in_degree: groups().map(|g| in_degree(g) + lost[g]).collect(),
            in_list_moves: groups()
                .map(|g| self.share(g, is_frayed) + lost[g])
                .collect(),
        }
    }

    /// Whether `part` is sure to have, on a twin, the out-degree that `group` has on G.
    fn has_out_degree(&self, part: &Part<'_>, group: usize) -> bool {
        let degree = self.setting.out_degree(group);
        part.least_degree == degree && part.degree == degree
    }

    /// The share of `group` that lies in the parts which `count`.
    fn share(&self, group: usize, counts: impl Fn(&Part<'_>) -> bool) -> f64 {
        let parts = self.of(group).filter(|part| counts(part));
        parts.map(|part| part.size).sum::<u64>() as f64 / self.setting.size(group)
    }

    /// The chance that one given edge of `link` is dropped by its source.
    fn gone(&self, link: usize) -> f64 {
        self.share(self.setting.link(link).from, |part| part.drops(link))
    }

    /// By group, the mean number of in-edges that one given vertex loses for want of an heir.
    fn lost(&self) -> Vec<f64> {
        let setting = self.setting;
        let mut lost = vec![0.0; setting.outline.groups.len()];
        for part in &self.parts {
            for &link in part.drop.iter().filter(|&&link| !setting.link(link).loops) {
                let end = setting.link(link).to;
                let dropped =
                    part.size as f64 / setting.size(part.group) * setting.most(link) as f64;
                let no_heir = match part.heirs {
                    Some((home, each)) => setting.by(
                        Rule::HeirsMayBeTaken,
                        setting.chance_of_no_heir(home, each, end),
                    ),
                    None => setting.by(Rule::EdgesGetLost, 1.0),
                };
                lost[end] += dropped * no_heir;
            }
        }
        lost
    }

    /// For two groups, the chance of a new or inherited edge from a given vertex of one to one of the other.
    fn added(&self) -> BTreeMap<(usize, usize), f64> {
        let setting = self.setting;
        let mut added = BTreeMap::new();
        for join in &self.joins {
            let groups = (self.group(join.tail, Out), self.group(join.head, In));
            let chance = self.chance(join.tail, Out) * self.chance(join.head, In);
            *added.entry(groups).or_default() +=
                setting.by(Rule::NewEdgesShow, join.edges as f64 * chance);
        }
        for part in &self.parts {
            let Some((home, each)) = part.heirs else {
                continue;
            };
            let heirs = part.size as f64 * each as f64 / setting.size(home);
            for &link in part.drop {
                let has_edge = (setting.most(link) as f64 * setting.chance_in(part.group)).min(1.0);
                let entry = added.entry((home, setting.link(link).to)).or_default();
                *entry += setting.by(Rule::InheritedEdgesShow, heirs * has_edge);
            }
        }
        added
    }

    /// Under `sorted`, the chance that the in-list of a given vertex of `group` must be sorted again.
    fn resorted(&self, group: usize, chances: &Chances) -> f64 {
        let setting = self.setting;
        if !setting.outline.sorted || !setting.applies(Rule::ListsAreResorted) {
            return 0.0;
        }
        let undirected = setting.outline.undirected;
        let varies = match undirected {
            true => &chances.in_degree,
            false => &chances.out_degree,
        };
        let mut chance = chances.in_degree[group];
        for &link in &setting.entering[group] {
            let from = setting.link(link).from;
            let matches = |tail: End| match tail {
                End::Vertices(part) => !undirected && self.has_out_degree(&self.parts[part], from),
                End::Edges { .. } => {
                    let other = self.group(tail, Out);
                    varies[other] == 0.0 && setting.out_degree(other) == setting.out_degree(from)
                }
            };
            let mut mismatched = 0;
            for join in &self.joins {
                let fills = matches!(join.head, End::Edges { link: own, .. } if own == link);
                if fills && !matches(join.tail) {
                    mismatched += u128::from(join.edges);
                }
            }
            let per_edge = varies[from] + self.gone(link) + self.share_of_edges(link, mismatched);
            chance += setting.most(link) as f64 * per_edge;
        }
        chance
    }
}
