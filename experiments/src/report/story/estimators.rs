//! The estimators beside each other: cost against T*, and error against cost.

use super::words::{NONE, count, guessing, spread};
use crate::plot::{Over, is_fitted, number, slopes};
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::sweep::FigureKind;
use crate::sweep::cell::{Cell, Metric, cells, grouped, stem};
use crate::sweep::league::queries_at;
use crate::sweep::stats::{line, span};
use pprlab_query::paper_guarantee;

pub(super) fn scaling(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.with_real(Part::Scaling)?;
    let (cells, slopes) = (cells(&tables.runs), slopes(&tables.runs));
    // The slopes leave out T* = 1, so the range must too.
    let fitted = cells
        .iter()
        .map(|cell| cell.place)
        .filter(|place| is_fitted(place.t_star));
    let [least, most] = span(fitted.clone().map(|place| place.t_star))?;
    let families = grouped(fitted, |&place| &place.family).into_iter();
    let wide = families.filter_map(|places| {
        let [low, high] = span(places.iter().map(|place| place.t_star))?;
        (high >= 1e3 * low).then(|| format!("{} ({:.1})", places[0].family, (high / low).log10()))
    });
    let wide = Some(wide.collect::<Vec<_>>().join("; ")).filter(|list| !list.is_empty());
    let rows = grouped(&cells, |cell| cell.algo).into_iter().map(|all| {
        let slope = |metric, over| {
            let overall = slopes
                .iter()
                .find(|s| s.metric == metric && s.algo == all[0].algo && s.fit == over);
            overall.map_or(NONE.to_owned(), |s| {
                format!("{:.2} ± {:.2}", s.slope, s.slope_margin)
            })
        };
        let per_t_star = all
            .iter()
            .filter_map(|cell| Some(cell.mean(Metric::Queries)?.value / cell.place.t_star));
        let (misses, runs) = all.iter().fold((0, 0), |sum, cell| {
            (sum.0 + misses(cell), sum.1 + cell.runs.len())
        });
        [
            all[0].algo.replace(',', ", "),
            count(all.len()),
            slope(Metric::Queries, Over::Pooled),
            slope(Metric::Queries, Over::WithinFamilies),
            spread(&per_t_star.collect::<Vec<_>>()).unwrap_or_default(),
            format!("{} of {}", count(misses), count(runs)),
        ]
    });
    let [tight, loose] = span(cells.iter().map(|cell| paper_guarantee(cell.place.n)))?.map(number);
    Some(vec![
        Block::Heading("Cost against T*"),
        Block::text(format!(
            "Over the instances that are fitted, T* runs from {} to {}. That is {:.1} decades in all. The \
             families within which it spans three or more are: {}. {} All four estimators \
             aim at the paper's guarantee: a relative error and a chance of missing it of log n to the \
             power −1/4, which is {tight} to {loose} at these sizes. Besides AdaptiveBiPR they are \
             certified, this project's variant that stops on a confidence interval; walks alone; and \
             pushes alone. The last two run only on some of the smaller graphs.",
            number(least),
            number(most),
            (most / least).log10(),
            wide.as_deref().unwrap_or("none"),
            guessing(&tables)
        )),
        Block::figure(FigureKind::Queries, &tables)?,
        Block::table(
            [
                "estimator",
                "#instances",
                "#slope, pooled",
                "#within families",
                "#queries / T*",
                "#runs that missed",
            ],
            rows,
        ),
        Block::text(
            "A slope of 1 means a cost in proportion to T*. The pooled slope mixes families whose \
             constants differ; the other gives each family its own constant. The table “slopes.csv” \
             has each family's slope.",
        ),
        Block::figure(FigureKind::Seconds, &tables)?,
    ])
}

/// The runs that failed, or whose error is beyond the paper's guarantee.
fn misses(cell: &Cell<'_>) -> usize {
    let beyond = cell
        .sample(Metric::Error)
        .into_iter()
        .filter(|&error| error > paper_guarantee(cell.place.n));
    cell.failed() + beyond.count()
}

pub(super) fn logarithm(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Logarithm)?;
    let cells = cells(&tables.runs);
    let lines = grouped(&cells, |cell| (cell.algo, &cell.place.family));
    let rows = lines.into_iter().filter_map(|all| {
        let point = |cell: &&Cell<'_>| {
            let queries = cell.mean(Metric::Queries)?.value;
            Some([f64::from(cell.place.n).log2(), queries / cell.place.t_star])
        };
        let (start, slope) = line(&all.iter().filter_map(point).collect::<Vec<_>>())?;
        Some([
            stem(all[0].algo).to_owned(),
            all[0].place.family.clone(),
            number(all.last()?.place.t_star),
            format!("{start:.1}"),
            format!("{:.1} ± {:.1}", slope.value, slope.margin?),
        ])
    });
    Some(vec![
        Block::Heading("Is the logarithm real?"),
        Block::text(
            "The paper bounds AdaptiveBiPR's cost by T* log n. To see whether it pays that logarithm, take \
             families whose T* stays put as n grows, and divide the queries by T*. The table fits \
             a + b log n to each line. If b is above 0, the logarithm is paid. Here certified keeps one \
             guarantee at every n, while AdaptiveBiPR's tightens slowly as n grows.",
        ),
        Block::figure(FigureKind::Logarithm, tables)?,
        Block::table(["estimator", "family", "#T*", "#a", "#b"], rows),
    ])
}

pub(super) fn accuracy(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Accuracy)?;
    let cells = cells(&tables.runs);
    let rows = grouped(&cells, |cell| cell.place.key())
        .into_iter()
        .filter_map(|all| {
            let point = |cell: &Cell<'_>| {
                Some([
                    cell.mean(Metric::Error)?.value,
                    cell.mean(Metric::Queries)?.value,
                ])
            };
            let [error, queries] = point(all.iter().find(|cell| cell.algo == "adaptive")?)?;
            let certified = all
                .iter()
                .copied()
                .filter(|cell| stem(cell.algo) == "certified");
            let needed = queries_at(error, certified)?.queries;
            Some([
                all[0].place.family.clone(),
                number(error),
                number(queries),
                number(needed),
                number(queries / needed),
            ])
        });
    Some(vec![
        Block::Heading("Error against cost"),
        Block::text(
            "One guarantee does not mean one error: an estimator with cautious constants pays more, and \
             also lands nearer. So the fair comparison is of the error that each reaches for its queries. \
             Lower and further left is better.",
        ),
        Block::figure(FigureKind::Error, tables)?,
        Block::text(
            "The table reads off the figure what certified needs to reach AdaptiveBiPR's mean error, between \
             the two settings on either side of it. On layers it solves the instance exactly at every setting.",
        ),
        Block::table(
            [
                "family",
                "#mean error",
                "#adaptive's queries",
                "#certified's queries",
                "#ratio",
            ],
            rows,
        ),
    ])
}
