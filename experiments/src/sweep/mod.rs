//! Sweeps: a spec becomes a plan of numbered jobs, and each job becomes a row in a result folder.
//!
//! A job's number is its position in the plan, and its seed follows from what it measures. So
//! resuming is running the numbers that have no row, a shard is a residue class of numbers, and a
//! merge is a union. When the plan changes, `ledger` gives the rows that still hold their new numbers.

mod builtin;
pub(crate) mod cell;
mod command;
mod figure_kind;
mod folder;
mod graph;
mod grid;
mod keys;
pub(crate) mod league;
mod ledger;
mod manifest;
mod measure;
mod merge;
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
mod update;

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
