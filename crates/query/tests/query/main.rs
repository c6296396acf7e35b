//! The query model against section 3.2, and the estimators against the oracle.

mod estimators;
mod intervals;
mod model;
mod pairs;
mod promised;
mod rivals;
mod support;
