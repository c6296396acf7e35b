//! The built-in estimators, one to a file.

mod adaptive;
mod advised;
mod bipr;
mod catalogue;
mod certified;
mod dense_smart;
mod guarantee;
mod monte_carlo;
mod push;
mod recipe;
mod spot_check;
mod weighted_smart;

pub use advised::advised_queries;
pub use catalogue::{Algorithm, catalogue};
pub use guarantee::{Fraction, factor_for_error, paper_guarantee};
