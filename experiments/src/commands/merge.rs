//! `pprlab merge`.

use crate::context::{Context, Status};
use anyhow::Result;
use std::path::PathBuf;

/// Join the shards of a sweep into the rows that one run would have given
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The result folder of every shard
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The folder for the joined results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let finished = crate::sweep::merge(&self.folders, &self.out, context)?;
        context.print(&finished)?;
        Ok(Status::Done)
    }
}
