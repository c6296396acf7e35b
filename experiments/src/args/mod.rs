//! Groups of options that several commands share.

mod estimator;
mod graph;
mod guarantee;
mod pair;
mod promise;
mod walk;

pub(crate) use estimator::{Chosen, EstimatorArgs, ExecArgs};
pub(crate) use graph::{ReadArgs, inputs, listed, load};
pub(crate) use guarantee::GuaranteeArgs;
pub(crate) use pair::{PairArgs, own_target};
pub(crate) use promise::PromiseArgs;
pub(crate) use walk::{AlphaArgs, SolverArgs};
