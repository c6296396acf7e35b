//! The table of claims.

use super::words::typeset;
use crate::claims::Tally;
use crate::plot::number;
use crate::report::document::{Block, Claim};
use crate::report::evidence::Evidence;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let entries = Some(&evidence.claims).filter(|entries| !entries.is_empty())?;
    let checks = entries.iter().filter(|entry| entry.same_as.is_none());
    let second_id = |id| entries.iter().find(|entry| entry.same_as == Some(id));
    let claims = checks.map(|entry| Claim {
        id: second_id(entry.id).map_or(entry.id.to_owned(), |second| {
            format!("{}, {}", entry.id, second.id)
        }),
        claim: typeset(entry.claim),
        status: entry.status.to_string(),
        quantity: typeset(entry.quantity),
        result: format!(
            "measured {}{}; should be {}\u{a0}{}",
            number(entry.measured),
            entry
                .count
                .map_or(String::new(), |count| format!(", from {count}")),
            typeset(entry.relation),
            number(entry.bound)
        ),
        details: vec![
            ("checked", typeset(entry.checked)),
            ("cases", number(entry.cases as f64)),
            ("worst case", entry.worst_case.clone()),
        ],
    });
    Some(vec![
        Block::Heading("The claims"),
        Block::text(format!(
            "Each of the paper's results is put in a finite form and checked. The table shows the case that \
             came nearest to failing: what was measured, and the limit that it is held against. There are {}. \
             A row with two ids is one check.",
            Tally::of(entries)
        )),
        Block::text(
            "“Confirmed” means that an exact statement held in every case. “Consistent” means that an \
             asymptotic or probabilistic one held in its finite form. A “gap” means that the text as written \
             fails on an example, whose value is shown, and that a small repair holds. A “remark” is no fault: \
             the text leaves a case open, and a natural reading covers it. “Violated” means that a check \
             failed. None of them is a proof. Confidence bounds are one-sided, at 99.9%, and stand beside \
             the count that they come from.",
        ),
        Block::Claims(claims.collect()),
    ])
}
