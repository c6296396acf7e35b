//! The parts of a twin, and what each donor does to its out-list.
//!
//! *Donors* send their walks to the *entry*, which is the vertex y, or a *collector* that points to
//! y in place of one of its in-neighbours. A simple graph has one edge from a donor to the entry at
//! most, so further edges go to *relays*, which point to the entry. An edge that a donor gives up
//! passes to an *heir* in the same slot of its end's in-list, so that no in-degree shows it.

use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Graph, Kind, Vertex};
use serde::{Deserialize, Serialize};

/// New edges for each old one that a donor keeps, so that the old ones take a fifth of its walks.
const DILUTION: usize = 4;

/// How a donor changes its out-list. Twins can share a vertex: one swaps it, another widens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gift {
    /// Its edges give way to as few as will do. On a weighted graph they only lose their weight.
    Whole,
    /// Its edges are replaced one for one, so its out-degree stays.
    Swapped,
    /// Edges are added, so its slots stay.
    Widened,
}

/// All vertices are ids: positions in the order of the labels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Parts {
    pub(crate) y: Vertex,
    pub(crate) collector: Option<Vertex>,
    /// The slot of y's in-list that the collector takes. Its source then points to the collector.
    pub(crate) slot: Option<u32>,
    pub(crate) relays: Vec<Vertex>,
    pub(crate) heirs: Vec<Vertex>,
    pub(crate) whole: Vec<Vertex>,
    pub(crate) swapped: Vec<Vertex>,
    pub(crate) widened: Vec<Vertex>,
    /// Whether an edge without an heir is deleted, and no edge is kept. Otherwise it stays.
    pub(crate) cut: bool,
}

impl Parts {
    pub(crate) fn donors(&mut self, gift: Gift) -> &mut Vec<Vertex> {
        match gift {
            Gift::Whole => &mut self.whole,
            Gift::Swapped => &mut self.swapped,
            Gift::Widened => &mut self.widened,
        }
    }

    /// The entry, and then the relays.
    pub(super) fn targets(&self) -> Vec<Vertex> {
        [&[self.collector.unwrap_or(self.y)], &self.relays[..]].concat()
    }

    /// Every vertex that is to point elsewhere, how, and where to.
    pub(super) fn givers<'a>(
        &'a self,
        targets: &'a [Vertex],
    ) -> impl Iterator<Item = (Vertex, Gift, &'a [Vertex])> {
        let groups = [
            (
                self.collector.as_slice(),
                Gift::Whole,
                std::slice::from_ref(&self.y),
            ),
            (&self.relays, Gift::Whole, &targets[..1]),
            (&self.whole, Gift::Whole, targets),
            (&self.swapped, Gift::Swapped, targets),
            (&self.widened, Gift::Widened, targets),
        ];
        groups
            .into_iter()
            .flat_map(|(all, gift, to)| all.iter().map(move |&u| (u, gift, to)))
    }
}

/// G, with the edges that no donor may give up, since other twins use them as anchors.
#[derive(Clone, Debug)]
pub(crate) struct Editor {
    pub(crate) graph: Graph,
    /// Sorted pairs of a source and a slot of its out-list.
    pub(crate) kept: Vec<(Vertex, u32)>,
}

impl Editor {
    /// Rewrites `list`, the out-list of `u` on an unweighted graph. `release` is asked whether the
    /// edge in a slot can be given up. Returns the new edges' ends.
    pub(crate) fn give(
        &self,
        (u, gift, targets): (Vertex, Gift, &[Vertex]),
        cut: bool,
        list: &mut Vec<Vertex>,
        mut release: impl FnMut(u32, Vertex) -> bool,
    ) -> Vec<Vertex> {
        let kept = &self.kept[self.kept.partition_point(|edge| edge.0 < u)..];
        let kept = &kept[..if cut {
            0
        } else {
            kept.partition_point(|edge| edge.0 == u)
        }];
        let old = std::mem::take(list);
        let multi = self.graph.kind() == Kind::Multi;
        let fresh: Vec<_> = targets
            .iter()
            .copied()
            .filter(|target| multi || !old.contains(target))
            .collect();
        let (mut new, mut gone) = (Vec::new(), 0);
        let next = |new: &Vec<Vertex>| fresh.get(if multi { 0 } else { new.len() }).copied();
        let fixed = match gift {
            Gift::Whole => kept.last().map_or(0, |edge| edge.1 + 1),
            Gift::Swapped | Gift::Widened => old.len() as u32,
        };
        for (index, &end) in (0..).zip(&old) {
            let stays = gift == Gift::Widened
                || kept.binary_search(&(u, index)).is_ok()
                || targets.contains(&end);
            let target = next(&new).filter(|_| index < fixed);
            if stays || index < fixed && target.is_none() || !release(index, end) {
                list.push(end);
            } else {
                list.extend(target);
                new.extend(target);
                gone += 1;
            }
        }
        let remaining = match gift {
            Gift::Widened => old.iter().filter(|&&end| end != u).count(),
            Gift::Whole | Gift::Swapped => {
                old.len() - gone - old.iter().filter(|end| targets.contains(end)).count()
            }
        };
        // The entry's own kept edges lead to t, so more edges would only lower its worth.
        let wanted = match gift {
            Gift::Swapped => 0,
            Gift::Whole if u == targets[0] && !kept.is_empty() => 0,
            Gift::Whole if remaining == 0 => usize::from(list.is_empty()),
            Gift::Whole | Gift::Widened => 1 + DILUTION * remaining,
        };
        while let Some(target) = next(&new).filter(|_| new.len() < wanted) {
            list.push(target);
            new.push(target);
        }
        new
    }

    /// Each edge that would be given up if heirs were plenty: its source, the gift, and its end.
    pub(crate) fn released(&self, parts: &Parts) -> Vec<(Vertex, Gift, Vertex)> {
        let (targets, mut edges) = (parts.targets(), Vec::new());
        for giver in parts
            .givers(&targets)
            .filter(|giver| giver.1 != Gift::Widened && self.graph.kind() != Kind::Weighted)
        {
            let mut list = self.graph.neighbours(Out, giver.0).to_vec();
            self.give(giver, parts.cut, &mut list, |_, end| {
                edges.push((giver.0, giver.1, end));
                true
            });
        }
        edges
    }
}
