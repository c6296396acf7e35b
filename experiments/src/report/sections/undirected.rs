//! The estimators for undirected graphs, against U*.

use super::promises::growth_table;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::sweep::FigureKind;

const COMMAND: &str =
    "pprlab verify family:grid,n=4096 --algo backmc --adversary sharp --out twin --export-graphs";

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Undirected)?;
    Some(vec![
        Block::Heading("Undirected graphs"),
        Block::text(
            "If every edge is promised to have its reverse, T* is the wrong measure. By our own theorem, the \
             complexity is then U*, the degree of t over n π(t), where that is below n / log n and no other \
             degree is above n / 2. The estimator symmetric asks O(U*) queries. \
             SetPush and BackMC make the same assumption, and frugal makes none. All have a memory and the \
             constants that their guarantees call for. Tuning would change the heights below, and a memory stops \
             the growth once an estimator has read all that it can reach.",
        ),
        Block::figure(FigureKind::Growth, tables)?.renamed("undirected"),
        growth_table(tables),
        Block::text(
            "The promise has a price: a few one-way edges can mislead these estimators. This writes such a \
             graph to the folder “twin”:",
        ),
        Block::Command(COMMAND.to_owned()),
    ])
}
