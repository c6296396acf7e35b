//! The PageRank vector, y = alpha / n + (1 - alpha) P^T y.
//!
//! The step contracts the L1 norm by 1 - alpha. If it moves y by d and rounds by c, the result is
//! within ((1 - alpha) d + c) / alpha of the truth.

use super::kernel::{ROW_ROUNDING, gather};
use super::order::sources_first;
use super::power::BLOCK;
use super::solver::{Method, Solver};
use super::sweep::{Sources, iterate, settle};
use super::system::{System, check_room};
use super::vector::Vector;
use crate::error::Result;
use crate::graph::{Direction, Graph, Vertex};
use crate::sum::compensated;
use rayon::prelude::*;

const DEFAULT_TOLERANCE: f64 = 1e-10;

/// Where a walk goes from a vertex that came without an out-edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dangling {
    /// It stays, as in the paper.
    #[default]
    SelfLoop,
    /// To a uniformly random vertex, as in networkx and igraph.
    Uniform,
}

/// pi(v) for every v.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PageRank {
    /// The scores, indexed by vertex.
    pub scores: Vec<f64>,
    /// A bound on the sum of their errors.
    pub l1_error: f64,
}

impl Solver {
    /// The PageRank of every vertex.
    ///
    /// # Errors
    /// [`Error::Accuracy`](crate::Error::Accuracy) if alpha is too small for the tolerance, and
    /// [`Error::TooLarge`](crate::Error::TooLarge) if memory would run out.
    pub fn pagerank(&self, graph: &Graph, dangling: Dangling) -> Result<PageRank> {
        let tolerance = self.tolerance.unwrap_or(DEFAULT_TOLERANCE);
        self.check_reach(self.l1_bound(0.0), tolerance)?;
        let limit = 4 * self.steps_until(self.alpha * tolerance / 16.0) as usize;
        let jumping = match dangling {
            Dangling::SelfLoop => &[],
            Dangling::Uniform => graph.dangling(),
        };
        check_room(graph, Direction::In, &[], 1)?;
        let mut scores = vec![1.0 / f64::from(graph.n()); graph.n() as usize];
        // The uniform vector is already the answer on an unweighted graph whose degrees are all equal.
        let regular = |v| {
            Direction::BOTH
                .iter()
                .all(|&side| f64::from(graph.degree(side, v)) == graph.out_total(0))
        };
        if self.method == Method::Accelerated && !(0..graph.n()).all(regular) {
            self.approach(graph, &mut scores, tolerance, limit)?;
            // A uniform jump only starts a walk afresh. So that vector is in proportion to the one
            // in which a dangling vertex keeps no more than stops there on arrival.
            jumping
                .iter()
                .for_each(|&v| scores[v as usize] *= self.alpha);
            let total = compensated(scores.iter().copied());
            scores.iter_mut().for_each(|score| *score /= total);
        }
        let mut shares = Vector::zeros(scores.len());
        for _ in 0..limit {
            crate::Stop::check()?;
            let moved = self.transposed_step(graph, jumping, &mut scores, &mut shares);
            let l1_error = self.l1_bound(moved);
            if l1_error <= tolerance {
                return Ok(PageRank { scores, l1_error });
            }
        }
        Err(Self::stalled(limit))
    }

    fn l1_bound(&self, moved: f64) -> f64 {
        ((1.0 - self.alpha) * moved * (1.0 + 1e-6) + 2.0 * ROW_ROUNDING) / self.alpha
    }

