//! `pprlab oracle`.

mod groups;
mod result;
mod run;

pub(crate) use run::Args;
