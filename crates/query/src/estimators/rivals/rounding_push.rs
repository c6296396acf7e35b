//! RoundingPush, after Thorup, Wang, Wei and Yang (SODA 2026). We had only their abstract, so this is
//! our reconstruction, and it states no guarantee.
//!
//! Let D be the largest in-degree, and q = 1 - alpha. Walks of fewer than i moves are *short*, and
//! give no vertex more than (alpha / n) (i + 1) max((q D)^i, 1). A threshold eps lies above that.
//!
//! 1. Long walks tell which vertices are *heavy*, with a PageRank of about eps or more.
//! 2. It pushes back from t, and rounds each residue below rmax to rmax or to 0. A light vertex bounds
//!    the variance that this adds. The residue of a heavy one goes on for the short walks only.
//! 3. New long walks give the rest of what the heavy vertices' residues are worth.
//!
//! Trial pushes halve rmax until one spends the budget. The push that counts is a fresh one, and runs
//! to its end. So no choice depends on the samples that it weighs, and the estimate is unbiased.

use super::degrees::{DEGREE, degree_bound};
use super::keys::{Aim, EFFORT, ERROR, FAILURE};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::{Prepared, Recipe};
use crate::estimators::stopping::refuse_tiny;
use crate::model::Queries;
use crate::walk::{step, walk_from};
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Direction, Seed, Stream, Vertex};
use std::collections::BTreeMap;

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "rounding-push",
        "for small in-degrees; our reconstruction of Thorup, Wang, Wei and Yang's RoundingPush",
        &[
            ERROR,
            FAILURE,
            Parameter::new("in", "advice: the largest in-degree (default: that of G)"),
            DEGREE,
            EFFORT,
        ],
    ),
    prepare: |settings| {
        let aim = Aim::read(settings)?;
        let largest_in = settings.count("in", 1, u32::MAX)?;
        let degree = settings.count("degree", 1, u32::MAX)?;
        Ok(match largest_in.zip(degree) {
            Some((largest_in, degree)) => Prepared::ready(RoundingPush {
                aim,
                largest_in,
                degree,
            }),
            None => Prepared::from_degrees(move |degrees| RoundingPush {
                aim,
                largest_in: largest_in.unwrap_or(degrees.largest_in),
                degree: degree.unwrap_or(degree_bound(degrees)),
            }),
        })
    },
};

/// eps is at least this many times what the short walks give.
const HEADROOM: f64 = 3.0;

struct RoundingPush {
    aim: Aim,
    /// D.
    largest_in: u32,
    /// M, which bounds the edges that a push reads on average.
    degree: u32,
}

/// A number for each of some vertices.
type Values = BTreeMap<Vertex, f64>;

struct Run<'g> {
    graph: &'g mut dyn Queries,
    stream: Stream,
    alpha: f64,
    /// i.
    moves: u32,
}

/// What one push back from t found.
#[derive(Default)]
struct Pushed {
    reserve: f64,
    /// The residues that reached heavy vertices.
    held: Values,
}

impl Estimator for RoundingPush {
    fn name(&self) -> String {
        format!(
            "rounding-push,{},in={},degree={}",
            self.aim, self.largest_in, self.degree
        )
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        refuse_tiny(alpha)?;
        let n = f64::from(graph.n());
        let samples = self.aim.samples(graph.n());
        let (moves, eps) = self.threshold(n, alpha);
        let stream = seed.stream("rounding-push", 0);
        let mut run = Run {
            graph,
            stream,
            alpha,
            moves,
        };
        let mut heavy = run.long_walks((1.0 + n.ln()) / eps)?;
        heavy.retain(|_, share| *share >= eps);

        // The variance is about rmax eps pi(t), and a push has about n pi(t) / (alpha rmax) steps.
        let budget = samples * n * eps / alpha;
        let least = alpha / (n * eps * samples);
        let mut rmax = 1.0;
        while rmax > least && run.push(t, &heavy, rmax, budget)?.is_some() {
            rmax /= 2.0;
        }
        let pushed = run
            .push(t, &heavy, rmax, f64::INFINITY)?
            .unwrap_or_default();
        let mut estimate = pushed.reserve;
        if !pushed.held.is_empty() {
            for (v, share) in run.long_walks(samples / eps)? {
                estimate += share * pushed.held.get(&v).unwrap_or(&0.0);
            }
        }
        Ok(estimate.into())
    }
}

