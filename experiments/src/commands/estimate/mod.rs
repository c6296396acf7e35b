//! `pprlab estimate`.

mod open;
mod result;
mod run;

pub(crate) use run::Args;
