//! `pprlab verify`.

mod describe;
mod evidence;
mod run;

pub(crate) use run::Args;
