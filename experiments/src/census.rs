//! What a census shows: the hardest targets, and how T* is distributed.

use crate::context::Context;
use anyhow::{Context as _, Result};
use pprlab_oracle::{Census, CensusRow, Graph, Vertex};
use serde::Serialize;

pub(crate) const TOLERANCE: f64 = 0.01;
/// The tolerance for the targets that may be among the hardest.
const FINE: f64 = 1e-4;
/// On a symmetric graph every target may be the hardest, so only this many more are refined.
const RIVALS: usize = 32;

pub(crate) struct Survey {
    pub(crate) rows: Vec<CensusRow>,
    /// By falling T*, and each target once.
    pub(crate) hardest: Vec<CensusRow>,
    /// How many other targets have an interval that reaches above that of the first of these.
    pub(crate) rivals: usize,
}

/// The targets with `from` <= T* < `to`.
#[derive(Serialize)]
pub(crate) struct Bin {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) targets: usize,
}

/// The two orders that the paper quotes for T*, without their constants.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Orders {
    /// m^(1/2), for the mean over targets.
    pub(crate) average_order: f64,
    /// n^(1/2) m^(1/4), for the worst target of the worst graph.
    pub(crate) worst_case_order: f64,
}

impl Orders {
    pub(crate) fn of(graph: &Graph) -> Self {
        let average_order = (graph.m() as f64).sqrt();
        Self {
            average_order,
            worst_case_order: (f64::from(graph.n()) * average_order).sqrt(),
        }
    }
}

/// By falling T*. Values that agree to six digits go by id, whatever the solver's last bits.
fn rank(row: &CensusRow) -> (u32, Vertex) {
    (
        !((row.t_star as f32).to_bits().saturating_add(8) >> 4),
        row.target,
    )
}

impl Survey {
    /// Brackets all `targets`, and then the `top` hardest more finely.
    pub(crate) fn take(
        graph: &Graph,
        alpha: f64,
        targets: &[Vertex],
        tolerance: f64,
        top: usize,
        context: &Context,
    ) -> Result<Self> {
        context.progress.stage("solving the PageRank vector", 0);
        let (census, step) = (Census::new(graph, alpha)?, || context.progress.step());
        context.progress.stage("census", targets.len());
        let mut rows = census.rows(targets, tolerance, &step)?;

        let mut order = rows.clone();
        order.sort_unstable_by_key(rank);
        order.dedup_by_key(|row| row.target);
        let sure = order.iter().map(|row| row.t_star_low).fold(0.0, f64::max);
        let may_lead = order
            .iter()
            .filter(|row| row.t_star_high >= sure)
            .take(RIVALS);
        let loose = may_lead.filter(|row| row.t_star_high > (1.0 + 2.0 * FINE) * row.t_star_low);
        let mut loose: Vec<Vertex> = loose.map(|row| row.target).collect();
        loose.sort_unstable();
        context.progress.stage("settling the hardest", loose.len());
        let fine = census.rows(&loose, FINE.min(tolerance), &step)?;
        for row in rows.iter_mut().chain(&mut order) {
            *row = loose
                .binary_search(&row.target)
                .map_or(*row, |index| fine[index]);
        }
        order.sort_unstable_by_key(rank);
        let first = *order.first().context("there are no targets")?;
        let rivals = order[1..]
            .iter()
            .filter(|row| row.t_star_high > (1.0 + 3.0 * FINE) * first.t_star)
            .count();
        order.truncate(top.max(1));
        Ok(Self {
            rows,
            hardest: order,
            rivals,
        })
    }

    pub(crate) fn mean(&self, of: fn(&CensusRow) -> f64) -> f64 {
        self.rows.iter().map(of).sum::<f64>() / self.rows.len() as f64
    }

    /// For each share, the least T* that this share of the targets does not exceed.
    pub(crate) fn quantiles<const N: usize>(&self, shares: [f64; N]) -> [f64; N] {
        let mut values: Vec<f64> = self.rows.iter().map(|row| row.t_star).collect();
        values.sort_unstable_by(f64::total_cmp);
        shares.map(|share| values[((share * values.len() as f64).ceil() as usize).max(1) - 1])
    }

    /// `per_doubling` bins for each factor 2, from the least T* to the largest.
    pub(crate) fn histogram(&self, per_doubling: f64) -> Vec<Bin> {
        let mut counts = Vec::new();
        for row in &self.rows {
            // A T* of exactly 2 must not fall below it by rounding.
            let bin = (row.t_star.log2() * per_doubling + 1e-6) as usize;
            counts.resize(counts.len().max(bin + 1), 0);
            counts[bin] += 1;
        }
        let edge = |bin: u32| (f64::from(bin) / per_doubling).exp2();
        let bins = (0..).zip(counts).map(|(bin, targets)| Bin {
            from: edge(bin),
            to: edge(bin + 1),
            targets,
        });
        bins.skip_while(|bin| bin.targets == 0).collect()
    }
}

/// The target with the largest T*.
pub(crate) fn hardest(graph: &Graph, alpha: f64, context: &Context) -> Result<Vertex> {
    let all: Vec<_> = (0..graph.n()).collect();
    Ok(Survey::take(graph, alpha, &all, TOLERANCE, 1, context)?.hardest[0].target)
}
