//! The PageRank vector, y = alpha s + (1 - alpha) P^T y, where walks start by the vector s. It is
//! uniform, or for personalised PageRank the restart vector.
//!
//! The step contracts the L1 norm by 1 - alpha. If it moves y by d and rounds by c, the result is
//! within ((1 - alpha) d + c) / alpha of the truth.

use super::iterate::iterate;
use super::kernel::ROW_ROUNDING;
use super::power::BLOCK;
use super::restart::{self, Restart};
use super::solver::{Method, Solver};
use super::system::check_room;
use super::tiles::Tiles;
use super::vector::Vector;
use super::walk::{Change, Walk};
use crate::error::Result;
use crate::graph::{Direction, Graph, Vertex};
use crate::problem::Start;
use crate::sum::compensated;
use rayon::prelude::*;

const DEFAULT_TOLERANCE: f64 = 1e-10;
/// A twin or a check moves about a floor's worth of walks, so this error is too small to matter there.
const SHARE_OF_FLOOR: f64 = 1e-5;
/// No accelerator pays while each power step is shorter than this share of the one before.
const FAST_LENGTH: f64 = 0.17;
/// Nor while each moves less than this share of the scores that the one before moved, as where all
/// walks soon end in a sink.
const FAST_MOVED: f64 = 0.6;
/// So many more power steps are cheaper than making tiles.
const FEW_STEPS: i32 = 4;

/// Where a walk goes from a vertex that came without an out-edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dangling {
    /// It stays, as in the paper.
    #[default]
    SelfLoop,
    /// It starts afresh, as in networkx and igraph: at a uniformly random vertex, or by the restart
    /// vector.
    Uniform,
}

/// pi(v) for every v.
///
/// ```
/// use pprlab_oracle::{Dangling, Graph, Kind, Solver};
///
/// // Half of all walks start at 0, and a fifth of these stop there.
/// let edge = Graph::from_edges(2, Kind::Simple, [(0, 1)])?;
/// let solver = Solver::new(0.2)?;
/// let global = solver.pagerank(&edge, Dangling::SelfLoop)?;
/// assert!((global.scores[0] - 0.1).abs() <= global.l1_error);
///
/// let from_0 = solver.personalised_pagerank(&edge, &[(0, 1.0)], Dangling::SelfLoop)?;
/// assert!((from_0.scores[0] - 0.2).abs() <= from_0.l1_error);
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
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
        self.rank(graph, &[], dangling)
    }

    /// Personalised PageRank: where a walk stops that starts at one of the `restart` vertices, in
    /// proportion to their weights. Those of a vertex that is named twice add up.
    ///
    /// # Errors
    /// As [`Solver::pagerank`], and [`Error::Parameter`](crate::Error::Parameter) for a vertex
    /// beyond n, a weight that is negative or not finite, or none that is positive.
    pub fn personalised_pagerank(
        &self,
        graph: &Graph,
        restart: &[(Vertex, f64)],
        dangling: Dangling,
    ) -> Result<PageRank> {
        self.rank(graph, &restart::shares(restart, graph.n())?, dangling)
    }

    /// Where walks from `start` stop, in the paper's convention: pi(v), or pi(s, v) for a pair.
    /// The accuracy follows from the start, and not from this solver's tolerance.
    ///
    /// # Errors
    /// As [`Solver::personalised_pagerank`].
    pub fn pagerank_from(&self, graph: &Graph, start: Start) -> Result<PageRank> {
        let solver = Self {
            tolerance: Some(self.tolerance_from(start)),
            ..*self
        };
        match start.source() {
            None => solver.pagerank(graph, Dangling::SelfLoop),
            Some(s) => solver.personalised_pagerank(graph, &[(s, 1.0)], Dangling::SelfLoop),
        }
    }

    /// pi(s, v) for every v by plain power steps, with the relative error of each entry.
    ///
    /// A step only adds and multiplies. So beside that error the scores are off by `l1_error` in sum,
    /// and this can lie far below the rounding of the largest score.
    pub(crate) fn pagerank_by_steps(
        &self,
        graph: &Graph,
        source: Vertex,
        l1_error: f64,
    ) -> Result<(PageRank, f64)> {
        check_room(graph, &[], 1)?;
        let walk = Walk {
            graph,
            alpha: self.alpha,
            starts: &restart::shares(&[(source, 1.0)], graph.n())?,
            jumping: &[],
        };
        let mut scores = walk.start();
        let mut shares = Vector::zeros(scores.len());
        // The walks that go on after the last step are missed where they end, and counted where they are.
        let steps = self.steps_until(l1_error / 2.0);
        for _ in 0..steps as u64 {
            crate::Stop::check()?;
            walk.step(&mut scores, &mut shares);
        }
        Ok((PageRank { scores, l1_error }, 2.0 * steps * ROW_ROUNDING))
    }

    /// The L1 error that [`Solver::pagerank_from`] allows. It stays well below a pair's floor, as
    /// far as rounding lets it.
    pub(crate) fn tolerance_from(&self, start: Start) -> f64 {
        match start {
            Start::Uniform => DEFAULT_TOLERANCE,
            Start::Source { floor, .. } => (SHARE_OF_FLOOR * floor)
                .max(4.0 * self.l1_bound(0.0))
                .min(DEFAULT_TOLERANCE),
        }
    }

    /// `starts` is s by ascending vertex, or empty if s is uniform.
    fn rank(&self, graph: &Graph, starts: &[Restart], dangling: Dangling) -> Result<PageRank> {
        let tolerance = self.tolerance.unwrap_or(DEFAULT_TOLERANCE);
        self.check_reach(self.l1_bound(0.0), tolerance)?;
        let limit = 4 * self.steps_until(self.alpha * tolerance / 16.0) as usize;
        let jumping = match dangling {
            Dangling::SelfLoop => &[],
            Dangling::Uniform => graph.dangling(),
        };
        check_room(graph, &[], 1)?;
        let walk = Walk {
            graph,
            alpha: self.alpha,
            starts,
            jumping,
        };
        let mut scores = walk.start();
        let mut shares = Vector::zeros(scores.len());
        let mut last = Change {
            length: f64::INFINITY,
            moved: f64::INFINITY,
        };
        let mut may_accelerate = self.method == Method::Accelerated;
        for _ in 0..limit {
            crate::Stop::check()?;
            let change = walk.step(&mut scores, &mut shares);
            let l1_error = self.l1_bound(change.length);
            if l1_error <= tolerance {
                return Ok(PageRank { scores, l1_error });
            }
            if may_accelerate && self.tiles_pay(last, change, tolerance) {
                self.approach(&walk, &mut scores, tolerance, limit)?;
                may_accelerate = false;
            }
            last = change;
        }
        Err(Self::stalled(limit))
    }

    /// Whether power steps, of which `change` followed `last`, are slow and far from the tolerance.
    fn tiles_pay(&self, last: Change, change: Change, tolerance: f64) -> bool {
        let soon = change.length * (change.length / last.length).powi(FEW_STEPS);
        let is_near = self.l1_bound(soon) <= tolerance;
        let is_slow =
            change.length > FAST_LENGTH * last.length && change.moved > FAST_MOVED * last.moved;
        is_slow && !is_near
    }

    /// The error after a step of the length `moved`, with a margin for the rounding of that length.
    fn l1_bound(&self, moved: f64) -> f64 {
        ((1.0 - self.alpha) * moved * (1.0 + 1e-6) + 2.0 * ROW_ROUNDING) / self.alpha
    }

    /// Brings `scores` close to the solution.
    ///
    /// A jump only starts a walk afresh. So the vector with jumps is in proportion to the one with
    /// self-loops, once a dangling vertex keeps no more than stops there on arrival.
    fn approach(
        &self,
        walk: &Walk,
        scores: &mut [f64],
        tolerance: f64,
        limit: usize,
    ) -> Result<()> {
        let graph = walk.graph;
        let source = self.source();
        let extra: Vec<_> = walk
            .starts
            .iter()
            .map(|start| (start.vertex, source * start.share))
            .collect();
        let tiles = Tiles::new(
            graph,
            Direction::In,
            self.alpha,
            source * walk.even(),
            &extra,
        )?;
        let places = tiles.places;
        let totals = places.arrange(graph.n(), |v| graph.out_total(v));
        let mut rows = places.arrange(graph.n(), |v| [scores[v as usize] / graph.out_total(v)]);
        let mut next = Vector::zeros(places.len());
        iterate(&mut rows, limit, |rows, steps| {
            tiles.sweep(rows, &mut next, steps);
            std::mem::swap(rows, &mut next);
            [self.l1_bound(rescale(rows, steps, &totals)) / tolerance]
        });
        let rows = &rows[..];
        let by_vertex = scores.par_iter_mut().with_min_len(BLOCK).enumerate();
        by_vertex.for_each(|(v, score)| {
            *score = rows[places.row(v as Vertex)][0] * graph.out_total(v as Vertex)
        });
        if !walk.jumping.is_empty() {
            for &v in walk.jumping {
                scores[v as usize] *= self.alpha;
            }
            let total = compensated(scores.iter().copied());
            scores.iter_mut().for_each(|score| *score /= total);
        }
        Ok(())
    }
}

