//! What each table holds. All are made from the raw rows, as the figures are.

use crate::number::figures;
use crate::plot::{self, Names, Over};
use crate::sweep::cell::{Cell, Metric, cells};
use crate::sweep::exponents::{exponents, exponents_table};
use crate::sweep::league::{ranking, ranking_of_runs, ranking_table, settings_table, standings};
use crate::sweep::{Place, Tables};
use crate::tabular::{Column, Tabular, digits};
use clap::ValueEnum;
use std::collections::{BTreeMap, BTreeSet};

/// As many as the figures show.
const SLOPE_DECIMALS: i32 = 2;

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Kind {
    /// The estimators, ranked by their queries at equal measured error
    League,
    /// Each attacked setting of a league: its cost, its misses and its refutations
    Settings,
    /// The means of each estimator on each instance
    Summary,
    /// T* and the two bounds of each instance
    Bounds,
    /// The power of T* with which each estimator's queries grow
    Slopes,
    /// The power of n with which T* grows in each family
    Exponents,
    /// The league's ranking for every estimator that was run, with no need of attacks or bounds
    Costs,
}

impl Kind {
    pub(super) fn name(self) -> String {
        let value = self.to_possible_value();
        value.map_or_else(String::new, |value| value.get_name().to_owned())
    }
}

/// It has no rows if `tables` hold nothing for it.
pub(super) fn table(kind: Kind, tables: &Tables, names: &Names) -> Tabular {
    match kind {
        Kind::League => ranking_table(&ranking(&standings(tables)), |algo| names.stem(algo)),
        // A guarantee is that of all the settings, so none may be left out of the name.
        Kind::Settings => settings_table(&standings(tables), |algo| {
            names.with_settings(algo, |_| true)
        }),
        Kind::Costs => ranking_table(&ranking_of_runs(&tables.runs), |algo| names.stem(algo)),
        Kind::Summary => summary(tables, names),
        Kind::Bounds => bounds(tables, names),
        Kind::Slopes => slopes(tables, names),
        Kind::Exponents => exponents_table(&exponents(tables), |family| names.source(family)),
    }
}

/// The columns that say which instance a row is about. The target and alpha get one only if needed.
struct InstanceColumns {
    has_target: bool,
    has_alpha: bool,
    has_promise: bool,
    has_u_star: bool,
}

impl InstanceColumns {
    fn for_places(places: &[&Place]) -> Self {
        let mut targets = BTreeMap::<_, BTreeSet<_>>::new();
        for place in places {
            let of_graph = targets.entry(&place.graph).or_default();
            of_graph.insert(place.vertices());
        }
        Self {
            has_target: targets.values().any(|of_graph| of_graph.len() > 1),
            has_alpha: places.iter().any(|place| place.alpha != places[0].alpha),
            has_promise: places.iter().any(|place| !place.promise.is_empty()),
            has_u_star: places.iter().any(|place| place.u_star().is_some()),
        }
    }

    /// An empty table with these columns, T*, and the `further` ones.
    fn table(&self, places: &[&Place], further: impl IntoIterator<Item = Column>) -> Tabular {
        let mut columns = vec![Column::text("graph")];
        let is_pair = places.iter().any(|place| place.floor.is_some());
        let heading = if is_pair { "pair" } else { "target" };
        columns.extend(self.has_target.then(|| Column::text(heading)));
        columns.extend(self.has_alpha.then(|| Column::figure("alpha")));
        columns.extend(self.has_promise.then(|| Column::text("promise")));
        columns.push(Column::figure("T*"));
        columns.extend(self.has_u_star.then(|| Column::figure("U*")));
        columns.extend(further);
        let mut table = Tabular::new(columns);
        if let Some(place) = places.first().filter(|_| !self.has_alpha) {
            table.add_note(format!("The stop probability alpha is {}.", place.alpha));
        }
        if is_pair {
            table.add_note(format!(
                "The T* of a pair is that of {}.",
                crate::screen::CONJECTURE
            ));
        }
        table
    }

