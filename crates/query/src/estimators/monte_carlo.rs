//! Walks alone: the share that stops at t.
//!
//! The stopping rule is that of Dagum, Karp, Luby and Ross: walk until the hits reach
//! 1 + 4 (e - 2) (1 + E) ln(2 / F) / E^2, and divide that threshold by the number of walks.
//! A pair needs no more walks than that threshold over the floor. From there on, the rule could only
//! give an estimate below the floor, and all of those count alike.

use super::goal::Goal;
use super::keys::{Tolerance, refuse_both};
use super::recipe::{Prepared, Recipe};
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
        if let Some(walks) = settings.count("walks", 1, u64::MAX)? {
            return Ok(Prepared::ready(MonteCarlo::Fixed(walks)));
        }
        let goal = Goal::read(settings, Goal::error(Tolerance::Paper, Tolerance::Paper))?;
        Ok(Prepared::ready(MonteCarlo::Until(goal)).guaranteeing(goal.guarantee()))
    },
};

enum MonteCarlo {
    Fixed(u64),
    Until(Goal),
}

/// The hits at which the stopping rule ends.
pub(super) fn enough_hits(error: f64, failure: f64) -> f64 {
    let upsilon = 4.0 * (std::f64::consts::E - 2.0) * (2.0 / failure).ln() / error.powi(2);
    1.0 + (1.0 + error) * upsilon
}

impl Estimator for MonteCarlo {
    fn name(&self) -> String {
        match self {
            Self::Fixed(walks) => format!("monte-carlo,walks={walks}"),
            Self::Until(goal) => format!("monte-carlo,{goal}"),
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
        let n = graph.n();
        let (most_walks, most_hits) = match *self {
            Self::Fixed(walks) => (walks, f64::INFINITY),
            Self::Until(goal) => {
                let hits = enough_hits(goal.relative_error(n), goal.failure(n));
                // Without a floor the quotient is infinite, and the cast gives the largest count.
                ((hits / graph.start().floor()).ceil() as u64, hits)
            }
        };
        let mut stream = seed.stream("walks", 0);
        let mut walks = 0;
        let mut hits = 0.0;
        while walks < most_walks && hits < most_hits {
            hits += f64::from(walk(graph, alpha, &mut stream)? == t);
            walks += 1;
        }
        Ok((hits.min(most_hits) / walks as f64).into())
    }
}
