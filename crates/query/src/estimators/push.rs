//! Pushback alone. The mean reserve is below pi(t) by at most the largest residue.

use super::goal::Goal;
use super::keys::{Tolerance, read_rmax, refuse_both};
use super::recipe::{Prepared, Recipe};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::model::Queries;
use crate::push::Pushback;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "push",
        "pushback alone, until the residues cannot matter; it never fails",
        &[
            Parameter::new(
                "error",
                "the relative error (default `paper`: log^(-1/4) n)",
            ),
            Parameter::new("rmax", "a fixed threshold, in place of the stopping rule"),
        ],
    ),
    prepare: |settings| {
        refuse_both(settings, "rmax")?;
        if let Some(rmax) = read_rmax(settings)? {
            return Ok(Prepared::ready(Push::Fixed(rmax)));
        }
        let error = Tolerance::read(settings, "error")?.unwrap_or(Tolerance::Paper);
        let accuracy = Goal::error(error, Tolerance::Fixed(0.0)).guaranteed_accuracy();
        Ok(Prepared::ready(Push::Until(error)).guaranteeing(format!("{accuracy}, always")))
    },
};

#[derive(Clone, Copy)]
enum Push {
    Fixed(f64),
    Until(Tolerance),
}

impl Estimator for Push {
    fn name(&self) -> String {
        match self {
            Self::Fixed(rmax) => format!("push,rmax={rmax:?}"),
            Self::Until(error) => format!("push,error={error}"),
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
        _: Seed,
    ) -> Result<Estimate> {
        let (threshold, error) = match *self {
            Self::Fixed(rmax) => (rmax, 1.0),
            Self::Until(error) => (1.0, error.at(graph.n())),
        };
        let mut state = Pushback::new(t, alpha, threshold);
        loop {
            state.drain(graph)?;
            let low = state.reserve_at_start(graph);
            let high = low + state.largest_residue();
            if graph.start().raise(low) >= (1.0 - error) * high {
                let interval = Some([low, high]);
                return Ok(Estimate {
                    interval,
                    ..low.into()
                });
            }
            state.lower_threshold();
        }
    }
}
