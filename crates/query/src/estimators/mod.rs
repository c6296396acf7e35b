//! The built-in estimators, one to a file.

mod adaptive;
mod advised;
mod bipr;
mod catalogue;
mod certified;
mod dense_smart;
mod frugal;
mod goal;
mod guarantee;
mod guess;
mod monte_carlo;
mod push;
mod recipe;
mod remembering;
mod rivals;
mod search;
mod spot_check;
mod weighted_smart;

pub use advised::advised_queries;
pub use catalogue::{Algorithm, COMMON, catalogue};
pub use guarantee::{Fraction, factor_for_error, paper_guarantee};
