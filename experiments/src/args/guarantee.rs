//! What "right" means for a bound.

use anyhow::{Result, ensure};
use pprlab_adversary::Guarantee;
use pprlab_query::{Fraction, factor_for_error};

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
    pub(crate) error: Option<f64>,
    /// It may miss with this probability [default: 1/3]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    failure: Option<Fraction>,
}

impl GuaranteeArgs {
    pub(crate) fn get(&self) -> Result<Guarantee> {
        if let Some(error) = self.error {
            ensure!(
                (1e-6..1.0).contains(&error),
                "--error must be at least 1e-6 and below 1, not {error}"
            );
        }
        let mut guarantee = Guarantee::default();
        guarantee.factor = self
            .error
            .map(factor_for_error)
            .or(self.factor)
            .unwrap_or(guarantee.factor);
        guarantee.failure = self.failure.map_or(guarantee.failure, |failure| failure.0);
        guarantee.validate()?;
        Ok(guarantee)
    }

    pub(crate) fn is_given(&self) -> bool {
        self.factor.is_some() || self.error.is_some() || self.failure.is_some()
    }

    /// Such as "within a factor 2 of pi(t) in at least 66.7% of its runs".
    pub(crate) fn in_words(&self, guarantee: Guarantee) -> String {
        in_words(guarantee.factor, self.error, guarantee.failure)
    }
}

pub(crate) fn in_words(factor: f64, error: Option<f64>, failure: f64) -> String {
    // Three digits of the distance from `end`, which is what matters in 1.000001 and in 99.99%.
    let trimmed = |x: f64, end: f64| {
        let decimals = (2.0 - (x - end).abs().log10().floor()).clamp(1.0, 15.0);
        (x * 10f64.powf(decimals)).round() / 10f64.powf(decimals)
    };
    let accuracy = error.map_or(format!("a factor {}", trimmed(factor, 1.0)), |error| {
        format!("{}%", trimmed(100.0 * error, 0.0))
    });
    let share = trimmed(100.0 * (1.0 - failure), 100.0);
    format!("within {accuracy} of pi(t) in at least {share}% of its runs")
}
