//! The guarantees that a bound can be found for, and their former shape as two plain numbers.

#![allow(deprecated)]

use crate::error::{Error, Result};
use pprlab_oracle::Accuracy;

/// Refuses a guarantee that no bound can be found for.
///
/// # Errors
/// [`Error::Oracle`] for a factor outside 1.000001 to 1e6.
pub fn check_boundable(guarantee: pprlab_oracle::Guarantee) -> Result<()> {
    check_factor(guarantee.accuracy().factor())
}

fn check_factor(factor: f64) -> Result<()> {
    if (1.000_001..=1e6).contains(&factor) {
        return Ok(());
    }
    Err(Error::parameter(format!(
        "factor must be from 1.000001 to 1e6, not {factor}"
    )))
}

/// The guarantee that a certificate states by these two numbers.
pub(crate) fn stated_guarantee(factor: f64, failure: f64) -> Result<pprlab_oracle::Guarantee> {
    check_factor(factor)?;
    Ok(pprlab_oracle::Guarantee::new(
        Accuracy::Factor(factor),
        failure,
    )?)
}

/// What it means for an estimator to be right, as two plain numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[deprecated = "use `pprlab_oracle::Guarantee`, which can state a relative error too"]
#[non_exhaustive]
pub struct Guarantee {
    /// Its estimate lies within this factor c of pi(t), on every graph. Default 2.
    pub factor: f64,
    /// It may miss with this probability f. Default 1/3.
    pub failure: f64,
}

impl Default for Guarantee {
    fn default() -> Self {
        pprlab_oracle::Guarantee::default().into()
    }
}

/// A relative error becomes the factor that is as hard to meet.
impl From<pprlab_oracle::Guarantee> for Guarantee {
    fn from(guarantee: pprlab_oracle::Guarantee) -> Self {
        Self {
            factor: guarantee.accuracy().factor(),
            failure: guarantee.failure(),
        }
    }
}

impl Guarantee {
    /// As [`check_boundable`].
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting.
    pub fn validate(&self) -> Result<()> {
        stated_guarantee(self.factor, self.failure).map(drop)
    }
}
