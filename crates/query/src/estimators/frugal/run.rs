//! The balance of pushes and walks. It does not affect the guarantee.

use super::bettor::{Bettor, Outlook};
use super::forecast::Forecast;
use super::front::Front;
use super::revision::{self, Revision};
use super::score::Trail;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::Goal;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::estimators::stopping::{
    DEFAULT_GOAL, ERROR, FACTOR, FAILURE, ROUNDING, answer, refuse_tiny,
};
use crate::interval::Interval;
use crate::model::{Memory, Queries};
use crate::push::Search;
use crate::walk::step;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "frugal",
        "the guarantee of `certified` for fewer queries",
        &[ERROR, FACTOR, FAILURE, revision::KEY],
    ),
    prepare: |settings| {
        let goal = Goal::read(settings, DEFAULT_GOAL)?;
        let revision = Revision::read(settings)?;
        let prepared = Prepared::ready(Frugal { goal, revision });
        Ok(prepared
            .guaranteeing(goal.guarantee())
            .at_revision(revision as u32))
    },
};

struct Frugal {
    goal: Goal,
    revision: Revision,
}

impl Estimator for Frugal {
    fn name(&self) -> String {
        format!("frugal,{},revision={}", self.goal, self.revision as u32)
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
        let n = graph.n();
        let start = graph.start();
        let accuracy = self.goal.accuracy(n);
        let failure = self.goal.failure(n);
        let graph = &mut Memory::new(graph);
        let mut search =
            Search::new(graph, t, alpha).with_free_repeats(self.revision.free_repeats());
        let mut front = Front::new(start.source(), alpha);
        let mut trail = Trail::new(alpha);
        let mut bettor = Bettor::new(failure, Forecast::new(self.revision, accuracy, alpha));
        let mut stream = seed.stream("walks", 0);
        let mut known = Interval::ANY;
        let mut walk_work = self.revision.first_work(alpha);
        loop {
            let forecast = &bettor.forecast;
            let sure = (search.reserve_total + alpha * search.residue_total) / search.starts;
            let rho = (1.0 - alpha) * front.waiting() * search.largest_residue();
            known = known.intersect(Interval::new(sure, sure + rho).widened(ROUNDING));
            let mean = known.nearest(forecast.mean());
            if let Some(estimate) = answer(accuracy, start, known, mean) {
                return Ok(estimate);
            }

            let guess = start.raise(known.nearest(forecast.guess(start.raise(sure))));
            let walks_needed = forecast.walks_needed(failure, rho, guess);
            let lead = walks_needed / (forecast.walks() + 1.0);
            let allowance = walk_work * lead.clamp(1.0, self.revision.lead(forecast.walks()));
            if search.push_within(graph, allowance)? {
                continue;
            }

            let before = Outlook {
                known,
                guess,
                sure,
                rho,
            };
            let paid = graph.paid();
            let share = (1.0 - alpha) * front.waiting();
            let mut v = front.draw(n, &mut stream);
            trail.walk(&mut stream, |stream| {
                v = step(graph, v, stream)?;
                Ok(share * search.residue(v))
            })?;
            front.advance(graph, &mut search)?;
            // A walk that asks nothing still counts, so that the pushes go on and the run ends.
            walk_work += (graph.paid() - paid).max(1) as f64;
            known = bettor.settle(before, &trail);
        }
    }
}
