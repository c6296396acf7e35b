//! The report's sections, in order. One whose evidence was not gathered is left out.

mod claims;
mod counterexamples;
mod estimators;
mod frame;
mod league;
mod real;
mod sandwich;
mod walkthrough;
mod words;

use super::document::Block;
use super::evidence::Evidence;

pub(super) fn tell(evidence: &Evidence) -> Vec<Block> {
    let sections = [
        frame::opening,
        sandwich::section,
        sandwich::levels,
        league::section,
        league::undirected,
        claims::section,
        walkthrough::section,
        walkthrough::budgets,
        counterexamples::section,
        estimators::scaling,
        estimators::logarithm,
        estimators::accuracy,
        real::section,
        frame::limits,
        frame::method,
    ];
    sections
        .iter()
        .filter_map(|section| section(evidence))
        .flatten()
        .collect()
}
