//! What the checker is given, and what it answers.

use crate::certificate::Findings;
use crate::verdict::refutation::Refutation;
use pprlab_oracle::{Graph, Guarantee, Problem, Seed};

/// A number of this many bits survives tools that hold JSON's numbers as doubles.
const SEED_BITS: u32 = 53;

/// The settings of [`check`](crate::check). Start from `CheckOptions::default()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// With the certificate's content, this fixes the seeds of the challenge. By default it is
    /// drawn from the operating system. Set it only to repeat a check: an author who can foresee it
    /// can vary a false certificate until it passes.
    pub seed: Seed,
    /// The most queries that a run may ask. Default none.
    pub query_limit: u64,
    /// The challenge stops doubling its seeds before it would pass this many. Default 100,000.
    pub most_seeds: usize,
}

impl Default for CheckOptions {
    /// # Panics
    /// If the operating system gives no randomness, as a `HashMap` does.
    fn default() -> Self {
        let random = getrandom::u64().expect("the operating system gives no randomness");
        Self {
            seed: Seed(random >> (u64::BITS - SEED_BITS)),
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
    /// The claim that the certificate is about, unless it is too flawed to be replayed.
    pub guarantee: Option<Guarantee>,
    /// The question that it is about, likewise.
    pub problem: Option<Problem>,
    /// Its changed graph, likewise, if it has one.
    pub g_plus: Option<Graph>,
    /// [`CheckOptions::seed`], if the checker ran seeds of its own.
    pub challenge_seed: Option<Seed>,
    /// How many seeds of the checker's own were run. Only a certificate that has passed all else,
    /// and whose figures fool or refute the estimator, is challenged.
    pub challenge_seeds: usize,
    /// How many of them gave the same estimate on G and G+.
    pub challenge_same_estimate: usize,
}

impl CheckReport {
    pub(super) fn of(findings: Findings) -> Self {
        Self {
            failures: findings.into_failures(),
            ..Self::default()
        }
    }
}
