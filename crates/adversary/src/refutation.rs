//! The three ways in which replayed seeds can refute a claim.
//!
//! The claim is that on every graph the estimate is within a factor c of pi(t), except with
//! probability f. Missing more often than that on G, or on G+, refutes it directly. And no estimate
//! is within c of two values that are more than c^2 apart: so if pi(t) differs that much between
//! the two graphs, equal estimates on a share above 2 f of the seeds refute it too.

use crate::binomial::share_at_least;
use crate::options::Options;
use serde::{Deserialize, Serialize};

/// The chance that one ground is reported although it does not hold.
pub(crate) const RISK: f64 = 0.001;

/// A ground on which the claim is false, with 99.9% confidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Refutation {
    /// pi(t) differs by more than c^2, and the estimate stays the same with probability above 2 f.
    Agreement,
    /// The estimator misses with probability above f on G itself.
    WrongOnG,
    /// It misses with probability above f on G+.
    WrongOnGPlus,
}

impl std::fmt::Display for Refutation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Agreement => "agreement",
            Self::WrongOnG => "wrong-on-g",
            Self::WrongOnGPlus => "wrong-on-g-plus",
        })
    }
}

impl Refutation {
    /// The share of seeds that must be exceeded, for a claim with this probability of `failure`.
    pub(crate) fn threshold(self, failure: f64) -> f64 {
        match self {
            Self::Agreement => 2.0 * failure,
            Self::WrongOnG | Self::WrongOnGPlus => failure,
        }
    }
}

/// The replayed seeds that speak for each ground.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    pub(crate) seeds: usize,
    pub(crate) wrong_on_g: usize,
    /// Missing without a G+.
    pub(crate) wrong_on_g_plus: Option<usize>,
    /// Missing unless pi(t) differs by more than c^2.
    pub(crate) same_estimate: Option<usize>,
}

impl Tally {
    pub(crate) fn counts(self) -> impl Iterator<Item = (Refutation, usize)> {
        let counts = [
            (Refutation::Agreement, self.same_estimate),
            (Refutation::WrongOnG, Some(self.wrong_on_g)),
            (Refutation::WrongOnGPlus, self.wrong_on_g_plus),
        ];
        counts
            .into_iter()
            .filter_map(|(ground, count)| Some((ground, count?)))
    }

    /// The grounds that hold, each except with probability `risk`.
    pub(crate) fn grounds(self, failure: f64, risk: f64) -> Vec<Refutation> {
        let holds = |&(ground, count): &(Refutation, usize)| {
            share_at_least(count, self.seeds, risk) > ground.threshold(failure)
        };
        self.counts()
            .filter(holds)
            .map(|(ground, _)| ground)
            .collect()
    }

    /// What `grounds` mean, for a reader who knows none of the symbols.
    pub(crate) fn in_words(self, grounds: &[Refutation], options: &Options) -> String {
        let claim = format!(
            "is within a factor {} of the true PageRank on every graph, in at least {:.*}% of its runs",
            options.factor,
            // Enough digits to tell the share from 100%.
            (-(100.0 * options.failure).log10()).clamp(0.0, 9.0) as usize + 1,
            100.0 * (1.0 - options.failure)
        );
        let seeds = self.seeds;
        let changed = "G+, a changed copy of the graph";
        let fact = |(ground, count)| match ground {
            Refutation::WrongOnG => {
                format!("On the given graph it missed in {count} of {seeds} runs.")
            }
            Refutation::WrongOnGPlus => {
                format!("On {changed}, it missed in {count} of {seeds} runs.")
            }
            Refutation::Agreement => format!(
                "In {count} of {seeds} runs it gave the given graph and G+ the same answer, though no answer suits both."
            ),
        };
        // The plain misses come first, since they say what G+ is.
        let mut shown: Vec<_> = self
            .counts()
            .filter(|(ground, _)| grounds.contains(ground))
            .collect();
        shown.sort_by_key(|&(ground, _)| ground == Refutation::Agreement);
        match shown.into_iter().map(fact).collect::<Vec<_>>().join(" ") {
            facts if facts.is_empty() => format!(
                "This attempt did not disprove, with 99.9% confidence, that the estimator {claim}. That is no proof that it is."
            ),
            facts => format!(
                "It is false that the estimator {claim}. {facts} Each such count is tested at 99.9% confidence."
            ),
        }
    }
}
