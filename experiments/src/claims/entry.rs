//! A claim, and the line of the report that its finding makes.

use super::count::Count;
use super::finding::{Finding, Relation};
use super::subject::Subject;
use anyhow::Result;
use serde::Serialize;

pub(super) struct Claim {
    pub(super) id: &'static str,
    /// The status if the check passes. For [`Status::Gap`] its witness must fail as well.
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
    /// The text leaves a case open, which arises in an example, and a natural reading covers it.
    Remark,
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
    /// Where `measured` is a confidence bound on a share, what was counted.
    pub(crate) count: Option<Count>,
    /// The number of the slip that this entry is about.
    pub(crate) slip: Option<u32>,
    /// The entry whose check this one repeats under another id.
    pub(crate) same_as: Option<&'static str>,
}

fn symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::AtMost => "<=",
        Relation::AtLeast => ">=",
        Relation::Equal => "=",
    }
}

/// Four significant digits, without an exponent where that reads better.
pub(super) fn brief(x: f64) -> String {
    let rounded: f64 = format!("{x:.3e}").parse().unwrap_or(x);
    if x == 0.0 || (1e-3..1e7).contains(&x.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

impl Entry {
    pub(crate) fn comparison(&self) -> String {
        let from = self.count.map(|count| format!(" (from {count})"));
        format!(
            "{}: {}{}, against {} {}",
            self.quantity,
            brief(self.measured),
            from.unwrap_or_default(),
            self.relation,
            brief(self.bound)
        )
    }
}

impl Claim {
    pub(super) fn entry(&self, finding: &Finding) -> Entry {
        let witness = finding.witness.as_deref();
        let cases = finding.cases + witness.map_or(0, |witness| witness.cases);
        let number = self.id.strip_prefix("slip-").and_then(|n| n.parse().ok());
        let show = |status, shown: &Finding, worst_case: &str| Entry {
            id: self.id,
            status,
            claim: self.claim,
            checked: self.checked,
            cases,
            quantity: shown.quantity,
            measured: shown.measured,
            relation: symbol(shown.relation),
            bound: shown.bound,
            worst_case: worst_case.to_owned(),
            count: shown.count,
            slip: number.filter(|_| self.form == Status::Gap),
            same_as: None,
        };
        if !finding.holds() {
            let failure = finding.failures.first().unwrap_or(&finding.worst_case);
            return show(Status::Violated, finding, failure);
        }
        if self.form != Status::Gap {
            return show(self.form, finding, &finding.worst_case);
        }
        match witness.filter(|witness| witness.breaks_bound()) {
            Some(witness) => {
                let repaired = show(self.form, finding, "").comparison();
                let (written, case) = (&witness.worst_case, &finding.worst_case);
                let both = format!("{written}. With the repair, {repaired} ({case})");
                show(Status::Gap, witness, &both)
            }
            None => show(
                Status::Violated,
                witness.unwrap_or(finding),
                "no witness was found on which the text fails",
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_a_gap_only_if_its_witness_fails_and_its_repair_holds() {
        let claim = Claim {
            id: "slip-1",
            form: Status::Gap,
            claim: "",
            checked: "",
            check: |_| anyhow::bail!("not run"),
        };
        let at_most_1 = |x| Finding::single("x", x, Relation::AtMost, 1.0, "");
        let status = |finding| claim.entry(&finding).status;
        assert_eq!(
            status(at_most_1(0.0).repairing(at_most_1(2.0))),
            Status::Gap
        );
        for unproven in [
            at_most_1(0.0),
            at_most_1(0.0).repairing(Finding::new("x", Relation::AtMost)),
            at_most_1(0.0).repairing(at_most_1(1.0)),
            at_most_1(0.0).repairing(at_most_1(f64::NAN)),
            at_most_1(2.0).repairing(at_most_1(2.0)),
        ] {
            assert_eq!(status(unproven), Status::Violated);
        }
    }
}
