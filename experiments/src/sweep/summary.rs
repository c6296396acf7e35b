//! `summary.csv`, with a row for each cell, and `frontier.csv`, with one for each attacked instance.

use super::cell::{Metric, cells, grouped, stem};
use super::rows::{Attack, Place, Row, text};
use super::table::replace;
use super::tables::Tables;
use anyhow::Result;
use pprlab_adversary::Verdict;
use serde::Serialize;
use std::path::Path;

pub(super) const SUMMARY: &str = "summary.csv";
pub(super) const FRONTIER: &str = "frontier.csv";

#[derive(Serialize)]
struct Summary<'a> {
    #[serde(with = "text")]
    algo: &'a str,
    runs: usize,
    failed: usize,
    failure_rate: f64,
    queries: Option<f64>,
    queries_margin: Option<f64>,
    t_ag: Option<f64>,
    t_ag_margin: Option<f64>,
    error: Option<f64>,
    error_margin: Option<f64>,
    seconds: Option<f64>,
    seconds_margin: Option<f64>,
}

/// How far one estimator, over its settings, could be fooled on one instance.
#[derive(Serialize)]
pub(crate) struct Frontier<'a> {
    #[serde(with = "text")]
    pub(crate) algo: &'a str,
    attacks: usize,
    fooled: usize,
    /// The largest T_{A,G} at which it was fooled, and its queries there.
    pub(crate) t_ag: Option<f64>,
    pub(crate) queries: Option<f64>,
    /// The same for the next larger T_{A,G} that was tried, at which it was not.
    pub(crate) next_t_ag: Option<f64>,
    pub(crate) next_queries: Option<f64>,
}

pub(crate) fn frontiers(rows: &[Row<Attack>]) -> Vec<(&Place, Frontier<'_>)> {
    let judged = rows.iter().filter(|row| row.body.verdict.is_some());
    let groups = grouped(judged, |&row| (row.place.key(), stem(&row.body.algo)));
    let frontiers = groups.into_iter().map(|rows| {
        let mut attacks: Vec<_> = rows.iter().map(|row| &row.body).collect();
        attacks.sort_by(|a, b| a.t_ag.unwrap_or(0.0).total_cmp(&b.t_ag.unwrap_or(0.0)));
        let fooled = |attack: &&&Attack| attack.verdict == Some(Verdict::Fooled);
        let last = attacks.iter().rfind(fooled);
        let t_ag = last.and_then(|attack| attack.t_ag);
        let next = attacks.iter().find(|attack| attack.t_ag > t_ag);
        let frontier = Frontier {
            algo: stem(&rows[0].body.algo),
            attacks: attacks.len(),
            fooled: attacks.iter().filter(fooled).count(),
            t_ag,
            queries: last.and_then(|attack| attack.queries),
            next_t_ag: next.and_then(|attack| attack.t_ag),
            next_queries: next.and_then(|attack| attack.queries),
        };
        (&rows[0].place, frontier)
    });
    frontiers.collect()
}

/// Writes the two summaries, with `prefix` before their names.
pub(crate) fn write(tables: &Tables, folder: &Path, prefix: &str) -> Result<()> {
    let cells = cells(&tables.runs);
    let summaries = cells.iter().map(|cell| {
        let [queries, t_ag, error, seconds] =
            [Metric::Queries, Metric::TAg, Metric::Error, Metric::Seconds].map(|metric| {
                cell.mean(metric)
                    .map_or((None, None), |mean| (Some(mean.value), mean.margin))
            });
        let summary = Summary {
            algo: cell.algo,
            runs: cell.runs.len(),
            failed: cell.failed(),
            failure_rate: cell.wrong() as f64 / cell.runs.len() as f64,
            queries: queries.0,
            queries_margin: queries.1,
            t_ag: t_ag.0,
            t_ag_margin: t_ag.1,
            error: error.0,
            error_margin: error.1,
            seconds: seconds.0,
            seconds_margin: seconds.1,
        };
        (cell.place, summary)
    });
    replace(
        &folder.join(format!("{prefix}{SUMMARY}")),
        &summaries.collect::<Vec<_>>(),
    )?;
    replace(
        &folder.join(format!("{prefix}{FRONTIER}")),
        &frontiers(&tables.attacks),
    )
}
