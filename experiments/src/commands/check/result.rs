//! What `check` prints of each sort of certificate.

use crate::caveat::Copies;
use crate::context::{Context, Printed, Seconds};
use crate::names::Pair;
use crate::number::{rounded_down, rounded_up};
use crate::proofs::{claim_in_words, right_in_words};
use crate::screen::{row, row_if};
use anyhow::Result;
use pprlab_adversary::swap::Proof;
use pprlab_adversary::{BoundCertificate, BoundReport, Certificate, CheckReport, Refutation};
use pprlab_oracle::{Accuracy, Graph, Guarantee, Problem, Start};
use serde::Serialize;

/// What a valid certificate is about. An invalid one has none of this.
#[derive(Default, Serialize)]
struct Scope {
    #[serde(flatten)]
    pair: Option<Pair>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
    #[serde(skip)]
    start: Start,
}

impl Scope {
    fn new(graph: &Graph, copies: &Copies<'_>, problem: Option<Problem>, valid: bool) -> Self {
        let Some(problem) = problem.filter(|_| valid) else {
            return Self::default();
        };
        Self {
            pair: Pair::on(graph, problem.start()),
            caveat: copies.caveat(),
            start: problem.start(),
        }
    }

    fn rows(&self) -> String {
        row_if("from", self.pair.as_ref().map(Pair::in_words))
            + &row_if("caveat", self.caveat.as_ref())
    }
}

/// The check of a bound.
#[derive(Serialize)]
pub(super) struct BoundChecked {
    pub(super) valid: bool,
    #[serde(flatten)]
    report: BoundReport,
    #[serde(flatten)]
    scope: Scope,
    seconds: Seconds,
    /// Only if it is valid.
    #[serde(skip)]
    guarantee: Option<Guarantee>,
}

impl BoundChecked {
    pub(super) fn new(
        certificate: &BoundCertificate,
        report: BoundReport,
        graph: &Graph,
        seconds: Seconds,
    ) -> Result<Self> {
        let valid = report.failures.is_empty();
        let guarantee = || Guarantee::new(Accuracy::Factor(report.factor), report.failure);
        let copies = match valid {
            true => Copies::twins(graph, certificate.twins(graph)?)?,
            false => Copies::one(graph, None),
        };
        Ok(Self {
            valid,
            scope: Scope::new(graph, &copies, report.problem, valid),
            guarantee: valid.then(guarantee).transpose()?,
            report,
            seconds,
        })
    }
}

impl Printed for BoundChecked {
    fn summary(&self) -> String {
        let report = &self.report;
        let Some(guarantee) = self.guarantee else {
            return invalid(&report.failures);
        };
        let mut text = format!(
            "VALID: on this instance, an estimator needs at least {} queries on average if on every \
             graph\nit is {}.",
            rounded_down(report.lower),
            guarantee.in_words(self.scope.start)
        );
        if let Some(upper) = report.upper {
            text += &format!(" `advised` needs {}.", rounded_up(upper));
        }
        format!(
            "{text}\nTwins checked: {}.\n{}",
            report.twins,
            self.scope.rows()
        )
    }
}

/// The check of a proof. What the certificate says is null unless it is valid.
#[derive(Serialize)]
pub(super) struct ProofChecked<'a> {
    pub(super) valid: bool,
    failures: Vec<String>,
    exponent: Option<f64>,
    sizes: Option<Vec<SizeChecked>>,
    seconds: Seconds,
    #[serde(skip)]
    proof: &'a Proof,
}

#[derive(Serialize)]
struct SizeChecked {
    n: u64,
    lower: f64,
}

impl<'a> ProofChecked<'a> {
    pub(super) fn new(proof: &'a Proof, failures: Vec<String>, seconds: Seconds) -> Self {
        let valid = failures.is_empty();
        let sizes = proof.sizes.iter().map(|size| SizeChecked {
            n: size.outline.n,
            lower: size.lower,
        });
        Self {
            valid,
            failures,
            exponent: proof.exponent.filter(|_| valid),
            sizes: valid.then(|| sizes.collect()),
            seconds,
            proof,
        }
    }
}

impl Printed for ProofChecked<'_> {
    fn summary(&self) -> String {
        let Some((guarantee, promise)) = self.proof.terms().ok().filter(|_| self.valid) else {
            return invalid(&self.failures);
        };
        let right = right_in_words(self.proof, guarantee, &promise);
        row("VALID", &claim_in_words(self.proof)) + &row("right", &format!("means {right}"))
    }
}