/// Scales the rows, each times its total, to a sum of 1. A sweep does not keep the sum, and that is
/// its slowest mode. Returns the length of the corrected step in the L1 norm.
fn rescale(rows: &mut [[f64; 1]], steps: &mut [[f32; 1]], totals: &[f64]) -> f64 {
    let rows = rows.as_flattened_mut();
    let steps = steps.as_flattened_mut();
    let size = 4 * BLOCK;
    let masses = rows
        .par_chunks(size)
        .zip(totals.par_chunks(size))
        .map(|(rows, totals)| weigh(rows, totals, |row| row));
    let growth = 1.0 / compensated(masses.collect::<Vec<_>>()) - 1.0;
    let blocks = rows.par_chunks_mut(size).zip(steps.par_chunks_mut(size));
    let lengths = blocks
        .zip(totals.par_chunks(size))
        .map(|((rows, steps), totals)| {
            for (row, step) in rows.iter_mut().zip(&mut *steps) {
                *step += (growth * *row) as f32;
                *row += growth * *row;
            }
            weigh(steps, totals, |step| step.abs().into())
        });
    lengths.collect::<Vec<f64>>().iter().sum()
}

/// The sum of `value` of each entry times its total, in eight parts that need not wait for each
/// other.
fn weigh<T: Copy>(entries: &[T], totals: &[f64], value: impl Fn(T) -> f64) -> f64 {
    let (eights, rest) = entries.as_chunks::<8>();
    let (weights, last) = totals.as_chunks::<8>();
    let mut sums = [0.0; 8];
    for (eight, weights) in eights.iter().zip(weights) {
        sums = std::array::from_fn(|i| sums[i] + value(eight[i]) * weights[i]);
    }
    let rest = rest
        .iter()
        .zip(last)
        .map(|(&entry, total)| value(entry) * total);
    sums.into_iter().chain(rest).sum()
}
