//! The balance of pushes and walks, and the size of the stakes. Neither affects the guarantee.

use super::evidence::Evidence;
use super::score::Trail;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::{Accuracy, Goal, KEYS, ROUNDING, refuse_tiny};
use crate::estimators::recipe::{Recipe, ready};
use crate::estimators::search::Search;
use crate::model::{Memory, Queries};
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "frugal",
        "the guarantee of `certified` for fewer queries",
        KEYS,
    ),
    prepare: |settings| ready(Frugal(Goal::read(settings)?)),
};

/// Pushes may run ahead of walks by this factor, since walks are worth more after them.
const LEAD: f64 = 16.0;
/// The share of its wealth that a candidate may lose on one walk. It must be below 1.
const MOST_LOSS: f64 = 0.95;
/// The pivot moves whenever the weight of the walks has grown by this factor.
const EPOCH: f64 = 1.3;
/// Before any walk has scored, imagine scores of this sum, in units of the largest residue.
const FIRST_HITS: f64 = 0.2;

struct Frugal(Goal);

/// What the walks so far suggest. A walk counts with the weight 1 / rho, for the largest residue rho.
struct Forecast {
    /// How far below and above pi(t), as shares of it, the interval will probably end.
    gaps: [f64; 2],
    weight: f64,
    /// The weighted sum of S + Y, and the sums of Y / rho and of its square.
    total: f64,
    hits: f64,
    squares: f64,
}

impl Forecast {
    fn new(accuracy: Accuracy, n: u32, alpha: f64) -> Self {
        let gaps = match accuracy {
            Accuracy::Error(error) => {
                [1.0, -1.0].map(|sign| error.at(n) / (1.0 + sign * error.at(n)))
            }
            // Scores can rule out a low value much sooner than their absence a high one.
            Accuracy::Factor(c) => [1.0 - c.powf(-0.6), c.powf(1.4) - 1.0],
        };
        let (hits, squares) = (FIRST_HITS, FIRST_HITS * alpha / 2.0);
        Self {
            gaps,
            weight: 0.0,
            total: 0.0,
            hits,
            squares,
        }
    }

    /// The size of each side's stake, times rho.
    fn stakes(&self) -> [f64; 2] {
        let [below, above] = self.gaps.map(|gap| gap * self.hits / self.squares);
        [
            below / (1.0 - self.gaps[0]),
            MOST_LOSS * above / (MOST_LOSS + above),
        ]
    }

    /// The mean of the walks, drawn towards twice the sure part while they are few.
    fn steadied(&self, sure: f64) -> f64 {
        (self.total + FIRST_HITS) / (self.weight + FIRST_HITS / (2.0 * sure))
    }

    fn observe(&mut self, sure: f64, rho: f64, score: f64) {
        self.weight += 1.0 / rho;
        self.total += (sure + score) / rho;
        self.hits += score / rho;
        self.squares += (score / rho).powi(2);
    }
}

impl Estimator for Frugal {
    fn name(&self) -> String {
        format!("frugal,{}", self.0)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        refuse_tiny(alpha)?;
        let (goal, n, graph) = (&self.0, graph.n(), &mut Memory::new(graph));
        let (mut search, mut trail) = (Search::new(t, alpha), Trail::new(alpha));
        let failure = goal.failure.at(n);
        let (mut evidence, mut forecast) = (
            Evidence::new(failure),
            Forecast::new(goal.accuracy, n, alpha),
        );
        let mut stream = seed.stream("walks", 0);
        let (mut low, mut high, mut pivot_weight) = (0.0f64, 1.0f64, 0.0);
        let (mut walks, mut walk_work) = (1.0, 2.0 / alpha);
        loop {
            let sure = (search.reserve_total + alpha * search.residue_total) / f64::from(n);
            let rho = (1.0 - alpha) * search.largest_residue();
            low = low.max(sure * (1.0 - ROUNDING));
            high = high.min((sure + rho) * (1.0 + ROUNDING));
            let mean = forecast.total / forecast.weight.max(f64::MIN_POSITIVE);
            if let Some(estimate) = goal.answer(n, [low, high], mean.max(low).min(high)) {
                return Ok(estimate);
            }

            let (guess, [up, down]) = (
                forecast.steadied(sure).max(low).min(high),
                forecast.stakes(),
            );
            let walks_needed = -failure.ln() * rho / (down * forecast.gaps[1] * guess);
            let allowance = walk_work * (walks_needed / walks).clamp(1.0, LEAD);
            if search.push_within(graph, allowance)? {
                continue;
            }

            if forecast.weight >= EPOCH * pivot_weight {
                evidence.move_pivot(guess);
                pivot_weight = forecast.weight;
            }
            let paid = graph.paid();
            trail.walk(graph, &search, &mut stream)?;
            // A walk that asks nothing still counts, so that the pushes go on and the run ends.
            walk_work += (graph.paid() - paid).max(1) as f64;
            walks += 1.0;
            // The cap keeps the second score at most MOST_LOSS over the size of its stake.
            let [whole, capped] =
                [f64::INFINITY, rho * (MOST_LOSS / down - 1.0)].map(|cap| trail.score(cap));
            evidence.observe(sure, [[up / rho, whole], [-down / rho, capped]]);
            forecast.observe(sure, rho, whole);
            // Nothing is left only in a run that has ruled out the truth.
            [low, high] = evidence.narrow([low, high]).unwrap_or([guess; 2]);
        }
    }
}
