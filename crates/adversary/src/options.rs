//! The claim under test, and the adversary's own settings.

use crate::error::{Error, Result};
use pprlab_oracle::{Accuracy, Guarantee, Seed};
use serde::{Deserialize, Serialize};

/// The most seeds in one set.
const MOST_SEEDS: usize = 1_000_000;

/// Who builds G+.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Adversary {
    /// The paper's construction.
    #[default]
    Paper,
    /// A twin, as in [`bound`](crate::bound_for), that is aimed at the estimator. It ignores `delta`
    /// and `split`, and replays from 25 seeds up to 8 times `seeds`, until the result is settled.
    Sharp,
}

/// How W is chosen and divided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Split {
    /// The longest safe list of rarely visited vertices, with W_ext as small as the degrees allow.
    #[default]
    Tight,
    /// The paper's random W (Lemma 3.5), of which the share eps / 2 is isolated.
    Paper,
}

/// The settings of [`verify`](crate::verify). Start from `Options::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The claim is that estimates lie within this factor c of pi(t). Default 2.
    pub factor: f64,
    /// If set, the claim is this relative error, and `factor` is ignored. Default none.
    pub error: Option<f64>,
    /// The claim allows them to miss with this probability f. Default 1/3.
    pub failure: f64,
    /// The chance that a run may touch what is hidden. Default 0.2.
    pub delta: f64,
    /// The size of each of the three sets of seeds. Default 300.
    pub seeds: usize,
    /// The seed from which all others derive. Default 0.
    pub seed: Seed,
    /// How W is chosen and divided.
    pub split: Split,
    /// The most queries that a run may ask. Default none.
    pub query_limit: u64,
    /// Who builds G+.
    pub adversary: Adversary,
}

impl Default for Options {
    fn default() -> Self {
        let guarantee = Guarantee::default();
        Self {
            factor: guarantee.accuracy().factor(),
            error: None,
            failure: guarantee.failure(),
            delta: 0.2,
            seeds: 300,
            seed: Seed(0),
            split: Split::default(),
            query_limit: u64::MAX,
            adversary: Adversary::default(),
        }
    }
}

impl Options {
    /// These settings with `guarantee` as the claim under test.
    pub fn with_guarantee(self, guarantee: Guarantee) -> Self {
        Self {
            factor: guarantee.accuracy().factor(),
            error: guarantee.accuracy().error(),
            failure: guarantee.failure(),
            ..self
        }
    }

    /// The claim under test.
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting that is out of range.
    pub fn guarantee(&self) -> Result<Guarantee> {
        let failure = self.failure;
        // From 1/2 on, no share of equal estimates could be above 2 f.
        if !(0.0..0.5).contains(&failure) {
            return Err(out_of_range("failure", "at least 0 and below 1/2", failure));
        }
        let accuracy = match self.error {
            Some(error) => Accuracy::Error(error),
            None => Accuracy::Factor(self.factor),
        };
        Ok(Guarantee::new(accuracy, failure)?)
    }

    /// Refuses settings that are out of range.
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting.
    pub fn validate(&self) -> Result<()> {
        self.guarantee()?;
        if !(self.delta > 0.0 && self.delta < 1.0) {
            return Err(out_of_range(
                "delta",
                "strictly between 0 and 1",
                self.delta,
            ));
        }
        if !(1..=MOST_SEEDS).contains(&self.seeds) {
            let range = format!("from 1 to {MOST_SEEDS}");
            return Err(out_of_range("seeds", &range, self.seeds as f64));
        }
        Ok(())
    }
}

fn out_of_range(setting: &str, range: &str, value: f64) -> Error {
    Error::parameter(format!("{setting} must be {range}, not {value}"))
}
