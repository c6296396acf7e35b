//! What `estimate` prints: each run, and what is said of them together.

use crate::caveat::Copies;
use crate::context::{Context, Printed, Seconds};
use crate::names::{Ends, Pair};
use crate::number::{rounded_down, rounded_up};
use crate::plot::number;
use crate::screen::{CONJECTURE, one_line, promise_in_words, row, row_if};
use crate::table::write_csv;
use anyhow::Result;
use pprlab_adversary::Bound;
use pprlab_oracle::blueprint::Summary;
use pprlab_oracle::{Guarantee, Instance, Start};
use pprlab_query::{Round, Run};
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
pub(super) struct Estimated {
    pub(super) graph: Summary,
    #[serde(flatten)]
    pub(super) ends: Ends,
    pub(super) alpha: f64,
    pub(super) promise: Vec<String>,
    pub(super) algo: String,
    pub(super) runs: Vec<Row>,
    pub(super) t_ag: Option<f64>,
    /// The exact values come with a blueprint, and with `--bound`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) pi: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) t_star: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) u_star: Option<f64>,
    #[serde(flatten)]
    pub(super) bounds: Option<AgainstBounds>,
    pub(super) seconds: Seconds,
    #[serde(skip)]
    pub(super) start: Start,
}

#[derive(Serialize)]
pub(super) struct Row {
    seed: u64,
    estimate: f64,
    interval: Option<[f64; 2]>,
    queries: u64,
    visited_vertices: Option<usize>,
    visited_pairs: Option<usize>,
    #[serde(skip)]
    rounds: Vec<Round>,
}

impl From<Run> for Row {
    fn from(run: Run) -> Self {
        Self {
            seed: run.seed.0,
            estimate: run.estimate.value,
            interval: run.estimate.interval,
            queries: run.queries,
            visited_vertices: run.visits.as_ref().map(|visits| visits.vertices().len()),
            visited_pairs: run.visits.as_ref().map(|visits| visits.pair_count()),
            rounds: run.estimate.rounds,
        }
    }
}

/// With `--bound`: the runs, set against the two bounds.
#[derive(Serialize)]
pub(super) struct AgainstBounds {
    factor: f64,
    failure: f64,
    /// The runs that met the accuracy.
    right: usize,
    lower: f64,
    upper: Option<f64>,
    queries_over_lower: Option<f64>,
    queries_over_upper: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
    #[serde(skip)]
    guarantee: Guarantee,
}

impl Printed for Estimated {
    fn summary(&self) -> String {
        let symbol = self.start.symbol();
        let target = one_line(&self.ends.target_in_words());
        let estimate = mean(&self.runs, |row| row.estimate);
        let queries = mean(&self.runs, |row| row.queries as f64);
        let mut text = format!("graph      {}\n", self.graph);
        text += &format!("target     {target}, alpha {}\n", self.alpha);
        text += &row_if("from", self.ends.pair.as_ref().map(Pair::in_words));
        text += &row_if("promise", promise_in_words(&self.promise));
        text += &format!("estimator  {}\n", one_line(&self.algo));
        text += &format!("estimate   {estimate:.6e}{}\n", spread(&self.runs, symbol));
        text += &format!("queries    {queries:.1} per run\n");
        if let Some(t_ag) = self.t_ag {
            text += &format!("T_A,G      {t_ag:.1} visited vertices and pairs per run\n");
        }
        match (self.pi.zip(self.t_star), &self.bounds) {
            (Some((_, t_star)), Some(bounds)) => text += &bounds.rows(self, t_star),
            (Some((pi, t_star)), None) => {
                text += &format!("exact      {symbol} = {pi:.6e}, T* = {t_star:.1}");
                text.extend(self.start.is_pair().then(|| format!(" by {CONJECTURE}")));
                text.extend(self.u_star.map(|u_star| format!(", U* = {u_star:.1}")));
            }
            (None, _) => {}
        }
        text
    }
}

impl AgainstBounds {
    pub(super) fn new(
        instance: &Instance,
        found: &Bound,
        guarantee: Guarantee,
        runs: &[Row],
    ) -> Result<Self> {
        let accuracy = guarantee.accuracy();
        let is_right =
            |row: &&Row| accuracy.accepts_from(instance.start(), row.estimate, instance.pi());
        let queries = mean(runs, |row| row.queries as f64);
        let multiple_of = |bound: f64| (bound > 0.0).then(|| queries / bound);
        Ok(Self {
            factor: accuracy.factor(),
            failure: guarantee.failure(),
            right: runs.iter().filter(is_right).count(),
            lower: found.lower,
            upper: found.upper,
            queries_over_lower: multiple_of(found.lower),
            queries_over_upper: found.upper.and_then(multiple_of),
            caveat: Copies::twins(instance.graph(), found.twins())?.caveat(),
            guarantee,
        })
    }

    fn rows(&self, estimated: &Estimated, t_star: f64) -> String {
        let mut text = bound_row("lower", rounded_down(self.lower), self.queries_over_lower);
        if let Some(upper) = self.upper {
            text += &bound_row("upper", rounded_up(upper), self.queries_over_upper);
        }
        let scope = format!(
            "Both are for estimators that are {}, on every graph. This one was that close in \
             {} of {} runs here. T* is {t_star:.1}.",
            self.guarantee.in_words(estimated.start),
            self.right,
            estimated.runs.len(),
        );
        text + &row("", &scope) + &row_if("caveat", self.caveat.as_ref())
    }
}

fn bound_row(heading: &str, bound: f64, multiple: Option<f64>) -> String {
    let text = match multiple {
        Some(multiple) => format!(
            "{bound}; the estimator asked {} times that",
            number(multiple)
        ),
        None => bound.to_string(),
    };
    row(heading, &text)
}

fn mean(rows: &[Row], of: impl Fn(&Row) -> f64) -> f64 {
    rows.iter().map(of).sum::<f64>() / rows.len() as f64
}

/// The mean number of visited vertices and pairs, if they were recorded.
pub(super) fn t_ag(rows: &[Row]) -> Option<f64> {
    let visited = |row: &Row| Some((row.visited_vertices? + row.visited_pairs?) as f64);
    let total: Option<f64> = rows.iter().map(visited).sum();
    Some(total? / rows.len() as f64)
}

/// One run's interval, or the range of several estimates.
fn spread(rows: &[Row], symbol: &str) -> String {
    if let [only] = rows {
        let words = |[low, high]: [f64; 2]| format!(", with {symbol} in [{low:.4e}, {high:.4e}]");
        return only.interval.map(words).unwrap_or_default();
    }
    let estimates = rows.iter().map(|row| row.estimate);
    let least = estimates.clone().fold(f64::INFINITY, f64::min);
    let most = estimates.fold(f64::NEG_INFINITY, f64::max);
    format!(
        ", the mean of {} runs from {least:.4e} to {most:.4e}",
        rows.len()
    )
}

pub(super) fn write_trace(path: &Path, rows: &[Row], context: &Context) -> Result<()> {
    if rows.iter().all(|row| row.rounds.is_empty()) {
        context.note("the trace is empty: only AdaptiveBiPR (--algo adaptive) has rounds");
    }
    let header = ["seed", "round", "r_push", "budget", "x1", "x2", "x3", "tau"];
    let rounds = rows
        .iter()
        .flat_map(|row| row.rounds.iter().map(|round| (row.seed, round)));
    write_csv(path, &header, rounds)
}
