//! Picking the twin on which an estimator is wrong most often.
//!
//! A run that asks nothing in which a twin differs gives there the estimate that it gave on G. So
//! most of the choice takes no run on any twin.

use super::aim::{self, Candidate};
use super::observe::Observed;
use crate::bound::search::supply::Supply;
use crate::bound::{self, search};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::twin::{Gauge, Twin};
use crate::verify::Progress;
use pprlab_query::{Record, Runner};
use rayon::prelude::*;

/// A twin that is wrong on this much more than f of the seeds needs no rival.
const CLEAR: f64 = 0.25;
/// A twin that allows the verdict `fooled` is preferred if this share of the runs miss it.
const FOOLING: f64 = 0.85;
/// How many of the best twins are also tried with the seeds that notice them, and with how many.
const FINALISTS: usize = 3;
const TRIAL_SEEDS: usize = 24;

pub(super) struct Choice {
    pub(super) candidate: Option<Candidate>,
    /// The lower bound and its twins, if the estimator asks less than that.
    pub(super) undercut: Option<(f64, usize)>,
}

struct Scored {
    candidate: Candidate,
    /// The share of the second set of seeds on which it is known to be wrong.
    wrong: f64,
    noticed: Vec<bool>,
}

pub(super) struct Chooser<'a> {
    pub(super) runner: Runner<'a>,
    pub(super) gauge: &'a Gauge,
    pub(super) options: &'a Options,
    pub(super) progress: &'a dyn Progress,
    /// The first set of seeds, and the second.
    pub(super) observed: [&'a Observed; 2],
}

impl Chooser<'_> {
    pub(super) fn choose(&self) -> Result<Choice> {
        let (supply, options) = (Supply::new(self.gauge), self.options);
        self.progress.stage("aiming twins", 0);
        let aimed = aim::candidates(&supply, self.observed[0], options.factor);
        let mut scored: Vec<_> = aimed
            .into_par_iter()
            .map(|candidate| self.score(candidate))
            .collect();
        let clear = |scored: &[Scored]| {
            scored
                .iter()
                .any(|one| one.wrong >= (options.failure + CLEAR))
        };
        let (queries, mut undercut) = (self.observed[0].means()[0], None);
        if !clear(&scored)
            && queries
                < search::ceiling(&supply, options.factor, self.gauge.instance.alpha())
                    * (1.0 - 2.0 * options.failure)
        {
            let (twin, count) = self.least_noticed()?;
            let lower = (1.0 - 2.0 * options.failure) * count as f64;
            undercut = (queries < lower).then_some((lower, count));
            scored.extend(twin.map(|candidate| self.score(candidate)));
        }
        if !clear(&scored) && !scored.is_empty() {
            // The first is the one that was built however surely it is seen.
            scored[1..].sort_by(|a, b| b.wrong.total_cmp(&a.wrong));
            scored.truncate(1 + FINALISTS);
            self.progress.stage("trying the best twins", 0);
            scored
                .iter_mut()
                .try_for_each(|finalist| self.try_out(finalist))?;
        }
        let apart = self.gauge.apart(options.factor);
        let merit = |one: &Scored| {
            let is_apart = apart
                .iter()
                .any(|side| side.shortfall(one.candidate.interval) < 0.0);
            let unseen = one.noticed.iter().filter(|&&noticed| !noticed).count() as f64
                / one.noticed.len() as f64;
            one.wrong
                + f64::from(is_apart && unseen.min(one.wrong) >= FOOLING.max(options.failure + 0.5))
        };
        let best = scored.into_iter().reduce(|best, other| {
            if merit(&other) > merit(&best) {
                other
            } else {
                best
            }
        });
        Ok(Choice {
            candidate: best.map(|best| best.candidate),
            undercut,
        })
    }

    fn is_wrong(&self, estimate: f64, [low, high]: [f64; 2]) -> bool {
        estimate * self.options.factor < low || estimate / self.options.factor > high
    }

    fn score(&self, candidate: Candidate) -> Scored {
        let (observed, noticed) = (self.observed[1], self.observed[1].notices(&candidate.twin));
        let runs = observed.estimates.iter().zip(&noticed);
        let wrong = runs.filter(|&(&estimate, &noticed)| {
            !noticed && self.is_wrong(estimate, candidate.interval)
        });
        Scored {
            wrong: wrong.count() as f64 / observed.runs(),
            candidate,
            noticed,
        }
    }

    /// Adds the runs that notice the twin and are wrong on it all the same.
    fn try_out(&self, finalist: &mut Scored) -> Result<()> {
        let seeds = self.observed[1]
            .seeds
            .iter()
            .zip(&finalist.noticed)
            .filter(|entry| *entry.1);
        let seeds: Vec<_> = seeds.map(|entry| *entry.0).collect();
        let Candidate { twin, interval, .. } = &finalist.candidate;
        let tried = &seeds[..seeds.len().min(TRIAL_SEEDS)];
        let wrong = self.runner.on(twin).map(tried, Record::Count, |run| {
            Ok(f64::from(self.is_wrong(run.estimate.value, *interval)))
        })?;
        let share = wrong.iter().sum::<f64>() / tried.len().max(1) as f64;
        finalist.wrong += share * seeds.len() as f64 / self.observed[1].runs();
        Ok(())
    }

    /// Of the lower bound's twins, the one that fewest runs notice, and their number. If the estimator
    /// asks less than the bound, some twin is noticed with probability below 1 - 2 f.
    fn least_noticed(&self) -> Result<(Option<Candidate>, usize)> {
        let (editor, family) =
            bound::disjoint_twins(self.gauge, self.options.factor, self.progress)?;
        let build = |parts| editor.apply(parts).map_err(Error::Invariant);
        let noticing = |twin: Twin| {
            self.observed
                .iter()
                .flat_map(|set| set.notices(&twin))
                .filter(|&noticed| noticed)
                .count()
        };
        let counts: Vec<_> = family
            .par_iter()
            .map(|parts| build(parts).map(noticing))
            .collect::<Result<_>>()?;
        let Some((parts, _)) = family.iter().zip(counts).min_by_key(|entry| entry.1) else {
            return Ok((None, 0));
        };
        let twin = build(parts)?;
        let interval = self
            .gauge
            .measure(&twin, |[low, high]| high - low <= 1e-3 * high);
        Ok((
            Some(Candidate {
                parts: parts.clone(),
                twin,
                interval,
            }),
            family.len(),
        ))
    }
}
