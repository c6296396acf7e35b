//! Whether a change has made an estimator, an attack or a bound worse, beyond the noise of seeds.

mod attacks;
mod bounds;
mod compare;
mod describe;
mod findings;
mod runs;
mod significance;

pub(crate) use compare::compare;
pub(crate) use findings::Rules;
