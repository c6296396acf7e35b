//! The league: a ranking of the estimators that a sweep has both run and attacked.
//!
//! All settings of one estimator form its *ladder*, from which [`ladder`] reads what one measured
//! error costs. Each setting that was attacked gets a row of [`standings`].

mod guarantees;
mod ladder;
mod standings;

pub(crate) use ladder::{EQUAL_ERROR, queries_at};
pub(crate) use standings::{LEAGUE, Standing, describe, standings};
