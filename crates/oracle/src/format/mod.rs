//! Reading and writing graph files.

mod escape;

pub use escape::{csv_plain, csv_text, dot_text};

use crate::error::{Error, Result};
use crate::graph::build::{Edges, build};
use crate::graph::labels::Labels;
use crate::graph::{Access, Direction, Graph, Kind, Slot, Summary, Vertex};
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
    /// Whether the first row of an edge list is a header; by default its content decides.
    pub header: Option<bool>,
    /// The encoding of a text without a byte-order mark, such as `windows-1251`.
    pub encoding: Option<String>,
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
    let text = text_of(path).map_err(|cause| Error::io(path, cause))?;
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

fn text_of(path: &Path) -> std::io::Result<String> {
    let path = if path == "-" {
        Path::new("/dev/stdin")
    } else {
        path
    };
    let bytes = std::fs::read(path)?;
    if bytes.starts_with(b"\x1f\x8b") {
        return std::io::read_to_string(flate2::read::MultiGzDecoder::new(&bytes[..]));
    }
    std::io::read_to_string(&bytes[..])
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct FormatInfo {
    /// The name that [`ReadOptions::format`] takes.
    pub name: &'static str,
    /// What it is, in one line.
    pub summary: &'static str,
}

/// The formats that can be read.
pub const FORMATS: &[FormatInfo] = &[FormatInfo {
    name: "edges",
    summary: "an edge list",
}];

/// Refuses a path whose ending names no format that can be written.
pub fn check_ending(path: &Path) -> Result<()> {
    match path.extension() {
        Some(ending) if ending == "edges" => Ok(()),
        _ => Err(Error::Parameter(format!(
            "{} must end in .edges",
            path.display()
        ))),
    }
}

/// Writes a graph in the format that the ending names, and returns notes.
pub fn write(graph: &Graph, path: &Path) -> Result<Vec<String>> {
    check_ending(path)?;
    export_edges(graph, path).map(|()| Vec::new())
}

/// Writes one line for each edge.
pub fn export_edges(graph: &Graph, path: &Path) -> Result<()> {
    crate::write_atomically(path, |out| {
        graph.edges().try_for_each(|(u, slot)| {
            let probability = slot
                .probability
                .map(|p| format!("\t{p:?}"))
                .unwrap_or_default();
            writeln!(
                out,
                "{}\t{}{probability}",
                graph.label(u),
                graph.label(slot.vertex)
            )
        })
    })
}

/// A graph that is read from its file as it is used.
#[derive(Debug)]
pub struct MappedGraph(Graph);

impl MappedGraph {
    /// Opens a file that can be read lazily. No format allows that yet.
    pub fn open(_path: &Path, _options: &ReadOptions) -> Result<Option<Self>> {
        Ok(None)
    }

    /// The size and kind.
    pub fn summary(&self) -> Summary {
        self.0.summary()
    }

    /// The vertex with this name.
    pub fn vertex(&self, label: &str) -> Result<Vertex> {
        self.0.vertex(label)
    }
}

impl Access for MappedGraph {
    fn n(&self) -> u32 {
        self.0.n()
    }
    fn kind(&self) -> Kind {
        self.0.kind()
    }
    fn read_degree(&self, direction: Direction, v: Vertex) -> Result<u32> {
        self.0.read_degree(direction, v)
    }
    fn read_slot(&self, direction: Direction, v: Vertex, index: u32) -> Result<Option<Slot>> {
        self.0.read_slot(direction, v, index)
    }
    fn select(&self, v: Vertex, x: f64) -> Result<u32> {
        self.0.select(v, x)
    }
}
