//! A spec: the TOML that describes a sweep. `docs/sweeps.md` describes every key.
//!
//! Reading a spec checks each key by itself. Its variables are filled in later, by the plan.

mod builtin;
mod document;
mod estimators;
mod figure_kind;
mod graphs;
mod keys;
mod method;
mod scope;
mod shell;
mod variables;
mod warnings;

pub(crate) use builtin::{BuiltInSpec, built_in_specs};
pub(crate) use document::Spec;
pub(super) use estimators::{AlgoEntry, Program};
pub(crate) use estimators::{built_in_of_row, stem};
pub(crate) use figure_kind::FigureKind;
pub(super) use graphs::{GraphEntry, Origin};
pub(super) use keys::refuse;
pub(super) use method::Method;
pub(super) use scope::Scope;
pub(super) use shell::{in_folder, shell_word};
pub(super) use variables::Point;
