//! What "right" means for an estimator.

use anyhow::{Result, anyhow};
use pprlab_oracle::{Accuracy, Guarantee};
use pprlab_query::Fraction;

#[derive(clap::Args)]
#[command(next_help_heading = "What a right estimator must meet")]
pub(crate) struct GuaranteeArgs {
    /// Its estimate is within this factor of pi(t) [default: 2]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    factor: Option<f64>,
    /// In place of --factor: it is within this relative error
    #[arg(
        long,
        value_name = "E",
        allow_negative_numbers = true,
        conflicts_with = "factor"
    )]
    error: Option<f64>,
    /// It may miss with this probability [default: 1/3]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    failure: Option<Fraction>,
}

impl GuaranteeArgs {
    pub(crate) fn get(&self) -> Result<Guarantee> {
        let default = Guarantee::default();
        let accuracy = match (self.error, self.factor) {
            (Some(error), _) => Accuracy::Error(error),
            (None, Some(factor)) => Accuracy::Factor(factor),
            (None, None) => default.accuracy(),
        };
        let failure = self.failure.map_or(default.failure(), |failure| failure.0);
        // The refusal begins with the number's name, which is that of its flag.
        Guarantee::new(accuracy, failure).map_err(|refusal| anyhow!("--{refusal}"))
    }

    /// The same, but refused at once if no bound can be found for it.
    pub(crate) fn for_a_bound(&self) -> Result<Guarantee> {
        let guarantee = self.get()?;
        pprlab_adversary::check_boundable(guarantee)?;
        Ok(guarantee)
    }

    pub(crate) fn is_given(&self) -> bool {
        self.factor.is_some() || self.error.is_some() || self.failure.is_some()
    }
}
