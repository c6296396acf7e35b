//! The balance of pushes and walks, and the stopping rule.

use super::bets::Bets;
use super::search::Search;
use crate::error::{Error, Result};
use crate::estimator::{Estimate, Estimator};
use crate::estimators::guarantee::{Tolerance, read_factor};
use crate::estimators::recipe::{Recipe, ready};
use crate::model::Queries;
use crate::walk::walk;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "certified",
        "bidirectional, with an interval and the guarantee that you choose",
        &[
            Parameter::new(
                "error",
                "the relative error (default 0.1; `paper` is log^(-1/4) n)",
            ),
            Parameter::new(
                "factor",
                "in place of error: be within this factor of pi(t)",
            ),
            Parameter::new(
                "failure",
                "the chance of missing it (default 0.05; or `paper`)",
            ),
        ],
    ),
    prepare: |settings| {
        let error = Tolerance::read(settings, "error", Tolerance::Fixed(0.1))?;
        ready(Certified {
            accuracy: read_factor(settings)?.map_or(Accuracy::Error(error), Accuracy::Factor),
            failure: Tolerance::read(settings, "failure", Tolerance::Fixed(0.05))?,
        })
    },
};

/// Pushes may run ahead of walks by this factor, since walks are worth more after them.
const LEAD: f64 = 6.0;
/// The share by which each bound is widened for rounding.
const ROUNDING: f64 = 1e-9;

/// Rounding grows as 1 / alpha. Below this it could pass [`ROUNDING`].
const LEAST_ALPHA: f64 = 1e-4;

pub(in crate::estimators) struct Certified {
    accuracy: Accuracy,
    failure: Tolerance,
}

#[derive(Clone, Copy)]
enum Accuracy {
    Error(Tolerance),
    Factor(f64),
}

impl Certified {
    pub(in crate::estimators) fn within_factor(factor: f64, failure: f64) -> Self {
        Self {
            accuracy: Accuracy::Factor(factor),
            failure: Tolerance::Fixed(failure),
        }
    }
}

impl Estimator for Certified {
    fn name(&self) -> String {
        match self.accuracy {
            Accuracy::Error(error) => format!("certified,error={error},failure={}", self.failure),
            Accuracy::Factor(factor) => {
                format!("certified,factor={factor:?},failure={}", self.failure)
            }
        }
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        if alpha < LEAST_ALPHA {
            return Err(Error::Estimator(format!(
                "its guarantee needs an alpha of at least {LEAST_ALPHA}"
            )));
        }
        let n = f64::from(graph.n());
        let error = match self.accuracy {
            Accuracy::Error(error) => error.at(graph.n()),
            Accuracy::Factor(c) => (c * c - 1.0) / (c * c + 1.0),
        };
        let mut search = Search::new(t, alpha);
        let mut bets = Bets::new(error, self.failure.at(graph.n()));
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
            let answer = match self.accuracy {
                // Another value might pass sooner, but only by sitting at the edge of the error allowed.
                Accuracy::Error(_) => {
                    (high * (1.0 - error) <= guess && guess <= low * (1.0 + error)).then_some(guess)
                }
                // A factor asks for no more than this, so it stops as soon as any value passes.
                Accuracy::Factor(c) => {
                    (high / c <= low * c).then(|| guess.clamp(high / c, low * c))
                }
            };
            if let Some(answer) = answer {
                let interval = Some([low.min(high), high.max(low)]);
                return Ok(Estimate {
                    interval,
                    ..answer.into()
                });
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
