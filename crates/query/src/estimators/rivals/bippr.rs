//! Balanced BiPPR, of Lofgren, Banerjee and Goel (WSDM 2016), as in Lofgren's published code.
//!
//! With the largest residue rho it needs K rho / (error^2 delta) walks. It pushes until that has
//! cost as much as those walks would. The code has an empirical K = 0.07, and K = 3 ln(2 / failure)
//! for a guarantee. Ours: cost is counted in queries and not in time. For a pair, delta is the floor.
//! For pi(t), walks start at a uniform vertex, and the guarantee takes delta = alpha / n, which no
//! pi(t) is below.
//!
//! `score=path` is no part of their method. It scores walks as `frugal` does, which shows how much
//! of `frugal`'s lead is due to that alone.

use super::keys::{BALANCE, Balance, EFFORT, Effort, least_to_serve, optional, read_delta};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::goal::Goal;
use crate::estimators::keys::Tolerance;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use crate::push::Greedy;
use crate::walk::{first_vertex, mean_at_start, step};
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
                "the least value to serve (default 1/n, or alpha/n with failure; for a pair, the floor)",
            ),
            EFFORT,
            BALANCE,
            Parameter::new(
                "score",
                "`end` (default), or `path` to score all of a walk as `frugal` does, with no guarantee",
            ),
        ],
    ),
    prepare: |settings| {
        let score = settings.get("score", "`end` or `path`", |word: &String| {
            word == "end" || word == "path"
        })?;
        let bippr = Bippr {
            error: Tolerance::read(settings, "error")?.unwrap_or(Tolerance::Fixed(0.1)),
            failure: Tolerance::read(settings, "failure")?,
            delta: read_delta(settings)?,
            effort: Effort::read(settings)?,
            balance: Balance::read(settings)?,
            scores_paths: score.is_some_and(|word| word == "path"),
        };
        let guarantee = bippr.guarantee();
        Ok(Prepared::ready(bippr).guaranteeing(guarantee))
    },
};

const EMPIRICAL_K: f64 = 0.07;
/// A push along an edge asks `in` and `outdeg`.
const QUERIES_PER_UPDATE: f64 = 2.0;

struct Bippr {
    error: Tolerance,
    failure: Option<Tolerance>,
    delta: Option<f64>,
    effort: Effort,
    balance: Balance,
    scores_paths: bool,
}

impl Bippr {
    fn guarantee(&self) -> Option<String> {
        let Some(failure) = self.failure else {
            return Some("none: an empirical constant".to_owned());
        };
        let holds = self.delta.is_none() && self.effort.is_full() && !self.scores_paths;
        holds.then(|| Goal::error(self.error, failure).guarantee())
    }
}

impl Estimator for Bippr {
    fn name(&self) -> String {
        let failure = optional("failure", self.failure);
        let delta = optional("delta", self.delta);
        let score = optional("score", self.scores_paths.then_some("path"));
        format!(
            "bippr,error={}{failure}{delta}{}{}{score}",
            self.error, self.effort, self.balance
        )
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
        let n = graph.n();
        let (k, least) = match self.failure {
            Some(failure) => (3.0 * (2.0 / failure.at(n)).ln(), alpha),
            None => (EMPIRICAL_K, 1.0),
        };
        let delta = self.delta.unwrap_or(least_to_serve(graph, least));
        let walks = |rho: f64| self.effort.0 * k * rho / (self.error.at(n).powi(2) * delta);
        let jumps = f64::from(!graph.start().is_pair());
        let queries_per_walk = jumps + 2.0 * (1.0 - alpha) / alpha;
        let allowance = |rho| self.balance.0 * queries_per_walk * walks(rho);
        let mut push = Greedy::new(t, alpha);
        while QUERIES_PER_UPDATE * push.updates < allowance(push.largest())
            && push.push_within(graph, f64::INFINITY)?
        {}
        let walks = walks(push.largest());
        if self.scores_paths {
            return Ok(finish_by_paths(&push, graph, walks, alpha, seed)?.into());
        }
        Ok(push.finish(graph, walks, seed)?.into())
    }
}

/// The walks that stop at once are added up. Every other walk scores at each vertex that it reaches,
/// by the chance of stopping there.
fn finish_by_paths(
    push: &Greedy,
    graph: &mut dyn Queries,
    walks: f64,
    alpha: f64,
    seed: Seed,
) -> Result<f64> {
    let reserves: f64 = push.reserves.values().sum();
    let residues: f64 = push.residues.values().sum();
    let sure = mean_at_start(graph, reserves + alpha * residues, |s| {
        push.reserve(s) + alpha * push.residue(s)
    });
    let walks = walks.ceil();
    let mut stream = seed.stream("walks", 0);
    let mut met = 0.0;
    for _ in 0..walks as u64 {
        let mut v = first_vertex(graph)?;
        loop {
            v = step(graph, v, &mut stream)?;
            met += push.residue(v);
            if stream.unit() < alpha {
                break;
            }
        }
    }
    Ok(sure + alpha * (1.0 - alpha) * met / walks.max(1.0))
}
