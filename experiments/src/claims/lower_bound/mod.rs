//! Section 3: the lower bound on simple graphs without hubs.
//!
//! Sections 6 and 7 prove their theorems in the same steps, so they call these checks on graphs of
//! their own.

mod arithmetic;
mod attacks;
mod conditions;
mod equivalence;
mod families;
pub(super) mod graph_minus;
pub(super) mod hub_graphs;
pub(super) mod random_sets;
mod ratios;
pub(super) mod remarks;
pub(super) mod small_cases;
pub(super) mod theorem;
mod trial;

use super::harness::Claim;

pub(super) const CLAIMS: &[&[Claim]] = &[
    ratios::CLAIMS,
    random_sets::CLAIMS,
    attacks::CLAIMS,
    equivalence::CLAIMS,
    graph_minus::CLAIMS,
    theorem::CLAIMS,
    families::CLAIMS,
    arithmetic::CLAIMS,
    remarks::CLAIMS,
];
