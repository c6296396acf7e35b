//! The table of claims.

use super::words::typeset;
use crate::plot::number;
use crate::report::document::{Block, Claim};
use crate::report::evidence::Evidence;
use crate::sweep::cell::grouped;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let entries = Some(&evidence.claims).filter(|entries| !entries.is_empty())?;
    let statuses = grouped(entries, |entry| entry.status.to_string());
    let tally = statuses
        .iter()
        .map(|group| format!("{} {}", group.len(), group[0].status));
    let claims = entries.iter().map(|entry| Claim {
        id: entry.id.to_owned(),
        claim: typeset(entry.claim),
        status: entry.status.to_string(),
        result: format!(
            "{} (bound {}\u{a0}{})",
            number(entry.measured),
            typeset(entry.relation),
            number(entry.bound)
        ),
        details: vec![
            ("measured", typeset(entry.quantity)),
            ("checked", typeset(entry.checked)),
            ("cases", number(entry.cases as f64)),
            ("worst case", entry.worst_case.clone()),
        ],
    });
    Some(vec![
        Block::Heading("The claims"),
        Block::text(format!(
            "Each of the paper's results is put in a finite form and checked on many cases, with the \
             worst measured value shown beside its bound. Of {} entries: {}.",
            entries.len(),
            tally.collect::<Vec<_>>().join(", ")
        )),
        Block::text(
            "“Confirmed” means that an exact statement held in every case. “Consistent” means that an \
             asymptotic or probabilistic one held in its finite form. A “gap” is a place where the text \
             fails on a witness, whose value is shown, and where a repair holds. “Violated” means that a check failed. None of them is a proof.",
        ),
        Block::Claims(claims.collect()),
    ])
}
