//! The built-in estimators, one to a file.

mod adaptive;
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

pub use catalogue::{Algorithm, catalogue};
pub use guarantee::paper_guarantee;
