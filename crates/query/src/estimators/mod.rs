//! The built-in estimators, one to a file or folder.
//!
//! Each has a [`recipe`] in the [`catalogue`](mod@catalogue), which reads its [`keys`]. A [`goal`] is the guarantee
//! that the keys ask for, and [`advice`] is what some are told of the graph.

mod adaptive;
mod advice;
mod advised;
mod bipr;
mod catalogue;
mod certified;
mod dense_smart;
mod frugal;
mod goal;
mod guess;
mod keys;
mod monte_carlo;
mod push;
mod recipe;
mod remembering;
mod rivals;
mod spot_check;
mod stopping;
mod weighted_smart;

pub use advised::advised_queries;
pub use catalogue::{Algorithm, COMMON, catalogue};
pub use keys::{Fraction, factor_for_error, paper_guarantee};
pub use remembering::{as_recorded, with_memory};
