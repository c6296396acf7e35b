//! The terms of a proof, and the sizes to prove it at.

use crate::error::{Error, Result};
use pprlab_oracle::blueprint::FormulaInN;
use pprlab_oracle::{DEFAULT_ALPHA, Guarantee, Promise, check_floor};

/// The settings of [`prove`](super::prove). Start from `Options::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The sizes, by rising n. Default 2^12, 2^16 and so on up to 2^52.
    pub sizes: Vec<u64>,
    /// The stop probability. Default 0.2.
    pub alpha: f64,
    /// What a right estimator must meet.
    pub guarantee: Guarantee,
    /// The floor, if the blueprint names a source. Default 1 / n.
    pub floor: Option<FormulaInN>,
    /// What G and every twin must keep. Default nothing.
    pub promise: Promise,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            sizes: (12..=52).step_by(4).map(|bits| 1 << bits).collect(),
            alpha: DEFAULT_ALPHA,
            guarantee: Guarantee::default(),
            floor: None,
            promise: Promise::default(),
        }
    }
}

impl Options {
    pub(super) fn floor_at(&self, n: u64) -> Result<f64> {
        let floor = match &self.floor {
            Some(formula) => formula.at(n).unwrap_or(f64::NAN),
            None => 1.0 / n as f64,
        };
        check_floor(floor).map_err(|cause| Error::parameter(format!("at n = {n}, {cause}")))
    }
}
