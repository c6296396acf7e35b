//! The means that figures show.

use crate::plot::chart::{Point, Span};
use crate::sweep::cell::{Cell, Metric, cells, grouped};
use crate::sweep::stats::Estimate;
use crate::sweep::{Place, Row, Run};

/// The mean of one metric, over the runs of one estimator on one instance.
pub(super) struct Mean<'a> {
    pub(super) cell: Cell<'a>,
    pub(super) estimate: Estimate,
}

impl<'a> Mean<'a> {
    pub(super) fn place(&self) -> &'a Place {
        self.cell.place
    }

    pub(super) fn algo(&self) -> &'a str {
        self.cell.algo
    }

    pub(super) fn at(&self, x: f64) -> Point {
        Point::mean(x, self.estimate)
    }

    pub(super) fn over_t_star(&self) -> Estimate {
        self.over(self.place().t_star)
    }

    pub(super) fn over(&self, unit: f64) -> Estimate {
        Estimate {
            value: self.estimate.value / unit,
            margin: self.estimate.margin.map(|margin| margin / unit),
        }
    }
}

/// The means that a log axis can show.
///
/// A cell with a failed run is left out: the runs that pass a limit are the dear ones, so the mean
/// of the rest would flatter.
pub(super) struct Means<'a> {
    pub(super) shown: Vec<Mean<'a>>,
    /// The cells that were left out, for each of the two reasons.
    with_a_failed_run: usize,
    zero: usize,
}

impl<'a> Means<'a> {
    pub(super) fn new(rows: &'a [Row<Run>], metric: Metric) -> Self {
        let mut means = Self {
            shown: Vec::new(),
            with_a_failed_run: 0,
            zero: 0,
        };
        for cell in cells(rows) {
            if cell.failed() > 0 {
                means.with_a_failed_run += 1;
            } else if let Some(estimate) = cell.mean(metric) {
                // An error of 0 is the best result, and its figure has a row for it.
                if estimate.value > 0.0 || metric == Metric::Error {
                    means.shown.push(Mean { cell, estimate });
                } else {
                    means.zero += 1;
                }
            }
        }
        means
    }

    pub(super) fn places(&self) -> Vec<&'a Place> {
        self.shown.iter().map(Mean::place).collect()
    }

    pub(super) fn by_algo(&self) -> Vec<Vec<&Mean<'a>>> {
        grouped(&self.shown, |mean| mean.algo())
    }

    /// Each once, in the order of the rows.
    pub(super) fn algos(&self) -> Vec<&'a str> {
        self.by_algo().iter().map(|means| means[0].algo()).collect()
    }

    /// On the means that are shown, and on the others.
    pub(super) fn notes(&self) -> Vec<String> {
        let seeds =
            Span::of(self.shown.iter().map(|mean| mean.cell.runs.len() as f64)).unwrap_or_default();
        let mut notes = vec![format!(
            "Each mean is over {seeds} seeds on one instance; its bar is a 95% interval."
        )];
        if self.with_a_failed_run > 0 {
            notes.push(format!(
                "Means left out because a run failed: {}.",
                self.with_a_failed_run
            ));
        }
        if self.zero > 0 {
            notes.push(format!(
                "Means of 0, which a log axis cannot show: {}.",
                self.zero
            ));
        }
        notes
    }
}

pub(super) fn have_several_sizes(means: &[&Mean<'_>]) -> bool {
    means
        .iter()
        .any(|mean| mean.place().n != means[0].place().n)
}
