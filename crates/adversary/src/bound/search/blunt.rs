//! Twins that change much, for the instances on which small changes cannot move pi(t) far enough.
//!
//! A falling twin turns the walks away from t: at t itself, at its in-neighbours, or one step further
//! back. The last two candidates point every vertex to t, or away from it. They reach the largest
//! and the least pi(t) that any graph has, but for the tiny weights that a weighted donor keeps.

use crate::twin::{Editor, Gauge, Gift, Parts};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Kind, Vertex};
use std::collections::BTreeSet;

/// Three rings, with two gifts each.
pub(super) const MOST: usize = 6;
const MOST_RELAYS: usize = 64;

pub(super) fn is_twin(gauge: &Gauge, editor: &Editor, factor: f64, parts: &Parts) -> bool {
    let passes = |interval| {
        gauge
            .apart(factor * (1.0 + 1e-7))
            .iter()
            .any(|side| side.shortfall(interval) < 0.0)
    };
    let settled = |[low, high]: [f64; 2]| passes([low, high]) || !passes([high, low]);
    editor
        .apply(parts)
        .is_ok_and(|twin| passes(gauge.measure(&twin, settled)))
}

pub(super) fn twins(gauge: &Gauge, editor: &Editor, factor: f64) -> Vec<Parts> {
    let (graph, t) = (&editor.graph, gauge.instance.target());
    let values = gauge.instance.column().values();
    let mut sinks: Vec<Vertex> = (0..graph.n()).filter(|&v| v != t).collect();
    sinks.sort_by_key(|&v| {
        [values[v as usize], gauge.visits[v as usize]].map(|x| (x as f32).to_bits())
    });
    let is_twin = |parts: &Parts| is_twin(gauge, editor, factor, parts);
    let gifts: &[Gift] = if graph.kind() == Kind::Weighted {
        &[Gift::Whole]
    } else {
        &[Gift::Widened, Gift::Swapped]
    };
    let (mut twins, mut used, mut ring) = (Vec::new(), BTreeSet::from([t]), BTreeSet::from([t]));
    for _ in 0..3 {
        for &gift in gifts {
            let widest = ring
                .iter()
                .map(|&u| graph.degree(Out, u) as usize)
                .max()
                .unwrap_or(0);
            let relays = if graph.kind() == Kind::Simple {
                (4 * widest + 4).min(MOST_RELAYS)
            } else {
                0
            };
            let helpers: Vec<_> = sinks
                .iter()
                .copied()
                .filter(|v| !used.contains(v))
                .take(1 + relays)
                .collect();
            let Some((&y, relays)) = helpers.split_first() else {
                break;
            };
            let mut parts = Parts {
                y,
                relays: relays.to_vec(),
                whole: vec![y],
                cut: true,
                ..Parts::default()
            };
            parts
                .donors(gift)
                .extend(ring.iter().filter(|u| !helpers.contains(u)));
            if is_twin(&parts) {
                used.extend(helpers);
                twins.push(parts);
            }
        }
        used.extend(&ring);
        let sources = ring.iter().flat_map(|&v| graph.neighbours(In, v));
        ring = sources.copied().filter(|u| !used.contains(u)).collect();
    }
    let everything = |&y: &Vertex| Parts {
        y,
        whole: (0..graph.n()).collect(),
        cut: true,
        ..Parts::default()
    };
    if twins.is_empty() {
        twins.extend(
            [t].iter()
                .chain(sinks.first())
                .map(everything)
                .find(is_twin),
        );
    }
    twins
}
