//! Runs of an estimator on one graph, over one seed or many.

use crate::error::{Error, Result};
use crate::estimator::{Estimate, Estimator};
use crate::model::{Exchange, Handle, Queries, Record, Visits};
use pprlab_oracle::{Access, Opened, Problem, Seed, Vertex};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// With a query limit, a run may take this many answers from a memory for each query that it may ask.
const RECALLS_PER_QUERY: u64 = 64;
/// It may always take this many, which lasts about ten seconds. On a small graph, an accurate run asks
/// each question once and then lives on its memory.
const LEAST_RECALLS: u64 = 1 << 30;

/// An estimator on one instance.
///
/// ```
/// use pprlab_oracle::{Problem, Seed, Source};
/// use pprlab_query::{Algorithm, Record, Runner};
///
/// // The graph has four billion vertices, and is never stored.
/// let layout = Source::new("blueprint:layers,n=4e9,d=64").blueprint()?.unwrap();
/// let graph = layout.wire()?;
/// let estimator = Algorithm::parse("push,error=0.1")?.without_advice().unwrap();
/// let runner = Runner::for_problem(&*estimator, &graph, Problem::new(graph.target(), 0.2)?)?;
///
/// let run = runner.run(Seed(0), Record::Count)?;
/// assert!((run.estimate.value / layout.solve(0.2)?.pi() - 1.0).abs() <= 0.1);
/// # Ok::<(), pprlab_query::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    estimator: &'a dyn Estimator,
    graph: &'a dyn Access,
    problem: Problem,
    query_limit: u64,
    recall_limit: u64,
    on_run: &'a (dyn Fn() + Sync),
}

/// What one seed gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The seed.
    pub seed: Seed,
    /// The estimator's result. Its value is finite.
    pub estimate: Estimate,
    /// The number of queries.
    pub queries: u64,
    /// From [`Record::Visits`] on.
    pub visits: Option<Visits>,
    /// With [`Record::Transcript`].
    pub transcript: Option<Vec<Exchange>>,
}

impl<'a> Runner<'a> {
    /// A runner with no query limit.
    ///
    /// # Errors
    /// [`Error::Oracle`] if `alpha` is outside (0, 1) or `target` is no vertex.
    pub fn new(
        estimator: &'a dyn Estimator,
        graph: &'a dyn Access,
        target: Vertex,
        alpha: f64,
    ) -> Result<Self> {
        Self::for_problem(estimator, graph, Problem::new(target, alpha)?)
    }

    /// As [`Runner::new`], with the question as one value.
    ///
    /// # Errors
    /// [`Error::Oracle`] if the target or the source is no vertex, or the estimator does not
    /// [take pairs](Estimator::takes_pairs) and is given one.
    pub fn for_problem(
        estimator: &'a dyn Estimator,
        graph: &'a dyn Access,
        problem: Problem,
    ) -> Result<Self> {
        problem.check_vertices(graph.n())?;
        if problem.start().is_pair() && !estimator.takes_pairs() {
            let cause = format!(
                "the estimator `{}` is made for pi(t), and does not apply to a pair; `frugal` and `bippr` do",
                estimator.name()
            );
            return Err(pprlab_oracle::Error::Parameter(cause).into());
        }
        Ok(Self {
            estimator,
            graph,
            problem,
            query_limit: u64::MAX,
            recall_limit: u64::MAX,
            on_run: &|| {},
        })
    }

    /// As [`Runner::for_problem`], on a graph in any form.
    ///
    /// # Errors
    /// The same, and as [`Opened::queries`].
    pub fn for_opened(estimator: &'a dyn Estimator, opened: &'a Opened) -> Result<Self> {
        let (graph, problem) = opened.queries()?;
        Self::for_problem(estimator, graph, problem)
    }

    /// Fails any run that asks more than `query_limit` queries. So that every run ends, it also
    /// [limits the answers from a memory](Runner::with_recall_limit): to 64 times as many, and at
    /// least 2^30.
    pub fn with_query_limit(self, query_limit: u64) -> Self {
        let recalls = query_limit.saturating_mul(RECALLS_PER_QUERY);
        Self {
            query_limit,
            recall_limit: recalls.max(LEAST_RECALLS),
            ..self
        }
    }

