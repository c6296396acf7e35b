//! `league.csv`, and the same as lines for a terminal.

use super::guarantees::guarantee;
use super::ladder::{Cost, EQUAL_ERROR, queries_at};
use crate::plot::number;
use crate::sweep::cell::{Cell, Metric, cells, grouped, stem};
use crate::sweep::stats::geometric_mean;
use crate::sweep::{Attack, Row, Tables, text};
use serde::Serialize;

pub(crate) const LEAGUE: &str = "league.csv";

const KEY: &str = "\
The first column is for all settings of an estimator together, and the others for the one named.
\"only on\": elsewhere no setting is accurate enough. \"at most\": even the cheapest one is.
\"missed\": runs that are off by more than a factor 2. docs/league.md explains the rest.";

/// One attacked setting. A mean is geometric, and is missing unless every instance has a value:
/// leaving out the instances that an estimator cannot do would flatter it.
#[derive(Serialize)]
pub(crate) struct Standing {
    #[serde(with = "text")]
    pub(crate) algo: String,
    pub(crate) guarantee: &'static str,
    pub(crate) instances: usize,
    /// The instances on which its ladder reaches [`EQUAL_ERROR`].
    pub(crate) reached: usize,
    /// Those of them on which the cheapest setting does.
    pub(crate) reached_at_once: usize,
    pub(crate) queries_at_equal_error: Option<f64>,
    /// These three are of the attacked setting itself.
    pub(crate) queries: Option<f64>,
    pub(crate) queries_over_lower: Option<f64>,
    pub(crate) failure_rate: f64,
    /// Its runs that gave no estimate.
    pub(crate) failed: usize,
    /// The attacks that came to an end.
    pub(crate) attacks: usize,
    pub(crate) refuted: usize,
    /// The queries at equal error on each instance, in one order for all rows.
    #[serde(skip)]
    pub(crate) costs: Vec<Option<f64>>,
}

/// The cheapest at equal error first. It is empty unless the sweep has bounds, and has run a setting
/// that it attacked.
pub(crate) fn standings(tables: &Tables) -> Vec<Standing> {
    let cells = cells(&tables.runs);
    let attacked = grouped(&tables.attacks, |&row| &row.body.algo);
    let mut standings: Vec<_> = attacked
        .iter()
        .filter_map(|attacks| Standing::new(attacks, &cells, tables))
        .collect();
    let cost = |standing: &Standing| standing.queries_at_equal_error.unwrap_or(f64::INFINITY);
    standings.sort_by(|a, b| {
        let by_cost = cost(a).total_cmp(&cost(b));
        by_cost.then(a.failure_rate.total_cmp(&b.failure_rate))
    });
    standings
}

impl Standing {
    fn new(attacks: &[&Row<Attack>], cells: &[Cell<'_>], tables: &Tables) -> Option<Self> {
        let algo = &attacks.first()?.body.algo;
        let (mut costs, mut queries, mut over_lower) = (Vec::new(), Vec::new(), Vec::new());
        let (mut wrong, mut failed, mut runs) = (0, 0, 0);
        for bounds in &tables.bounds {
            let ladder = cells.iter().filter(|cell| {
                cell.place.key() == bounds.place.key() && stem(cell.algo) == stem(algo)
            });
            costs.push(queries_at(EQUAL_ERROR, ladder.clone()));
            let own = ladder.clone().find(|cell| cell.algo == algo);
            wrong += own.map_or(0, Cell::wrong);
            failed += own.map_or(0, Cell::failed);
            runs += own.map_or(0, |cell| cell.runs.len());
            let mean = own
                .filter(|cell| cell.failed() == 0)
                .and_then(|cell| Some(cell.mean(Metric::Queries)?.value));
            queries.push(mean);
            over_lower.push(
                mean.map(|mean| mean / bounds.body.lower)
                    .filter(|ratio| ratio.is_finite()),
            );
        }
        let mean = |values: &[Option<f64>]| {
            geometric_mean(&values.iter().copied().collect::<Option<Vec<_>>>()?)
        };
        let reached_at_once = costs
            .iter()
            .flatten()
            .filter(|cost| cost.is_ceiling)
            .count();
        let costs: Vec<_> = costs
            .iter()
            .map(|cost| cost.map(|Cost { queries, .. }| queries))
            .collect();
        let judged = || attacks.iter().filter(|row| row.body.verdict.is_some());
        (runs > 0).then(|| Self {
            algo: algo.clone(),
            guarantee: guarantee(algo),
            instances: costs.len(),
            reached: costs.iter().flatten().count(),
            reached_at_once,
            queries_at_equal_error: mean(&costs),
            queries: mean(&queries),
            queries_over_lower: mean(&over_lower),
            failure_rate: wrong as f64 / runs as f64,
            failed,
            attacks: judged().count(),
            refuted: judged().filter(|row| row.body.is_refuted()).count(),
            costs,
        })
    }

    /// The queries at equal error, the multiple of `lower`, the runs that missed, and the refutations.
    pub(crate) fn figures(&self) -> [String; 4] {
        let cost = match self.queries_at_equal_error {
            Some(queries) if self.reached_at_once == self.instances => {
                format!("at most {}", number(queries))
            }
            Some(queries) => number(queries),
            None => format!("only on {} of {}", self.reached, self.instances),
        };
        [
            cost,
            self.queries_over_lower.map_or("unknown".to_owned(), number),
            match self.failed {
                0 => format!("{:.1}%", 100.0 * self.failure_rate),
                failed => format!("{failed} failed"),
            },
            format!("{} of {}", self.refuted, self.attacks),
        ]
    }
}

/// The table for a terminal, with a line break before each of its lines.
pub(crate) fn describe(standings: &[Standing]) -> String {
    let line = |[cost, over, missed, refuted]: [&str; 4], rest: &str| {
        format!("\n{cost:>20}  {over:>16}  {missed:>10}  {refuted:>8}  {rest}")
    };
    let heading = format!("queries at {}% error", 100.0 * EQUAL_ERROR);
    let mut text = line(
        [&heading, "over lower bound", "missed", "refuted"],
        "estimator, and its guarantee",
    );
    for standing in standings {
        let (figures, about) = (
            standing.figures(),
            format!("{}: {}", standing.algo, standing.guarantee),
        );
        text += &line(figures.each_ref().map(String::as_str), &about);
    }
    if standings.is_empty() {
        String::new()
    } else {
        format!("\n{text}\n\n{KEY}")
    }
}
