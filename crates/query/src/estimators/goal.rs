//! The [`Guarantee`](pprlab_oracle::Guarantee) that an estimator's keys ask for.
//!
//! The word `paper` makes its numbers depend on n, so they are known only once a run begins.

use super::keys::{Tolerance, read_factor};
use crate::error::Result;
use pprlab_oracle::Accuracy;
use pprlab_oracle::settings::Settings;
use std::fmt;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    closeness: Closeness,
    failure: Tolerance,
}

#[derive(Clone, Copy)]
enum Closeness {
    Error(Tolerance),
    Factor(f64),
}

impl Goal {
    pub(super) const fn error(error: Tolerance, failure: Tolerance) -> Self {
        Self {
            closeness: Closeness::Error(error),
            failure,
        }
    }

    pub(super) const fn factor(factor: f64, failure: f64) -> Self {
        Self {
            closeness: Closeness::Factor(factor),
            failure: Tolerance::Fixed(failure),
        }
    }

    /// Takes the keys `error` or `factor`, and `failure`. What is not given stays as in `default`.
    pub(super) fn read(settings: &Settings, default: Self) -> Result<Self> {
        let error = Tolerance::read(settings, "error")?.map(Closeness::Error);
        let factor = read_factor(settings)?.map(Closeness::Factor);
        Ok(Self {
            closeness: error.or(factor).unwrap_or(default.closeness),
            failure: Tolerance::read(settings, "failure")?.unwrap_or(default.failure),
        })
    }

    pub(super) fn accuracy(self, n: u32) -> Accuracy {
        match self.closeness {
            Closeness::Error(error) => Accuracy::Error(error.at(n)),
            Closeness::Factor(factor) => Accuracy::Factor(factor),
        }
    }

    /// The relative error that is as hard to meet.
    pub(super) fn relative_error(self, n: u32) -> f64 {
        match self.closeness {
            Closeness::Error(error) => error.at(n),
            Closeness::Factor(c) => (c * c - 1.0) / (c * c + 1.0),
        }
    }

    pub(super) fn failure(self, n: u32) -> f64 {
        self.failure.at(n)
    }

    /// Such as "factor 2, in 2 runs of 3".
    pub(super) fn guarantee(self) -> String {
        let runs = match self.failure {
            Tolerance::Fixed(failure) if failure == 1.0 / 3.0 => "in 2 runs of 3".to_owned(),
            Tolerance::Fixed(failure) => format!("except with probability {failure:?}"),
            Tolerance::Paper => "except with probability log^(-1/4) n".to_owned(),
        };
        format!("{}, {runs}", self.guaranteed_accuracy())
    }

    /// Such as "error 50%".
    pub(super) fn guaranteed_accuracy(self) -> String {
        match self.closeness {
            Closeness::Error(Tolerance::Fixed(error)) => {
                format!("error {}", Accuracy::Error(error))
            }
            Closeness::Error(Tolerance::Paper) => "error log^(-1/4) n".to_owned(),
            Closeness::Factor(factor) => format!("factor {factor}"),
        }
    }
}

/// The keys that [`Goal::read`] turns into this goal.
impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.closeness {
            Closeness::Error(error) => write!(f, "error={error},failure={}", self.failure),
            Closeness::Factor(factor) => write!(f, "factor={factor:?},failure={}", self.failure),
        }
    }
}
