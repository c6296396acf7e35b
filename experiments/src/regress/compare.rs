//! Two sets of runs, cell by cell and metric by metric.

use super::significance::{holm, least_p, rank_test};
use crate::sweep::cell::{Cell, Metric, cells};
use crate::sweep::stats::mean;
use crate::sweep::{Row, Run};
use serde::Serialize;
use std::collections::BTreeMap;

/// Errors are compared to this many decimals. Beyond them they are the solver's.
const ERROR_SCALE: f64 = 1e8;

#[derive(Clone, Copy, Serialize)]
pub(crate) struct Rules {
    /// The chance of any false alarm.
    pub(crate) level: f64,
    /// The share by which a mean must move.
    pub(crate) tolerance: f64,
    pub(crate) judge_seconds: bool,
}

#[derive(Clone, Serialize)]
pub(super) struct Name {
    pub(super) graph: String,
    pub(super) target: String,
    pub(super) alpha: f64,
    pub(super) algo: String,
}

/// One metric of one cell. `baseline` and `new` are its means.
#[derive(Clone, Serialize)]
pub(super) struct Change {
    #[serde(flatten)]
    pub(super) cell: Name,
    pub(super) metric: Metric,
    pub(super) baseline: f64,
    pub(super) new: f64,
    /// Missing where the baseline's mean is 0.
    pub(super) ratio: Option<f64>,
    /// Corrected for the number of tests, and missing where none was made.
    pub(super) p: Option<f64>,
}

/// A cell, or a metric of one, that the baseline has and that cannot be compared.
#[derive(Serialize)]
pub(super) struct Missing {
    #[serde(flatten)]
    pub(super) cell: Name,
    pub(super) reason: String,
}

#[derive(Default, Serialize)]
pub(crate) struct Comparison {
    pub(super) cells: usize,
    pub(super) tests: usize,
    /// The tests whose samples are too small for any outcome to be significant.
    pub(crate) blind_tests: usize,
    pub(super) regressions: Vec<Change>,
    pub(super) improvements: Vec<Change>,
    pub(super) missing: Vec<Missing>,
    pub(super) added: Vec<Name>,
    pub(super) seconds: Vec<Change>,
}

fn name(cell: &Cell<'_>) -> Name {
    Name {
        graph: cell.place.graph.clone(),
        target: cell.place.target.clone(),
        alpha: cell.place.alpha,
        algo: cell.algo.to_owned(),
    }
}

fn same_instance(old: &Cell<'_>, new: &Cell<'_>) -> bool {
    let (old, new) = (old.place, new.place);
    let close = |a: f64, b: f64| (a / b - 1.0).abs() < 1e-6;
    (old.n, old.m) == (new.n, new.m) && close(old.pi, new.pi) && close(old.t_star, new.t_star)
}

fn sample(cell: &Cell<'_>, metric: Metric) -> Vec<f64> {
    let mut sample = cell.sample(metric);
    if metric == Metric::Error {
        sample
            .iter_mut()
            .for_each(|x| *x = (*x * ERROR_SCALE).round() / ERROR_SCALE);
    }
    sample
}

pub(crate) fn compare(baseline: &[Row<Run>], new: &[Row<Run>], rules: Rules) -> Comparison {
    let new = cells(new)
        .into_iter()
        .map(|cell| ((cell.place.key(), cell.algo), cell));
    let mut new: BTreeMap<_, _> = new.collect();
    let (mut found, mut tests) = (Comparison::default(), Vec::new());
    for old in cells(baseline) {
        let mut miss = |reason: String| {
            found.missing.push(Missing {
                cell: name(&old),
                reason,
            })
        };
        let Some(new) = new.remove(&(old.place.key(), old.algo)) else {
            miss("it has no new runs".to_owned());
            continue;
        };
        if !same_instance(&old, &new) {
            miss("the instance has changed in n, m, pi(t) or T*".to_owned());
            continue;
        }
        found.cells += 1;
        for metric in Metric::ALL {
            let (before, after) = (sample(&old, metric), sample(&new, metric));
            let (baseline, new) = match (mean(&before), mean(&after)) {
                (Some(before), Some(after)) => (before.value, after.value),
                (Some(_), None) => {
                    miss(format!("no new run gives its {metric}"));
                    continue;
                }
                (None, _) => continue,
            };
            let ratio = (baseline > 0.0).then(|| new / baseline);
            let change = Change {
                cell: name(&old),
                metric,
                baseline,
                new,
                ratio,
                p: None,
            };
            if metric == Metric::Seconds {
                found.seconds.push(change.clone());
            }
            if metric != Metric::Seconds || rules.judge_seconds {
                tests.push((
                    change,
                    rank_test(&before, &after),
                    least_p(before.len(), after.len()),
                ));
            }
        }
    }
    found.added = new.values().map(name).collect();
    found.tests = tests.len();
    let adjusted = holm(&tests.iter().map(|test| test.1.p).collect::<Vec<_>>());
    for ((mut change, shift, least_p), p) in tests.into_iter().zip(adjusted) {
        found.blind_tests += usize::from(least_p * found.tests as f64 > rules.level);
        change.p = Some(p);
        let (list, less, more) = match shift.upwards {
            true => (&mut found.regressions, change.baseline, change.new),
            false => (&mut found.improvements, change.new, change.baseline),
        };
        if p <= rules.level && more > less * (1.0 + rules.tolerance) {
            list.push(change);
        }
    }
    found
}

impl Comparison {
    pub(crate) fn passed(&self, allow_missing: bool) -> bool {
        self.regressions.is_empty() && (self.missing.is_empty() || allow_missing && self.cells > 0)
    }
}
