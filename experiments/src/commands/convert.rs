//! `pprlab convert`.

use crate::args::{ReadArgs, load};
use crate::context::{Context, Printed, Seconds, Status};
use crate::outputs::file_or_stdout;
use anyhow::Result;
use pprlab_oracle::{Source, Summary, format};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// Write a graph in another format, such as .pprg, which opens at once
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab convert wiki-Vote.txt.gz --out wiki-Vote.pprg")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// The file to write: .edges, .csv, .mtx, .dot or .pprg; `-` prints an edge list
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    out: PathBuf,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        save(&self.read.source(&self.graph), &self.out, context)
    }
}

pub(super) fn save(source: &Source, out: &Path, context: &Context) -> Result<Status> {
    format::check_ending(out)?;
    context.guard(&source.files(), [out])?;
    let (loaded, load) = load(source, context)?;
    let graph = &loaded.graph;
    let (notes, write) = context.timed("writing", || format::write(graph, out))?;
    notes.iter().for_each(|note| context.note(note));
    context.print(&Written {
        graph: graph.summary(),
        target: loaded.target.map(|t| graph.label(t).into_owned()),
        seconds: Seconds::from([("load", load), ("write", write)]),
        out,
    })?;
    Ok(Status::Done)
}

#[derive(Serialize)]
struct Written<'a> {
    graph: Summary,
    /// That of a family or a blueprint.
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<String>,
    seconds: Seconds,
    #[serde(skip)]
    out: &'a Path,
}

impl Printed for Written<'_> {
    fn summary(&self) -> String {
        let mut text = format!("wrote {}: {}", self.out.display(), self.graph);
        if let Some(target) = &self.target {
            text += &format!("\nthe family's target is {target}");
        }
        text
    }
}
