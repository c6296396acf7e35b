//! Runs of the estimator on one shape at one n, each cut off at a limit.

use super::options::{Options, Subject};
use super::report::Size;
use super::shape::{Shape, Space};
use crate::error::Error;
use crate::progress::Progress;
use pprlab_oracle::blueprint::{Blueprint, Layout};
use pprlab_oracle::{Accuracy, Opened, Promise, Seed, Vertex};
use pprlab_query::{Error as QueryError, Estimate, Estimator, Queries, Record, Runner};
use rayon::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// For an estimator that is told the whole graph, each trial stores and solves one. These limits
/// keep that to some tens of milliseconds.
const MOST_STORED_N: u64 = 1 << 16;
const MOST_STORED_EDGES: u128 = 1 << 18;
/// A run is also cut off after this many answers from a memory for each query that it may ask, and
/// after no fewer than the second number. A hunt makes thousands of runs, so these are lower than usual.
const RECALLS_PER_QUERY: u64 = 16;
const LEAST_RECALLS: u64 = 1 << 20;

/// A shape at one n, with its exact values.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) shape: Shape,
    layout: Layout,
    /// For a pair, it is raised to the floor.
    pub(super) pi: f64,
    floor: Option<f64>,
    t_star: f64,
    pub(super) u_star: Option<f64>,
}

impl Trial {
    /// What its queries are measured against.
    pub(super) fn yardstick(&self) -> f64 {
        self.u_star.unwrap_or(self.t_star)
    }

    pub(super) fn n(&self) -> u64 {
        self.layout.n()
    }

    pub(super) fn blueprint(&self) -> &Blueprint {
        self.layout.blueprint()
    }

    /// The summary of these `runs`. Misses are counted if there is an `accuracy`.
    pub(super) fn size(&self, runs: &[Run], accuracy: Option<Accuracy>) -> Size {
        let misses = |accuracy| {
            runs.iter()
                .filter(|run| self.is_miss(run, accuracy))
                .count()
        };
        Size {
            n: self.n(),
            t_star: self.t_star,
            u_star: self.u_star,
            queries: runs.iter().map(|run| run.queries as f64).sum::<f64>() / runs.len() as f64,
            runs: runs.len(),
            cut_off: runs.iter().filter(|run| run.estimate.is_none()).count(),
            misses: accuracy.map(misses),
        }
    }

    /// The estimate of a run that was not cut off, raised to the floor if it is a pair.
    pub(super) fn estimate(&self, run: &Run) -> Option<f64> {
        let estimate = run.estimate?;
        Some(self.floor.map_or(estimate, |floor| estimate.max(floor)))
    }

    /// A run that was cut off is no miss, and neither is one that rounding could excuse.
    pub(super) fn is_miss(&self, run: &Run, accuracy: Accuracy) -> bool {
        let truths = [1.0 - 1e-8, 1.0, 1.0 + 1e-8].map(|share| share * self.pi);
        let is_wrong = |estimate| truths.iter().all(|&pi| !accuracy.accepts(estimate, pi));
        self.estimate(run).is_some_and(is_wrong)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) seed: Seed,
    pub(super) queries: u64,
    /// None if the run was cut off.
    pub(super) estimate: Option<f64>,
}

/// What ends a hunt early.
pub(super) enum Halt {
    Crash(Box<Failure>),
    Error(Error),
}

/// A run in which the estimator failed.
pub(super) struct Failure {
    pub(super) trial: Trial,
    pub(super) seed: Seed,
    pub(super) limit: u64,
    pub(super) cause: QueryError,
}

impl From<pprlab_oracle::Error> for Halt {
    fn from(error: pprlab_oracle::Error) -> Self {
        Self::Error(error.into())
    }
}

/// All that the steps of one hunt share.
pub(super) struct Bench<'a> {
    subject: &'a Subject,
    pub(super) options: &'a Options,
    pub(super) progress: &'a dyn Progress,
    pub(super) space: Space,
    needs_stored_graphs: bool,
    queries: AtomicU64,
}

/// A graph, and the estimator as it is built for that graph.
struct Setup {
    opened: Opened,
    estimator: Arc<dyn Estimator>,
}

impl<'a> Bench<'a> {
    pub(super) fn new(
        subject: &'a Subject,
        options: &'a Options,
        promise: Promise,
        progress: &'a dyn Progress,
    ) -> Self {
        let needs_stored_graphs =
            matches!(subject, Subject::BuiltIn(algo) if algo.needs_whole_graph());
        let max_n = match needs_stored_graphs {
            true => options.max_n.min(MOST_STORED_N),
            false => options.max_n,
        };
        Self {
            subject,
            options,
            progress,
            space: Space::new(options, promise, max_n),
            needs_stored_graphs,
            queries: AtomicU64::new(0),
        }
    }

