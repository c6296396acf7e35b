//! `symmetric`, which asks O(U*) queries on an undirected graph. `docs/proofs.md` has the theorem.
//!
//! There n pi(t) = d(t) g, where g is the mean of 1 / degree at the end of a walk from t. That score is
//! BackMC's. So each vertex has the residue 1 / degree, and the walks are bet on as in `frugal`.
//! No push ends those bets in time. The rule of Dagum, Karp, Luby and Ross runs beside them for that.

use super::bettor::{Bettor, Outlook};
use super::forecast::Forecast;
use super::revision::Revision;
use super::score::Trail;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::Goal;
use crate::estimators::monte_carlo::enough_hits;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::estimators::rivals::undirected::degree;
use crate::estimators::stopping::{
    DEFAULT_GOAL, ERROR, FACTOR, FAILURE, ROUNDING, answer, refuse_tiny,
};
use crate::interval::Interval;
use crate::model::{Memory, Queries};
use crate::walk::step;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Accuracy, Promise, Seed, Start, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "symmetric",
        "the guarantee of `certified` in O(U*) queries; for undirected graphs only",
        &[ERROR, FACTOR, FAILURE],
    ),
    prepare: |settings| {
        let goal = Goal::read(settings, DEFAULT_GOAL)?;
        Ok(Prepared::ready(Symmetric { goal })
            .assuming(Promise::undirected())
            .guaranteeing(format!("{}, if undirected", goal.guarantee())))
    },
};

/// The share of the failure probability that goes to the stopping rule. The bets nearly always end first.
const SHARE_OF_THE_RULE: f64 = 0.02;

struct Symmetric {
    goal: Goal,
}

impl Estimator for Symmetric {
    fn name(&self) -> String {
        format!("symmetric,{}", self.goal)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        refuse_tiny(alpha)?;
        let graph = &mut Memory::new(graph);
        let scale = degree(graph, t)? / f64::from(graph.n());
        let g = self.mean_score(graph, t, alpha, seed)?;
        Ok(Estimate {
            interval: g.interval.map(|ends| ends.map(|end| scale * end)),
            ..(scale * g.value).into()
        })
    }
}

impl Symmetric {
    /// An estimate of g.
    fn mean_score(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = graph.n();
        let accuracy = self.goal.accuracy(n);
        let failure = self.goal.failure(n);
        let error = self.goal.relative_error(n);
        let enough = enough_hits(error, SHARE_OF_THE_RULE * failure);
        let forecast = Forecast::new(Revision::Second, accuracy, alpha);
        let mut bettor = Bettor::new((1.0 - SHARE_OF_THE_RULE) * failure, forecast);
        let mut trail = Trail::new(alpha);
        let mut stream = seed.stream("walks", 0);

        // Under a factor, the candidates that are slowest to be ruled out lie far above g. With the
        // pivot between, those just above the guess join the quick bet on a high score.
        let lean = accuracy.error().map_or(accuracy.factor().sqrt(), |_| 1.0);
        let sure = alpha / degree(graph, t)?;
        let rho = 1.0 - alpha;
        let mut known = Interval::new(sure, sure + rho).widened(ROUNDING);
        // Its terms are independent, lie in [0, 1] and have the mean g, as the rule needs.
        let mut total = 0.0;
        while total < enough {
            let mean = known.nearest(bettor.forecast.mean());
            if let Some(estimate) = answer(accuracy, Start::Uniform, known, mean) {
                return Ok(estimate);
            }
            let guess = known.nearest(lean * bettor.forecast.guess(sure));
            let mut v = t;
            let mut previous = None;
            trail.walk(&mut stream, |stream| {
                let next = match previous.replace(v) {
                    // The only edge of a leaf leads back, so it takes no query.
                    Some(back) if degree(graph, v)? == 1.0 => back,
                    _ => step(graph, v, stream)?,
                };
                v = next;
                Ok(rho / degree(graph, v)?)
            })?;
            known = bettor.settle(
                Outlook {
                    known,
                    guess,
                    sure,
                    rho,
                },
                &trail,
            );
            total += sure + trail.end();
        }
        Ok(by_the_rule(
            enough / bettor.forecast.walks(),
            error,
            accuracy,
        ))
    }
}

/// The answer, given that `mean` is within the relative `error` of g.
fn by_the_rule(mean: f64, error: f64, accuracy: Accuracy) -> Estimate {
    let low = mean / (1.0 + error);
    let high = mean / (1.0 - error);
    let value = match accuracy.error() {
        Some(_) => mean,
        None => (low * high).sqrt(),
    };
    Estimate {
        interval: Some([low, high]),
        ..value.into()
    }
}

#[cfg(test)]
mod tests {
    use super::{Accuracy, by_the_rule};

    /// The bets end first on every graph that we know, so no run would show a slip here.
    #[test]
    fn the_rule_gives_an_answer_that_suits_both_ends_of_its_error() {
        for (accuracy, error) in [(Accuracy::Factor(2.0), 0.6), (Accuracy::Error(0.1), 0.1)] {
            let g = 0.25;
            for off in [-0.999, 0.999] {
                let found = by_the_rule(g * (1.0 + off * error), error, accuracy);
                let [low, high] = found.interval.unwrap();
                assert!(accuracy.accepts(found.value, g) && low <= g && g <= high);
            }
        }
    }
}
