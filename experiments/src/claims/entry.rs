//! A claim, and the line of the report that its finding makes.

use super::finding::{Finding, Relation};
use super::subject::Subject;
use anyhow::Result;
use serde::Serialize;

/// The confidence bounds of the checks miss with this probability each.
pub(super) const RISK: f64 = 0.001;

pub(super) struct Claim {
    pub(super) id: &'static str,
    /// The status if it holds: [`Status::Confirmed`] or [`Status::Consistent`].
    pub(super) form: Status,
    pub(super) claim: &'static str,
    pub(super) checked: &'static str,
    pub(super) check: fn(&Subject) -> Result<Finding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// An exact statement held on every case tried.
    Confirmed,
    /// An asymptotic or probabilistic statement held in its finite form.
    Consistent,
    /// The text fails on a witness, and the repair holds.
    Gap,
    Violated,
}

impl std::fmt::Display for Status {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Entry {
    pub(crate) id: &'static str,
    pub(crate) status: Status,
    pub(crate) claim: &'static str,
    pub(crate) checked: &'static str,
    pub(crate) cases: u64,
    pub(crate) quantity: &'static str,
    pub(crate) measured: f64,
    pub(crate) relation: &'static str,
    pub(crate) bound: f64,
    pub(crate) worst_case: String,
}

fn symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::AtMost => "<=",
        Relation::AtLeast => ">=",
        Relation::Equal => "=",
    }
}

/// Four significant digits, without an exponent where that reads better.
fn brief(x: f64) -> String {
    let rounded: f64 = format!("{x:.3e}").parse().unwrap_or(x);
    if x == 0.0 || (1e-3..1e7).contains(&x.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

fn comparison(quantity: &str, measured: f64, relation: &str, bound: f64) -> String {
    format!(
        "{quantity}: {}, against {relation} {}",
        brief(measured),
        brief(bound)
    )
}

impl Entry {
    pub(crate) fn comparison(&self) -> String {
        comparison(self.quantity, self.measured, self.relation, self.bound)
    }
}

impl Claim {
    pub(super) fn entry(&self, subject: &Subject) -> Result<Entry> {
        let finding = (self.check)(subject)?;
        let failed = finding
            .witness
            .as_deref()
            .filter(|witness| witness.cases > 0 && !witness.holds());
        let (status, shown, worst_case) = match failed {
            _ if !finding.holds() => {
                let failure = finding.failure.as_ref().unwrap_or(&finding.worst_case);
                (Status::Violated, &finding, failure.clone())
            }
            Some(witness) => {
                let Finding {
                    quantity,
                    measured,
                    relation,
                    bound,
                    ..
                } = finding;
                let repaired = comparison(quantity, measured, symbol(relation), bound);
                (
                    Status::Gap,
                    witness,
                    format!("{}. With the repair, {repaired}", witness.worst_case),
                )
            }
            None => (self.form, &finding, finding.worst_case.clone()),
        };
        Ok(Entry {
            id: self.id,
            status,
            claim: self.claim,
            checked: self.checked,
            cases: finding.cases + finding.witness.as_ref().map_or(0, |witness| witness.cases),
            quantity: shown.quantity,
            measured: shown.measured,
            relation: symbol(shown.relation),
            bound: shown.bound,
            worst_case,
        })
    }
}
