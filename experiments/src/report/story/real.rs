//! The real graphs, one by one.

use super::words::{or_none, spread};
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::Evidence;
use crate::sweep::cell::{Metric, cells};
use crate::sweep::stats::geometric_mean;
use crate::sweep::{Bounds, Place, Row};

/// Below this T*, the bounds are a handful of queries, and their ratio says little.
const LEAST_T_STAR: f64 = 30.0;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let (cells, bounds) = (cells(&evidence.real.runs), &evidence.real.bounds);
    bounds.first()?;
    let mean = |place: &Place, algo: &str| {
        let cell = cells
            .iter()
            .find(|cell| cell.place.key() == place.key() && cell.algo.starts_with(algo));
        Some(cell?.mean(Metric::Queries)?.value)
    };
    let multiples = bounds
        .iter()
        .filter_map(|row| Some(mean(&row.place, "frugal")? / row.body.lower));
    let multiples = spread(&multiples.collect::<Vec<_>>())?;
    let rows = bounds.iter().map(|Row { place, body, .. }| {
        let queries = |algo| or_none(mean(place, algo));
        [
            place.graph.clone(),
            place.kind.clone(),
            number(place.n.into()),
            number(place.m as f64),
            place.target.clone(),
            number(place.t_star),
            number(body.lower),
            or_none(body.upper),
            queries("frugal"),
            queries("certified,factor"),
            queries("adaptive"),
        ]
    });
    let header = [
        "graph",
        "kind",
        "#n",
        "#m",
        "#target",
        "#T*",
        "#lower",
        "#upper",
        "#frugal",
        "#certified",
        "#adaptive",
    ];
    let ratio = |row: &Row<Bounds>| Some(row.body.upper? / row.body.lower);
    let hard = bounds.iter().filter(|row| row.place.t_star >= LEAST_T_STAR);
    let ratios: Vec<_> = hard.filter_map(ratio).collect();
    let ratio = geometric_mean(&ratios).map(|mean| {
        format!(
            " Over the {} instances with T* of {LEAST_T_STAR} or more, upper over lower has a geometric mean of {}.",
            ratios.len(),
            number(mean)
        )
    });
    let mut blocks = vec![
        Block::Heading("Real graphs"),
        Block::text(format!(
            "Each graph has two targets: its median vertex by PageRank, and then the one at the 99th \
             percentile. The last five columns are mean queries: the two bounds, frugal and certified at their guarantee, \
             and AdaptiveBiPR.{} frugal asks {multiples} times the lower bound. In the figures \
             and their slopes, all real graphs count as one family.",
            ratio.unwrap_or_default()
        )),
        Block::table(header, rows),
    ];
    if !evidence.skipped.is_empty() {
        let rows = evidence
            .skipped
            .iter()
            .map(|skipped| [skipped.file.clone(), skipped.reason.clone()]);
        blocks.extend([
            Block::text("These files were skipped."),
            Block::table(["file", "reason"], rows),
        ]);
    }
    Some(blocks)
}
