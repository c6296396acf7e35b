//! `pprlab check`.

mod locate;
mod result;
mod run;

pub(crate) use run::Args;
