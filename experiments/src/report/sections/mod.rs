//! The report's sections, in order. One whose evidence was not gathered is left out.

mod accuracy;
mod billions;
mod claims;
mod counterexamples;
mod frame;
mod hunts;
mod league;
mod logarithm;
mod pairs;
mod promises;
mod real;
mod sandwich;
mod scaling;
mod undirected;
mod walkthrough;
mod words;

use super::document::Block;
use super::evidence::Evidence;
use anyhow::Result;

pub(super) fn all(evidence: &Evidence) -> Result<Vec<Block>> {
    let sections = [
        frame::opening(evidence),
        sandwich::section(evidence),
        sandwich::levels(evidence),
        league::section(evidence),
        league::seconds(evidence),
        undirected::section(evidence),
        promises::theorems(evidence),
        promises::estimators(evidence),
        hunts::section(evidence),
        pairs::conjecture(evidence),
        pairs::league(evidence),
        claims::section(evidence),
        walkthrough::section(evidence)?,
        walkthrough::budgets(evidence),
        counterexamples::section(evidence),
        scaling::section(evidence),
        billions::runs(evidence),
        billions::worst_case(evidence)?,
        logarithm::section(evidence),
        accuracy::section(evidence),
        real::section(evidence),
        frame::limits(evidence),
        frame::method(evidence),
    ];
    Ok(sections.into_iter().flatten().flatten().collect())
}
