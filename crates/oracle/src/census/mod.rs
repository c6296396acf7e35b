//! T* for many targets, each from a local search.

mod bracket;
mod push;
mod run;

pub use run::{Census, CensusRow};
