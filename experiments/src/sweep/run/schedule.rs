//! The order of a plan's open jobs: graph by graph, and then instance by instance.
//!
//! So each graph is loaded once, each instance is solved once, and only one of each is in memory.
//! A blueprint is stored only for those of its batches that need the whole graph.

use super::posing::Poser;
use super::worker::Worker;
use crate::context::Context;
use crate::screen::one_line;
use crate::sweep::folder::{Finished, Folder};
use crate::sweep::plan::{Batch, Plan, PlannedGraph, Shard};
use crate::sweep::rows::Place;
use anyhow::{Context as _, Result};
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::{Loaded, Opened, Problem};
use std::collections::BTreeMap;
use std::path::Path;

/// Runs or resumes `plan` in the folder `out`.
pub(crate) fn run(plan: &Plan, out: &Path, shard: Shard, context: &Context) -> Result<Finished> {
    let folder = Folder::for_sweep(out, plan, shard, context)?;
    let sweep = Sweep {
        plan,
        worker: Worker::new(&plan.spec, shard, folder, context),
        context,
    };
    sweep.check_blueprints_fit()?;

    let resumed = sweep.worker.resumed();
    let left = shard.share_of(0..plan.jobs).count() - resumed;
    let stage = format!("sweep {}", one_line(plan.name()));
    context.progress.stage(&stage, left);
    for graph in &plan.graphs {
        sweep.do_graph(graph)?;
    }
    let folder = sweep.worker.into_folder();
    let without_command = folder.write_refutations(plan)?;
    let mut finished = folder.finish(resumed)?;
    finished.refutations_without_command = without_command;
    Ok(finished)
}

struct Sweep<'a> {
    plan: &'a Plan,
    worker: Worker<'a>,
    context: &'a Context,
}

/// The batches whose targets and alphas come to one problem.
struct Workload<'a> {
    problem: Problem,
    batches: Vec<&'a Batch>,
}

impl Sweep<'_> {
    /// Refuses, before any job, a blueprint that some job needs stored and that is too large for that.
    fn check_blueprints_fit(&self) -> Result<()> {
        for graph in &self.plan.graphs {
            let Some(layout) = graph.layout() else {
                continue;
            };
            let mut open = self.open_batches(graph);
            if let Some(batch) = open.find(|batch| graph.unstored_for(batch).is_none()) {
                let checked = layout.check_storable();
                checked.with_context(|| one_line(&batch.identity))?;
            }
        }
        Ok(())
    }

    fn do_graph(&self, graph: &PlannedGraph) -> Result<()> {
        let mut on_stored = Vec::new();
        for batch in self.open_batches(graph) {
            match graph.unstored_for(batch) {
                Some(layout) => {
                    let opened = open_blueprint(layout, batch)?;
                    self.worker
                        .work(batch, &opened, &place_of(graph, &opened)?)?;
                }
                None => on_stored.push(batch),
            }
        }
        if on_stored.is_empty() {
            return Ok(());
        }

        let loaded = self.load(graph)?;
        for Workload { problem, batches } in self.by_problem(&on_stored, graph, &loaded)? {
            let instance = problem
                .solve(&loaded.graph)
                .with_context(|| one_line(&graph.name))?;
            let opened = Opened::from(instance);
            for batch in batches {
                // A blueprint's own target has the blueprint's values even where the graph is
                // stored, so that all its rows agree to the last digit.
                let place = match graph.layout_for(batch) {
                    Some(layout) => place_of(graph, &open_blueprint(layout, batch)?)?,
                    None => place_of(graph, &opened)?,
                };
                self.worker.work(batch, &opened, &place)?;
            }
        }
        Ok(())
    }

    fn open_batches<'a>(&self, graph: &'a PlannedGraph) -> impl Iterator<Item = &'a Batch> {
        let batches = graph.batches.iter();
        batches.filter(|batch| self.worker.is_open(batch))
    }

    fn load(&self, graph: &PlannedGraph) -> Result<Loaded> {
        let mut loaded = graph.load(&self.plan.spec.home, self.context)?;
        for note in &loaded.notes {
            self.context.note(format!("{}: {note}", graph.name));
        }
        if !graph.is_built_in() {
            let checksum = loaded.graph.checksum();
            self.worker.folder().note_graph(&graph.name, &checksum)?;
        }
        let served = loaded.graph.under(&graph.promise);
        loaded.graph = served.with_context(|| one_line(&graph.name))?;
        Ok(loaded)
    }

    /// Finds the problem of each batch. Several rules may name one vertex.
    fn by_problem<'a>(
        &self,
        batches: &[&'a Batch],
        graph: &PlannedGraph,
        loaded: &Loaded,
    ) -> Result<Vec<Workload<'a>>> {
        let mut poser = Poser::new(loaded, self.context);
        let mut workloads = BTreeMap::new();
        for &batch in batches {
            let posed = poser.problem(&batch.question);
            let problem = posed.with_context(|| one_line(&graph.name))?;
            let start = problem.start();
            let walks = (
                problem.alpha().to_bits(),
                start.source(),
                start.floor().to_bits(),
            );
            let empty = Workload {
                problem,
                batches: Vec::new(),
            };
            let workload = workloads.entry((walks, problem.target()));
            workload.or_insert(empty).batches.push(batch);
        }
        Ok(workloads.into_values().collect())
    }
}

fn open_blueprint(layout: &Layout, batch: &Batch) -> Result<Opened> {
    let question = &batch.question;
    Ok(Opened::blueprint(
        layout.solve_at(question.alpha, question.floor)?,
    ))
}

fn place_of(graph: &PlannedGraph, opened: &Opened) -> Result<Place> {
    Place::new(&graph.name, &graph.family, &graph.promise, opened)
}