    fn cells(&self, place: &Place, names: &Names) -> Vec<String> {
        let mut cells = vec![names.graph(place)];
        cells.extend(self.has_target.then(|| place.vertices()));
        cells.extend(self.has_alpha.then(|| place.alpha.to_string()));
        cells.extend(self.has_promise.then(|| place.promise.clone()));
        cells.push(figures(place.t_star));
        let u_star = || place.u_star().map_or("-".to_owned(), figures);
        cells.extend(self.has_u_star.then(u_star));
        cells
    }
}

fn summary(tables: &Tables, names: &Names) -> Tabular {
    let cells = cells(&tables.runs);
    let places: Vec<_> = cells.iter().map(|cell| cell.place).collect();
    let instance = InstanceColumns::for_places(&places);
    let further = [
        Column::text("estimator"),
        Column::figure("queries"),
        Column::figure("error"),
        Column::figure("missed"),
    ];
    let mut table = instance.table(&places, further);
    for cell in &cells {
        let mut row = instance.cells(cell.place, names);
        row.push(names.algo(cell.algo));
        row.push(mean_of(cell, Metric::Queries));
        row.push(mean_of(cell, Metric::Error));
        row.push(format!("{} of {}", cell.wrong(), cell.runs.len()));
        table.add_row(row);
    }
    table.add_note("Queries and the relative error are means over the seeds, with 95% intervals.");
    table.add_note("\"missed\" counts the runs that failed, or are off by more than a factor 2.");
    let algos: Vec<_> = cells.iter().map(|cell| cell.algo).collect();
    table.notes.extend(names.settings_note(&algos));
    table
}

/// A cell with a failed run has no mean, since the runs that pass a limit are the dear ones.
fn mean_of(cell: &Cell<'_>, metric: Metric) -> String {
    match (cell.failed(), cell.mean(metric)) {
        (0, Some(mean)) => digits::with_margin(mean.value, mean.margin),
        (failed, _) => format!("{failed} failed"),
    }
}

fn bounds(tables: &Tables, names: &Names) -> Tabular {
    let places: Vec<_> = tables.bounds.iter().map(|row| &row.place).collect();
    let instance = InstanceColumns::for_places(&places);
    let further = [Column::figure("lower"), Column::figure("upper")];
    let mut table = instance.table(&places, further);
    for row in &tables.bounds {
        let mut cells = instance.cells(&row.place, names);
        cells.push(digits::at_least(row.body.lower));
        cells.push(row.body.upper.map_or("none".to_owned(), digits::at_most));
        table.add_row(cells);
    }
    if let Some(row) = tables.bounds.first() {
        table.add_note(format!(
            "The bounds are on the mean queries for a factor {} and a failure probability of {}.",
            row.body.factor,
            figures(row.body.failure)
        ));
    }
    table.add_note("The lower bound is rounded down, and the upper one up.");
    table
}

fn slopes(tables: &Tables, names: &Names) -> Tabular {
    let mut table = Tabular::new([
        Column::text("estimator"),
        Column::text("fitted to"),
        Column::figure("instances"),
        Column::figure("slope"),
    ]);
    let slopes = plot::slopes(&tables.runs).into_iter();
    for slope in slopes.filter(|slope| slope.metric == Metric::Queries) {
        let fitted_to = match slope.fit {
            Over::Pooled => "all, pooled".to_owned(),
            Over::WithinFamilies => "all, within families".to_owned(),
            Over::OneFamily => names.source(&slope.family),
        };
        table.add_row([
            names.algo(&slope.algo),
            fitted_to,
            slope.instances.to_string(),
            digits::to_decimals(slope.slope, slope.slope_margin, SLOPE_DECIMALS),
        ]);
    }
    table.add_note(
        "The slope is the c in queries = a T*^c, fitted to the means, with a 95% interval.",
    );
    table.add_note(
        "\"within families\" gives each family its own a. Instances with T* = 1 are left out.",
    );
    table
}