    /// The queries of all runs so far.
    pub(super) fn queries(&self) -> u64 {
        self.queries.load(Relaxed)
    }

    /// None if the shape gives no graph of the hunt's space at this n.
    pub(super) fn trial(&self, shape: &Shape, n: u64) -> Option<Trial> {
        let layout = self.space.layout(&self.space.blueprint(shape)?, n)?;
        if self.needs_stored_graphs && layout.summary().m.0 > MOST_STORED_EDGES {
            return None;
        }
        let solution = layout.solve(self.options.alpha).ok()?;
        Some(Trial {
            shape: shape.clone(),
            pi: solution.raised_pi(),
            floor: solution.floor(),
            t_star: solution.t_star(),
            u_star: solution
                .u_star()
                .filter(|_| self.space.promise.is_undirected()),
            layout,
        })
    }

    /// `shape` at each n of the ladder at which it works.
    pub(super) fn ladder(&self, shape: &Shape) -> Vec<Trial> {
        let sizes = self.space.ladder.iter();
        sizes.filter_map(|&n| self.trial(shape, n)).collect()
    }

    /// A run for each seed. Of several that fail, the first is reported.
    pub(super) fn runs(&self, trial: &Trial, seeds: &[Seed], limit: u64) -> Result<Vec<Run>, Halt> {
        self.runs_of(self.subject, trial, seeds, limit)
    }

    /// The same with another estimator than the hunted one.
    pub(super) fn runs_of(
        &self,
        subject: &Subject,
        trial: &Trial,
        seeds: &[Seed],
        limit: u64,
    ) -> Result<Vec<Run>, Halt> {
        let setup = self.setup(subject, trial)?;
        let run = |&seed: &Seed| {
            self.run(&setup, seed, limit)
                .map_err(|cause| halt(trial, seed, limit, cause))
        };
        let results: Vec<_> = seeds.par_iter().with_max_len(1).map(run).collect();
        results.into_iter().collect()
    }

    fn run(&self, setup: &Setup, seed: Seed, limit: u64) -> Result<Run, QueryError> {
        let metered = Metered {
            estimator: &*setup.estimator,
            asked: AtomicU64::new(0),
        };
        let runner = Runner::for_opened(&metered, &setup.opened)?;
        let recalls = limit.saturating_mul(RECALLS_PER_QUERY).max(LEAST_RECALLS);
        let runner = runner.with_query_limit(limit).with_recall_limit(recalls);
        let result = runner.run(seed, Record::Count);
        let queries = metered.asked.into_inner();
        self.queries.fetch_add(queries, Relaxed);
        let estimate = match result {
            // Whatever a run says after it has used up its queries, it was not free to finish.
            Ok(_) | Err(QueryError::Run { .. }) if queries == limit => None,
            Err(QueryError::Run { cause, .. }) if matches!(*cause, QueryError::WorkLimit(_)) => {
                None
            }
            other => Some(other?.estimate.value),
        };
        Ok(Run {
            seed,
            queries,
            estimate,
        })
    }

    fn setup(&self, subject: &Subject, trial: &Trial) -> pprlab_oracle::Result<Setup> {
        let opened = Opened::blueprint(trial.layout.solve(self.options.alpha)?);
        let algorithm = match subject {
            Subject::BuiltIn(algorithm) => algorithm,
            Subject::Own(estimator) => {
                let estimator = estimator.clone();
                return Ok(Setup { opened, estimator });
            }
        };
        if let Some(estimator) = algorithm.build_for(&opened) {
            return Ok(Setup { opened, estimator });
        }
        let (_, problem) = opened.queries()?;
        let instance = problem.solve(&trial.layout.store()?.graph)?;
        Ok(Setup {
            estimator: algorithm.build(&instance),
            opened: instance.into(),
        })
    }
}

/// A failure is the estimator's own, unless the run was stopped from outside or lacked memory.
fn halt(trial: &Trial, seed: Seed, limit: u64, cause: QueryError) -> Halt {
    match &cause {
        QueryError::Run { cause: inner, .. } if !matches!(**inner, QueryError::Interrupted(_)) => {
            Halt::Crash(Box::new(Failure {
                trial: trial.clone(),
                seed,
                limit,
                cause,
            }))
        }
        _ => Halt::Error(cause.into()),
    }
}

/// Notes the queries of a run even if it fails.
struct Metered<'a> {
    estimator: &'a dyn Estimator,
    asked: AtomicU64,
}

impl Estimator for Metered<'_> {
    fn name(&self) -> String {
        self.estimator.name()
    }

    fn takes_pairs(&self) -> bool {
        self.estimator.takes_pairs()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        target: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> pprlab_query::Result<Estimate> {
        let result = self.estimator.estimate(graph, target, alpha, seed);
        self.asked.store(graph.asked(), Relaxed);
        result
    }
}
