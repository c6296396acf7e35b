//! `pprlab check`.

use crate::args::{ExecArgs, ReadArgs, load};
use crate::context::{Context, Status};
use anyhow::{Context as _, Result, ensure};
use pprlab_adversary::{Certificate, check};
use serde_json::json;
use std::path::PathBuf;

/// Validate the certificate that `verify --out` wrote, by deriving its verdict again
///
/// A command that the certificate names is never run. For an external estimator, pass --exec again.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab check evidence --graph wiki-Vote.txt")]
pub(crate) struct Args {
    /// The folder that holds certificate.json, or that file
    dir: PathBuf,
    /// The graph, read with the certificate's options unless others are given [default: its source]
    #[arg(long)]
    graph: Option<String>,
    #[command(flatten)]
    exec: ExecArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let file = if self.dir.is_file() {
            self.dir.clone()
        } else {
            self.dir.join("certificate.json")
        };
        let certificate = Certificate::read(&file)?;
        let estimator = certificate.estimator();
        ensure!(
            certificate.is_built_in() || self.exec.is_external(),
            "the certificate is about the external estimator {estimator:?}, which check never runs \
             by itself: pass the command with --exec"
        );
        let mut source = certificate.source().clone();
        ensure!(
            source.name != "-" || self.graph.is_some(),
            "the certificate's graph came from standard input: pass it with --graph"
        );
        let name = self.graph.as_ref().unwrap_or(&source.name).clone();
        if self.read != ReadArgs::default() || name.ends_with(".pprg") {
            source = self.read.source(&name);
        }
        source.name = name;
        let (loaded, load) =
            load(&source, context).context("cannot load the graph (see --graph)")?;
        let (failures, check) = context.timed("checking", || {
            let external = self.exec.external();
            check(
                &certificate,
                &loaded.graph,
                external.as_deref(),
                self.exec.query_limit(),
            )
        })?;
        let (valid, verdict) = (failures.is_empty(), certificate.verdict());
        let summary = match valid {
            true => format!("VALID: the verdict `{verdict}` for `{estimator}` was derived again"),
            false => format!("INVALID\n  {}", failures.join("\n  ")),
        };
        let object = json!({
            "valid": valid,
            "verdict": valid.then_some(verdict),
            "failures": failures,
            "seconds": {"load": load, "check": check},
        });
        context.print(object, &summary)?;
        Ok(Status::passed(valid))
    }
}
