//! What `certified` and `frugal` are asked for, and when an interval for pi(t) is narrow enough.

use super::guarantee::{Tolerance, read_factor};
use crate::error::{Error, Result};
use crate::estimator::Estimate;
use pprlab_oracle::settings::{Parameter, Settings};

pub(super) const KEYS: &[Parameter] = &[
    Parameter::new(
        "error",
        "the relative error (default 0.1; `paper` is log^(-1/4) n)",
    ),
    Parameter::new(
        "factor",
        "in place of error: be within this factor of pi(t)",
    ),
    Parameter::new(
        "failure",
        "the chance of missing it (default 0.05; or `paper`)",
    ),
];

/// The share by which each bound is widened for rounding.
pub(super) const ROUNDING: f64 = 1e-9;

/// Rounding grows as 1 / alpha. Below this it could pass [`ROUNDING`].
const LEAST_ALPHA: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(super) enum Accuracy {
    Error(Tolerance),
    Factor(f64),
}

pub(super) struct Goal {
    pub(super) accuracy: Accuracy,
    pub(super) failure: Tolerance,
}

impl Goal {
    pub(super) fn read(settings: &Settings) -> Result<Self> {
        let error = Tolerance::read(settings, "error", Tolerance::Fixed(0.1))?;
        Ok(Self {
            accuracy: read_factor(settings)?.map_or(Accuracy::Error(error), Accuracy::Factor),
            failure: Tolerance::read(settings, "failure", Tolerance::Fixed(0.05))?,
        })
    }

    /// The estimate, if pi(t) being from `low` to `high` is enough. `guess` lies between them.
    pub(super) fn answer(&self, n: u32, [low, high]: [f64; 2], guess: f64) -> Option<Estimate> {
        let value = match self.accuracy {
            // Another value might pass sooner, but only by sitting at the edge of the error allowed.
            Accuracy::Error(error) => {
                let error = error.at(n);
                (high * (1.0 - error) <= guess && guess <= low * (1.0 + error)).then_some(guess)
            }
            // A factor asks for no more than this, so it stops as soon as any value passes.
            Accuracy::Factor(c) => (high / c <= low * c).then(|| guess.clamp(high / c, low * c)),
        };
        Some(Estimate {
            interval: Some([low.min(high), high.max(low)]),
            ..value?.into()
        })
    }
}

impl std::fmt::Display for Goal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.accuracy {
            Accuracy::Error(error) => write!(f, "error={error},failure={}", self.failure),
            Accuracy::Factor(factor) => write!(f, "factor={factor:?},failure={}", self.failure),
        }
    }
}

pub(super) fn refuse_tiny(alpha: f64) -> Result<()> {
    match alpha < LEAST_ALPHA {
        true => Err(Error::Estimator(format!(
            "its guarantee needs an alpha of at least {LEAST_ALPHA}"
        ))),
        false => Ok(()),
    }
}