/// The check of a verdict. What the certificate says is null unless it is valid.
#[derive(Serialize)]
pub(super) struct VerdictChecked<'a> {
    pub(super) valid: bool,
    inconclusive: bool,
    refuted: Option<bool>,
    refuted_by: Option<&'a [Refutation]>,
    verdict: Option<&'a str>,
    /// The one that ran.
    estimator: String,
    built_in: bool,
    failures: &'a [String],
    challenge_seeds: usize,
    challenge_same_estimate: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    challenge_seed: Option<u64>,
    #[serde(flatten)]
    scope: Scope,
    seconds: Seconds,
    #[serde(skip)]
    report: &'a CheckReport,
    #[serde(skip)]
    is_function: bool,
    #[serde(skip)]
    was_seed_given: bool,
}

impl<'a> VerdictChecked<'a> {
    pub(super) fn new(
        certificate: &'a Certificate,
        report: &'a CheckReport,
        graph: &Graph,
        estimator: String,
        seconds: Seconds,
        context: &Context,
    ) -> Self {
        let valid = report.failures.is_empty();
        Self {
            valid,
            inconclusive: report.inconclusive,
            refuted: valid.then_some(!report.refuted_by.is_empty()),
            refuted_by: valid.then_some(&report.refuted_by),
            verdict: valid.then_some(certificate.verdict()),
            estimator,
            built_in: certificate.is_built_in(),
            failures: &report.failures,
            challenge_seeds: report.challenge_seeds,
            challenge_same_estimate: report.challenge_same_estimate,
            challenge_seed: report.challenge_seed.map(|seed| seed.0),
            scope: Scope::new(
                graph,
                &Copies::one(graph, report.g_plus.as_ref()),
                report.problem,
                valid,
            ),
            seconds,
            report,
            is_function: context.in_memory.estimator.is_some(),
            was_seed_given: context.given_seed.is_some(),
        }
    }
}

impl Printed for VerdictChecked<'_> {
    fn summary(&self) -> String {
        let sort = match (self.built_in, self.is_function) {
            (true, _) => "the built-in",
            (false, true) => "the function",
            (false, false) => "the command",
        };
        let mut text = verdict_in_words(self.report, &format!("{sort} `{}`", self.estimator));
        if let Some(guarantee) = self.report.guarantee.filter(|_| self.valid) {
            let guarantee = guarantee.in_words(self.scope.start);
            let claim = format!("The claim under test was that on every graph it is {guarantee}.");
            text += &(row("claim", &claim) + &self.scope.rows());
        }
        text.extend(
            self.challenge_seed
                .map(|seed| seed_row(seed, self.was_seed_given)),
        );
        text
    }
}

fn invalid(failures: &[String]) -> String {
    format!("INVALID\n  {}\n", failures.join("\n  "))
}

/// `estimator` names the one that ran.
fn verdict_in_words(report: &CheckReport, estimator: &str) -> String {
    if report.inconclusive {
        return format!(
            "INCONCLUSIVE: the figures hold, but new seeds do not establish the result (see \
             --max-seeds)\n  {}\n",
            report.failures.join("\n  ")
        );
    }
    if !report.failures.is_empty() {
        let hint = format!("This check ran {estimator}. Other code or settings give other runs.\n");
        return invalid(&report.failures) + &hint;
    }
    if report.refuted_by.is_empty() {
        return format!(
            "VALID: the figures for {estimator} hold, and refute nothing.\nThat is no sign that it \
             is right: the author chose the seeds, and the search was not repeated.\n"
        );
    }
    let grounds: Vec<_> = report.refuted_by.iter().map(ToString::to_string).collect();
    format!(
        "VALID: {estimator} is refuted.\n{} new seeds establish this by themselves, with 99.9% \
         confidence, on the grounds: {}.\n",
        report.challenge_seeds,
        grounds.join(", ")
    )
}

/// Where the new seeds came from, and what that is worth.
fn seed_row(seed: u64, was_given: bool) -> String {
    let text = match was_given {
        true => format!(
            "{seed}, as given. This check counts only if the certificate's author could not foresee \
             that seed: a false certificate can be varied until it passes a known one. Leave the \
             seed out to draw a fresh one."
        ),
        false => format!("{seed}, drawn afresh. Pass it as --seed to repeat this check."),
    };
    row("seed", &text)
}
