//! The donors that no twin has used yet.
//!
//! A vertex is either one whole donor, or two halves: swapped in one twin and widened in another.
//! Collectors, relays and heirs are *helpers*. They come from the untouched vertices of least mass.

use super::supply::Supply;
use crate::twin::{Editor, Gift};
use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Kind, Vertex};
use std::collections::BTreeSet;

/// A gift of one vertex. They sort by size, and equal ones are scattered over the graph, since
/// neighbouring donors would catch the same walks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Offer {
    size: u32,
    scatter: u32,
    pub(super) vertex: Vertex,
    pub(super) gift: Gift,
}

impl Offer {
    fn new(size: f64, vertex: Vertex, gift: Gift) -> Self {
        // The bits of positive floats sort as the floats do.
        Self {
            size: (size.max(0.0) as f32).to_bits(),
            scatter: vertex.wrapping_mul(0x9e37_79b9),
            vertex,
            gift,
        }
    }

    pub(super) fn size(self) -> f64 {
        f32::from_bits(self.size).into()
    }
}

pub(super) struct Pool {
    /// Each vertex's first offer, and its other half if it has one.
    offers: Vec<(Offer, Option<Offer>)>,
    untouched: BTreeSet<Offer>,
    halves: BTreeSet<Offer>,
    /// The untouched vertices that can be helpers, by how ill they suit and then by mass.
    helpers: BTreeSet<(u8, u32, Vertex)>,
    ranks: Vec<(u8, u32, Vertex)>,
}

impl Pool {
    /// `worth` is that of a poor anchor. `entries` cannot be helpers, and `taken` cannot be anything.
    pub(super) fn new(
        supply: &Supply<'_>,
        editor: &Editor,
        relays: usize,
        worth: f64,
        [entries, taken]: [&BTreeSet<Vertex>; 2],
    ) -> Self {
        let (graph, targets) = (supply.graph, Supply::stand_ins(relays));
        let offer = |u, gift| {
            let given = supply.forecast(editor, u, gift, &targets);
            Offer::new(given.size * (1.0 - given.value.max(0.0) / worth), u, gift)
        };
        let offers = |u| {
            let whole = offer(u, Gift::Whole);
            if graph.kind() == Kind::Weighted {
                return (whole, None);
            }
            let [swapped, widened] = [Gift::Swapped, Gift::Widened].map(|gift| offer(u, gift));
            match swapped.size() + widened.size() > 1.05 * whole.size() {
                true => (
                    swapped.max(widened),
                    Some(swapped.min(widened)).filter(|half| half.size > 0),
                ),
                false => (whole, None),
            }
        };
        // A helper must not keep an edge. And the last non-neighbours of a list are refused once it
        // grows, so a helper with a high id would overlap the twins that make lists grow.
        let rank = |u: Vertex| {
            let keeps = editor.kept.binary_search_by_key(&u, |edge| edge.0).is_ok();
            let late = graph.kind() == Kind::Simple && graph.n() - u <= graph.n() / 8;
            let cost = supply.mass(u) * (1.0 + 0.01 * f64::from(graph.degree(Out, u)));
            (
                2 * u8::from(keeps) + u8::from(late),
                (cost as f32).to_bits(),
                u,
            )
        };
        let (offers, ranks): (Vec<_>, Vec<_>) =
            (0..graph.n()).map(|u| (offers(u), rank(u))).unzip();
        let free = || (0..graph.n()).filter(|u| !taken.contains(u));
        Self {
            untouched: free()
                .map(|u| offers[u as usize].0)
                .filter(|offer| offer.size > 0)
                .collect(),
            halves: BTreeSet::new(),
            helpers: free()
                .filter(|u| !entries.contains(u))
                .map(|u| ranks[u as usize])
                .collect(),
            offers,
            ranks,
        }
    }

    pub(super) fn helpers(&self) -> impl Iterator<Item = Vertex> {
        self.helpers.iter().map(|rank| rank.2)
    }

    pub(super) fn take_helper(&mut self, u: Vertex) {
        self.helpers.remove(&self.ranks[u as usize]);
        self.untouched.remove(&self.offers[u as usize].0);
    }

    /// The largest offer of at most `size`, or else the smallest, with the half that it leaves.
    /// Halves go first, so that untouched vertices remain to be helpers.
    pub(super) fn take(&mut self, size: f64) -> Option<(Offer, Option<Offer>)> {
        let limit = Offer {
            scatter: u32::MAX,
            ..Offer::new(size, Vertex::MAX, Gift::Widened)
        };
        let sets = [&self.halves, &self.untouched];
        let fitting = sets.iter().find_map(|set| set.range(..=limit).next_back());
        let offer = *fitting.or(sets.iter().filter_map(|set| set.first()).min())?;
        if self.halves.remove(&offer) {
            return Some((offer, None));
        }
        self.take_helper(offer.vertex);
        Some(self.offers[offer.vertex as usize])
    }

    /// Makes an offer available, now that the twin which used its vertex is done.
    pub(super) fn put(&mut self, offer: Offer) {
        self.halves.insert(offer);
    }
}
