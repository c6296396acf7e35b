//! Sweeps: a spec becomes a plan of numbered jobs, and each job becomes a row in a result folder.
//!
//! A job's number is its position in the plan, and its seed follows from what it measures. So
//! resuming is running the numbers that have no row, a shard is a residue class of numbers, and a
//! merge is a union.

mod builtin;
pub(crate) mod cell;
mod figure_kind;
mod folder;
mod grid;
mod keys;
mod manifest;
mod measure;
mod merge;
mod pick;
mod plan;
mod rows;
mod run;
mod scope;
mod shard;
mod spec;
pub(crate) mod stats;
pub(crate) mod summary;
pub(crate) mod table;
mod tables;
mod task;

pub(crate) use builtin::built_in_specs;
pub(crate) use figure_kind::FigureKind;
pub(crate) use manifest::Machine;
pub(crate) use merge::merge;
pub(crate) use plan::Plan;
pub(crate) use rows::{Attack, Bounds, Level, Place, Row, Run, text};
pub(crate) use run::run;
pub(crate) use shard::Shard;
pub(crate) use spec::Spec;
pub(crate) use tables::Tables;
