//! `pprlab verify`.

mod evidence;
mod result;
mod run;

pub(crate) use run::Args;
