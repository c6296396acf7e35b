//! `pprlab bound`.

mod result;
mod run;

pub(crate) use run::Args;
