//! Pairing the cells of two folders, and judging what differs.

use super::findings::{Change, Comparison, Missing, Name, Rules};
use super::significance::holm;
use super::{attacks, bounds, runs};
use crate::sweep::{Place, Tables};
use std::collections::BTreeMap;

/// A change that seeds alone may have made.
pub(super) struct Test {
    pub(super) change: Change,
    /// Whether the samples lean towards the worse.
    pub(super) is_worse: bool,
    /// Whether the means have moved that way by more than the tolerance.
    pub(super) is_large: bool,
    pub(super) p: f64,
    /// The least p that samples of these sizes can give.
    pub(super) least_p: f64,
    /// Whether it is told even if it is not significant.
    pub(super) is_told: bool,
}

/// A comparison while it is made.
pub(super) struct Judge {
    pub(super) rules: Rules,
    pub(super) found: Comparison,
    pub(super) tests: Vec<Test>,
}

pub(crate) fn compare(baseline: &Tables, new: &Tables, rules: Rules) -> Comparison {
    let mut judge = Judge {
        rules,
        found: Comparison::default(),
        tests: Vec::new(),
    };
    runs::compare(&mut judge, &baseline.runs, &new.runs);
    attacks::compare(&mut judge, &baseline.attacks, &new.attacks);
    bounds::compare(&mut judge, &baseline.bounds, &new.bounds);
    judge.finish()
}

fn same_instance(old: &Place, new: &Place) -> bool {
    let close = |a: f64, b: f64| (a / b - 1.0).abs() < 1e-6;
    (old.n, old.m) == (new.n, new.m) && close(old.pi, new.pi) && close(old.t_star, new.t_star)
}

impl Judge {
    /// The cells that both sides have on the same instance. The others are missing or added.
    pub(super) fn pair<'a, T>(
        &mut self,
        [baseline, new]: [&'a [T]; 2],
        what: &str,
        head: impl Fn(&'a T) -> (&'a Place, String),
    ) -> Vec<(Name, &'a T, &'a T)> {
        let key = |cell| {
            let (place, algo) = head(cell);
            (place.key(), algo)
        };
        let name = |cell| {
            let (place, algo) = head(cell);
            Name::new(place, algo)
        };
        let mut new: BTreeMap<_, _> = new.iter().map(|cell| (key(cell), cell)).collect();
        let mut pairs = Vec::new();
        for old in baseline {
            match new.remove(&key(old)) {
                None => self.miss(&name(old), format!("it has no new {what}")),
                Some(new) if !same_instance(head(old).0, head(new).0) => {
                    self.miss(&name(old), "the instance has changed in n, m, pi(t) or T*");
                }
                Some(new) => pairs.push((name(old), old, new)),
            }
        }
        self.found.added.extend(new.into_values().map(name));
        pairs
    }

    pub(super) fn miss(&mut self, cell: &Name, reason: impl Into<String>) {
        let (cell, reason) = (cell.clone(), reason.into());
        self.found.missing.push(Missing { cell, reason });
    }

    pub(super) fn exceeds(&self, more: f64, less: f64) -> bool {
        more > less * (1.0 + self.rules.tolerance)
    }

    pub(super) fn record(&mut self, change: Change, is_worse: bool) {
        match is_worse {
            true => self.found.regressions.push(change),
            false => self.found.improvements.push(change),
        }
    }

    /// Judges a change in which chance has no part.
    pub(super) fn exact(&mut self, change: Change, more_is_worse: bool) {
        let (old, new) = (change.baseline, change.new);
        if self.exceeds(old.max(new), old.min(new)) {
            self.record(change, (new > old) == more_is_worse);
        }
    }

    fn finish(mut self) -> Comparison {
        let (tests, level) = (std::mem::take(&mut self.tests), self.rules.level);
        self.found.tests = tests.len();
        let adjusted = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
        for (mut test, p) in tests.into_iter().zip(adjusted) {
            self.found.blind_tests += usize::from(test.least_p * self.found.tests as f64 > level);
            test.change.p = Some(p);
            if p <= level && test.is_large {
                self.record(test.change, test.is_worse);
            } else if test.is_told {
                self.found.unsure.push(test.change);
            }
        }
        self.found
    }
}
