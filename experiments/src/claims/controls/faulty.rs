//! Two ways to give an estimator a fault.

use pprlab_oracle::{Seed, Vertex};
use pprlab_query::{Estimate, Estimator, Queries, Result};
use std::sync::Arc;

/// An estimator, and what happens after each of its runs.
pub(super) struct Faulty(
    pub(super) Arc<dyn Estimator>,
    pub(super) fn(&mut dyn Queries, &mut Estimate) -> Result<()>,
);

impl Estimator for Faulty {
    fn name(&self) -> String {
        "faulty".to_owned()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let mut estimate = self.0.estimate(graph, t, alpha, seed)?;
        (self.1)(graph, &mut estimate)?;
        Ok(estimate)
    }
}

/// Makes every estimator of the subject do `$fault` after each run.
macro_rules! after {
    ($fault:expr) => {
        |s| {
            s.estimator = |name, instance| {
                Ok(Arc::new(Faulty(
                    Algorithm::parse(name)?.build(instance),
                    $fault,
                )))
            }
        }
    };
}

/// Makes the subject run `$other` where `$name` is asked for.
macro_rules! swap {
    ($name:literal, $other:literal) => {
        |s| {
            s.estimator = |name, instance| {
                Ok(Algorithm::parse(if name == $name { $other } else { name })?.build(instance))
            }
        }
    };
}

pub(super) use {after, swap};
