//! Deciding whether given parts make a twin, for the searches that build each twin whole.

use crate::error::Result;
use crate::twin::{Editor, FarApart, Parts, TwinSolver};
use pprlab_oracle::Accuracy;

/// The checker solves G by another method, so a twin must pass a slightly larger factor.
const MARGIN: f64 = 1.0 + 1e-7;

pub(super) struct TwinTest<'a> {
    pub(super) solver: &'a TwinSolver,
    editor: &'a Editor,
    far: FarApart,
}

impl<'a> TwinTest<'a> {
    pub(super) fn new(solver: &'a TwinSolver, editor: &'a Editor, accuracy: Accuracy) -> Self {
        let wider = Accuracy::Factor(accuracy.factor() * MARGIN);
        Self {
            solver,
            editor,
            far: FarApart::new(solver.instance(), wider),
        }
    }

    /// Whether `parts` make a graph whose pi(t) is far enough from G's.
    pub(super) fn passes(&self, parts: &Parts) -> Result<bool> {
        let Ok(twin) = self.editor.apply(parts)? else {
            return Ok(false);
        };
        Ok(self.far.holds_for(self.solver.decide(&twin, self.far)))
    }
}
