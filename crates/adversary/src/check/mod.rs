//! The certificate checker.
//!
//! It uses the graph store, the plain power solver and the query model, and nothing of the search,
//! the constructions or the verdict. It derives each stated fact in its own way.

mod challenge;
mod derive;
mod edits;
mod rebuild;
mod replay;
mod report;
mod tail;
#[cfg(test)]
mod tests;

pub use derive::check;
pub(crate) use edits::same_graph;
pub use report::{CheckOptions, CheckReport};
