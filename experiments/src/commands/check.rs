//! `pprlab check`.

use crate::args::{ExecArgs, ReadArgs, load};
use crate::context::{Context, Status};
use anyhow::{Context as _, Result, ensure};
use pprlab_adversary::{Certificate, CheckOptions, check};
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
        let (external, mut options) = (self.exec.external(), CheckOptions::default());
        (options.seed, options.query_limit) = (context.seed(), self.exec.query_limit());
        let (report, check) = context.timed("checking", || {
            check(&certificate, &loaded.graph, external.as_deref(), &options)
        })?;
        let ran = external
            .as_ref()
            .map_or(estimator.to_owned(), |external| external.name());
        if ran != estimator {
            context.note(format!(
                "the certificate names {estimator:?}, and this check ran {ran:?}"
            ));
        }
        let (valid, verdict) = (report.failures.is_empty(), certificate.verdict());
        let what = format!(
            "{} `{ran}`",
            if external.is_some() {
                "the command"
            } else {
                "the built-in"
            }
        );
        let summary = match (valid, report.challenge_seeds) {
            (false, _) => format!("INVALID\n  {}", report.failures.join("\n  ")),
            (true, 0) => format!(
                "VALID: the figures for {what} hold. They refute nothing, and the search was not repeated."
            ),
            (true, seeds) => format!(
                "VALID: {what} is fooled. Its estimate also stayed the same on {} of {seeds} new seeds.",
                report.challenge_same_estimate
            ),
        };
        let object = json!({
            "valid": valid,
            "verdict": valid.then_some(verdict),
            "estimator": ran,
            "built_in": external.is_none(),
            "failures": report.failures,
            "challenge_seeds": report.challenge_seeds,
            "challenge_same_estimate": report.challenge_same_estimate,
            "seconds": {"load": load, "check": check},
        });
        context.print(object, &summary)?;
        Ok(Status::passed(valid))
    }
}
