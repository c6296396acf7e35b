//! What a check measured: its cases, and the one that came nearest to the bound.

use super::count::Count;

/// How a measured value must stand to its bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// Exact values are compared to this relative accuracy, which is that of the solver.
const ROUNDING: f64 = 1e-8;

#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub(super) quantity: &'static str,
    pub(super) relation: Relation,
    pub(super) cases: u64,
    pub(super) measured: f64,
    pub(super) bound: f64,
    pub(super) worst_case: String,
    /// By how much the worst case passes its bound, relative to that bound. Negative is good.
    excess: f64,
    /// What was counted in the worst case, if `measured` is a confidence bound.
    pub(super) count: Option<Count>,
    /// The side conditions that failed.
    pub(super) failures: Vec<String>,
    /// The text as written, where `self` is about its repair.
    pub(super) witness: Option<Box<Finding>>,
}

impl Finding {
    pub(super) fn new(quantity: &'static str, relation: Relation) -> Self {
        Self {
            quantity,
            relation,
            cases: 0,
            measured: f64::NAN,
            bound: f64::NAN,
            worst_case: String::new(),
            excess: f64::NEG_INFINITY,
            count: None,
            failures: Vec::new(),
            witness: None,
        }
    }

    pub(super) fn observe(&mut self, measured: f64, bound: f64, case: impl FnOnce() -> String) {
        let gap = match self.relation {
            Relation::AtMost => measured - bound,
            Relation::AtLeast => bound - measured,
            Relation::Equal => (measured - bound).abs(),
        };
        let scale = if bound == 0.0 { 1.0 } else { bound.abs() };
        let excess = if gap.is_nan() {
            f64::INFINITY
        } else {
            gap / scale
        };
        self.cases += 1;
        // Ties keep the earlier case, which is the smaller one.
        if excess > self.excess + ROUNDING / 100.0 {
            (self.measured, self.bound, self.excess) = (measured, bound, excess);
            self.worst_case = case();
        }
    }

    /// A probability, by its confidence bound on the side that makes the check harder to pass.
    pub(super) fn observe_share(&mut self, count: Count, bound: f64, case: &str) {
        let measured = match self.relation {
            Relation::AtLeast => count.low(),
            Relation::AtMost | Relation::Equal => count.high(),
        };
        let before = self.excess;
        self.observe(measured, bound, || case.to_owned());
        if self.excess > before {
            self.count = Some(count);
        }
    }

    /// A finding of one case.
    pub(super) fn single(
        quantity: &'static str,
        measured: f64,
        relation: Relation,
        bound: f64,
        case: &str,
    ) -> Self {
        let mut finding = Self::new(quantity, relation);
        finding.observe(measured, bound, || case.to_owned());
        finding
    }

    /// A side condition, which must hold as well.
    pub(super) fn require(&mut self, holds: bool, failure: impl FnOnce() -> String) {
        if !holds {
            self.failures.push(failure());
        }
    }

    pub(super) fn repairing(self, witness: Self) -> Self {
        Self {
            witness: Some(Box::new(witness)),
            ..self
        }
    }

    /// With no case, nothing was shown.
    pub(super) fn holds(&self) -> bool {
        self.cases > 0 && self.excess <= ROUNDING && self.failures.is_empty()
    }

    /// Whether a value was measured, and lies on the wrong side of its bound.
    pub(super) fn breaks_bound(&self) -> bool {
        !self.measured.is_nan() && self.excess > ROUNDING
    }
}
