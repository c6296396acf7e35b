//! Balanced BiPPR, of Lofgren, Banerjee and Goel (WSDM 2016), as in Lofgren's published code.
//!
//! With the largest residue rho it needs K rho / (error^2 delta) walks. It pushes until that has
//! cost as much as those walks would. The code has an empirical K = 0.07, and K = 3 ln(2 / failure)
//! for a guarantee. Ours: walks start at a uniform vertex, cost is counted in queries and not in
//! time, and the guarantee takes delta = alpha / n, which no pi(t) is below.

use super::greedy::Greedy;
use super::keys::{EFFORT, Effort, optional, read_delta};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::guarantee::Tolerance;
use crate::estimators::recipe::{Recipe, ready};
use crate::model::Queries;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "bippr",
        "balanced BiPPR, after Lofgren, Banerjee and Goel",
        &[
            Parameter::new("error", "the relative error (default 0.1)"),
            Parameter::new(
                "failure",
                "the chance of missing it (default: no guarantee, and an empirical constant)",
            ),
            Parameter::new(
                "delta",
                "the least pi(t) to serve (default 1/n, or alpha/n with failure)",
            ),
            EFFORT,
        ],
    ),
    prepare: |settings| {
        let failure = settings
            .text("failure")
            .map(|_| Tolerance::read(settings, "failure", Tolerance::Paper));
        ready(Bippr {
            error: Tolerance::read(settings, "error", Tolerance::Fixed(0.1))?,
            failure: failure.transpose()?,
            delta: read_delta(settings)?,
            effort: Effort::read(settings)?,
        })
    },
};

const EMPIRICAL_K: f64 = 0.07;

struct Bippr {
    error: Tolerance,
    failure: Option<Tolerance>,
    delta: Option<f64>,
    effort: Effort,
}

impl Estimator for Bippr {
    fn name(&self) -> String {
        let (failure, delta) = (
            optional("failure", self.failure),
            optional("delta", self.delta),
        );
        format!("bippr,error={}{failure}{delta}{}", self.error, self.effort)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = graph.n();
        let (k, least) = match self.failure {
            Some(failure) => (3.0 * (2.0 / failure.at(n)).ln(), alpha),
            None => (EMPIRICAL_K, 1.0),
        };
        let delta = self.delta.unwrap_or(least / f64::from(n));
        let walks = |rho: f64| self.effort.0 * k * rho / (self.error.at(n).powi(2) * delta);
        let (per_update, per_walk) = (2.0, 1.0 + 2.0 * (1.0 - alpha) / alpha);
        let mut push = Greedy::new(t, alpha);
        while per_update * push.updates < per_walk * walks(push.largest())
            && push.push_within(graph, f64::INFINITY)?
        {}
        Ok(push.finish(graph, walks(push.largest()), seed)?.into())
    }
}
