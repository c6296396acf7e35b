//! `pprlab bound`.

mod export;
mod result;
mod run;

pub(crate) use run::Args;
