//! One power step of `L` columns, on the whole graph.

use super::bound::excess;
use super::kernel::{Lanes, each, gather};
use crate::graph::{Graph, Vertex};
use multiversion::multiversion;
use rayon::prelude::*;

/// Rows are summed in blocks of this fixed size, so that threads change no result.
pub(super) const BLOCK: usize = 2048;

/// The equation x = alpha e_t + (1 - alpha) P x for `L` targets, with x = 0 on `avoided`.
pub(super) struct Equation<'a, const L: usize> {
    pub(super) graph: &'a Graph,
    pub(super) alpha: f64,
    pub(super) targets: [Vertex; L],
    /// A flag for each vertex, or empty.
    pub(super) avoided: &'a [bool],
}

/// What a step did in each lane.
#[derive(Clone, Copy)]
pub(super) struct Move<const L: usize> {
    /// The largest [`excess`] of an entry, at least 0.
    pub(super) excess: Lanes<L>,
    /// The sum of the new entries.
    pub(super) total: Lanes<L>,
}

impl<const L: usize> Move<L> {
    pub(super) const NONE: Self = Self {
        excess: [0.0; L],
        total: [0.0; L],
    };

    #[inline(always)]
    pub(super) fn record(&mut self, old: &Lanes<L>, new: &Lanes<L>) {
        self.merge(&Self {
            excess: each(|l| excess(old[l], new[l])),
            total: *new,
        });
    }

    #[inline(always)]
    pub(super) fn merge(&mut self, other: &Self) {
        let larger = |a: f64, b: f64| if b > a { b } else { a };
        self.excess = each(|l| larger(self.excess[l], other.excess[l]));
        self.total = each(|l| self.total[l] + other.total[l]);
    }
}

impl<const L: usize> Equation<'_, L> {
    pub(super) fn step(&self, x: &[Lanes<L>], next: &mut [Lanes<L>]) -> Move<L> {
        let blocks = next.par_chunks_mut(BLOCK).enumerate();
        let moves: Vec<_> = blocks
            .map(|(b, out)| step_block(self, b * BLOCK, x, out))
            .collect();
        let mut all = Move::NONE;
        moves.iter().for_each(|part| all.merge(part));
        all
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn step_block<const L: usize>(
    equation: &Equation<'_, L>,
    first: usize,
    x: &[Lanes<L>],
    out: &mut [Lanes<L>],
) -> Move<L> {
    let lists = &equation.graph.outgoing;
    let mut moved = Move::NONE;
    for (v, new) in (first..).zip(out) {
        if equation.avoided.get(v) == Some(&true) {
            *new = [0.0; L];
            continue;
        }
        let range = lists.range(v as Vertex);
        let weights = lists.probabilities.get(range.clone()).unwrap_or_default();
        let scale = (1.0 - equation.alpha) / equation.graph.out_total(v as Vertex);
        let sum = gather(&lists.ends[range], weights, |u| x[u as usize]);
        let stop = |l: usize| {
            if equation.targets[l] == v as Vertex {
                equation.alpha
            } else {
                0.0
            }
        };
        *new = each(|l| stop(l) + scale * sum[l]);
        moved.record(&x[v], new);
    }
    moved
}
