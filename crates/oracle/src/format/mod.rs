//! Reading and writing graph files.

use crate::error::{Error, Result};
use crate::graph::build::{Edges, build};
use crate::graph::labels::Labels;
use crate::graph::{Graph, Kind};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// How to read a file. The default detects everything from its content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of graph; by default what the file declares, else simple.
    pub kind: Option<Kind>,
    /// The name of the format.
    pub format: Option<String>,
    /// The source, target and optional weight columns, by 1-based number or by name: `3,5`.
    pub columns: Option<String>,
    /// Whether each edge stands for both directions.
    pub undirected: bool,
    /// A file that lists the labels of all vertices, isolated ones too.
    pub vertices: Option<PathBuf>,
}

/// A graph that was read, and what had to be decided on the way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The graph.
    pub graph: Graph,
    /// One sentence for each decision.
    pub notes: Vec<String>,
}

/// Reads the graph in a plain edge list.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading> {
    let text = std::fs::read_to_string(path).map_err(|cause| Error::io(path, cause))?;
    let mut ids = rustc_hash::FxHashMap::default();
    let (mut names, mut edges) = (Vec::new(), Edges::default());
    for (line, row) in (1..)
        .zip(text.lines())
        .filter(|(_, row)| !row.starts_with('#'))
    {
        let fields: Vec<&str> = row.split_whitespace().collect();
        let [u, v, ..] = fields[..] else {
            return Err(Error::Input {
                file: path.display().to_string(),
                line: Some(line),
                cause: "an edge needs two vertices".to_owned(),
            });
        };
        edges.pairs.push([u, v].map(|name| {
            *ids.entry(name).or_insert_with(|| {
                names.push(name);
                names.len() as u32 - 1
            })
        }));
    }
    let (labels, ids) = Labels::sorted(&names);
    (edges.pairs.iter_mut().flatten()).for_each(|v| *v = ids[*v as usize]);
    let graph = build(
        ids.len() as u32,
        options.kind.unwrap_or_default(),
        edges,
        labels,
    )?;
    let notes = Vec::new();
    Ok(Reading { graph, notes })
}
