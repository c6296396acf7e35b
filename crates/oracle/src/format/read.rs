//! The one way in: open, detect, check the options, read.

use super::fault;
use super::foreign;
use super::input::Input;
use super::options::{ReadOptions, Reading};
use super::readers::{FORMATS, FormatInfo, webgraph};
use crate::error::{Error, Result};
use std::path::Path;

/// Reads the graph in a file or a pipe, or on standard input if `path` is `-`.
///
/// The format, the compression and the encoding are detected from the content. Time and memory
/// are linear in the size of the graph.
///
/// # Errors
/// [`Error::Input`] with the cause and the line if the content is no graph, [`Error::Io`] if it
/// cannot be read, [`Error::Parameter`] for an option that is wrong or does not suit the format,
/// and [`Error::TooLarge`] beyond the limits or the free memory.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading> {
    let path = webgraph::complete(path);
    read_unnamed(&path, options).map_err(|error| fault::in_file(error, &path))
}

fn read_unnamed(path: &Path, options: &ReadOptions) -> Result<Reading> {
    let named = options.format.as_deref().map(named).transpose()?;
    let input = Input::open(path, options)?;
    let detected = || FORMATS.iter().find(|format| (format.detect)(&input));
    let format = named.or_else(detected).unwrap_or(&FORMATS[0]);
    if format.is_text {
        foreign::refuse(input.raw_head())?;
    }
    let given = [
        ("columns", options.columns.is_some()),
        ("header", options.header.is_some()),
        ("vertices", options.vertices.is_some()),
    ];
    if let Some((option, _)) = given
        .iter()
        .find(|(o, is)| *is && !format.takes.contains(o))
    {
        return Err(Error::Parameter(format!(
            "--{option} does not apply to the format {}; if {} is an edge list, add --format edges",
            format.name,
            path.display()
        )));
    }
    (format.read)(input, options)
}

fn named(name: &str) -> Result<&'static FormatInfo> {
    let is_named = |format: &&FormatInfo| {
        let mut names = [&format.name].into_iter().chain(format.aliases);
        names.any(|known| known.eq_ignore_ascii_case(name))
    };
    FORMATS.iter().find(is_named).ok_or_else(|| {
        let names: Vec<&str> = FORMATS.iter().map(|format| format.name).collect();
        let names = names.join(", ");
        Error::Parameter(format!("unknown format {name:?}; the formats are {names}"))
    })
}
