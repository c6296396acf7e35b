//! The paper's claims, each in a finite form that was fixed from its proof.
//!
//! A finite check is evidence, never a proof. A status is computed from what was measured.

mod attacks;
mod catalogue;
#[cfg(test)]
mod controls;
mod counterexamples;
mod dense_solve;
mod entry;
mod finding;
mod graph_minus;
mod lower_bounds;
mod orders;
mod push_trace;
mod ratios;
mod small_cases;
mod subject;
mod upper_bounds;

pub(crate) use catalogue::run;
pub(crate) use entry::{Entry, Status};
