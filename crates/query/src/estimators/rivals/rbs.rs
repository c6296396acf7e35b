//! RBS, of Wang, Wei, Gan, Wang and Huang (KDD 2020), as in their published code. It needs each in-list
//! sorted by out-degree, and never checks that.
//!
//! It pushes back from t, level by level. Shares below theta are rounded to theta or to 0, all by one
//! random number. So a push reads only the start of its list. It is unbiased, but for the levels that it
//! leaves out, which hold at most theta.
//!
//! The default theta is ours. On a simple graph, each of L levels adds at most theta times the answer
//! to the variance, and Chebyshev's inequality does the rest.

use super::keys::{Aim, EFFORT, ERROR, FAILURE, least_to_serve, optional};
use crate::error::{Error, Result};
use crate::estimator::{Estimate, Estimator};
use crate::estimators::keys::refuse_both;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::estimators::stopping::refuse_tiny;
use crate::model::Queries;
use crate::walk::mean_at_start;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Direction, Kind, Promise, Seed, Vertex};
use std::collections::BTreeMap;

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "rbs",
        "randomised backward search, after Wang, Wei, Gan, Wang and Huang; for sorted in-lists only",
        &[
            ERROR,
            FAILURE,
            EFFORT,
            Parameter::new(
                "theta",
                "the share below which it rounds, in place of error and failure",
            ),
        ],
    ),
    prepare: |settings| {
        refuse_both(settings, "theta")?;
        let aim = Aim::read(settings)?;
        let theta = settings.get("theta", "from 1e-18 to 1", |x| (1e-18..=1.0).contains(x))?;
        let guarantee = aim.guarantee("if simple and sorted");
        Ok(Prepared::ready(Rbs { aim, theta })
            .assuming(Promise::sorted())
            .on_simple_graphs()
            .guaranteeing(guarantee.filter(|_| theta.is_none())))
    },
};

struct Rbs {
    aim: Aim,
    theta: Option<f64>,
}

/// L.
fn last_level(theta: f64, alpha: f64) -> f64 {
    theta.log(1.0 - alpha).ceil() + 1.0
}

/// A theta of which L + 1 times is at most `allowed`.
fn theta_for(allowed: f64, alpha: f64) -> f64 {
    let mut theta = allowed.min(1.0);
    while theta * (last_level(theta, alpha) + 1.0) > allowed {
        theta *= 0.9;
    }
    theta
}

impl Estimator for Rbs {
    fn name(&self) -> String {
        match self.theta {
            Some(_) => format!("rbs{}", optional("theta", self.theta)),
            None => format!("rbs,{}", self.aim),
        }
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
        if graph.kind() == Kind::Weighted {
            let cause = "it needs a graph without weights, and this one is weighted";
            return Err(Error::Estimator(cause.to_owned()));
        }
        let allowed = least_to_serve(graph, alpha) / self.aim.samples(graph.n());
        let theta = self.theta.unwrap_or_else(|| theta_for(allowed, alpha));
        let mut stream = seed.stream("rbs", 0);
        let mut level = BTreeMap::from([(t, 1.0)]);
        let reserve = |graph: &dyn Queries, level: &BTreeMap<Vertex, f64>| {
            let at = |v| level.get(&v).copied().unwrap_or(0.0);
            alpha * mean_at_start(graph, level.values().sum(), at)
        };
        let mut estimate = reserve(graph, &level);
        for _ in 0..last_level(theta, alpha) as u64 {
            let mut next = BTreeMap::new();
            for (v, residue) in level {
                let least = stream.unit() * theta;
                for index in 0..graph.degree(Direction::In, v)? {
                    let u = graph.neighbour(Direction::In, v, index)?.vertex;
                    let share =
                        (1.0 - alpha) * residue / f64::from(graph.degree(Direction::Out, u)?);
                    if share < least {
                        break;
                    }
                    *next.entry(u).or_default() += share.max(theta);
                }
            }
            if next.is_empty() {
                break;
            }
            level = next;
            estimate += reserve(graph, &level);
        }
        Ok(estimate.into())
    }
}
