//! `pprlab estimate`.

use super::bound::against_bounds;
use crate::args::{AlphaArgs, EstimatorArgs, GuaranteeArgs, ReadArgs, load, target};
use crate::context::{Context, Status, merged};
use crate::outputs::file_or_stdout;
use crate::pick::Pick;
use crate::table::write_csv;
use anyhow::{Context as _, Result, ensure};
use pprlab_adversary::bound;
use pprlab_oracle::format::MappedGraph;
use pprlab_oracle::{Access, Instance, Solver, Summary, Vertex};
use pprlab_query::{Estimator, Record, Round, Run, Runner};
use serde::Serialize;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

const DEFAULT_ALGO: &str = "certified";

/// Estimate pi(t) by local queries, and count what that visits [default: --algo certified]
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
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    estimator: EstimatorArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
    #[command(flatten)]
    read: ReadArgs,
}

/// All that the runs need.
struct Job {
    graph: Box<dyn Access>,
    summary: Summary,
    target: (Vertex, String),
    estimator: Arc<dyn Estimator>,
    /// Solved only if the estimator or `--bound` needs it.
    instance: Option<Instance>,
}

#[derive(Serialize)]
struct Row {
    seed: u64,
    estimate: f64,
    interval: Option<[f64; 2]>,
    queries: u64,
    visited_vertices: Option<usize>,
    visited_pairs: Option<usize>,
    #[serde(skip)]
    rounds: Vec<Round>,
}

impl From<Run> for Row {
    fn from(run: Run) -> Self {
        Self {
            seed: run.seed.0,
            estimate: run.estimate.value,
            interval: run.estimate.interval,
            queries: run.queries,
            visited_vertices: run.visits.as_ref().map(|visits| visits.vertices().len()),
            visited_pairs: run.visits.as_ref().map(|visits| visits.pair_count()),
            rounds: run.estimate.rounds,
        }
    }
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let (alpha, guarantee) = (self.alpha.get(context)?, self.guarantee.get()?);
        ensure!(
            self.bound || !self.guarantee.is_given(),
            "--factor, --error and --failure go with --bound; an estimator takes its own, as in --algo certified,error=0.1"
        );
        let inputs = [
            self.read.source(&self.graph).files(),
            self.estimator.exec.files(),
        ];
        context.guard(&inputs.concat(), &self.trace)?;
        let (job, load) = context.timed("loading the graph", || self.open(alpha, context))?;
        let runner = Runner::new(&*job.estimator, &*job.graph, job.target.0, alpha)?
            .with_query_limit(self.estimator.exec.query_limit());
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
        let (start, step) = (Instant::now(), || context.progress.step());
        let rows = runner
            .with_progress(&step)
            .map(&seeds, record, |run| Ok(Row::from(run)))?;
        let run = start.elapsed().as_secs_f64();
        if let Some(path) = &self.trace {
            write_trace(path, &rows, context)?;
        }
        let visited = |row: &Row| Some((row.visited_vertices? + row.visited_pairs?) as f64);
        let t_ag = rows
            .iter()
            .map(visited)
            .sum::<Option<f64>>()
            .map(|sum| sum / rows.len() as f64);
        let mut object = json!({
            "graph": job.summary,
            "target": job.target.1,
            "alpha": alpha,
            "algo": job.estimator.name(),
            "runs": rows,
            "t_ag": t_ag,
            "seconds": {"load": load, "run": run},
        });
        let mut summary = summarise(&job, alpha, &rows, t_ag);
        if let Some(instance) = job.instance.as_ref().filter(|_| self.bound) {
            let (found, seconds) =
                context.timed("bounding", || bound(instance, guarantee, &context.progress))?;
            let runs: Vec<_> = rows
                .iter()
                .map(|row| (row.queries as f64, row.estimate))
                .collect();
            let (keys, text) = against_bounds(instance, &found, &self.guarantee, &runs);
            object["seconds"]["bound"] = seconds.into();
            (object, summary) = (
                merged([object, keys]),
                format!("{}\n{text}", summary.trim_end()),
            );
        }
        context.print(object, &summary)?;
        Ok(Status::Done)
    }

    /// A binary graph stays on disk, unless it must be solved.
    fn open(&self, alpha: f64, context: &Context) -> Result<Job> {
        let source = self.read.source(&self.graph);
        let plain = self.estimator.without_advice(DEFAULT_ALGO, context)?;
        if let (Some(estimator), Some(label), None) = (&plain, &self.target, source.family()?)
            && !self.bound
            && context.supplies.graph.is_none()
            && let Some(graph) = MappedGraph::open(Path::new(&source.name), &source.options)?
            && (!Pick::is_rule(label) || graph.vertex(label).is_ok())
        {
            return Ok(Job {
                summary: graph.summary(),
                target: (
                    graph.vertex(label).context("cannot find the target")?,
                    label.clone(),
                ),
                graph: Box::new(graph),
                estimator: estimator.clone(),
                instance: None,
            });
        }
        let (loaded, _) = load(&source, context)?;
        let t = target(&loaded, self.target.as_deref(), alpha, context)?;
        let solve = || Solver::new(alpha)?.instance(&loaded.graph, t);
        let (estimator, instance) = match plain {
            Some(estimator) => (estimator, self.bound.then(solve).transpose()?),
            None => {
                let instance = solve()?;
                (
                    self.estimator.build(DEFAULT_ALGO, &instance, context)?,
                    Some(instance),
                )
            }
        };
        Ok(Job {
            summary: loaded.graph.summary(),
            target: (t, loaded.graph.label(t).into_owned()),
            graph: Box::new(loaded.graph),
            estimator,
            instance,
        })
    }
}

fn write_trace(path: &Path, rows: &[Row], context: &Context) -> Result<()> {
    if rows.iter().all(|row| row.rounds.is_empty()) {
        context.note("the trace is empty: only AdaptiveBiPR (--algo adaptive) has rounds");
    }
    let header = ["seed", "round", "r_push", "budget", "x1", "x2", "x3", "tau"];
    let rounds = rows
        .iter()
        .flat_map(|row| row.rounds.iter().map(|round| (row.seed, round)));
    write_csv(path, &header, rounds)
}

fn summarise(job: &Job, alpha: f64, rows: &[Row], t_ag: Option<f64>) -> String {
    let mean = |of: fn(&Row) -> f64| rows.iter().map(of).sum::<f64>() / rows.len() as f64;
    let spread = match rows {
        [
            Row {
                interval: Some([low, high]),
                ..
            },
        ] => format!(", with pi(t) in [{low:.4e}, {high:.4e}]"),
        [_] => String::new(),
        _ => {
            let extreme = |pick| {
                rows.iter()
                    .map(|row| row.estimate)
                    .reduce(pick)
                    .unwrap_or(0.0)
            };
            let (least, most) = (extreme(f64::min as fn(_, _) -> _), extreme(f64::max));
            format!(
                ", the mean of {} runs from {least:.4e} to {most:.4e}",
                rows.len()
            )
        }
    };
    let visited =
        t_ag.map(|t_ag| format!("T_A,G      {t_ag:.1} visited vertices and pairs per run"));
    format!(
        "graph      {}\ntarget     {}, alpha {alpha}\nestimator  {}\nestimate   {:.6e}{spread}\nqueries    {:.1} per run\n{}",
        job.summary,
        job.target.1,
        job.estimator.name(),
        mean(|row| row.estimate),
        mean(|row| row.queries as f64),
        visited.unwrap_or_default()
    )
}
