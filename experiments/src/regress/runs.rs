//! Two sets of runs, metric by metric.

use super::compare::{Judge, Test};
use super::findings::Measure;
use super::significance::{least_p, rank_test};
use crate::sweep::cell::{Cell, Metric, cells};
use crate::sweep::stats::mean;
use crate::sweep::{Row, Run};

/// Errors are compared to this many decimals. Beyond them they are the solver's.
const ERROR_SCALE: f64 = 1e8;

fn sample(cell: &Cell<'_>, metric: Metric) -> Vec<f64> {
    let mut sample = cell.sample(metric);
    if metric == Metric::Error {
        sample
            .iter_mut()
            .for_each(|x| *x = (*x * ERROR_SCALE).round() / ERROR_SCALE);
    }
    sample
}

pub(super) fn compare(judge: &mut Judge, baseline: &[Row<Run>], new: &[Row<Run>]) {
    let (baseline, new) = (cells(baseline), cells(new));
    let pairs = judge.pair([&baseline, &new], "runs", |cell| {
        (cell.place, cell.algo.to_owned())
    });
    judge.found.cells = pairs.len();
    for (name, old, new) in pairs {
        for metric in Metric::ALL {
            let (before, after) = (sample(old, metric), sample(new, metric));
            let (baseline, new) = match (mean(&before), mean(&after)) {
                (Some(before), Some(after)) => (before.value, after.value),
                (Some(_), None) => {
                    judge.miss(&name, format!("no new run gives its {metric}"));
                    continue;
                }
                (None, _) => continue,
            };
            let change = name.change(Measure::Of(metric), baseline, new);
            if metric == Metric::Seconds {
                judge.found.seconds.push(change.clone());
            }
            if metric != Metric::Seconds || judge.rules.judge_seconds {
                let shift = rank_test(&before, &after);
                let is_large = match shift.upwards {
                    true => judge.exceeds(new, baseline),
                    false => judge.exceeds(baseline, new),
                };
                judge.tests.push(Test {
                    change,
                    is_worse: shift.upwards,
                    is_large,
                    p: shift.p,
                    least_p: least_p(before.len(), after.len()),
                    is_told: false,
                });
            }
        }
    }
}
