//! `pprlab completions`.

use crate::context::{Context, Status};
use anyhow::Result;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example: source <(pprlab completions bash)")]
pub(crate) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

impl Args {
    pub(crate) fn run(self, context: &Context, mut command: clap::Command) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "pprlab", &mut script);
        context.print_text(&String::from_utf8(script)?)?;
        Ok(Status::Done)
    }
}
