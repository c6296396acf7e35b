//! WebGraph's BV form: `NAME.graph` beside `NAME.properties`. Either may be named, or `NAME`.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::contains;
use crate::format::options::{ReadOptions, Reading};
use std::path::{Path, PathBuf};

pub(in crate::format) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["bv"],
    is_text: false,
    detect: |input| match input.path().extension() {
        Some(ending) if ending == "properties" => contains(input.head(), b"graphclass"),
        Some(ending) if ending == "graph" => {
            let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
            input.path().with_extension("properties").is_file()
                || !input.raw_head().iter().take(64).all(is_text) && input.raw_head().contains(&0)
        }
        _ => false,
    },
    ..FormatInfo::new(
        "webgraph",
        "WebGraph BV: NAME.graph beside NAME.properties",
        read,
    )
};

/// `path`, or `path.graph` if `path` is only the base name of a BV graph.
pub(in crate::format) fn complete(path: &Path) -> PathBuf {
    let is_base =
        path != "-" && !path.exists() && path.with_added_extension("properties").is_file();
    path.with_added_extension(if is_base { "graph" } else { "" })
}

/// The file that `path` names, with the other half of a BV graph.
pub(crate) fn parts(path: &Path) -> Vec<PathBuf> {
    let path = complete(path);
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("graph" | "properties") => ["graph", "properties"]
            .map(|e| path.with_extension(e))
            .into(),
        _ => vec![path],
    }
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    super::bv::read(input.path(), options)?.finish(options)
}
