//! Published lower bounds proved again, and the estimators that need a promise.

use super::words::{NONE, mean_queries, some_of};
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::report::theorems::Proved;
use crate::sweep::cell::{Cell, cells, grouped, stem};
use crate::sweep::stats::{Pair, fit};
use crate::sweep::{FigureKind, Tables};

const PUBLISHED: [&str; 5] = ["result", "bound", "#published", "#proved", "command"];
const COMPARED: [&str; 4] = ["command", "#proved", "measure", "#its exponent"];
const GROWTH: [&str; 8] = [
    "graph",
    "estimator",
    "#largest n",
    "#queries there",
    "#over the measure",
    "measure",
    "#exponent of the queries",
    "#off by a factor 2",
];

fn exponent(value: Option<f64>) -> String {
    value.map_or(NONE.to_owned(), |value| format!("{value:.3}"))
}

pub(super) fn theorems(evidence: &Evidence) -> Option<Vec<Block>> {
    let all = &evidence.theorems;
    all.first()?;
    let published = all.iter().filter(|row| row.published.is_some());
    let compared = all.iter().filter(|row| row.published.is_none());
    let published_row = |row: &Proved| {
        [
            row.result.to_owned(),
            row.bound.to_owned(),
            exponent(row.published),
            exponent(row.proved),
            row.command.clone(),
        ]
    };
    let compared_row = |row: &Proved| {
        [
            row.command.clone(),
            exponent(row.proved),
            row.yardstick.to_owned(),
            exponent(row.yardstick_exponent),
        ]
    };
    Some(vec![
        Block::Heading("Other people's lower bounds"),
        Block::text(
            "The command prove gives a lower bound for a family of graphs at each n from 2¹² to 2⁵². The table sets \
             the exponent of n that fits those bounds beside a published one. The families are our own, and not \
             the authors'. So this confirms their exponents in these cases, and says nothing of their proofs.",
        ),
        Block::table(PUBLISHED, published.map(published_row)),
        Block::text(
            "A promise allows fewer changed graphs, and so can lower the bound. These rows show what each does \
             to one family. Only for undirected graphs do we know the true complexity. Elsewhere a smaller exponent \
             may also mean that the search missed a better proof.",
        ),
        Block::table(COMPARED, compared.map(compared_row)),
    ])
}

pub(super) fn estimators(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Promises)?;
    Some(vec![
        Block::Heading("Sorted in-lists and small in-degrees"),
        Block::text(
            "RBS needs in-lists that are sorted by out-degree. RoundingPush is made for small in-degrees. We had \
             only its abstract, so rounding-push is our reconstruction, and its figures may wrong the original. \
             Neither is tuned. T* assumes no promise, and a promise may allow less.",
        ),
        Block::figure(FigureKind::Growth, tables)?.renamed("promises"),
        growth_table(tables),
    ])
}

/// A row for each estimator on each family.
pub(super) fn growth_table(tables: &Tables) -> Block {
    let cells = cells(&tables.runs);
    let lines = grouped(&cells, |&cell| (&cell.place.family, cell.algo));
    Block::table(GROWTH, lines.iter().filter_map(|line| growth_row(line)))
}

fn growth_row(line: &[&Cell<'_>]) -> Option<[String; 8]> {
    let largest = line.iter().max_by_key(|cell| cell.place.n)?;
    let place = largest.place;
    let queries = mean_queries(largest)?;
    let point = |cell: &&Cell<'_>| Some(Pair::new(cell.place.n as f64, mean_queries(cell)?));
    let fitted = fit(&[line.iter().filter_map(point).collect()]);
    let wrong = line.iter().map(|cell| cell.wrong()).sum();
    Some([
        place.family.trim_start_matches("blueprint:").to_owned(),
        stem(largest.algo).to_owned(),
        number(place.n as f64),
        number(queries),
        number(queries / place.yardstick()),
        place.yardstick_name().to_owned(),
        fitted.map_or(NONE.to_owned(), |it| {
            format!("{:.2} ± {:.2}", it.slope, it.margin)
        }),
        some_of(wrong, line.iter().map(|cell| cell.runs.len()).sum()),
    ])
}
