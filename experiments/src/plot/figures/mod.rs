//! One file for each kind of figure.

mod accuracy;
mod blow_up;
mod catalogue;
mod growth;
mod levels;
mod means;
mod sandwich;
mod scaling;
mod slopes;

pub(crate) use catalogue::figure;
pub(crate) use levels::levels_figure;
pub(crate) use slopes::{Over, SLOPES, is_fitted, slopes, write_slopes};
