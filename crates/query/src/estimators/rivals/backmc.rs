//! BackMC, after Wang (KDD 2024), from our recollection. For undirected graphs only.
//!
//! A walk from t scores d(t) / (n d(end)), whose mean is pi(t). The constants are ours. A score is at
//! most d(t) / (n d_min). And n pi(t) / alpha is at least 1, and on a simple graph at least
//! 1 + q d(t)^2 / m >= 2 d(t) sqrt(q / m), with q = 1 - alpha. That bounds the relative variance by
//! min(d(t), sqrt(m / (4 q))) / (alpha d_min).

use super::keys::{Aim, EFFORT, ERROR, FAILURE};
use super::undirected::{EDGES, degree, median};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use crate::walk::walk_from;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Kind, Promise, Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "backmc",
        "BackMC, after Wang, with our constants; for undirected graphs only",
        &[
            ERROR,
            FAILURE,
            EDGES,
            Parameter::new("least", "advice: the least degree (default: that of G)"),
            EFFORT,
        ],
    ),
    prepare: |settings| {
        let aim = Aim::read(settings)?;
        let m = settings.count("m", 1, u64::MAX)?;
        let least = settings.count("least", 1, u32::MAX)?;
        let prepared = match m.zip(least) {
            Some((m, least)) => Prepared::ready(BackMc { aim, m, least }),
            None => Prepared::from_degrees(move |degrees| BackMc {
                aim,
                m: m.unwrap_or(degrees.m),
                least: least.unwrap_or(degrees.least_out),
            }),
        };
        // Advice that the user gives may be wrong.
        let guarantee = aim
            .guarantee("if undirected")
            .filter(|_| m.is_none() && least.is_none());
        Ok(prepared
            .assuming(Promise::undirected())
            .guaranteeing(guarantee))
    },
};

struct BackMc {
    aim: Aim,
    m: u64,
    least: u32,
}

impl Estimator for BackMc {
    fn name(&self) -> String {
        format!("backmc,{},m={},least={}", self.aim, self.m, self.least)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = graph.n();
        let own = degree(graph, t)?;
        let spread = match graph.kind() {
            Kind::Simple => own.min((self.m as f64 / (4.0 * (1.0 - alpha))).sqrt()),
            _ => own,
        };
        // One mean will do by Chebyshev's inequality. For a small failure probability it is cheaper to
        // take the median of several that each miss with probability 1/3, by Hoeffding's.
        let failure = self.aim.goal.failure(n);
        let several = (-18.0 * failure.ln()).ceil();
        let (means, samples) = match 3.0 * several * failure < 1.0 {
            true => (several, 3.0 * failure * self.aim.samples(n)),
            false => (1.0, self.aim.samples(n)),
        };
        let walks = (samples * spread / (alpha * f64::from(self.least))).ceil();
        let mut stream = seed.stream("walks", 0);
        let mean = || {
            let mut sum = 0.0;
            for _ in 0..walks as u64 {
                let end = walk_from(graph, t, alpha, &mut stream)?;
                sum += own / degree(graph, end)?;
            }
            Ok(sum / (walks * f64::from(n)))
        };
        Ok(median(means, mean)?.into())
    }
}
