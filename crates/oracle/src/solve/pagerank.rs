//! The PageRank vector, y = alpha s + (1 - alpha) P^T y, where walks start by the vector s. It is
//! uniform, or for personalised PageRank the restart vector.
//!
//! The step contracts the L1 norm by 1 - alpha. If it moves y by d and rounds by c, the result is
//! within ((1 - alpha) d + c) / alpha of the truth.

use super::iterate::iterate;
use super::kernel::{ROW_ROUNDING, gather};
use super::power::BLOCK;
use super::solver::{Method, Solver};
use super::system::check_room;
use super::tiles::Tiles;
use super::vector::Vector;
use crate::error::{Error, Result};
use crate::graph::{Direction, Graph, Vertex};
use crate::sum::compensated;
use rayon::prelude::*;

const DEFAULT_TOLERANCE: f64 = 1e-10;
/// No accelerator pays while each power step moves less than this share of the one before, or
/// moves less than that share of the vertices, as where all walks soon end in a sink.
const FAST: [f64; 2] = [0.17, 0.6];

/// Where a walk goes from a vertex that came without an out-edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dangling {
    /// It stays, as in the paper.
    #[default]
    SelfLoop,
    /// It starts afresh, as in networkx and igraph: at a uniformly random vertex, or by the restart vector.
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

