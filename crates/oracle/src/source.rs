//! Where a graph comes from: a file, standard input, or a family.

use crate::error::{Error, Result};
use crate::family::Family;
use crate::format::{self, ReadOptions};
use crate::graph::{Graph, Vertex};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// A graph as the command line names it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Source {
    /// A path, `-` for standard input, or `family:NAME,key=value,...`.
    pub name: String,
    /// How to read it. Only `kind` applies to a family.
    #[serde(default)]
    pub options: ReadOptions,
}

/// A graph from a [`Source`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// A family's natural target.
    pub target: Option<Vertex>,
    /// One sentence for each decision that reading a file took.
    pub notes: Vec<String>,
}

impl From<Graph> for Loaded {
    fn from(graph: Graph) -> Self {
        let (target, notes) = (None, Vec::new());
        Self {
            graph,
            target,
            notes,
        }
    }
}

impl Source {
    /// A source with default options.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            options: ReadOptions::default(),
        }
    }

    /// The family that this names, checked but not built, or `None` for a file.
    ///
    /// # Errors
    /// As [`Family::parse`], and for options that only a file can have.
    pub fn family(&self) -> Result<Option<Family>> {
        let Some(text) = self.name.strip_prefix("family:") else {
            return Ok(None);
        };
        let kind = self.options.kind;
        if self.options
            != (ReadOptions {
                kind,
                ..ReadOptions::default()
            })
        {
            let cause = "of the options for reading a graph, a family takes only the kind";
            return Err(Error::Parameter(cause.to_owned()));
        }
        Family::parse(text, kind).map(Some)
    }

    /// The files that [`Source::load`] may read, with `/dev/stdin` for `-`.
    pub fn files(&self) -> Vec<PathBuf> {
        let graph = match &*self.name {
            "-" => vec!["/dev/stdin".into()],
            name if name.starts_with("family:") => Vec::new(),
            name => format::parts(Path::new(name)),
        };
        let piped = |path: PathBuf| {
            if path == Path::new("-") {
                "/dev/stdin".into()
            } else {
                path
            }
        };
        let vertices = self.options.vertices.clone().map(piped);
        graph.into_iter().chain(vertices).collect()
    }

    /// Reads or generates the graph.
    ///
    /// # Errors
    /// As [`Source::family`] and [`format::read`].
    pub fn load(&self) -> Result<Loaded> {
        let (graph, target, notes) = if let Some(family) = self.family()? {
            let (graph, target) = family.generate()?;
            (graph, Some(target), Vec::new())
        } else {
            let reading = format::read(Path::new(&self.name), &self.options)?;
            (reading.graph, None, reading.notes)
        };
        Ok(Loaded {
            graph,
            target,
            notes,
        })
    }
}
