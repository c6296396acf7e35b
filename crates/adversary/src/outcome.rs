//! The verdict, and how it follows from what was measured.
//!
//! No estimate is within a factor c of two values that are more than c^2 apart. So if
//! pi+(t) / pi(t) > c^2, each seed with equal estimates is wrong on G or on G+. If their share is
//! above 2 f, the estimator fails with probability above f on one of the two.

use crate::binomial::share_at_least;
use crate::construct::{Built, Construction};
use crate::options::Options;
use crate::place::Anchor;
use crate::replay::Agreement;
use pprlab_oracle::Instance;
use serde::{Deserialize, Serialize};

/// Whether the claim was refuted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The claim is false on G or on G+, with 95% confidence.
    Fooled,
    /// This attempt did not refute it. That is no proof that the estimator is good.
    NotFooled,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Fooled => "fooled",
            Self::NotFooled => "not-fooled",
        })
    }
}

/// G- and G+, and how the estimator fared on them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attack {
    /// The graphs.
    pub built: Built,
    /// pi+(t) / pi(t).
    pub blow_up: f64,
    /// The replay.
    pub agreement: Agreement,
}

/// All that [`verify`](crate::verify) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The verdict.
    pub verdict: Verdict,
    /// Why, in words.
    pub reason: String,
    /// The settings.
    pub options: Options,
    /// The estimator's name.
    pub estimator: String,
    /// The theorem that applies, unless none gives a useful bound.
    pub construction: Option<Construction>,
    /// T_{A,G} on the first set of seeds: the sum of the next two.
    pub t_ag: f64,
    /// The mean number of visited vertices.
    pub visited_vertices: f64,
    /// The mean number of visited pairs.
    pub visited_pairs: f64,
    /// The mean number of queries.
    pub queries: f64,
    /// How many of the replayed seeds gave an estimate within the factor on G.
    pub right_on_g: usize,
    /// The anchor, if one was found.
    pub anchor: Option<Anchor>,
    /// G- and G+, if they could be built.
    pub attack: Option<Attack>,
}

pub(crate) fn judge(instance: &Instance, attack: &Attack, options: &Options) -> (Verdict, String) {
    let Attack {
        built,
        blow_up,
        agreement,
    } = attack;
    let (gap, share) = (options.factor.powi(2), 2.0 * options.failure);
    let least_plus = built.plus.pi() - built.plus.column().pi_error();
    let apart = least_plus > gap * (instance.pi() + instance.column().pi_error());
    let low = agreement.same_estimate_low;
    let grows = format!("pi+(t) is {blow_up:.2} times pi(t)");
    let agrees = format!("the estimate stays the same with probability at least {low:.3}");
    match (apart, low > share) {
        (true, true) => (
            Verdict::Fooled,
            format!(
                "{grows}, above c^2 = {gap:.2}, and {agrees}, above 2f = {share:.3}. So it cannot \
                 be within a factor {} with probability {:.3} on both G and G+.",
                options.factor,
                1.0 - options.failure
            ),
        ),
        (true, false) => (
            Verdict::NotFooled,
            format!(
                "{grows}, but the replay shows only that {agrees}, not above 2f = {share:.3}. More seeds or a smaller delta may help."
            ),
        ),
        (false, _) => (
            Verdict::NotFooled,
            format!("{grows}, not above c^2 = {gap:.2}."),
        ),
    }
}

/// What must be said beside the verdict.
pub(crate) fn caveat(verdict: Verdict, right_on_g: usize, options: &Options) -> String {
    let wrong = options.seeds - right_on_g;
    if share_at_least(wrong, options.seeds, 0.05) > options.failure {
        let seeds = options.seeds;
        return format!(" The estimator is wrong on G already, on {wrong} of {seeds} seeds.");
    }
    match verdict {
        Verdict::Fooled => String::new(),
        Verdict::NotFooled => " This is no proof that the estimator is good.".to_owned(),
    }
}