impl RoundingPush {
    /// i and eps, at which about q^i / eps walks cost as much as n eps M edge updates.
    fn threshold(&self, n: f64, alpha: f64) -> (u32, f64) {
        let q = 1.0 - alpha;
        let largest_in = f64::from(self.largest_in);
        let degree = f64::from(self.degree);
        // Where q D is below 1, the short walks give no more for being longer.
        let gain_per_move = (q * largest_in * largest_in).max(1.0 / q);
        let moves = (n / degree).log(gain_per_move).floor().max(0.0);
        let short = alpha / n * (moves + 1.0) * (q * largest_in).powf(moves).max(1.0);
        // To round i down can leave eps too small by a factor D.
        let balanced = (q.powf(moves) / (n * degree)).sqrt();
        (moves as u32, balanced.max(HEADROOM * short))
    }
}

impl Run<'_> {
    /// The PageRank that the long walks give, as precisely as so many plain `walks` would tell it.
    fn long_walks(&mut self, walks: f64) -> Result<Values> {
        let chance = (1.0 - self.alpha).powf(self.moves.into());
        let count = (chance * walks).ceil();
        let mut shares = Values::new();
        for _ in 0..count as u64 {
            let mut v = self.graph.jump()?;
            for _ in 0..self.moves {
                v = step(self.graph, v, &mut self.stream)?;
            }
            let end = walk_from(self.graph, v, self.alpha, &mut self.stream)?;
            *shares.entry(end).or_default() += chance / count;
        }
        Ok(shares)
    }

    /// None if it takes more than `budget` steps.
    fn push(
        &mut self,
        t: Vertex,
        heavy: &Values,
        rmax: f64,
        mut budget: f64,
    ) -> Result<Option<Pushed>> {
        let mut pushed = Pushed::default();
        // A residue that has met a heavy vertex counts only for walks of fewer than so many moves.
        let mut level = BTreeMap::from([((t, None), 1.0)]);
        while !level.is_empty() {
            let mut next = BTreeMap::new();
            for ((v, mut limit), mut residue) in level {
                if limit.is_none() && heavy.contains_key(&v) {
                    *pushed.held.entry(v).or_default() += residue;
                    limit = Some(self.moves);
                }
                if limit == Some(0) || self.stream.unit() * rmax >= residue {
                    continue;
                }
                budget -= 1.0;
                if budget < 0.0 {
                    return Ok(None);
                }
                residue = rmax.max(residue);
                pushed.reserve += self.alpha * residue / f64::from(self.graph.n());
                let limit = limit.map(|moves| moves - 1);
                if limit != Some(0) {
                    self.spread(v, residue, |u, share| {
                        *next.entry((u, limit)).or_default() += share
                    })?;
                }
            }
            level = next;
        }
        Ok(Some(pushed))
    }

    /// Gives each in-neighbour of `v` its share of the `residue`.
    fn spread(&mut self, v: Vertex, residue: f64, mut give: impl FnMut(Vertex, f64)) -> Result<()> {
        for index in 0..self.graph.degree(Direction::In, v)? {
            let slot = self.graph.neighbour(Direction::In, v, index)?;
            let probability = match slot.probability {
                Some(probability) => probability,
                None => 1.0 / f64::from(self.graph.degree(Direction::Out, slot.vertex)?),
            };
            give(slot.vertex, (1.0 - self.alpha) * residue * probability);
        }
        Ok(())
    }
}
