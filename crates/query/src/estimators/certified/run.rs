//! The balance of pushes and walks.

use super::bets::Bets;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::{Accuracy, Goal, KEYS, ROUNDING, refuse_tiny};
use crate::estimators::guarantee::Tolerance;
use crate::estimators::recipe::{Recipe, ready};
use crate::estimators::search::Search;
use crate::model::Queries;
use crate::walk::walk;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "certified",
        "bidirectional, with an interval and the guarantee that you choose",
        KEYS,
    ),
    prepare: |settings| ready(Certified(Goal::read(settings)?)),
};

/// Pushes may run ahead of walks by this factor, since walks are worth more after them.
const LEAD: f64 = 6.0;

pub(in crate::estimators) struct Certified(Goal);

impl Certified {
    pub(in crate::estimators) fn within_factor(factor: f64, failure: f64) -> Self {
        Self(Goal {
            accuracy: Accuracy::Factor(factor),
            failure: Tolerance::Fixed(failure),
        })
    }
}

impl Estimator for Certified {
    fn name(&self) -> String {
        format!("certified,{}", self.0)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        refuse_tiny(alpha)?;
        let (goal, n) = (&self.0, f64::from(graph.n()));
        let error = match goal.accuracy {
            Accuracy::Error(error) => error.at(graph.n()),
            Accuracy::Factor(c) => (c * c - 1.0) / (c * c + 1.0),
        };
        let mut search = Search::new(t, alpha);
        let mut bets = Bets::new(error, goal.failure.at(graph.n()));
        let mut stream = seed.stream("walks", 0);
        let (mut low, mut high) = (0.0f64, 1.0f64);
        let (mut walks, mut walk_work) = (1.0, 1.0);
        loop {
            let (base, largest) = (search.reserve_total / n, search.largest_residue());
            // Each pi(v) is at least alpha / n, and the remaining 1 - alpha lies anywhere.
            let sure = base + alpha * search.residue_total / n;
            let [bet_low, bet_high] = bets.interval();
            low = low.max(sure.max(bet_low) * (1.0 - ROUNDING));
            high = high.min((sure + (1.0 - alpha) * largest).min(bet_high) * (1.0 + ROUNDING));
            let guess = bets.mean().max(low).min(high);
            if let Some(estimate) = goal.answer(graph.n(), [low, high], guess) {
                return Ok(estimate);
            }
            let forecast = bets.hits_needed() * largest / guess * walk_work / walks;
            if !search.push_within(graph, forecast.clamp(walk_work, LEAD * walk_work))? {
                let asked = graph.asked();
                let end = walk(graph, alpha, &mut stream)?;
                bets.observe(base, largest, search.residue(end));
                walk_work += (graph.asked() - asked) as f64;
                walks += 1.0;
            }
        }
    }
}