/// Where walks start, and start afresh.
struct Walk<'a> {
    graph: &'a Graph,
    /// s is this everywhere, plus `starts`.
    even: f64,
    starts: &'a [(Vertex, f64)],
    /// The vertices at which a walk starts afresh.
    jumping: &'a [Vertex],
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
    /// As [`Solver::pagerank`], and [`Error::Parameter`] for a vertex beyond n, a weight that is
    /// negative or not finite, or none that is positive.
    pub fn personalised_pagerank(
        &self,
        graph: &Graph,
        restart: &[(Vertex, f64)],
        dangling: Dangling,
    ) -> Result<PageRank> {
        let refuse = |cause| Err(Error::Parameter(format!("the restart vector {cause}")));
        if let Some((v, _)) = restart.iter().find(|entry| entry.0 >= graph.n()) {
            return refuse(format!("names {v}, which is no vertex id"));
        }
        if let Some((_, weight)) = restart
            .iter()
            .find(|entry| !(entry.1 >= 0.0 && entry.1.is_finite()))
        {
            return refuse(format!(
                "has the weight {weight}, which is negative or not finite"
            ));
        }
        let largest = restart.iter().map(|entry| entry.1).fold(0.0, f64::max);
        if largest == 0.0 {
            return refuse("has no positive weight".to_owned());
        }
        let sum =
            |entries: &[(Vertex, f64)]| compensated(entries.iter().map(|entry| entry.1 / largest));
        let mut sorted = restart.to_vec();
        sorted.sort_by_key(|entry| entry.0);
        let total = sum(&sorted);
        let starts = sorted
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, sum(same) / total));
        self.rank(graph, &starts.collect::<Vec<_>>(), dangling)
    }

    /// `starts` is s by ascending vertex, or empty if s is uniform.
    fn rank(
        &self,
        graph: &Graph,
        starts: &[(Vertex, f64)],
        dangling: Dangling,
    ) -> Result<PageRank> {
        let tolerance = self.tolerance.unwrap_or(DEFAULT_TOLERANCE);
        self.check_reach(self.l1_bound(0.0), tolerance)?;
        let limit = 4 * self.steps_until(self.alpha * tolerance / 16.0) as usize;
        let jumping = match dangling {
            Dangling::SelfLoop => &[],
            Dangling::Uniform => graph.dangling(),
        };
        check_room(graph, &[], 1)?;
        let even = if starts.is_empty() {
            1.0 / f64::from(graph.n())
        } else {
            0.0
        };
        let walk = Walk {
            graph,
            even,
            starts,
            jumping,
        };
        let (mut scores, mut shares) = (
            vec![even; graph.n() as usize],
            Vector::zeros(graph.n() as usize),
        );
        starts
            .iter()
            .for_each(|&(v, share)| scores[v as usize] = share);
        let (mut last, mut may_accelerate) =
            ([f64::INFINITY; 2], self.method == Method::Accelerated);
        for _ in 0..limit {
            crate::Stop::check()?;
            let [moved, moving] = self.transposed_step(&walk, &mut scores, &mut shares);
            let l1_error = self.l1_bound(moved);
            if l1_error <= tolerance {
                return Ok(PageRank { scores, l1_error });
            }
            // The last few steps are cheaper than making tiles.
            let is_near = self.l1_bound(moved * (moved / last[0]).powi(4)) <= tolerance;
            let is_slow = moved > FAST[0] * last[0] && moving > FAST[1] * last[1];
            if may_accelerate && is_slow && !is_near {
                self.approach(&walk, &mut scores, tolerance, limit)?;
                may_accelerate = false;
            }
            last = [moved, moving];
        }
        Err(Self::stalled(limit))
    }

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
        let (graph, source) = (walk.graph, self.alpha / (1.0 - self.alpha));
        let extra: Vec<_> = walk
            .starts
            .iter()
            .map(|&(v, share)| (v, source * share))
            .collect();
        let tiles = Tiles::new(graph, Direction::In, self.alpha, source * walk.even, &extra)?;
        let places = tiles.places;
        let totals = places.arrange(graph.n(), |v| graph.out_total(v));
        let mut rows = places.arrange(graph.n(), |v| [scores[v as usize] / graph.out_total(v)]);
        let mut next = Vector::zeros(places.len());
        iterate(&mut rows, limit, |rows, steps| {
            tiles.sweep(rows, &mut next, steps);
            std::mem::swap(rows, &mut next);
            [self.l1_bound(rescale(rows, steps, &totals)) / tolerance]
        });
        let (rows, by_vertex) = (
            &rows[..],
            scores.par_iter_mut().with_min_len(BLOCK).enumerate(),
        );
        by_vertex.for_each(|(v, score)| {
            *score = rows[places.row(v as Vertex)][0] * graph.out_total(v as Vertex)
        });
        if !walk.jumping.is_empty() {
            walk.jumping
                .iter()
                .for_each(|&v| scores[v as usize] *= self.alpha);
            let total = compensated(scores.iter().copied());
            scores.iter_mut().for_each(|score| *score /= total);
        }
        Ok(())
    }

    /// Takes one power step, and returns its length in the L1 norm and how many vertices it moved
    /// noticeably. `shares` is scratch space.
    fn transposed_step(
        &self,
        walk: &Walk,
        scores: &mut [f64],
        shares: &mut [[f64; 1]],
    ) -> [f64; 2] {
        let Walk {
            graph,
            even,
            starts,
            jumping,
        } = *walk;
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
        let starting = self.alpha + (1.0 - self.alpha) * jumps;
        let (lists, noticeable) = (&graph.incoming, 1e-12 / f64::from(graph.n()));
        let block = |(b, scores): (usize, &mut [f64])| {
            let earlier = starts.partition_point(|entry| (entry.0 as usize) < b * BLOCK);
            let mut starts = starts[earlier..].iter().peekable();
            let row = |(v, score): (Vertex, &mut f64)| {
                let start = starting
                    * starts
                        .next_if(|entry| entry.0 == v)
                        .map_or(even, |entry| entry.1);
                let weights = lists.probabilities.get(lists.range(v)).unwrap_or_default();
                let [sum] = gather(&lists.ends[lists.range(v)], weights, |u| shares[u as usize]);
                let new = start + (1.0 - self.alpha) * sum;
                (std::mem::replace(score, new) - new).abs()
            };
            let moves = ((b * BLOCK) as Vertex..).zip(scores).map(row);
            moves.fold([0.0; 2], |[length, count], moved| {
                [length + moved, count + f64::from(moved > noticeable)]
            })
        };
        let parts: Vec<[f64; 2]> = scores
            .par_chunks_mut(BLOCK)
            .enumerate()
            .map(block)
            .collect();
        [0, 1].map(|i| parts.iter().map(|part| part[i]).sum())
    }
}

/// Scales the rows, each times its total, to a sum of 1. A sweep does not keep the sum, and that is
/// its slowest mode. Returns the length of the corrected step in the L1 norm.
fn rescale(rows: &mut [[f64; 1]], steps: &mut [[f32; 1]], totals: &[f64]) -> f64 {
    let (rows, steps, size) = (rows.as_flattened_mut(), steps.as_flattened_mut(), 4 * BLOCK);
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

/// The sum of `value` of each entry times its total, in eight parts that need not wait for each other.
fn weigh<T: Copy>(entries: &[T], totals: &[f64], value: impl Fn(T) -> f64) -> f64 {
    let ((eights, rest), (weights, last)) = (entries.as_chunks::<8>(), totals.as_chunks::<8>());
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
