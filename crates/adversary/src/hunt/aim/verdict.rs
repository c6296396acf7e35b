//! What a judge hands back.

use crate::hunt::report::{Doubt, Finding, Size};
use crate::hunt::trial::Trial;

/// The chance that one test passes by luck.
pub(super) const LEVEL: f64 = 1e-4;
/// No hunt makes more than 10 tests.
pub(in crate::hunt) const RISK: f64 = 10.0 * LEVEL;

pub(in crate::hunt) struct Verdict {
    pub(in crate::hunt) finding: Finding,
    pub(in crate::hunt) doubt: Option<Doubt>,
    /// The family, at any n.
    pub(in crate::hunt) trial: Trial,
    pub(in crate::hunt) sizes: Vec<Size>,
}
