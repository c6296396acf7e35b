//! The algorithms that the claims are about. The negative controls swap in broken ones.

use super::count::Count;
use super::dense_solve::{self, Digraph, Matrix};
use anyhow::{Context as _, Result};
use pprlab_adversary::{Anchor, Built, HidingPlace, Options, Outcome, RandomW, Split};
use pprlab_oracle::{Graph, Instance, Seed, Solver, Source, Stream, Vertex};
use pprlab_query::{
    Algorithm, BudgetedPush, Estimator, Profile, Pushback, Record, Run, Runner, paper_guarantee,
};
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

/// The stop probability of every check that names no other.
pub(super) const ALPHA: f64 = pprlab_oracle::DEFAULT_ALPHA;

pub(super) struct Subject {
    pub(super) seed: Seed,
    pub(super) ppr: fn(&Digraph, f64, u16) -> Matrix,
    pub(super) solve: fn(&Graph, Vertex) -> pprlab_oracle::Result<Instance>,
    pub(super) t_star: fn(&Instance) -> f64,
    pub(super) estimator: fn(&str, &Instance) -> pprlab_query::Result<Arc<dyn Estimator>>,
    pub(super) push: fn(Vertex, f64) -> BudgetedPush,
    pub(super) r_push: fn(&Pushback) -> f64,
    /// What round i adds to the push budget.
    pub(super) budget: fn(i32) -> u64,
    pub(super) t_ag: fn(&Profile) -> f64,
    /// The proof's delta, given log n.
    pub(super) delta: fn(f64) -> f64,
    pub(super) draw_w: fn(&Instance, &Profile, Anchor, f64, &mut Stream) -> Option<RandomW>,
    pub(super) construct:
        fn(&Instance, &HidingPlace, Split) -> pprlab_adversary::Result<Option<Built>>,
    pub(super) verify: fn(&Instance, &dyn Estimator, &Options) -> pprlab_adversary::Result<Outcome>,
    experiments: RefCell<Vec<Rc<dyn Any>>>,
}

impl Subject {
    pub(super) fn new(seed: Seed) -> Self {
        Self {
            seed,
            ppr: dense_solve::ppr,
            solve: |graph, t| Solver::new(ALPHA)?.instance(graph, t),
            t_star: Instance::t_star,
            estimator: |name, instance| Ok(Algorithm::parse(name)?.build(instance)),
            push: BudgetedPush::new,
            r_push: Pushback::threshold,
            budget: |i| 1 << (i - 1),
            t_ag: Profile::t_ag,
            delta: |log_n| log_n.powf(-0.2),
            draw_w: pprlab_adversary::draw_w,
            construct: pprlab_adversary::construct,
            verify: pprlab_adversary::verify,
            experiments: RefCell::default(),
        }
    }

    /// An experiment that several claims read. It runs once, and is found again by its type.
    pub(super) fn shared<T: Any>(&self, run: impl FnOnce(&Self) -> Result<T>) -> Result<Rc<T>> {
        let done = self
            .experiments
            .borrow()
            .iter()
            .find_map(|any| any.clone().downcast().ok());
        if let Some(done) = done {
            return Ok(done);
        }
        let result = Rc::new(run(self)?);
        self.experiments.borrow_mut().push(result.clone());
        Ok(result)
    }

    pub(super) fn graph(&self, family: &str) -> Result<(Graph, Vertex)> {
        let loaded = Source::new(format!("family:{family},seed={}", self.seed.0)).load()?;
        Ok((
            loaded.graph,
            loaded.target.context("a family has a target")?,
        ))
    }

    pub(super) fn instance(&self, family: &str) -> Result<Instance> {
        let (graph, t) = self.graph(family)?;
        Ok((self.solve)(&graph, t)?)
    }

    /// Lends `work` a runner of the estimator `algo` on `instance`.
    pub(super) fn with_runner<T>(
        &self,
        algo: &str,
        instance: &Instance,
        work: impl FnOnce(Runner<'_>) -> pprlab_query::Result<T>,
    ) -> Result<T> {
        let estimator = (self.estimator)(algo, instance)?;
        Ok(work(Runner::new(
            &*estimator,
            instance.graph(),
            instance.target(),
            instance.alpha(),
        )?)?)
    }

    pub(super) fn runs(&self, algo: &str, instance: &Instance, count: usize) -> Result<Vec<Run>> {
        let seeds = self.seed.derive("claims", count);
        self.with_runner(algo, instance, |runner| {
            runner.map(&seeds, Record::Count, Ok)
        })
    }
}

pub(super) fn log_n(graph: &Graph) -> f64 {
    f64::from(graph.n()).log2()
}

pub(super) fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

pub(super) fn mean_queries(runs: &[Run]) -> f64 {
    mean(runs.iter().map(|run| run.queries as f64))
}

/// The mean, and its standard error.
pub(super) fn mean_and_error(values: &[f64]) -> (f64, f64) {
    let average = mean(values.iter().copied());
    let variance = mean(values.iter().map(|value| (value - average).powi(2)));
    (average, (variance / values.len() as f64).sqrt())
}

/// The runs that miss `pi` by the relative error of Theorem 4.1, or more.
pub(super) fn misses(runs: &[Run], pi: f64, n: u32) -> Count {
    let error = |run: &Run| (run.estimate.value / pi - 1.0).abs();
    Count::of(runs.iter().map(|run| error(run) >= paper_guarantee(n)))
}
