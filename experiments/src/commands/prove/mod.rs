//! `pprlab prove`.

mod result;
mod run;

pub(crate) use run::Args;
