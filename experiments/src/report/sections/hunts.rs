//! The worst family that the hunt found for each estimator.

use super::words::NONE;
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::Evidence;
use crate::report::hunts::Hunted;

const HEADER: [&str; 5] = [
    "estimator",
    "growth found",
    "worst family",
    "#exponent",
    "#worst queries over T* or U*",
];

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let tries = evidence.hunts.iter().map(|hunted| hunted.tries).max()?;
    Some(vec![
        Block::Heading("Every estimator at its worst"),
        Block::text(format!(
            "An instance-optimal estimator stays near T* on every graph. The hunt tests that. It tried up to \
             {tries} small blueprints for each estimator, at n up to 2³² − 1, and measured the worst on new seeds. \
             The exponent is the power of n with which the queries over T* grow there. “At least” marks a run \
             that was cut off."
        )),
        Block::table(HEADER, evidence.hunts.iter().map(row)),
        Block::text(
            "In a family, each letter is a group of vertices, with its size in brackets. An arrow gives each \
             vertex of one group an edge into the other. To find no growth is weak evidence, since the hunt \
             convicts only where T* is small. A cheap estimator \
             may simply be wrong, as guess is. tables/hunts.csv has each blueprint.",
        ),
    ])
}

fn row(hunted: &Hunted) -> [String; 5] {
    let scope = match hunted.promise.as_str() {
        _ if hunted.pairs => ", on pairs".to_owned(),
        "" => String::new(),
        promise => format!(", promised {promise}, against {}", hunted.against),
    };
    let at_least = if hunted.worst_ratio_is_lower_bound {
        "at least "
    } else {
        ""
    };
    // Adding 0 turns a negative zero into a plain one.
    let exponent = |value: f64| format!("{:.2}", (100.0 * value).round() / 100.0 + 0.0);
    let ratio = |value| format!("{at_least}{}", number(value));
    [
        hunted.algo.replace(',', ", ") + &scope,
        if hunted.found { "yes" } else { "no" }.to_owned(),
        hunted.family.clone(),
        hunted.exponent.map_or(NONE.to_owned(), exponent),
        hunted.worst_ratio.map_or(NONE.to_owned(), ratio),
    ]
}
