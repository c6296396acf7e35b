//! The main result, and the definition of T*.

use super::words::spread;
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::sweep::FigureKind;
use crate::sweep::cell::{Metric, cells};
use crate::sweep::stats::span;
use crate::sweep::summary::frontiers;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.with_real(Part::Sandwich)?;
    let (mut above, frontiers) = (cells(&tables.runs), frontiers(&tables.attacks));
    above.retain(|cell| cell.algo == "adaptive");
    let over_bound = above.iter().filter_map(|cell| {
        let bound = cell.place.t_star * f64::from(cell.place.n).log2();
        Some(cell.mean(Metric::Queries)?.value / bound)
    });
    let over_bound: Vec<_> = over_bound.collect();
    let shares = frontiers
        .iter()
        .filter_map(|(place, frontier)| Some(frontier.refuted_t_ag? / place.t_star));
    let shares: Vec<_> = shares.collect();
    let spared = frontiers
        .iter()
        .filter(|(_, frontier)| frontier.refuted_t_ag.is_none());
    let spared = span(spared.map(|(place, _)| place.t_star)).map(|[_, most]| {
        format!(
            " The others, on which no budget was refuted, have T* of at most {}.",
            number(most)
        )
    });
    let [least, most] = span(above.iter().map(|cell| cell.place.t_star))?.map(number);
    let claim = &tables.attacks.first()?.body;
    Some(vec![
        Block::Heading("The sandwich"),
        Block::figure(FigureKind::Sandwich, &tables)?,
        Block::text(format!(
            "Above is AdaptiveBiPR, with the paper's constants. On {} instances with T* from {least} to \
             {most}, it asked {} times T* log n queries.",
            above.len(),
            spread(&over_bound)?
        )),
        Block::text(format!(
            "Below is an opponent with every advantage. The estimator spot-check is told the graph and \
             the answer. It only checks, within a budget, that it is still on that graph, and then \
             answers from memory. The adversary looks for a changed graph that passes the check, yet has \
             a π(t) more than {} times as large. If the two get the same answer on over {}% of the seeds, \
             spot-check cannot be within a factor {} of both with probability {}: it is refuted.",
            number(claim.factor.powi(2)),
            number(200.0 * claim.failure),
            number(claim.factor),
            number(1.0 - claim.failure)
        )),
        Block::text(format!(
            "The lower bound counts T_{{A,G}}, the mean number of vertices and pairs of vertices that an \
             estimator visits. The adversary refuted spot-check on {} of {} instances{}.{}",
            shares.len(),
            frontiers.len(),
            spread(&shares)
                .map(|spread| format!(", up to a T_{{A,G}} of {spread} times T*"))
                .unwrap_or_default(),
            spared.unwrap_or_default()
        )),
    ])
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
