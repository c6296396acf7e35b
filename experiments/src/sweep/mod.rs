//! Sweeps: a spec becomes a plan of numbered jobs, and each job becomes a row in a result folder.
//!
//! A job's number is its position in the plan, and its seed follows from what it measures. So
//! resuming is running the numbers that have no row, a shard is a residue class of numbers, and a
//! merge is a union.
//!
//! Each folder uses only those above it:
//!
//! | folder | its job |
//! | --- | --- |
//! | [`spec`] | reads and checks the TOML |
//! | [`rows`] | the raw tables and their CSV files |
//! | [`plan`] | fills in the variables, and numbers the jobs |
//! | [`analysis`] | means, slopes, frontiers and the league, from rows alone |
//! | [`folder`] | the result folder: its manifest, resuming and merging |
//! | [`run`](mod@run) | does the jobs |

mod analysis;
mod folder;
mod plan;
mod rows;
mod run;
mod spec;

pub(crate) use analysis::{cell, exponents, league, stats, summary};
pub(crate) use folder::{Machine, Results, merge};
pub(crate) use plan::{Plan, Shard, Work};
pub(crate) use rows::{Attack, Bounds, Level, Place, Revision, Row, Run, Tables, csv_file, text};
pub(crate) use run::run;
pub(crate) use spec::{BuiltInSpec, FigureKind, Spec, built_in_of_row, built_in_specs};
