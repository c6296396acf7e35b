//! The donors in the order of how little the estimator looks at them, for what they divert.

use super::observe::{Observed, Part};
use crate::bound::search::supply::{Supply, Yield};
use crate::twin::{Editor, Gift};
use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Kind, Vertex};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct Donor {
    pub(super) vertex: Vertex,
    pub(super) gift: Gift,
    pub(super) given: Yield,
    /// -ln of the chance that a run misses it, so that the costs of several donors add up.
    pub(super) cost: f64,
}

/// Every gift of every vertex, with its cost.
///
/// Most vertices are read in none of a few hundred runs, which says little about each. So a count is
/// drawn towards the mean of the vertices with a like mass, unless it is too large to be chance.
pub(super) fn all(supply: &Supply<'_>, observed: &Observed) -> Vec<Donor> {
    let (graph, runs) = (supply.graph, observed.runs());
    let (editor, entry) = (
        Editor {
            graph: graph.clone(),
            kept: Vec::new(),
        },
        Supply::stand_ins(0),
    );
    let class = |v| (supply.mass(v) as f32).to_bits() >> 22;
    let gifts = |v| -> &[(Gift, Part)] {
        match graph.kind() {
            Kind::Weighted => &[(Gift::Whole, Part::Either)],
            _ if graph.degree(Out, v) == 1 => {
                &[(Gift::Whole, Part::Slots), (Gift::Widened, Part::Degree)]
            }
            Kind::Simple => &[(Gift::Whole, Part::Either), (Gift::Widened, Part::Degree)],
            Kind::Multi => &[(Gift::Swapped, Part::Slots), (Gift::Widened, Part::Degree)],
        }
    };
    let offers =
        || (0..graph.n()).flat_map(|v| gifts(v).iter().map(move |&(gift, part)| (v, gift, part)));
    let mut classes = FxHashMap::<_, [f64; 2]>::default();
    for (v, _, part) in offers() {
        let [count, members] = classes.entry((class(v), part as u8)).or_insert([0.5, 0.0]);
        (*count, *members) = (*count + f64::from(observed.reads(v, part)), *members + 1.0);
    }
    let donor = |(vertex, gift, part): (Vertex, Gift, Part)| {
        let ([total, members], count) = (
            classes[&(class(vertex), part as u8)],
            f64::from(observed.reads(vertex, part)),
        );
        let drawn = (count + 1.0) / (runs + runs * members / total);
        let chance = drawn.max((count - 1.5 * count.sqrt()) / runs).min(0.999);
        Donor {
            vertex,
            gift,
            given: supply.forecast(&editor, vertex, gift, &entry),
            cost: -(-chance).ln_1p(),
        }
    };
    offers()
        .map(donor)
        .filter(|donor| donor.given.size > 0.0)
        .collect()
}

/// Those that move pi(t) the right way, by cost for each unit of `gain`.
pub(super) fn ranked(donors: &[Donor], gain: impl Fn(&Donor) -> f64) -> Vec<Donor> {
    let mut ranked: Vec<_> = donors
        .iter()
        .copied()
        .filter(|donor| gain(donor) > 0.0)
        .collect();
    // Equal ones are scattered over the graph, since neighbouring donors would catch the same walks.
    ranked.sort_by_cached_key(|donor| {
        (
            ((donor.cost / gain(donor)) as f32).to_bits(),
            donor.vertex.wrapping_mul(0x9e37_79b9),
        )
    });
    ranked
}
