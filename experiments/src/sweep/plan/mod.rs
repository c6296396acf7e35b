//! A plan: the numbered jobs of a spec. Making one checks all that can be checked without a graph.
//!
//! A plan is a list of graphs. Each graph has *batches*: one task, such as the runs of one
//! estimator, for one target, one alpha and any source. A batch is a range of jobs, and a job gives one row.

mod batch;
mod command;
mod contender;
mod fingerprint;
mod graph;
mod jobs;
mod names;
mod replay;
mod shard;
mod task;

pub(super) use batch::{Batch, Question};
pub(super) use contender::Contender;
pub(super) use graph::PlannedGraph;
pub(crate) use jobs::{Plan, Work};
pub(super) use replay::verify_command;
pub(crate) use shard::Shard;
pub(super) use task::Task;