    /// Brings `scores` close to the vector with self-loops at the dangling vertices.
    fn approach(
        &self,
        graph: &Graph,
        scores: &mut [f64],
        tolerance: f64,
        limit: usize,
    ) -> Result<()> {
        let order = sources_first(graph);
        check_room(graph, Direction::In, &order.vertices, 1)?;
        let system = System::new(graph, Direction::In, self.alpha, order);
        let sources = Sources {
            first: Vec::new(),
            rest: self.alpha / (1.0 - self.alpha) / f64::from(graph.n()),
        };
        let totals: Vec<f64> = system
            .vertices
            .par_iter()
            .map(|&v| graph.out_total(v))
            .collect();
        let mut rows = Vector::<[f64; 1]>::zeros(scores.len());
        for ((row, &v), total) in rows.iter_mut().zip(&system.vertices).zip(&totals) {
            *row = [scores[v as usize] / total];
        }
        let settled = system.settled_rows();
        settle(&system, &sources, &mut rows[..]);
        let mass = 1.0
            - compensated(
                rows.iter()
                    .zip(&totals[..settled])
                    .map(|([row], total)| row * total),
            );
        iterate(&system, &sources, &mut rows, limit, |_, rows, steps| {
            [self.l1_bound(rescale(rows, steps, &totals[settled..], mass)) / tolerance]
        });
        for (([row], &v), total) in rows.iter().zip(&system.vertices).zip(&totals) {
            scores[v as usize] = row * total;
        }
        Ok(())
    }

    /// Takes one power step and returns its length in the L1 norm. `shares` is scratch space.
    fn transposed_step(
        &self,
        graph: &Graph,
        jumping: &[Vertex],
        scores: &mut [f64],
        shares: &mut [[f64; 1]],
    ) -> f64 {
        let divide =
            |(v, share): (usize, &mut _)| *share = [scores[v] / graph.out_total(v as Vertex)];
        shares
            .par_iter_mut()
            .with_min_len(BLOCK)
            .enumerate()
            .for_each(divide);
        let jumps = compensated(
            jumping
                .iter()
                .map(|&v| std::mem::take(&mut shares[v as usize][0])),
        );
        let start = (self.alpha + (1.0 - self.alpha) * jumps) / f64::from(graph.n());
        let lists = &graph.incoming;
        let block = |(b, scores): (usize, &mut [f64])| -> f64 {
            let row = |(v, score): (Vertex, &mut f64)| {
                let weights = lists.probabilities.get(lists.range(v)).unwrap_or_default();
                let [sum] = gather(&lists.ends[lists.range(v)], weights, |u| shares[u as usize]);
                let new = start + (1.0 - self.alpha) * sum;
                (std::mem::replace(score, new) - new).abs()
            };
            ((b * BLOCK) as Vertex..).zip(scores).map(row).sum()
        };
        let parts: Vec<f64> = scores
            .par_chunks_mut(BLOCK)
            .enumerate()
            .map(block)
            .collect();
        parts.iter().sum()
    }
}

/// Scales the rows to the `mass` that they must have. A sweep does not keep the total, and that is
/// its slowest mode. Returns the length of the corrected step in the L1 norm.
fn rescale(rows: &mut [[f64; 1]], steps: &mut [[f32; 1]], totals: &[f64], mass: f64) -> f64 {
    let weigh = |(rows, totals): (&[[f64; 1]], &[f64])| {
        rows.iter()
            .zip(totals)
            .map(|([row], total)| row * total)
            .sum()
    };
    let parts: Vec<f64> = rows
        .par_chunks(BLOCK)
        .zip(totals.par_chunks(BLOCK))
        .map(weigh)
        .collect();
    let growth = mass / compensated(parts) - 1.0;
    let blocks = rows.par_chunks_mut(BLOCK).zip(steps.par_chunks_mut(BLOCK));
    let lengths = blocks
        .zip(totals.par_chunks(BLOCK))
        .map(|((rows, steps), totals)| {
            let mut length = 0.0;
            for (([row], [step]), total) in rows.iter_mut().zip(steps).zip(totals) {
                *step += (growth * *row) as f32;
                *row += growth * *row;
                length += f64::from(step.abs()) * total;
            }
            length
        });
    lengths.collect::<Vec<f64>>().iter().sum()
}
