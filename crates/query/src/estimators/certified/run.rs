//! The balance of pushes and walks.

use super::bets::Bets;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::Goal;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::estimators::stopping::{
    DEFAULT_GOAL, ERROR, FACTOR, FAILURE, ROUNDING, answer, refuse_tiny,
};
use crate::interval::Interval;
use crate::model::Queries;
use crate::push::Search;
use crate::walk::walk;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "certified",
        "bidirectional, with an interval and the guarantee that you choose",
        &[ERROR, FACTOR, FAILURE],
    ),
    prepare: |settings| {
        let goal = Goal::read(settings, DEFAULT_GOAL)?;
        Ok(Prepared::ready(Certified(goal)).guaranteeing(goal.guarantee()))
    },
};

/// Pushes may run ahead of walks by this factor, since walks are worth more after them.
const LEAD: f64 = 6.0;

pub(in crate::estimators) struct Certified(pub(in crate::estimators) Goal);

impl Estimator for Certified {
    fn name(&self) -> String {
        format!("certified,{}", self.0)
    }

    fn takes_pairs(&self) -> bool {
        true
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        refuse_tiny(alpha)?;
        let goal = self.0;
        let n = graph.n();
        let start = graph.start();
        let accuracy = goal.accuracy(n);
        let mut search = Search::new(graph, t, alpha);
        let mut bets = Bets::new(goal.relative_error(n), goal.failure(n));
        let mut stream = seed.stream("walks", 0);
        let mut known = Interval::ANY;
        // One imagined walk of one query gets the pushes started.
        let mut walks = 1.0;
        let mut walk_work = 1.0;
        loop {
            let base = search.reserve_total / search.starts;
            let largest = search.largest_residue();
            // The share alpha of the walks stop where they start, and the others may stop anywhere.
            let sure = base + alpha * search.residue_total / search.starts;
            let certain = Interval::new(sure, sure + (1.0 - alpha) * largest);
            known = known.intersect(certain.intersect(bets.interval()).widened(ROUNDING));
            let guess = known.nearest(bets.mean());
            if let Some(estimate) = answer(accuracy, start, known, guess) {
                return Ok(estimate);
            }
            let forecast = bets.hits_needed() * largest / start.raise(guess) * walk_work / walks;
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
