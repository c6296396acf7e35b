//! The claim under test, and the adversary's own settings.

use crate::error::{Error, Result};
use pprlab_oracle::Seed;
use serde::{Deserialize, Serialize};

/// Who builds G+.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Adversary {
    /// The paper's construction.
    #[default]
    Paper,
    /// A twin, as in [`bound`](crate::bound()), that is aimed at the estimator. It ignores `delta`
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
        Self {
            factor: 2.0,
            failure: 1.0 / 3.0,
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
    /// Refuses settings that are out of range.
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting.
    pub fn validate(&self) -> Result<()> {
        let Self {
            factor,
            failure,
            delta,
            seeds,
            ..
        } = *self;
        let rules = [
            (
                factor >= 1.0 && factor.is_finite(),
                "factor",
                factor,
                "at least 1",
            ),
            (
                (0.0..0.5).contains(&failure),
                "failure",
                failure,
                "at least 0 and below 1/2",
            ),
            (
                delta > 0.0 && delta < 1.0,
                "delta",
                delta,
                "strictly between 0 and 1",
            ),
            (
                (1..=1_000_000).contains(&seeds),
                "seeds",
                seeds as f64,
                "from 1 to 1000000",
            ),
        ];
        match rules.into_iter().find(|rule| !rule.0) {
            Some((_, name, value, range)) => Err(Error::parameter(format!(
                "{name} must be {range}, not {value}"
            ))),
            None => Ok(()),
        }
    }
}
