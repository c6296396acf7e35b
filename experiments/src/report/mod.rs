//! `pprlab reproduce`: the built-in experiments and the claims, told as one report.
//!
//! `evidence` gathers, `sections` turns what was gathered into the blocks of a `document`, and
//! `html` and `markdown` set the same blocks. No measured number is written in the text.

mod construction;
mod document;
mod evidence;
mod files;
mod html;
mod hunts;
mod markdown;
mod real;
mod sections;
mod theorems;

pub(crate) use evidence::{Evidence, Part, Request};
pub(crate) use files::{guard, write};
pub(crate) use real::Skipped;
