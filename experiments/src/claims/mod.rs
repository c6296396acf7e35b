//! The paper's claims, each in a finite form that was fixed from its proof.
//!
//! A finite check is evidence, never a proof. A status is computed from what was measured.

mod attacks;
mod catalogue;
mod conditions;
#[cfg(test)]
mod controls;
mod cost;
mod count;
mod counterexamples;
mod counting;
mod degree_test;
mod dense_solve;
mod entry;
mod expected_time;
mod finding;
mod graph_minus;
mod hub_graphs;
mod late_rounds;
mod lone_targets;
mod lower_bounds;
mod orders;
mod padded;
mod push_trace;
mod random_sets;
mod ratios;
mod remarks;
mod small_cases;
mod subject;
mod tally;
mod traced;
mod trial;
mod upper_bounds;
mod weighted_loops;

pub(crate) use catalogue::run;
pub(crate) use entry::{Entry, Status};
pub(crate) use tally::Tally;
