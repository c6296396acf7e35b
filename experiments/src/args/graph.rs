//! How to read a graph, and which vertex is the target.

use crate::context::Context;
use crate::pick::{Pick, Picker};
use anyhow::{Context as _, Result, bail, ensure};
use pprlab_oracle::{Kind, Loaded, Source, Vertex, family, format};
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
pub(crate) fn target(
    loaded: &Loaded,
    text: Option<&str>,
    alpha: f64,
    context: &Context,
) -> Result<Vertex> {
    let Some(text) = text else {
        let cause = "the graph is no family with a target of its own, so it needs --target LABEL";
        return loaded.target.context(cause);
    };
    match Picker::new(loaded, context).named(text, alpha)?[..] {
        [t] => Ok(t),
        _ => bail!(
            "{text:?} names several targets, and this takes one; `oracle`, `census` and a sweep take several"
        ),
    }
}

/// The vertices that `--targets` names: those that a host supplies, those in a file, or by a rule.
pub(crate) fn listed(
    path: &Path,
    loaded: &Loaded,
    source: &Source,
    alpha: f64,
    context: &Context,
) -> Result<Vec<Vertex>> {
    if let Some(vertices) = &context.supplies.vertices {
        return Ok(vertices.iter().map(|entry| entry.0).collect());
    }
    match path.to_str().filter(|_| !path.is_file()) {
        Some("all") => Ok((0..loaded.graph.n()).collect()),
        Some(text) if Pick::is_rule(text) => sampled(text, loaded, alpha, context),
        _ => {
            let targets = format::read_targets(path, &loaded.graph, &source.options)?;
            targets.notes.iter().for_each(|note| context.note(note));
            Ok(targets.vertices)
        }
    }
}

/// The vertices that a label or a rule names, for a command whose only use of `--seed` is this.
pub(crate) fn sampled(
    text: &str,
    loaded: &Loaded,
    alpha: f64,
    context: &Context,
) -> Result<Vec<Vertex>> {
    let mut picker = Picker::new(loaded, context);
    picker.seed = context.seed();
    picker.named(text, alpha)
}

/// The files of the graph and that of a `list` of vertices, of which only one can be standard input.
pub(crate) fn inputs(source: &Source, list: Option<&Path>) -> Result<Vec<PathBuf>> {
    let (mut files, stdin) = (source.files(), PathBuf::from("/dev/stdin"));
    let piped = list == Some(Path::new("-"));
    ensure!(
        !piped || !files.contains(&stdin),
        "standard input can hold the graph or the list of vertices, but not both"
    );
    files.extend(if piped {
        Some(stdin)
    } else {
        list.map(Path::to_owned)
    });
    Ok(files)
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
