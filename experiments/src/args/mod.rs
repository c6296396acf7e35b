//! Groups of options that several commands share.

mod estimator;
mod graph;
mod walk;

pub(crate) use estimator::{EstimatorArgs, ExecArgs};
pub(crate) use graph::{ReadArgs, load, target};
pub(crate) use walk::{AlphaArgs, SolverArgs};
