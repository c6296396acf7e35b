//! The rows of `league.csv`.

use super::ladder::{Cost, EQUAL_ERROR, queries_at};
use crate::sweep::analysis::cell::{Cell, Metric, cells};
use crate::sweep::analysis::groups::grouped;
use crate::sweep::analysis::stats::geometric_mean;
use crate::sweep::rows::{Attack, Bounds, InstanceKey, Revision, Row, Tables, text};
use crate::sweep::spec::built_in_of_row;
use crate::sweep::spec::stem;
use serde::Serialize;
use std::collections::BTreeMap;

/// One attacked setting. A mean is geometric, and is missing unless every instance has a value:
/// leaving out the instances that an estimator cannot do would flatter it.
#[derive(Serialize)]
pub(crate) struct Standing {
    #[serde(with = "text")]
    pub(crate) algo: String,
    pub(crate) guarantee: String,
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
    pub(crate) revision: Revision,
    /// Its runs, and those of them that failed or were off by more than a factor 2.
    #[serde(skip)]
    pub(super) runs: usize,
    #[serde(skip)]
    pub(super) missed: usize,
    /// The queries at equal error on each instance, in one order for all rows.
    #[serde(skip)]
    pub(crate) costs: Vec<Option<f64>>,
}

/// The cheapest at equal error first. It is empty unless the sweep has bounds, and has run a setting
/// that it attacked.
pub(crate) fn standings(tables: &Tables) -> Vec<Standing> {
    standings_of(tables, &cells(&tables.runs))
}

/// The same, for a caller that has the `cells` of these tables already.
pub(crate) fn standings_of(tables: &Tables, cells: &[Cell<'_>]) -> Vec<Standing> {
    let ladders = Ladders::new(cells);
    let mut standings = Vec::new();
    for attacks in grouped(&tables.attacks, |&row| &row.body.algo) {
        let algo = &attacks[0].body.algo;
        let instances = tables.bounds.iter();
        let showings: Vec<_> = instances.map(|row| ladders.showing(algo, row)).collect();
        standings.extend(Standing::new(&attacks, &showings));
    }
    let cost = |standing: &Standing| standing.queries_at_equal_error.unwrap_or(f64::INFINITY);
    standings.sort_by(|a, b| {
        let by_cost = cost(a).total_cmp(&cost(b));
        by_cost.then(a.failure_rate.total_cmp(&b.failure_rate))
    });
    standings
}

/// The cells of all settings, by instance and estimator.
struct Ladders<'a>(BTreeMap<(InstanceKey<'a>, &'a str), Vec<&'a Cell<'a>>>);

/// How one setting, and its estimator, did on one instance.
struct Showing<'a> {
    /// Of the whole ladder.
    cost: Option<Cost>,
    /// The runs of the setting itself.
    own: Option<&'a Cell<'a>>,
    lower: f64,
}

impl<'a> Ladders<'a> {
    fn new(cells: &'a [Cell<'a>]) -> Self {
        let mut ladders = BTreeMap::<_, Vec<_>>::new();
        for cell in cells {
            let key = (cell.place.key(), stem(cell.algo));
            ladders.entry(key).or_default().push(cell);
        }
        Self(ladders)
    }

    fn showing(&self, algo: &'a str, instance: &'a Row<Bounds>) -> Showing<'a> {
        let ladder = self.0.get(&(instance.place.key(), stem(algo)));
        let settings = || ladder.into_iter().flatten().copied();
        Showing {
            cost: queries_at(EQUAL_ERROR, settings()),
            own: settings().find(|cell| cell.algo == algo),
            lower: instance.body.lower,
        }
    }
}

impl Showing<'_> {
    /// The setting's mean queries, unless one of its runs failed.
    fn queries(&self) -> Option<f64> {
        let whole = self.own.filter(|cell| cell.failed() == 0)?;
        Some(whole.mean(Metric::Queries)?.value)
    }

    fn queries_over_lower(&self) -> Option<f64> {
        Some(self.queries()? / self.lower).filter(|ratio| ratio.is_finite())
    }
}

impl Standing {
    /// None if the setting was run on no instance that has bounds.
    fn new(attacks: &[&Row<Attack>], showings: &[Showing<'_>]) -> Option<Self> {
        let own_cells = || showings.iter().filter_map(|showing| showing.own);
        let runs: usize = own_cells().map(|cell| cell.runs.len()).sum();
        if runs == 0 {
            return None;
        }
        let missed: usize = own_cells().map(Cell::wrong).sum();
        let reached = || showings.iter().filter_map(|showing| showing.cost);
        let judged = || attacks.iter().filter(|row| row.body.verdict.is_some());
        let costs: Vec<_> = showings
            .iter()
            .map(|showing| showing.cost.map(|cost| cost.queries))
            .collect();
        let algo = &attacks[0].body.algo;
        Some(Self {
            algo: algo.clone(),
            guarantee: guarantee(algo),
            instances: showings.len(),
            reached: reached().count(),
            reached_at_once: reached().filter(|cost| cost.is_ceiling).count(),
            queries_at_equal_error: mean_cost(&costs),
            queries: mean_of_all(showings.iter().map(Showing::queries)),
            queries_over_lower: mean_of_all(showings.iter().map(Showing::queries_over_lower)),
            failure_rate: missed as f64 / runs as f64,
            failed: own_cells().map(Cell::failed).sum(),
            attacks: judged().count(),
            refuted: judged().filter(|row| row.body.is_refuted()).count(),
            revision: attacks[0].body.revision,
            runs,
            missed,
            costs,
        })
    }
}

fn guarantee(algo: &str) -> String {
    built_in_of_row(algo).map_or("not stated".to_owned(), |it| it.guarantee())
}

/// The geometric mean, unless a value is missing.
fn mean_of_all(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    geometric_mean(&values.collect::<Option<Vec<_>>>()?)
}

/// No query counts as one. Otherwise one free instance would make the mean 0, whatever the others cost.
pub(super) fn at_least_one(costs: &[Option<f64>]) -> Vec<Option<f64>> {
    let raised = costs.iter().map(|cost| cost.map(|cost| cost.max(1.0)));
    raised.collect()
}

/// The mean of `costs`. It is 0 only if all are.
pub(super) fn mean_cost(costs: &[Option<f64>]) -> Option<f64> {
    if costs.iter().all(|&cost| cost == Some(0.0)) {
        return mean_of_all(costs.iter().copied());
    }
    mean_of_all(at_least_one(costs).into_iter())
}
