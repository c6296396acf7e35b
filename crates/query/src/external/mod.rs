//! An estimator in any language: a command that speaks lines over its standard input and output.

mod allowance;
mod process;
mod protocol;

pub use protocol::External;
