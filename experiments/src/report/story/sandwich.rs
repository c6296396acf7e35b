//! The main result, and the definition of T*.

use super::words::{guessing, spread};
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::sweep::cell::{Metric, cells, stem};
use crate::sweep::stats::span;
use crate::sweep::summary::frontiers;
use crate::sweep::{FigureKind, Place, Tables};
use pprlab_adversary::Adversary;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.with_real(Part::Sandwich)?;
    let mut blocks = vec![
        Block::Heading("The sandwich"),
        Block::figure(FigureKind::Sandwich, &tables)?,
    ];
    blocks.extend(
        [bracket, estimators, opponent]
            .iter()
            .filter_map(|paragraph| paragraph(&tables))
            .map(Block::Text),
    );
    Some(blocks)
}

fn bracket(tables: &Tables) -> Option<String> {
    let (rows, claim) = (&tables.bounds, &tables.bounds.first()?.body);
    let [least, most] = span(rows.iter().map(|row| row.place.t_star))?.map(number);
    let shares: Vec<_> = rows
        .iter()
        .map(|row| row.body.lower / row.place.t_star)
        .collect();
    let ratios: Vec<_> = rows
        .iter()
        .filter_map(|row| Some(row.body.upper? / row.body.lower))
        .collect();
    Some(format!(
        "Call an estimator right if, on every graph, it is within a factor {} of π(t) with probability {}. \
         The lower bound holds for every right estimator, even one written for this very graph: it counts \
         changed graphs, each of which the estimator must rule out by a query of its own. The upper bound is \
         the cost of one right estimator, advised, which is told the graph beforehand. Both are this \
         project's extension of the paper. On {} instances with T* from {least} to {most}, the lower bound is \
         {} times T*, and the upper bound is {} times the lower. {}",
        number(claim.factor),
        number(1.0 - claim.failure),
        rows.len(),
        spread(&shares)?,
        spread(&ratios)?,
        guessing(tables)
    ))
}

fn estimators(tables: &Tables) -> Option<String> {
    let (cells, bounds) = (cells(&tables.runs), tables.bounds_by_instance());
    let over = |algo: &str, unit: &dyn Fn(&Place) -> Option<f64>| -> Vec<f64> {
        let own = cells.iter().filter(|cell| stem(cell.algo) == algo);
        own.filter_map(|cell| Some(cell.mean(Metric::Queries)?.value / unit(cell.place)?))
            .collect()
    };
    let lower = |place: &Place| Some(bounds.get(&place.key())?.lower);
    let over_size = over("adaptive", &|place| {
        Some(f64::from(place.n) + place.m as f64)
    });
    Some(format!(
        "Above the bracket are three estimators that know nothing beforehand. At the same guarantee, this project's \
         frugal asked {} times the lower bound, and its certified {}. AdaptiveBiPR, with the paper's constants, asked {} \
         times the lower bound, or {} times T* log n; it is far more accurate than this guarantee demands. On {} of the {} \
         instances that is more than n + m queries, about what it takes to read the whole graph.",
        spread(&over("frugal", &lower))?,
        spread(&over("certified", &lower))?,
        spread(&over("adaptive", &lower))?,
        spread(&over("adaptive", &|place| Some(
            place.t_star * f64::from(place.n).log2()
        )))?,
        over_size.iter().filter(|&&share| share > 1.0).count(),
        over_size.len()
    ))
}

fn opponent(tables: &Tables) -> Option<String> {
    let frontiers = frontiers(&tables.attacks);
    let reach = |adversary| {
        let own = frontiers
            .iter()
            .filter(|(_, frontier)| frontier.adversary == adversary);
        let shares: Vec<_> = own
            .map(|(place, frontier)| frontier.refuted_t_ag.unwrap_or(0.0) / place.t_star)
            .collect();
        let refuted = shares.iter().filter(|&&share| share > 0.0).count();
        Some(format!(
            "on {refuted} of {} instances, up to {} times T*",
            shares.len(),
            spread(&shares)?
        ))
    };
    Some(format!(
        "The second panel is about one opponent, spot-check. It is told the graph and the answer, checks within \
         a budget that it is still on that graph, and then answers from memory. An adversary refutes it by \
         finding a changed graph on which it is wrong too often. The paper measures effort as T_{{A,G}}, the mean \
         number of vertices and pairs of vertices that a run visits. In those terms the paper's construction \
         refuted spot-check {}, and the sharp adversary, which aims its change at this estimator, {}. An \
         instance on which no budget was refuted counts as 0.",
        reach(Adversary::Paper)?,
        reach(Adversary::Sharp)?
    ))
}

pub(super) fn levels(evidence: &Evidence) -> Option<Vec<Block>> {
    Some(vec![
        Block::Heading("What T* is"),
        Block::text(
            "Let π(v, t) be the chance that a walk from v stops at t. Working backwards from t until \
             every vertex with π(v, t) ≥ r is dealt with costs Tᵣ, which grows as r falls. What is left \
             takes about r / π(t) forward walks, which shrinks as r falls. T* is where the two meet.",
        ),
        Block::figure(FigureKind::Levels, evidence.sweeps.get(&Part::Levels)?)?,
    ])
}
