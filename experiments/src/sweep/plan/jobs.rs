//! Numbering the jobs of a spec.

use super::batch::{Batch, MOST_BATCHES, Question};
use super::graph::PlannedGraph;
use super::shard::Shard;
use super::task::Task;
use crate::sweep::spec::{GraphEntry, Point, Spec, refuse};
use anyhow::{Context, Result, ensure};
use pprlab_oracle::blueprint::Layout;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The plan and the rows are held in memory, so a slip in a spec must not make them endless.
const MOST_JOBS: u64 = 50_000_000;

pub(crate) struct Plan {
    pub(crate) spec: Spec,
    /// In the order in which they are worked on, which need not be that of their jobs' numbers.
    pub(in crate::sweep) graphs: Vec<PlannedGraph>,
    /// How many there are, in all shards together.
    pub(in crate::sweep) jobs: u64,
}

/// A batch as `--list` shows it.
#[derive(Serialize)]
pub(crate) struct Work<'a> {
    #[serde(rename = "cell")]
    pub(crate) identity: &'a str,
    pub(crate) jobs: usize,
}

impl Plan {
    /// The plan of a file or of a built-in spec.
    pub(crate) fn load(source: &Path) -> Result<Self> {
        let plan = Spec::load(source).and_then(Self::new);
        plan.with_context(|| format!("spec {}", source.display()))
    }

    pub(crate) fn new(spec: Spec) -> Result<Self> {
        let mut draft = GrowingPlan::default();
        for entry in &spec.graphs {
            for point in entry.points().map_err(|cause| refuse(&entry.path, cause))? {
                draft.add(entry, &point, &spec)?;
            }
        }
        let mut graphs = draft.graphs;
        // Only a file or a generator can prove unreadable, and that should be known before the long work.
        graphs.sort_by_key(PlannedGraph::is_built_in);
        Ok(Self {
            spec,
            graphs,
            jobs: draft.jobs,
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.spec.name
    }

    /// Every batch, with its graph.
    pub(in crate::sweep) fn batches(&self) -> impl Iterator<Item = (&PlannedGraph, &Batch)> {
        self.graphs
            .iter()
            .flat_map(|graph| graph.batches.iter().map(move |batch| (graph, batch)))
    }

    /// The batches in which `shard` has a job, each with the number of those jobs.
    pub(crate) fn work(&self, shard: Shard) -> Vec<Work<'_>> {
        let all = self.batches().map(|(_, batch)| Work {
            identity: &batch.identity,
            jobs: shard.share_of(batch.jobs.clone()).count(),
        });
        all.filter(|work| work.jobs > 0).collect()
    }
}

/// A plan while it grows.
#[derive(Default)]
struct GrowingPlan {
    graphs: Vec<PlannedGraph>,
    /// Where in `graphs` each name stands. Several entries may have work for one graph.
    positions: BTreeMap<String, usize>,
    identities: BTreeSet<String>,
    /// Unknown before the first batch.
    has_pairs: Option<bool>,
    has_promises: Option<bool>,
    jobs: u64,
}

impl GrowingPlan {
    /// Adds the graph of `entry` at `point`, with every task for every question.
    fn add(&mut self, entry: &GraphEntry, point: &Point, spec: &Spec) -> Result<()> {
        let position = PlannedGraph::new(entry, point, spec)
            .and_then(|graph| self.position_of(graph))
            .map_err(|cause| refuse(&entry.path, cause))?;
        let mut tasks = Task::all(&entry.scope, point, spec)?;
        if tasks.is_empty() {
            tasks.push(self.graphs[position].default_task(spec.method)?);
        }
        let refused = |cause| refuse(&entry.path, cause);
        let has_promise = !entry.scope.promise.is_empty();
        if *self.has_promises.get_or_insert(has_promise) != has_promise {
            let cause = "either every graph of a spec has a promise or none has, since their rows have other columns";
            return Err(refuse(&entry.path, cause));
        }
        let own_source = self.graphs[position].layout().and_then(Layout::source);
        for question in Question::all(&entry.scope, own_source.is_some()).map_err(refused)? {
            let is_pair = question.source.is_some();
            if *self.has_pairs.get_or_insert(is_pair) != is_pair {
                let cause = "either every graph of a spec has a source or none has, since their rows have other columns";
                return Err(refuse(&entry.path, cause));
            }
            for task in &tasks {
                let batch = Batch::new(&self.graphs[position].name, &question, task, self.jobs);
                self.count(&batch, entry)?;
                self.graphs[position].add(batch).map_err(refused)?;
            }
        }
        Ok(())
    }

    /// Where `graph` stands, after adding it if it is new.
    fn position_of(&mut self, graph: PlannedGraph) -> Result<usize> {
        if let Some(&position) = self.positions.get(&graph.name) {
            ensure!(
                self.graphs[position].definition() == graph.definition(),
                "two graphs are called {:?}; give each a `name`",
                graph.name
            );
            return Ok(position);
        }
        let position = self.graphs.len();
        self.positions.insert(graph.name.clone(), position);
        self.graphs.push(graph);
        Ok(position)
    }

    /// Counts the jobs of `batch`, unless it is a repeat or makes the plan too large.
    fn count(&mut self, batch: &Batch, entry: &GraphEntry) -> Result<()> {
        if !self.identities.insert(batch.identity.clone()) {
            let cause = format!("it repeats {}", batch.identity);
            return Err(refuse(&entry.path, cause));
        }
        self.jobs = batch.jobs.end;
        ensure!(
            self.jobs <= MOST_JOBS && self.identities.len() <= MOST_BATCHES,
            "it has more than {MOST_JOBS} jobs or {MOST_BATCHES} cells"
        );
        Ok(())
    }
}
