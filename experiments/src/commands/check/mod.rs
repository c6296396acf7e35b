//! `pprlab check`.

mod locate;
mod run;

pub(crate) use run::Args;