    /// Fails any run that takes more than about `recall_limit` answers from a memory, with
    /// [`Error::WorkLimit`]. Call it after [`Runner::with_query_limit`].
    pub fn with_recall_limit(self, recall_limit: u64) -> Self {
        Self {
            recall_limit,
            ..self
        }
    }

    /// Calls `on_run`, from any thread, after each seed of [`Runner::map`].
    pub fn with_progress(self, on_run: &'a (dyn Fn() + Sync)) -> Self {
        Self { on_run, ..self }
    }

    /// The same estimator and problem on another graph with the same vertices.
    pub fn on(self, graph: &'a dyn Access) -> Self {
        Self { graph, ..self }
    }

    /// One run.
    ///
    /// # Errors
    /// [`Error::Run`] if the estimator fails or its estimate is not finite, and [`Error::Oracle`]
    /// if the graph's file is damaged.
    pub fn run(&self, seed: Seed, record: Record) -> Result<Run> {
        let mut handle = Handle::new(self.graph, seed, record)
            .with_start(self.problem.start())
            .with_limits(self.query_limit, self.recall_limit);
        let result = self.estimator.estimate(
            &mut handle,
            self.problem.target(),
            self.problem.alpha(),
            seed,
        );
        let finite = result.and_then(|estimate| match estimate.value {
            value if value.is_finite() => Ok(estimate),
            value => Err(Error::Estimator(format!("its estimate is {value}"))),
        });
        let estimate = finite.map_err(|cause| match cause {
            Error::Oracle(_) => cause,
            _ => Error::Run {
                estimator: self.estimator.name(),
                seed: seed.0,
                cause: Box::new(cause),
            },
        })?;
        let queries = handle.asked();
        let (visits, transcript) = handle.finish();
        Ok(Run {
            seed,
            estimate,
            queries,
            visits,
            transcript,
        })
    }

    /// Runs every seed in parallel, and keeps what `keep` makes of each run, in order.
    ///
    /// # Errors
    /// The error of the earliest seed that fails, for any number of threads.
    pub fn map<R: Send>(
        &self,
        seeds: &[Seed],
        record: Record,
        keep: impl Fn(Run) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let first_failure = AtomicUsize::new(usize::MAX);
        let attempt = |(index, &seed): (usize, &Seed)| {
            (index < first_failure.load(Relaxed)).then(|| {
                let kept = self.run(seed, record).and_then(&keep);
                if kept.is_err() {
                    first_failure.fetch_min(index, Relaxed);
                }
                (self.on_run)();
                kept
            })
        };
        let results: Vec<_> = seeds
            .par_iter()
            .enumerate()
            .with_max_len(1)
            .map(attempt)
            .collect();
        results.into_iter().flatten().collect()
    }

    /// Whether two runs of one seed, both with transcripts, were given the same answers throughout.
    /// If so, they are identical.
    ///
    /// # Errors
    /// [`Error::NotDeterministic`] if the estimator was the first to do something else.
    pub fn same_answers(&self, first: &Run, second: &Run) -> Result<bool> {
        let a = first.transcript.as_deref().unwrap_or_default();
        let b = second.transcript.as_deref().unwrap_or_default();
        let agreed = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let next = |run: &Run, exchanges: &[Exchange]| match exchanges.get(agreed) {
            Some((query, _)) => query.to_string(),
            None => format!("estimate {:?}", run.estimate.value),
        };
        let one = next(first, a);
        let other = next(second, b);
        if one == other {
            return Ok(agreed == a.len());
        }
        Err(Error::NotDeterministic {
            estimator: self.estimator.name(),
            seed: first.seed.0,
            agreed,
            first: one,
            second: other,
        })
    }

    /// Runs each seed twice.
    ///
    /// # Errors
    /// [`Error::NotDeterministic`] if the two runs differ, and as [`Runner::run`].
    pub fn check_determinism(&self, seeds: &[Seed]) -> Result<()> {
        let again = |run: Run| self.same_answers(&run, &self.run(run.seed, Record::Transcript)?);
        self.map(seeds, Record::Transcript, again).map(drop)
    }
}
