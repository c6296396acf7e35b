//! How many queries every right estimator needs on one instance. This is our extension of the
//! paper; `docs/bound.md` has the proof.
//!
//! A right estimator tells each twin from G with probability at least 1 - 2 f. [`search`] builds
//! many twins that no single query tells from G together, and [`loads`] turns that into the bound.
//! [`certificate`] stores the twins, and [`check`] derives the bound from them again.

mod certificate;
mod check;
mod loads;
mod lower;
pub(crate) mod search;
#[cfg(test)]
mod tests;

pub use certificate::BoundCertificate;
pub use check::{BoundReport, check_bound};
pub(crate) use lower::disjoint_twins;
pub use lower::{Bound, Guarantee, bound};
