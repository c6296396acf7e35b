//! The verdict of the paper's argument, and all that was measured on the way.

use crate::construct::{Built, Construction};
use crate::options::{Adversary, Options};
use crate::place::Anchor;
use crate::refutation::{RISK, Refutation, Tally};
use crate::replay::Agreement;
use crate::sharp::{SharpAttack, share_of_risk};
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
    /// How many seeds those means are over. The sharp adversary takes fewer if the runs are long.
    pub profiled: usize,
    /// How many seeds were replayed: for the paper's adversary, `options.seeds`.
    pub replayed: usize,
    /// How many of the replayed seeds gave an estimate within the factor on G.
    pub right_on_g: usize,
    /// The anchor, if one was found.
    pub anchor: Option<Anchor>,
    /// The paper's G- and G+, if they could be built.
    pub attack: Option<Attack>,
    /// The sharp adversary's G+, if it found one.
    pub sharp: Option<SharpAttack>,
}

impl Outcome {
    /// The grounds on which the claim is false, each with 99.9% confidence. If there are none, the
    /// claim is not refuted, which is no proof of it.
    pub fn refuted_by(&self) -> Vec<Refutation> {
        let share = match self.options.adversary {
            Adversary::Paper => 1.0,
            Adversary::Sharp => share_of_risk(self.replayed),
        };
        self.tally().grounds(self.options.failure, RISK * share)
    }

    /// Whether and why the claim is refuted, in words that need no manual.
    pub fn conclusion(&self) -> String {
        self.tally().in_words(&self.refuted_by(), &self.options)
    }

    /// G+, whichever adversary built it.
    pub fn plus(&self) -> Option<&Instance> {
        let paper = self.attack.as_ref().map(|attack| &attack.built.plus);
        paper.or(self.sharp.as_ref().map(|attack| &attack.plus))
    }

    /// pi+(t) / pi(t).
    pub fn blow_up(&self) -> Option<f64> {
        let paper = self.attack.as_ref().map(|attack| attack.blow_up);
        paper.or(self.sharp.as_ref().map(|attack| attack.blow_up))
    }

    /// The replay on G+.
    pub fn agreement(&self) -> Option<Agreement> {
        let paper = self.attack.as_ref().map(|attack| attack.agreement);
        paper.or(self.sharp.as_ref().map(|attack| attack.agreement))
    }

    pub(crate) fn tally(&self) -> Tally {
        let (seeds, counts) = (self.replayed, self.agreement());
        let apart = self.attack.as_ref().is_some_and(|attack| attack.apart)
            || self.sharp.as_ref().is_some_and(|attack| attack.apart);
        Tally {
            seeds,
            wrong_on_g: seeds - self.right_on_g,
            wrong_on_g_plus: counts.map(|counts| seeds - counts.right_on_g_plus),
            same_estimate: counts.filter(|_| apart).map(|counts| counts.same_estimate),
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

/// `low` bounds the chance of the same estimate on G and G+.
pub(crate) fn judge(blow_up: f64, apart: bool, low: f64, options: &Options) -> (Verdict, String) {
    let (gap, share) = (options.factor.powi(2), 2.0 * options.failure);
    let grows = match blow_up < 1.0 && options.adversary == Adversary::Sharp {
        true => format!("pi(t) is {:.2} times pi+(t)", 1.0 / blow_up),
        false => format!("pi+(t) is {blow_up:.2} times pi(t)"),
    };
    let agrees = format!("the estimate stays the same with probability at least {low:.3}");
    let help = match options.adversary {
        Adversary::Paper => " More seeds or a smaller delta may help.",
        Adversary::Sharp => "",
    };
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
                "{grows}, but the replay shows only that {agrees}, not above 2f = {share:.3}.{help}"
            ),
        ),
        (false, _) => (
            Verdict::NotFooled,
            format!("{grows}, not above c^2 = {gap:.2}."),
        ),
    }
}
