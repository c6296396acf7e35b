//! What the checker is given, and what it answers.

use crate::refutation::Refutation;
use pprlab_oracle::Seed;

/// The settings of [`check`](crate::check). Start from `CheckOptions::default()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// With the certificate's content, this fixes the seeds of the challenge. Default 0.
    pub seed: Seed,
    /// The most queries that a run may ask. Default none.
    pub query_limit: u64,
    /// The challenge stops doubling its seeds before it would pass this many. Default 100,000.
    pub most_seeds: usize,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            seed: Seed(0),
            query_limit: u64::MAX,
            most_seeds: 100_000,
        }
    }
}

/// What [`check`](crate::check) found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckReport {
    /// What is wrong with the certificate: nothing, if it is valid.
    pub failures: Vec<String>,
    /// Whether the only failure is that the checker's own seeds could not decide.
    pub inconclusive: bool,
    /// The grounds that the checker's own seeds establish, each with 99.9% confidence.
    pub refuted_by: Vec<Refutation>,
    /// How many seeds of the checker's own were run. Only a certificate that has passed all else,
    /// and whose figures fool or refute the estimator, is challenged.
    pub challenge_seeds: usize,
    /// How many of them gave the same estimate on G and G+.
    pub challenge_same_estimate: usize,
}
