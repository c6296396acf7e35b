//! The least count at which a swap's PageRank rises enough.

use crate::swap::outline::Setting;
use crate::swap::recipe::{Plan, Swap};
use crate::swap::rules::{Findings, Parts, Rounds};
use pprlab_oracle::blueprint::MAX_N;

/// A count that is within this factor of the least will do.
const CLOSE: f64 = 1.01;
/// Where the PageRank does not rise with the count, the next one is this many times larger.
const LEAP: f64 = 8.0;
/// The line through two counts may point too far by this factor.
const OVERSHOOT: f64 = 1.25;
/// The PageRank is nearly linear in the count, so few steps are needed unless it never gets there.
const MOST_STEPS: usize = 16;

/// A swap that proves something.
pub(in crate::swap) struct Tuned {
    pub(in crate::swap) count: u64,
    pub(in crate::swap) plan: Plan,
    pub(in crate::swap) swap: Swap,
    pub(in crate::swap) findings: Findings,
}

pub(in crate::swap) struct Tuner<'a> {
    setting: &'a Setting,
    /// No count is tried whose load leaves it at or below this bound.
    pub(super) to_beat: f64,
    /// The bounds on the PageRank so far.
    pub(super) trials: usize,
}

/// A count, and the PageRank that it gives.
#[derive(Clone, Copy)]
struct Attempt {
    count: u64,
    twin_pi: f64,
}

impl<'a> Tuner<'a> {
    pub(in crate::swap) fn new(setting: &'a Setting) -> Self {
        Self {
            setting,
            to_beat: 0.0,
            trials: 0,
        }
    }

    /// Tries `plan_for` at several counts from `first` on. If that one is hopeless, it tries no other.
    pub(in crate::swap) fn tune(
        &mut self,
        plan_for: impl Fn(u64) -> Plan,
        first: u64,
    ) -> Option<Tuned> {
        let threshold = self.setting.threshold();
        let mut best: Option<Tuned> = None;
        // The count sought is above the first and below the second.
        let mut too_few = 0;
        let mut enough = MAX_N + 1;
        let mut last = Attempt {
            count: 0,
            twin_pi: self.setting.pi,
        };
        let mut count = first.clamp(1, MAX_N);
        for step in 0..MOST_STEPS {
            let mut next = None;
            match self.attempt(plan_for(count), count) {
                None if step == 0 => return None,
                None => enough = count,
                Some(tuned) => {
                    let twin_pi = tuned.findings.twin_pi;
                    let trial = Attempt { count, twin_pi };
                    next = Some(aim(last, trial, threshold));
                    last = trial;
                    if twin_pi <= threshold {
                        too_few = count;
                    } else {
                        enough = count;
                        let record = best.as_ref().map_or(0.0, |best| best.findings.lower);
                        if tuned.findings.lower > record {
                            best = Some(tuned);
                        }
                        if twin_pi < CLOSE * threshold {
                            break;
                        }
                    }
                }
            }
            if enough <= too_few + 1 || enough as f64 <= CLOSE * too_few as f64 {
                break;
            }
            let middle = ((too_few + 1) as f64 * enough as f64).sqrt();
            // A count that is too dear says nothing of the PageRank. If the line points beyond it, give up.
            let next = next.unwrap_or(middle);
            if best.is_none() && next > OVERSHOOT * enough as f64 {
                break;
            }
            count = (next.ceil() as u64).clamp(too_few + 1, enough - 1);
        }
        best
    }

    /// None if the swap cannot be drawn, or cannot beat the record.
    fn attempt(&mut self, plan: Plan, count: u64) -> Option<Tuned> {
        let swap = plan.swap().ok()?;
        let parts = Parts::new(self.setting, &swap).ok()?;
        if parts.best_case() <= self.to_beat {
            return None;
        }
        self.trials += 1;
        let findings = parts.findings(Rounds::Enough);
        Some(Tuned {
            count,
            plan,
            swap,
            findings,
        })
    }
}

/// The count at which the line through two trials is just above the `threshold`.
fn aim(earlier: Attempt, later: Attempt, threshold: f64) -> f64 {
    let count = later.count as f64;
    let mut slope = (later.twin_pi - earlier.twin_pi) / (count - earlier.count as f64);
    if earlier.count == 0 && slope <= 0.0 {
        // The rules have lost G's own share, so the line starts at 0.
        slope = later.twin_pi / count;
    }
    match (slope > 0.0, later.twin_pi > threshold) {
        (true, _) => count + (CLOSE.sqrt() * threshold - later.twin_pi) / slope,
        (false, true) => count / LEAP,
        (false, false) => count * LEAP,
    }
}
