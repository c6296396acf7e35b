//! The sharp adversary: one twin, aimed at one estimator.
//!
//! A first set of seeds shows which queries the estimator rarely asks ([`observe`]). [`aim`] builds
//! twins from them that are just far enough for its answers to be wrong. A second set picks the one
//! on which it is wrong most often ([`choose`]), and a third, which took no part in that, judges it
//! ([`judge`]).

mod aim;
mod choose;
mod donors;
mod judge;
mod observe;

pub use judge::SharpAttack;
pub(crate) use judge::{share_of_risk, verify};
