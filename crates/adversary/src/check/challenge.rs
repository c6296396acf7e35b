//! New seeds, which must establish by themselves what a certificate concludes.
//!
//! The stated seeds prove little: their author could have fitted G+ to them, or tried until they
//! fell well. The challenge derives its own from the whole certificate. It doubles their number
//! until each conclusion is established or contradicted. Look k, counted from 0, may err with
//! probability RISK / ((k + 1) (k + 2)), and those sum to less than RISK.

use super::report::{CheckOptions, CheckReport};
use super::tail::lower_bound;
use crate::certificate::Certificate;
use crate::error::Result;
use crate::refutation::Refutation::{self, Agreement, WrongOnG, WrongOnGPlus};
use pprlab_oracle::Access;
use pprlab_query::{Record, Run, Runner};

/// The chance that a false conclusion is accepted, over all looks together.
pub(super) const RISK: f64 = 0.001;
/// The least number of seeds in the first look.
const FIRST_LOOK: usize = 300;
/// The chance that the first look rejects a true `same_estimate_low`.
const BOUND_RISK: f64 = 1e-4;

/// The claim, and the graphs on which it is tried.
pub(super) struct Trial<'a> {
    pub(super) stated: &'a Certificate,
    /// On G.
    pub(super) runner: Runner<'a>,
    pub(super) pi: f64,
    /// G+ and its pi(t).
    pub(super) plus: Option<(&'a dyn Access, f64)>,
    /// Whether the two values of pi(t) are more than c^2 apart.
    pub(super) apart: bool,
}

/// Of so many seeds, those with equal estimates, and those that miss on G and on G+.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) seeds: usize,
    pub(super) same: usize,
    pub(super) wrong: [usize; 2],
}

impl Trial<'_> {
    pub(super) fn is_right(&self, run: &Run, pi: f64) -> bool {
        let ratio = run.estimate.value / pi;
        ratio > 0.0 && ratio.max(1.0 / ratio) <= self.stated.factor * (1.0 + 3e-9)
    }

    /// The seeds that speak for `ground`, and the share that they must exceed.
    fn evidence(&self, counts: Counts, ground: Refutation) -> (usize, f64) {
        let failure = self.stated.failure;
        match ground {
            Agreement => (if self.apart { counts.same } else { 0 }, 2.0 * failure),
            WrongOnG => (counts.wrong[0], failure),
            WrongOnGPlus => (counts.wrong[1], failure),
        }
    }

    /// The grounds that `counts` establish, each except with probability `risk`.
    pub(super) fn grounds(&self, counts: Counts, risk: f64) -> Vec<Refutation> {
        let holds = |&ground: &Refutation| {
            let (count, needed) = self.evidence(counts, ground);
            lower_bound(count, counts.seeds, risk) > needed
        };
        [Agreement, WrongOnG, WrongOnGPlus]
            .into_iter()
            .filter(holds)
            .collect()
    }

    /// Runs new seeds until all of `required` are established, or one cannot be.
    pub(super) fn challenge(
        &self,
        required: &[Refutation],
        options: &CheckOptions,
        report: &mut CheckReport,
    ) -> Result<()> {
        let (mut counts, first) = (Counts::default(), self.stated.seeds.max(FIRST_LOOK));
        for look in 0.. {
            self.extend(&mut counts, first << look, options)?;
            (report.challenge_seeds, report.challenge_same_estimate) = (counts.seeds, counts.same);
            let risk = RISK / f64::from((look + 1) * (look + 2));
            report.refuted_by.extend(self.grounds(counts, risk));
            report.refuted_by.sort_unstable();
            report.refuted_by.dedup();
            let at_most = |count, risk| 1.0 - lower_bound(counts.seeds - count, counts.seeds, risk);
            let open = required
                .iter()
                .filter(|ground| !report.refuted_by.contains(ground));
            let open: Vec<_> = open
                .map(|&ground| (ground, self.evidence(counts, ground)))
                .collect();
            let tell = |&(ground, (count, needed)): &(Refutation, (usize, f64)), outcome| {
                format!(
                    "{ground}: {count} of {} new seeds speak for it, which {outcome} a share above {needed:.3}",
                    counts.seeds
                )
            };
            let stated_low = self
                .stated
                .same_estimate_low
                .filter(|_| look == 0 && required.contains(&Agreement));
            if let Some(low) = stated_low.filter(|&low| at_most(counts.same, BOUND_RISK) < low) {
                report.failures.push(format!(
                    "same_estimate_low: on {} new seeds the estimate changed {} times, which contradicts {low:.3}",
                    counts.seeds,
                    counts.seeds - counts.same
                ));
            } else if let Some(lost) = open
                .iter()
                .find(|(_, (count, needed))| at_most(*count, risk) <= *needed)
            {
                report.failures.push(tell(lost, "rules out"));
            } else if !open.is_empty() && 2 * counts.seeds <= options.most_seeds {
                continue;
            } else {
                report.inconclusive = !open.is_empty();
                report.failures.extend(
                    open.iter()
                        .map(|open| tell(open, "is too close to establish")),
                );
            }
            break;
        }
        Ok(())
    }

    fn extend(&self, counts: &mut Counts, total: usize, options: &CheckOptions) -> Result<()> {
        let seeds = options
            .seed
            .derive(&format!("challenge {}", self.stated.digest), total);
        let rows = self
            .runner
            .map(&seeds[counts.seeds..], Record::Count, |run| {
                let wrong = !self.is_right(&run, self.pi);
                let Some((graph, pi)) = self.plus else {
                    return Ok([false, wrong, false]);
                };
                let other = self.runner.on(graph).run(run.seed, Record::Count)?;
                Ok([
                    other.estimate.value == run.estimate.value,
                    wrong,
                    !self.is_right(&other, pi),
                ])
            })?;
        let count = |column: usize| rows.iter().filter(|row| row[column]).count();
        counts.seeds = total;
        counts.same += count(0);
        counts.wrong = [counts.wrong[0] + count(1), counts.wrong[1] + count(2)];
        Ok(())
    }
}
