//! New seeds, which must establish by themselves what a certificate concludes.
//!
//! The stated seeds prove little: their author could have fitted G+ to them, or tried until they
//! fell well. The same holds for any seeds that the author can work out, since a certificate can be
//! varied in its last digits until they fall well too. So the new seeds follow from one that is
//! drawn when the check begins.
//!
//! The challenge doubles their number until each conclusion is established or contradicted. Each
//! look gets [a share](share_of_look) of the risk.

use super::report::{CheckOptions, CheckReport};
use super::tail::upper_bound;
use super::trial::{ClaimTest, Counts, RISK, Support, share_of_look};
use crate::error::Result;
use crate::verdict::certificate::Certificate;
use crate::verdict::refutation::Refutation;
use pprlab_query::{Record, Run};

/// The least number of seeds in the first look.
const FIRST_LOOK: usize = 300;
/// The chance that the first look rejects a true `same_estimate_low`.
const BOUND_RISK: f64 = 1e-4;

pub(super) struct Challenge<'a> {
    pub(super) stated: &'a Certificate,
    pub(super) trial: &'a ClaimTest<'a>,
    pub(super) options: &'a CheckOptions,
    /// The grounds that the certificate's conclusions rest on.
    pub(super) required: Vec<Refutation>,
}

impl Challenge<'_> {
    /// Runs new seeds until all required grounds are established, or one cannot be.
    pub(super) fn run(&self, report: &mut CheckReport) -> Result<()> {
        report.challenge_seed = Some(self.options.seed);
        let first = self.stated.seeds.max(FIRST_LOOK);
        let mut counts = Counts::default();
        for look in 0.. {
            counts = self.extended(counts, first << look)?;
            report.challenge_seeds = counts.seeds;
            report.challenge_same_estimate = counts.same_estimate;
            let risk = RISK * share_of_look(look);
            report.refuted_by.extend(self.trial.grounds(counts, risk));
            report.refuted_by.sort_unstable();
            report.refuted_by.dedup();

            if look == 0
                && let Some(failure) = self.contradicted_bound(counts)
            {
                report.failures.push(failure);
                break;
            }
            let mut open = self.required.clone();
            open.retain(|ground| !report.refuted_by.contains(ground));
            let is_lost = |&&ground: &&_| self.trial.support(counts, ground).rules_out(risk);
            if let Some(&lost) = open.iter().find(is_lost) {
                report.failures.push(self.tell(counts, lost, "rules out"));
                break;
            }
            if open.is_empty() || 2 * counts.seeds > self.options.most_seeds {
                report.inconclusive = !open.is_empty();
                let undecided = |ground| self.tell(counts, ground, "is too close to establish");
                report.failures.extend(open.into_iter().map(undecided));
                break;
            }
        }
        Ok(())
    }

    /// `counts` with the further seeds that bring them to `total`.
    fn extended(&self, counts: Counts, total: usize) -> Result<Counts> {
        let trial = self.trial;
        let purpose = format!("challenge {}", self.stated.digest);
        let seeds = self.options.seed.derive(&purpose, total);
        let count = |run: Run| {
            let on_plus = match trial.plus {
                Some(plus) => Some(trial.runner.on(plus.graph).run(run.seed, Record::Count)?),
                None => None,
            };
            Ok(trial.count(&run, on_plus.as_ref()))
        };
        let further = trial
            .runner
            .map(&seeds[counts.seeds..], Record::Count, count)?;
        Ok(further.into_iter().fold(counts, |sum, one| sum + one))
    }

    /// The failure, if a conclusion rests on `same_estimate_low` and `counts` contradict it.
    fn contradicted_bound(&self, counts: Counts) -> Option<String> {
        let low = self.stated.same_estimate_low?;
        let is_contradicted = self.required.contains(&Refutation::Agreement)
            && upper_bound(counts.same_estimate, counts.seeds, BOUND_RISK) < low;
        is_contradicted.then(|| {
            format!(
                "same_estimate_low: on {} new seeds the estimate changed {} times, which \
                 contradicts {low:.3}",
                counts.seeds,
                counts.seeds - counts.same_estimate
            )
        })
    }

    fn tell(&self, counts: Counts, ground: Refutation, outcome: &str) -> String {
        let Support {
            count,
            seeds,
            needed,
        } = self.trial.support(counts, ground);
        format!(
            "{ground}: {count} of {seeds} new seeds speak for it, which {outcome} a share above \
             {needed:.3}"
        )
    }
}
