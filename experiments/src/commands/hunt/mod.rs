//! `pprlab hunt`.

mod files;
mod result;
mod run;

pub(crate) use run::Args;
