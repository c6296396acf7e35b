//! Whether a change has made an estimator worse, beyond the noise of seeds.

mod compare;
mod describe;
mod significance;

pub(crate) use compare::{Rules, compare};
