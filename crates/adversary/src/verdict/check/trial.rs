//! The estimator on the checker's own graphs, and what counts of its runs establish.

use super::claim::Claim;
use super::tail::{lower_bound, upper_bound};
use crate::verdict::refutation::Refutation::{self, Agreement, WrongOnG, WrongOnGPlus};
use pprlab_oracle::Access;
use pprlab_query::{Run, Runner};

/// The chance that a false ground is accepted, over all looks together.
pub(super) const RISK: f64 = 0.001;

/// The share of a risk that goes to one of several looks, counted from 0. All shares sum to less than 1.
pub(super) fn share_of_look(look: u32) -> f64 {
    1.0 / f64::from((look + 1) * (look + 2))
}

/// The claim, and the graphs on which it is tried.
pub(super) struct ClaimTest<'a> {
    pub(super) claim: Claim,
    /// On G.
    pub(super) runner: Runner<'a>,
    pub(super) pi: f64,
    pub(super) plus: Option<Changed<'a>>,
    /// Whether no estimate is right for both values of pi(t).
    pub(super) apart: bool,
}

/// G+ as the estimator sees it.
#[derive(Clone, Copy)]
pub(super) struct Changed<'a> {
    pub(super) graph: &'a dyn Access,
    pub(super) pi: f64,
}

/// Of so many seeds, those with equal estimates, and those that miss.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) seeds: usize,
    pub(super) same_estimate: usize,
    pub(super) wrong_on_g: usize,
    pub(super) wrong_on_g_plus: usize,
}

impl std::ops::Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            seeds: self.seeds + other.seeds,
            same_estimate: self.same_estimate + other.same_estimate,
            wrong_on_g: self.wrong_on_g + other.wrong_on_g,
            wrong_on_g_plus: self.wrong_on_g_plus + other.wrong_on_g_plus,
        }
    }
}

/// The seeds that speak for a ground, and the share that they must exceed.
pub(super) struct Support {
    pub(super) count: usize,
    pub(super) seeds: usize,
    pub(super) needed: f64,
}

impl Support {
    fn establishes(&self, risk: f64) -> bool {
        lower_bound(self.count, self.seeds, risk) > self.needed
    }

    pub(super) fn rules_out(&self, risk: f64) -> bool {
        upper_bound(self.count, self.seeds, risk) <= self.needed
    }
}

impl ClaimTest<'_> {
    /// The counts of one seed, from its run on G and, if there is a G+, its run there.
    pub(super) fn count(&self, on_g: &Run, on_plus: Option<&Run>) -> Counts {
        let misses = |run: &Run, pi| usize::from(!self.claim.is_right(run.estimate.value, pi));
        let mut counts = Counts {
            seeds: 1,
            wrong_on_g: misses(on_g, self.pi),
            ..Counts::default()
        };
        if let Some((run, plus)) = on_plus.zip(self.plus) {
            counts.same_estimate = usize::from(run.estimate.value == on_g.estimate.value);
            counts.wrong_on_g_plus = misses(run, plus.pi);
        }
        counts
    }

    pub(super) fn support(&self, counts: Counts, ground: Refutation) -> Support {
        let failure = self.claim.failure();
        Support {
            count: match ground {
                Agreement if self.apart => counts.same_estimate,
                Agreement => 0,
                WrongOnG => counts.wrong_on_g,
                WrongOnGPlus => counts.wrong_on_g_plus,
            },
            seeds: counts.seeds,
            needed: match ground {
                Agreement => 2.0 * failure,
                WrongOnG | WrongOnGPlus => failure,
            },
        }
    }

    /// The grounds that `counts` establish, each except with probability `risk`.
    pub(super) fn grounds(&self, counts: Counts, risk: f64) -> Vec<Refutation> {
        [Agreement, WrongOnG, WrongOnGPlus]
            .into_iter()
            .filter(|&ground| self.support(counts, ground).establishes(risk))
            .collect()
    }
}
