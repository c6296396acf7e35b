//! The options of `check`, and its course for each sort of certificate.

use super::locate::Search;
use super::result::{BoundChecked, ProofChecked, VerdictChecked};
use crate::args::{ExecArgs, ReadArgs};
use crate::commands::evidence::CERTIFICATE;
use crate::context::{Context, Seconds, Status};
use anyhow::{Result, ensure};
use pprlab_adversary::swap::Proof;
use pprlab_adversary::{BoundCertificate, Certificate, CheckOptions, check, check_bound};
use pprlab_oracle::{Graph, Kind, Seed, Source};
use pprlab_query::as_recorded;
use std::path::PathBuf;

/// Validate the certificate that `verify`, `bound` or `prove` wrote with --out, by deriving its result again
///
/// New seeds must then establish a refutation by themselves. If they cannot, the exit status is 1.
/// They follow from a seed that is drawn afresh and printed; pass it as --seed to repeat a check.
/// A command that the certificate names is never run. For an external estimator, pass --exec again.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab check evidence --graph wiki-Vote.txt")]
pub(crate) struct Args {
    /// The folder that holds certificate.json, or that file
    dir: PathBuf,
    /// The graph's file or an export of it, if it has moved [default: the certificate's source]
    #[arg(long)]
    graph: Option<String>,
    /// Call the result inconclusive before drawing more new seeds than this [default: 100000]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    max_seeds: Option<u32>,
    #[command(flatten)]
    exec: ExecArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let file = self.file();
        if Proof::is_at(&file) {
            self.proof(&Proof::read(&file)?, context)
        } else if BoundCertificate::is_at(&file) {
            self.bound(&BoundCertificate::read(&file)?, context)
        } else {
            self.verdict(&Certificate::read(&file)?, context)
        }
    }

    fn file(&self) -> PathBuf {
        if self.dir.is_file() {
            self.dir.clone()
        } else {
            self.dir.join(CERTIFICATE)
        }
    }

    fn proof(&self, proof: &Proof, context: &Context) -> Result<Status> {
        let has_graph = self.graph.is_some() || context.in_memory.graph.is_some();
        ensure!(
            !self.exec.is_own(context) && !has_graph,
            "a proof is about every estimator and holds its blueprint, so it takes no --exec or --graph"
        );
        let (failures, check) = context.timed("checking", || anyhow::Ok(proof.check()))?;
        let result = ProofChecked::new(proof, failures, Seconds::from([("check", check)]));
        context.print(&result)?;
        Ok(Status::passed(result.valid))
    }

    fn bound(&self, certificate: &BoundCertificate, context: &Context) -> Result<Status> {
        ensure!(
            !self.exec.is_own(context),
            "the certificate is about a bound on every estimator, and takes no --exec"
        );
        let kind = certificate.graph().kind;
        let (graph, load) =
            self.load(certificate.source(), kind, certificate.checksum(), context)?;
        let (report, check) = context.timed("checking", || {
            check_bound(certificate, &graph, &context.progress)
        })?;
        let seconds = Seconds::from([("load", load), ("check", check)]);
        let result = BoundChecked::new(certificate, report, &graph, seconds)?;
        context.print(&result)?;
        Ok(Status::passed(result.valid))
    }

    fn options(&self, context: &Context) -> CheckOptions {
        let mut options = CheckOptions::default();
        options.query_limit = self.exec.query_limit();
        if let Some(seed) = context.given_seed {
            options.seed = Seed(seed);
        }
        if let Some(most) = self.max_seeds {
            options.most_seeds = most as usize;
        }
        options
    }

    fn verdict(&self, certificate: &Certificate, context: &Context) -> Result<Status> {
        let estimator = certificate.estimator();
        ensure!(
            certificate.is_built_in() || self.exec.is_own(context),
            "the certificate is about the external estimator {estimator:?}, which check never runs \
             by itself: pass the command with --exec, or in Python the function as `estimator`"
        );
        let kind = certificate.graph().kind;
        let (graph, load) =
            self.load(certificate.source(), kind, certificate.checksum(), context)?;
        let external = self
            .exec
            .own(context)
            .map(|own| as_recorded(own, estimator));
        let options = self.options(context);
        let (report, check) = context.timed("checking", || {
            check(certificate, &graph, external.as_deref(), &options)
        })?;
        let ran = external
            .as_ref()
            .map_or(estimator.to_owned(), |external| external.name());
        if ran != estimator {
            context.note(format!(
                "the certificate names {estimator:?}, and this check ran {ran:?}"
            ));
        }
        let seconds = Seconds::from([("load", load), ("check", check)]);
        let result = VerdictChecked::new(certificate, &report, &graph, ran, seconds, context);
        context.print(&result)?;
        Ok(Status::passed(result.valid))
    }

    fn load(
        &self,
        stated: &Source,
        kind: Kind,
        checksum: &str,
        context: &Context,
    ) -> Result<(Graph, f64)> {
        let search = Search {
            certificate: &self.file(),
            stated,
            kind,
            checksum,
            given: self.graph.as_deref(),
            read: &self.read,
        };
        search.load(context)
    }
}
