//! The runs of one estimator on one instance, and what can be measured of them.

use super::rows::{Place, Row, Run};
use super::stats::{Estimate, mean};
use serde::Serialize;
use std::collections::BTreeMap;

/// Groups by key, in the order in which the keys first appear. No group is empty.
pub(crate) fn grouped<T, K: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let (mut groups, mut positions) = (Vec::new(), BTreeMap::new());
    for item in items {
        let position = *positions.entry(key(&item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(item);
    }
    groups
}

/// An estimator's name without its settings.
pub(crate) fn stem(algo: &str) -> &str {
    algo.split(',').next().unwrap_or(algo)
}

/// What can be measured of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Metric {
    Queries,
    /// Visited vertices plus pairs, whose mean is T_{A,G}.
    TAg,
    /// |estimate / pi(t) - 1|.
    Error,
    /// 1 if the run failed, or missed pi(t) by more than a factor 2.
    FailureRate,
    Seconds,
}

impl Metric {
    pub(crate) const ALL: [Self; 5] = [
        Self::Queries,
        Self::TAg,
        Self::Error,
        Self::FailureRate,
        Self::Seconds,
    ];
}

impl std::fmt::Display for Metric {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Queries => "queries",
            Self::TAg => "T_{A,G}",
            Self::Error => "error",
            Self::FailureRate => "failure rate",
            Self::Seconds => "seconds",
        })
    }
}

/// The runs of one estimator on one instance.
pub(crate) struct Cell<'a> {
    pub(crate) place: &'a Place,
    pub(crate) algo: &'a str,
    pub(crate) runs: Vec<&'a Run>,
}

pub(crate) fn cells(rows: &[Row<Run>]) -> Vec<Cell<'_>> {
    let groups = grouped(rows, |&row| (row.place.key(), &row.body.algo));
    let cells = groups.into_iter().map(|rows| Cell {
        place: &rows[0].place,
        algo: &rows[0].body.algo,
        runs: rows.iter().map(|row| &row.body).collect(),
    });
    cells.collect()
}

impl Cell<'_> {
    /// The value in each run that has one.
    pub(crate) fn sample(&self, metric: Metric) -> Vec<f64> {
        let value = |run: &&Run| {
            let ratio = run.estimate.map(|estimate| estimate / self.place.pi);
            match metric {
                Metric::Queries => run.queries.map(|queries| queries as f64),
                Metric::TAg => Some(run.visited_vertices? as f64 + run.visited_pairs? as f64),
                Metric::Error => Some((ratio? - 1.0).abs()),
                Metric::FailureRate => {
                    Some(f64::from(!ratio.is_some_and(|x| (0.5..=2.0).contains(&x))))
                }
                Metric::Seconds => run.seconds,
            }
        };
        self.runs.iter().filter_map(value).collect()
    }

    pub(crate) fn mean(&self, metric: Metric) -> Option<Estimate> {
        mean(&self.sample(metric))
    }

    /// The runs that gave no estimate.
    pub(crate) fn failed(&self) -> usize {
        self.runs
            .iter()
            .filter(|run| run.estimate.is_none())
            .count()
    }

    /// The runs that failed, or missed by more than a factor 2.
    pub(crate) fn wrong(&self) -> usize {
        self.sample(Metric::FailureRate).iter().sum::<f64>() as usize
    }
}
