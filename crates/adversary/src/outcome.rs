//! The verdict of the paper's argument, and all that was measured on the way.

use crate::construct::{Built, Construction};
use crate::options::Options;
use crate::place::Anchor;
use crate::refutation::{RISK, Refutation, Tally};
use crate::replay::Agreement;
use pprlab_oracle::Instance;
use serde::{Deserialize, Serialize};

/// Whether the paper's argument went through: pi(t) grew more than c^2 times, while the estimate
/// stayed the same with probability above 2 f. [`Outcome::refuted_by`] knows two more grounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The claim is false on G or on G+, with 95% confidence.
    Fooled,
    /// It did not. The claim may be refuted all the same.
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
    /// Whether the blow-up is above c^2, whatever the solver's error.
    pub(crate) apart: bool,
}

/// Whether `larger` has more than c^2 times the pi(t) of `smaller`, whatever the solver's error.
pub(crate) fn far_above(larger: &Instance, smaller: &Instance, factor: f64) -> bool {
    larger.pi() - larger.column().pi_error()
        > factor.powi(2) * (smaller.pi() + smaller.column().pi_error())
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

impl Outcome {
    /// The grounds on which the claim is false, each with 99.9% confidence. If there are none, the
    /// claim is not refuted, which is no proof of it.
    pub fn refuted_by(&self) -> Vec<Refutation> {
        self.tally().grounds(self.options.failure, RISK)
    }

    /// Whether and why the claim is refuted, in words that need no manual.
    pub fn conclusion(&self) -> String {
        self.tally().in_words(&self.refuted_by(), &self.options)
    }

    fn tally(&self) -> Tally {
        let (seeds, attack) = (self.options.seeds, self.attack.as_ref());
        Tally {
            seeds,
            wrong_on_g: seeds - self.right_on_g,
            wrong_on_g_plus: attack.map(|attack| seeds - attack.agreement.right_on_g_plus),
            same_estimate: attack
                .filter(|attack| attack.apart)
                .map(|attack| attack.agreement.same_estimate),
        }
    }

    /// Adds to the reason what must be said beside the verdict.
    pub(crate) fn with_caveat(mut self) -> Self {
        let (grounds, tally) = (self.refuted_by(), self.tally());
        let wrong = |ground, place| {
            let (_, count) = tally
                .counts()
                .find(|found| found.0 == ground && grounds.contains(&ground))?;
            Some(format!(
                " The estimator is wrong on {place}, on {count} of {} seeds.",
                tally.seeds
            ))
        };
        let caveat = match (wrong(Refutation::WrongOnG, "G already"), self.verdict) {
            (Some(caveat), _) => caveat,
            (None, Verdict::Fooled) => String::new(),
            (None, Verdict::NotFooled) => wrong(Refutation::WrongOnGPlus, "G+ all the same")
                .unwrap_or_else(|| " This is no proof that the estimator is good.".to_owned()),
        };
        self.reason += &caveat;
        self
    }
}

pub(crate) fn judge(attack: &Attack, options: &Options) -> (Verdict, String) {
    let &Attack {
        blow_up,
        agreement,
        apart,
        ..
    } = attack;
    let (gap, share) = (options.factor.powi(2), 2.0 * options.failure);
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
