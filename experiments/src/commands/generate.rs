//! `pprlab generate`.

use super::convert::save;
use crate::context::{Context, Status};
use crate::outputs::file_or_stdout;
use anyhow::{Result, ensure};
use pprlab_oracle::{Kind, Source};
use std::path::PathBuf;

/// Write a graph from a family or a blueprint, and name its natural target
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab generate family:rmat,n=65536,degree=8 --out rmat.edges")]
pub(crate) struct Args {
    /// family:NAME,key=value,... from `pprlab list`, or blueprint:FILE,n=N; --seed stands for its seed=
    family: String,
    /// The file to write: .edges, .csv, .mtx, .dot or .pprg; `-` prints an edge list
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    out: PathBuf,
    /// simple, multi or weighted [default: the family's own]
    #[arg(long)]
    kind: Option<Kind>,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let mut source = Source::new(self.family);
        source.options.kind = self.kind;
        ensure!(
            source.family()?.is_some() || source.blueprint()?.is_some(),
            "{:?} is no family:NAME,key=value,... and no blueprint:FILE,n=N; for a file, use `pprlab convert`",
            source.name
        );
        if context.given_seed.is_some() {
            source = source.or_seed(context.seed());
        }
        save(&source, &self.out, context)
    }
}
