//! A list of some of a graph's vertices, such as the targets to solve for.

use super::list;
use super::spell::spell;
use crate::error::Result;
use crate::format::fault;
use crate::format::options::ReadOptions;
use crate::graph::{Graph, Vertex};
use std::path::Path;

/// The vertices that a file names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Targets {
    /// The vertices, in the order of the file.
    pub vertices: Vec<Vertex>,
    /// The weight of each, if they were read as a restart vector.
    pub weights: Vec<f64>,
    /// One sentence for each decision.
    pub notes: Vec<String>,
}

/// Reads labels of `graph` from a file, or from standard input if `path` is `-`. They stand one
/// on each line, or in a column of a table. Of the options, `encoding` and `quotes` apply.
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) with the line for a label that the graph lacks, or if the
/// file names none, and [`Error::Io`](crate::Error::Io).
pub fn read_targets(path: &Path, graph: &Graph, options: &ReadOptions) -> Result<Targets> {
    read(path, graph, options, false)
}

/// The same for the restart vector of personalised PageRank: a second column, or one that is called
/// `weight` or `score`, has the weights. Without one, each is 1.
///
/// # Errors
/// As [`read_targets`], and for a weight that is negative or no number.
pub fn read_restart(path: &Path, graph: &Graph, options: &ReadOptions) -> Result<Targets> {
    read(path, graph, options, true)
}

fn read(path: &Path, graph: &Graph, options: &ReadOptions, weighted: bool) -> Result<Targets> {
    // A label in another code page is spelled only later, and gets the benefit of the doubt.
    let known = |label: &[u8]| match str::from_utf8(label) {
        Ok(label) => graph.vertex(label).is_ok(),
        Err(_) => !label.iter().any(|byte| b",;\t#".contains(byte)),
    };
    let mut notes = Vec::new();
    let (entries, weights) = match weighted {
        true => list::read_weighted(path, options, &known, &mut notes)?
            .into_iter()
            .unzip(),
        false => (list::read(path, options, &known, &mut notes)?, Vec::new()),
    };
    let noun = if weighted { "vertex" } else { "target" };
    let (lines, labels): (Vec<u64>, Vec<_>) = entries.into_iter().unzip();
    let vertex = |(label, line): (String, u64)| {
        let unknown = |error| fault::at(line, format!("unknown {noun}: {error}"));
        graph.vertex(&label).map_err(unknown)
    };
    let labels = spell(&labels, &mut notes).into_iter();
    let vertices = match lines.is_empty() {
        true => Err(fault::whole(format!("it names no {noun}"))),
        false => labels.zip(lines).map(vertex).collect(),
    };
    let vertices = vertices.map_err(|error| fault::in_file(error, path))?;
    Ok(Targets {
        vertices,
        weights,
        notes,
    })
}
