//! The real graphs, one by one.

use super::words::or_none;
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::Evidence;
use crate::sweep::cell::{Metric, cells, stem};
use crate::sweep::summary::frontiers;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let (cells, frontiers) = (
        cells(&evidence.real.runs),
        frontiers(&evidence.real.attacks),
    );
    frontiers.first()?;
    let rows = frontiers.iter().map(|(place, frontier)| {
        let queries = |algo| {
            let cell = cells
                .iter()
                .find(|cell| cell.place.key() == place.key() && stem(cell.algo) == algo);
            or_none(cell.and_then(|cell| Some(cell.mean(Metric::Queries)?.value)))
        };
        [
            place.graph.clone(),
            place.kind.clone(),
            number(place.n.into()),
            number(place.m as f64),
            place.target.clone(),
            number(place.t_star),
            or_none(frontier.refuted_t_ag),
            queries("adaptive"),
            queries("certified"),
        ]
    });
    let header = [
        "graph",
        "kind",
        "#n",
        "#m",
        "#target",
        "#T*",
        "#frontier, T_{A,G}",
        "#adaptive's queries",
        "#certified's queries",
    ];
    let mut blocks = vec![
        Block::Heading("Real graphs"),
        Block::text(
            "Each graph has two targets: its median vertex by PageRank, and then the one at the 99th \
             percentile. A dash means that spot-check was refuted at no budget tried. In the figures \
             and their slopes, all real graphs count as one family.",
        ),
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
