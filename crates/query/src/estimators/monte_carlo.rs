//! Walks alone: the share that stops at t.
//!
//! The stopping rule is that of Dagum, Karp, Luby and Ross: walk until the hits reach
//! 1 + 4 (e - 2) (1 + E) ln(2 / F) / E^2, and divide that threshold by the number of walks.

use super::guarantee::{Tolerance, refuse_both};
use super::recipe::{Recipe, ready};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::model::Queries;
use crate::walk::walk;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "monte-carlo",
        "walks alone, until enough of them stop at the target",
        &[
            Parameter::new(
                "error",
                "the relative error (default `paper`: log^(-1/4) n)",
            ),
            Parameter::new("failure", "the chance of missing it (default `paper`)"),
            Parameter::new(
                "walks",
                "a fixed number of walks, in place of the stopping rule",
            ),
        ],
    ),
    prepare: |settings| {
        refuse_both(settings, "walks")?;
        ready(match settings.count("walks", 1, u64::MAX)? {
            Some(walks) => MonteCarlo::Fixed(walks),
            None => MonteCarlo::Until {
                error: Tolerance::read(settings, "error", Tolerance::Paper)?,
                failure: Tolerance::read(settings, "failure", Tolerance::Paper)?,
            },
        })
    },
};

enum MonteCarlo {
    Fixed(u64),
    Until {
        error: Tolerance,
        failure: Tolerance,
    },
}

impl Estimator for MonteCarlo {
    fn name(&self) -> String {
        match self {
            Self::Fixed(walks) => format!("monte-carlo,walks={walks}"),
            Self::Until { error, failure } => {
                format!("monte-carlo,error={error},failure={failure}")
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
        let (most_walks, most_hits) = match self {
            Self::Fixed(walks) => (*walks, f64::INFINITY),
            Self::Until { error, failure } => {
                let (error, failure) = (error.at(graph.n()), failure.at(graph.n()));
                let upsilon =
                    4.0 * (std::f64::consts::E - 2.0) * (2.0 / failure).ln() / error.powi(2);
                (u64::MAX, 1.0 + (1.0 + error) * upsilon)
            }
        };
        let (mut stream, mut walks, mut hits) = (seed.stream("walks", 0), 0, 0.0);
        while walks < most_walks && hits < most_hits {
            hits += f64::from(walk(graph, alpha, &mut stream)? == t);
            walks += 1;
        }
        Ok((hits.min(most_hits) / walks as f64).into())
    }
}
