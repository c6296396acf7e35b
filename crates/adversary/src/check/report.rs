//! What the checker is given, and what it answers.

use pprlab_oracle::Seed;

/// The settings of [`check`](crate::check). Start from `CheckOptions::default()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// With the certificate's content, this fixes the seeds of the challenge. Default 0.
    pub seed: Seed,
    /// The most queries that a run may ask. Default none.
    pub query_limit: u64,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            seed: Seed(0),
            query_limit: u64::MAX,
        }
    }
}

/// What [`check`](crate::check) found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckReport {
    /// What is wrong with the certificate: nothing, if it is valid.
    pub failures: Vec<String>,
    /// How many seeds of the checker's own were run on G and G+. Only a verdict of `fooled` that
    /// has passed all else is challenged.
    pub challenge_seeds: usize,
    /// How many of them gave the same estimate on both.
    pub challenge_same_estimate: usize,
}
