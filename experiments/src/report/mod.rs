//! `pprlab reproduce`: the built-in experiments and the claims, told as one report.
//!
//! `evidence` gathers, `story` turns what was gathered into blocks, and `html` and `markdown`
//! set the same blocks. No measured number is written in the text.

mod document;
mod drawing;
mod evidence;
mod files;
mod html;
mod markdown;
mod real;
mod story;

pub(crate) use evidence::{Evidence, Part, Request};
pub(crate) use files::{guard, write};
