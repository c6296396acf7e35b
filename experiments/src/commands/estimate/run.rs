//! The options, and the runs.

use super::open::Request;
use super::result::{AgainstBounds, Estimated, Row, t_ag, write_trace};
use crate::args::{AlphaArgs, EstimatorArgs, GuaranteeArgs, PairArgs, PromiseArgs, ReadArgs};
use crate::context::{Context, Seconds, Status};
use crate::outputs::file_or_stdout;
use anyhow::{Result, ensure};
use pprlab_adversary::bound_for;
use pprlab_query::{Record, Runner};
use std::path::PathBuf;
use std::time::Instant;

const DEFAULT_ALGO: &str = "certified";

/// Estimate pi(t) or pi(s, t) by local queries, and count what that visits [default: --algo certified]
#[derive(clap::Args)]
#[command(
    after_help = "Example: pprlab estimate wiki-Vote.txt --target 3238 --algo adaptive --runs 20"
)]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// The vertex t: its label, hardest, quantile:Q or random:1 [default: a family's own]
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    target: Option<String>,
    /// The number of runs. The first uses --seed itself, so any run can be repeated alone
    #[arg(long, value_name = "K", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    runs: u32,
    /// Count only queries, not visited vertices and pairs
    #[arg(long)]
    no_record: bool,
    /// Write each round of AdaptiveBiPR, as CSV
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    trace: Option<PathBuf>,
    /// Also compute the bounds of `pprlab bound`, and show the queries as multiples of them
    #[arg(long)]
    bound: bool,
    #[command(flatten)]
    pair: PairArgs,
    #[command(flatten)]
    promise: PromiseArgs,
    #[command(flatten)]
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    estimator: EstimatorArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let alpha = self.alpha.get(context)?;
        let guarantee = self.guarantee.for_a_bound()?;
        ensure!(
            self.bound || !self.guarantee.is_given(),
            "--factor, --error and --failure go with --bound; an estimator takes its own, as in --algo certified,error=0.1"
        );
        let promise = self.promise.get()?;
        ensure!(
            !self.bound || promise.is_empty(),
            "the bounds of --bound take no promise; `pprlab prove` gives a lower bound under one"
        );
        let source = self.read.source(&self.graph);
        let inputs = [source.files(), self.estimator.exec.files()];
        context.guard(&inputs.concat(), &self.trace)?;
        let chosen = self.estimator.choose(DEFAULT_ALGO, context)?;
        let request = Request {
            source: &source,
            target: self.target.as_deref(),
            pair: &self.pair,
            alpha,
            promise: &promise,
            estimator: &chosen,
            bound: self.bound,
        };
        let ((opened, ends), load) =
            context.timed("loading the graph", || request.open(context))?;
        let estimator = chosen.build(&opened, context)?;
        let (runs, run) = self.runs(Runner::for_opened(&*estimator, &opened)?, context)?;
        if let Some(path) = &self.trace {
            write_trace(path, &runs, context)?;
        }
        let mut seconds = Seconds::from([("load", load), ("run", run)]);
        let mut bounds = None;
        if let Some(instance) = opened.instance().filter(|_| self.bound) {
            let work = || bound_for(instance, guarantee, &context.progress);
            let (found, bound) = context.timed("bounding", work)?;
            seconds.insert("bound", bound);
            bounds = Some(AgainstBounds::new(instance, &found, guarantee, &runs)?);
        }
        let exact = opened
            .exact()
            .filter(|_| self.bound || opened.layout().is_some());
        context.print(&Estimated {
            graph: opened.summary(),
            ends,
            alpha,
            promise: promise.parts(),
            algo: estimator.name(),
            t_ag: t_ag(&runs),
            runs,
            pi: exact.map(|exact| exact.pi),
            t_star: exact.map(|exact| exact.t_star),
            u_star: opened.u_star(&promise).filter(|_| exact.is_some()),
            bounds,
            seconds,
            start: opened.queries()?.1.start(),
        })?;
        Ok(Status::Done)
    }

    /// A row for each run, and the seconds that they took.
    fn runs(&self, runner: Runner<'_>, context: &Context) -> Result<(Vec<Row>, f64)> {
        let runner = runner.with_query_limit(self.estimator.exec.query_limit());
        let mut seeds = vec![context.seed()];
        seeds.extend(context.seed().derive("runs", self.runs as usize - 1));
        context.progress.stage("running", seeds.len());
        if self.estimator.exec.is_own(context) {
            runner.check_determinism(&seeds[..1])?;
        }
        let record = if self.no_record {
            Record::Count
        } else {
            Record::Visits
        };
        let step = || context.progress.step();
        let start = Instant::now();
        let rows = runner
            .with_progress(&step)
            .map(&seeds, record, |run| Ok(Row::from(run)))?;
        Ok((rows, start.elapsed().as_secs_f64()))
    }
}
