//! One file for each verb, and a few for what several verbs share.

pub(crate) mod bound;
pub(crate) mod census;
pub(crate) mod check;
pub(crate) mod claims;
pub(crate) mod completions;
pub(crate) mod convert;
pub(crate) mod estimate;
mod evidence;
mod export;
pub(crate) mod generate;
pub(crate) mod hunt;
pub(crate) mod list;
pub(crate) mod merge;
pub(crate) mod oracle;
pub(crate) mod pagerank;
pub(crate) mod plot;
pub(crate) mod prove;
pub(crate) mod regress;
pub(crate) mod reproduce;
pub(crate) mod sweep;
pub(crate) mod table;
pub(crate) mod verify;
