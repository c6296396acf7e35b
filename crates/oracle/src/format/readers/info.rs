//! What the list of formats knows of each.

use crate::error::Result;
use crate::format::input::Input;
use crate::format::options::{ReadOptions, Reading};
use serde::Serialize;

type Reader = fn(Input, &ReadOptions) -> Result<Reading>;

/// A format that can be read.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct FormatInfo {
    /// The name that [`ReadOptions::format`] takes.
    pub name: &'static str,
    /// What it is, in one line.
    pub summary: &'static str,
    #[serde(skip)]
    pub(in crate::format) aliases: &'static [&'static str],
    /// Which of the options "columns", "header" and "vertices" apply.
    #[serde(skip)]
    pub(in crate::format) takes: &'static [&'static str],
    #[serde(skip)]
    pub(in crate::format) is_text: bool,
    #[serde(skip)]
    pub(in crate::format) detect: fn(&Input) -> bool,
    #[serde(skip)]
    pub(in crate::format) read: Reader,
}

impl FormatInfo {
    /// A text format that is read only when it is named, and takes none of the options.
    pub(super) const fn new(name: &'static str, summary: &'static str, read: Reader) -> Self {
        Self {
            name,
            summary,
            aliases: &[],
            takes: &[],
            is_text: true,
            detect: |_| false,
            read,
        }
    }
}
