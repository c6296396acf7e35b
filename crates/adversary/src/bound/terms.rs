//! The guarantees that a bound can be found for, and their form as two plain numbers.

use crate::error::{Error, Result};
use pprlab_oracle::Accuracy;

/// What it means for an estimator to be right, as two plain numbers. Start from
/// `BoundTerms::default()`. [`pprlab_oracle::Guarantee`] can state a relative error too.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoundTerms {
    /// Its estimate lies within this factor c of pi(t), on every graph. Default 2.
    pub factor: f64,
    /// It may miss with this probability f. Default 1/3.
    pub failure: f64,
}

impl Default for BoundTerms {
    fn default() -> Self {
        pprlab_oracle::Guarantee::default().into()
    }
}

/// A relative error becomes the factor that is as hard to meet.
impl From<pprlab_oracle::Guarantee> for BoundTerms {
    fn from(guarantee: pprlab_oracle::Guarantee) -> Self {
        Self {
            factor: guarantee.accuracy().factor(),
            failure: guarantee.failure(),
        }
    }
}

impl BoundTerms {
    /// Refuses a guarantee that no bound can be found for.
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting.
    pub fn validate(&self) -> Result<()> {
        self.checked().map(drop)
    }

    pub(super) fn checked(self) -> Result<pprlab_oracle::Guarantee> {
        let factor = self.factor;
        if !(1.000_001..=1e6).contains(&factor) {
            return Err(Error::parameter(format!(
                "factor must be from 1.000001 to 1e6, not {factor}"
            )));
        }
        let accuracy = Accuracy::Factor(factor);
        Ok(pprlab_oracle::Guarantee::new(accuracy, self.failure)?)
    }
}
