//! The store, the solver and T*, against closed forms and a dense solve.

mod closed_forms;
mod dense;
mod large;
mod store;
