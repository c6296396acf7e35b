//! `summary.csv`, with a row for each cell, and `frontier.csv`, with one for each attacked instance.

use super::cell::{Metric, cells, grouped, stem};
use super::league::{LEAGUE, standings};
use super::rows::{Attack, Place, Row, text};
use super::table::replace;
use super::tables::Tables;
use anyhow::Result;
use pprlab_adversary::Adversary;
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
    /// Those of the instance, if the sweep has bounds.
    lower: Option<f64>,
    upper: Option<f64>,
}

/// How far one estimator, over its settings, could be fooled and refuted on one instance.
#[derive(Serialize)]
pub(crate) struct Frontier<'a> {
    #[serde(with = "text")]
    pub(crate) algo: &'a str,
    pub(crate) adversary: Adversary,
    attacks: usize,
    fooled: usize,
    /// The largest T_{A,G} at which it was fooled, and its queries there.
    t_ag: Option<f64>,
    queries: Option<f64>,
    /// The same for the next larger T_{A,G} that was tried, at which it was not.
    next_t_ag: Option<f64>,
    next_queries: Option<f64>,
    /// The same five for being refuted, on any ground.
    refuted: usize,
    pub(crate) refuted_t_ag: Option<f64>,
    pub(crate) refuted_queries: Option<f64>,
    pub(crate) refuted_next_t_ag: Option<f64>,
    pub(crate) refuted_next_queries: Option<f64>,
}

/// Of attacks by rising T_{A,G}: how many succeeded, the last of those, and the one after it.
fn reach<'a>(
    attacks: &[&'a Attack],
    succeeded: fn(&Attack) -> bool,
) -> (usize, [Option<&'a Attack>; 2]) {
    let last = attacks.iter().copied().rfind(|attack| succeeded(attack));
    let next = attacks
        .iter()
        .copied()
        .find(|attack| attack.t_ag > last.and_then(|last| last.t_ag));
    (
        attacks.iter().filter(|attack| succeeded(attack)).count(),
        [last, next],
    )
}

pub(crate) fn frontiers(rows: &[Row<Attack>]) -> Vec<(&Place, Frontier<'_>)> {
    let judged = rows.iter().filter(|row| row.body.verdict.is_some());
    let groups = grouped(judged, |&row| {
        (
            row.place.key(),
            stem(&row.body.algo),
            row.body.adversary as u8,
        )
    });
    let frontiers = groups.into_iter().map(|rows| {
        let mut attacks: Vec<_> = rows.iter().map(|row| &row.body).collect();
        attacks.sort_by(|a, b| a.t_ag.unwrap_or(0.0).total_cmp(&b.t_ag.unwrap_or(0.0)));
        let (fooled, [last, next]) = reach(&attacks, Attack::is_fooled);
        let (refuted, [last_refuted, next_refuted]) = reach(&attacks, Attack::is_refuted);
        let visits = |attack: Option<&Attack>| attack?.t_ag;
        let queries = |attack: Option<&Attack>| attack?.queries;
        let frontier = Frontier {
            algo: stem(&rows[0].body.algo),
            adversary: rows[0].body.adversary,
            attacks: attacks.len(),
            fooled,
            t_ag: visits(last),
            queries: queries(last),
            next_t_ag: visits(next),
            next_queries: queries(next),
            refuted,
            refuted_t_ag: visits(last_refuted),
            refuted_queries: queries(last_refuted),
            refuted_next_t_ag: visits(next_refuted),
            refuted_next_queries: queries(next_refuted),
        };
        (&rows[0].place, frontier)
    });
    frontiers.collect()
}

/// Writes the two summaries and the league, with `prefix` before their names.
pub(crate) fn write(tables: &Tables, folder: &Path, prefix: &str) -> Result<()> {
    let cells = cells(&tables.runs);
    let bounds = tables.bounds_by_instance();
    let summaries = cells.iter().map(|cell| {
        let [queries, t_ag, error, seconds] =
            [Metric::Queries, Metric::TAg, Metric::Error, Metric::Seconds].map(|metric| {
                cell.mean(metric)
                    .map_or((None, None), |mean| (Some(mean.value), mean.margin))
            });
        let bounds = bounds.get(&cell.place.key());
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
            lower: bounds.map(|bounds| bounds.lower),
            upper: bounds.and_then(|bounds| bounds.upper),
        };
        (cell.place, summary)
    });
    replace(
        &folder.join(format!("{prefix}{SUMMARY}")),
        &summaries.collect::<Vec<_>>(),
    )?;
    replace(
        &folder.join(format!("{prefix}{LEAGUE}")),
        &standings(tables),
    )?;
    replace(
        &folder.join(format!("{prefix}{FRONTIER}")),
        &frontiers(&tables.attacks),
    )
}
