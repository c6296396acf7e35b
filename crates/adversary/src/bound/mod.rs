//! How many queries every right estimator needs on one instance. This is our extension of the
//! paper; `docs/bound.md` has the proof.
//!
//! A right estimator tells each twin from G with probability at least 1 - 2 f. [`search`] builds
//! many twins, [`family`] keeps those that no single query tells from G together, and [`lower`] turns
//! their number into the bound. [`certificate`] stores the twins, and [`check`] derives the bound
//! from them again, by way of their [`loads`]. Both first [`screen`] the twins for possible overlaps.

mod certificate;
mod check;
mod family;
mod loads;
mod lower;
mod reason;
mod screen;
mod search;
mod terms;
#[cfg(test)]
mod tests;

pub use certificate::BoundCertificate;
pub use check::{BoundReport, check_bound};
pub(crate) use family::{Family, lower_bound, lower_ceiling};
pub use lower::{Bound, bound_for};
pub use terms::check_boundable;
pub(crate) use terms::stated_guarantee;
#[allow(deprecated)]
pub use {lower::bound, terms::Guarantee};
