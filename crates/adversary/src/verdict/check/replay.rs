//! The counts, the verdict and the grounds of a certificate, derived again from its seeds.

use super::rebuild::{Attack, Rebuilt, SHARP_FIRST_LOOK};
use super::tail::lower_bound;
use super::trial::{ClaimTest, Counts, RISK, share_of_look};
use crate::certificate::Findings;
use crate::error::Result;
use crate::verdict::certificate::Certificate;
use crate::verdict::refutation::Refutation;
use pprlab_oracle::Seed;
use pprlab_query::{Record, Run};

/// The chance that `same_estimate_low` is too high.
const AGREEMENT_RISK: f64 = 0.05;
/// `t_ag` is a mean of counts, so only rounding can move it.
const T_AG_TOLERANCE: f64 = 1e-12;
/// `same_estimate_low` was computed by another method.
const LOW_TOLERANCE: f64 = 1e-8;

/// What one replayed seed showed.
#[derive(Default)]
struct Facts {
    counts: Counts,
    good: bool,
    same_transcript: bool,
    /// It is good, and yet answered differently on G- or G+.
    leaks: bool,
}

pub(super) struct Replay<'a> {
    pub(super) stated: &'a Certificate,
    pub(super) rebuilt: &'a Rebuilt,
    pub(super) trial: &'a ClaimTest<'a>,
}

impl Replay<'_> {
    /// If the seeds fool or refute the estimator, returns the grounds that the certificate's own
    /// conclusions rest on. Version 1 states no grounds, so they may be none.
    pub(super) fn audit(&self, findings: &mut Findings) -> Result<Option<Vec<Refutation>>> {
        let stated = self.stated;
        let runner = &self.trial.runner;
        let profiled = stated.sharp.map_or(stated.seeds, |sharp| sharp.profiled);
        let profile = runner.profile(&Seed(stated.seed).derive("profile", profiled))?;
        findings.near(
            "t_ag",
            Some(stated.t_ag),
            Some(profile.t_ag()),
            T_AG_TOLERANCE,
        );

        let seeds: Vec<Seed> = stated.replay_seeds.iter().copied().map(Seed).collect();
        let rows = runner.map(&seeds, Record::Transcript, |run| self.facts(&run))?;
        let counts = self.audit_counts(&rows, findings);
        let is_fooled = self.audit_verdict(counts, findings);
        let grounds = self.trial.grounds(counts, RISK * self.share_of_risk());
        let expected = (stated.version > 1).then_some(&grounds);
        let is_refuted = expected.map(|grounds| !grounds.is_empty());
        findings.equal("refuted", stated.refuted, is_refuted);
        findings.equal("refuted_by", stated.refuted_by.as_ref(), expected);

        let mut required = stated.refuted_by.clone().unwrap_or_default();
        if is_fooled && !required.contains(&Refutation::Agreement) {
            required.push(Refutation::Agreement);
        }
        Ok((is_fooled || !grounds.is_empty()).then_some(required))
    }

    fn facts(&self, run: &Run) -> pprlab_query::Result<Facts> {
        let runner = &self.trial.runner;
        let Some(plus) = self.trial.plus else {
            return Ok(Facts {
                counts: self.trial.count(run, None),
                ..Facts::default()
            });
        };
        let on_plus = runner.on(plus.graph).run(run.seed, Record::Transcript)?;
        let same_transcript = runner.same_answers(run, &on_plus)?;
        let mut facts = Facts {
            counts: self.trial.count(run, Some(&on_plus)),
            // A twin hides nothing but its differences.
            good: same_transcript,
            same_transcript,
            leaks: false,
        };
        if let Some(Attack::Paper { hidden, minus, .. }) = &self.rebuilt.attack
            && let Some(visits) = &run.visits
        {
            let on_minus = runner.on(minus.graph()).run(run.seed, Record::Transcript)?;
            facts.good = !hidden.is_touched(plus.graph.kind(), visits);
            facts.leaks = facts.good && !(runner.same_answers(run, &on_minus)? && same_transcript);
        }
        Ok(facts)
    }

    /// A count that is stated only where there is a G+.
    fn with_g_plus(&self, count: usize) -> Option<usize> {
        self.trial.plus.map(|_| count)
    }

    fn audit_counts(&self, rows: &[Facts], findings: &mut Findings) -> Counts {
        let stated = self.stated;
        let counts = rows
            .iter()
            .fold(Counts::default(), |sum, row| sum + row.counts);
        let count = |fact: fn(&Facts) -> bool| rows.iter().filter(|row| fact(row)).count();
        let good = count(|row| row.good);
        let same_transcript = count(|row| row.same_transcript);
        let right_on_g = counts.seeds - counts.wrong_on_g;
        let right_on_g_plus = counts.seeds - counts.wrong_on_g_plus;
        findings.equal("right_on_g", Some(stated.right_on_g), Some(right_on_g));
        for (key, stated, found) in [
            ("good_seeds", stated.good_seeds, good),
            ("same_transcript", stated.same_transcript, same_transcript),
            ("same_estimate", stated.same_estimate, counts.same_estimate),
            ("right_on_g_plus", stated.right_on_g_plus, right_on_g_plus),
        ] {
            findings.equal(key, stated, self.with_g_plus(found));
        }
        findings.equal(
            "good seeds that see a difference",
            0,
            count(|row| row.leaks),
        );
        counts
    }

    /// Returns whether the counts fool the estimator.
    fn audit_verdict(&self, counts: Counts, findings: &mut Findings) -> bool {
        let stated = self.stated;
        let risk = AGREEMENT_RISK * self.share_of_risk();
        let same = self.with_g_plus(counts.same_estimate);
        let low = same.map(|same| lower_bound(same, counts.seeds, risk));
        findings.near(
            "same_estimate_low",
            stated.same_estimate_low,
            low,
            LOW_TOLERANCE,
        );
        let needed = 2.0 * self.trial.claim.failure();
        let is_fooled = self.trial.apart && low.is_some_and(|low| low > needed);
        let verdict = if is_fooled { "fooled" } else { "not-fooled" };
        findings.equal("verdict", &*stated.verdict, verdict);
        is_fooled
    }

    /// The sharp adversary looks after 25, 50, 100, ... seeds, and shares out each risk among the looks.
    fn share_of_risk(&self) -> f64 {
        match self.stated.sharp {
            Some(_) => share_of_look((self.stated.seeds / SHARP_FIRST_LOOK).max(1).ilog2()),
            None => 1.0,
        }
    }
}
