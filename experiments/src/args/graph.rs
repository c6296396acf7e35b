//! How to read a graph, and which vertex is the target.

use crate::context::Context;
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::{Graph, Kind, Loaded, Source, Vertex, family, format};
use std::path::{Path, PathBuf};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading the graph")]
pub(crate) struct ReadArgs {
    /// simple, multi or weighted [default: what the file declares, else simple]
    #[arg(long)]
    kind: Option<Kind>,
    /// A format from `pprlab list` [default: detected from the content]
    #[arg(long, value_name = "F")]
    format: Option<String>,
    /// The source, target and optional weight columns, by 1-based number or by name
    #[arg(long, value_name = "S,T[,W]")]
    columns: Option<String>,
    /// Take each edge in both directions
    #[arg(long)]
    undirected: bool,
    /// A list or a table of all vertices, isolated ones too
    #[arg(long, value_name = "FILE")]
    vertices: Option<PathBuf>,
    /// Whether the first row is a header: yes or no [default: detected]
    #[arg(long, value_name = "YES|NO", hide_possible_values = true)]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    header: Option<bool>,
    /// Whether double quotes enclose a label, as in CSV, or belong to it: yes or no [default: yes]
    #[arg(long, value_name = "YES|NO", hide_possible_values = true)]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    quotes: Option<bool>,
    /// The encoding of a text without a byte-order mark, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl ReadArgs {
    pub(crate) fn source(&self, name: &str) -> Source {
        let mut source = Source::new(name);
        source.options.kind = self.kind;
        source.options.format = self.format.clone();
        source.options.columns = self.columns.clone();
        source.options.undirected = self.undirected;
        source.options.vertices = self.vertices.clone();
        source.options.header = self.header;
        source.options.quotes = self.quotes;
        source.options.encoding = self.encoding.clone();
        source
    }
}

/// Loads a graph, passes on its notes, and returns it with the seconds that this took.
pub(crate) fn load(source: &Source, context: &Context) -> Result<(Loaded, f64)> {
    if let Some((loaded, _)) = &context.supplies.graph {
        return Ok((loaded.clone(), 0.0));
    }
    let family = source.name.split(',').next().unwrap_or_default();
    ensure!(
        Path::new(&source.name).exists()
            || family::catalogue().iter().all(|entry| entry.name != family),
        "{0}: there is no such file; for the family, write family:{0}",
        source.name
    );
    let (loaded, seconds) = context.timed("loading the graph", || source.load())?;
    loaded.notes.iter().for_each(|note| context.note(note));
    Ok((loaded, seconds))
}

/// The vertex that `--target` names, or else the family's own.
pub(crate) fn target(loaded: &Loaded, label: Option<&str>) -> Result<Vertex> {
    match label {
        Some(label) => loaded.graph.vertex(label).context("unknown target"),
        None => loaded
            .target
            .context("the graph is no family with a target of its own, so it needs --target LABEL"),
    }
}

/// The vertices that the file at `path` lists, or that a host supplies in its place.
pub(crate) fn listed(
    path: &Path,
    graph: &Graph,
    source: &Source,
    context: &Context,
) -> Result<Vec<Vertex>> {
    if let Some(vertices) = &context.supplies.vertices {
        return Ok(vertices.iter().map(|entry| entry.0).collect());
    }
    let targets = format::read_targets(path, graph, &source.options)?;
    targets.notes.iter().for_each(|note| context.note(note));
    Ok(targets.vertices)
}

/// Where a certificate in `folder` says that its graph is. One that is only in memory is saved there.
pub(crate) fn recorded(source: Source, folder: &Path, context: &Context) -> Result<Source> {
    absolute(match &context.supplies.graph {
        None => source,
        Some((_, Some(source))) => source.clone(),
        Some((loaded, None)) => {
            let path = folder.join("graph.pprg");
            format::write(&loaded.graph, &path)?;
            Source::new(path.to_string_lossy())
        }
    })
}

/// `source` with absolute paths, which let `check` find the graph from any folder.
fn absolute(mut source: Source) -> Result<Source> {
    if source.name != "-" && source.files().first().is_some_and(|file| file.is_file()) {
        source.name = std::path::absolute(&source.name)?
            .to_string_lossy()
            .into_owned();
    }
    source.options.vertices = source
        .options
        .vertices
        .map(|path| match path == Path::new("-") {
            true => Ok(path),
            false => std::path::absolute(path),
        })
        .transpose()?;
    Ok(source)
}
