//! What a hunt scores, and how it judges its finalists.
//!
//! The worst score of a search is lucky. So nothing is reported from the search itself: a finalist
//! is shrunk, and then measured and tested on seeds of its own.

mod cost;
mod crash;
mod misses;

pub(super) use cost::Cost;
pub(super) use crash::judge_crash;
pub(super) use misses::Wrongness;

use crate::hunt::report::{Doubt, Finding, Size};
use crate::hunt::trial::Trial;

/// The chance that one test passes by luck.
const LEVEL: f64 = 1e-4;
/// No hunt makes more than 10 tests.
pub(super) const RISK: f64 = 10.0 * LEVEL;

/// What a judge hands back.
pub(super) struct Verdict {
    pub(super) finding: Finding,
    pub(super) doubt: Option<Doubt>,
    /// The family, at any n.
    pub(super) trial: Trial,
    pub(super) sizes: Vec<Size>,
}
