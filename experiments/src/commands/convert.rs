//! `pprlab convert`.

use crate::args::{ReadArgs, load};
use crate::context::{Context, Status};
use crate::outputs::file_or_stdout;
use anyhow::Result;
use pprlab_oracle::{Source, format};
use serde_json::json;
use std::path::PathBuf;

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

pub(super) fn save(source: &Source, out: &PathBuf, context: &Context) -> Result<Status> {
    format::check_ending(out)?;
    context.guard(&source.files(), [out])?;
    let (loaded, load) = load(source, context)?;
    let graph = &loaded.graph;
    let (notes, write) = context.timed("writing", || format::write(graph, out))?;
    notes.iter().for_each(|note| context.note(note));
    let mut object = json!({"graph": graph.summary(), "seconds": {"load": load, "write": write}});
    let mut summary = format!("wrote {}: {}", out.display(), graph.summary());
    if let Some(target) = loaded.target.map(|t| graph.label(t)) {
        summary += &format!("\nthe family's target is {target}");
        object["target"] = target.into();
    }
    context.print(object, &summary)?;
    Ok(Status::Done)
}
