//! Doing the jobs of a plan that have no row yet: graph by graph, and then target by target.

use super::folder::{Finished, Folder};
use super::graph::GraphPlan;
use super::manifest::{self, Machine, Manifest};
use super::measure::{Trial, bounds};
use super::plan::{Cell, Plan};
use super::rows::{Level, Place, Row};
use super::shard::Shard;
use super::spec::Origin;
use super::table;
use super::tables::{ATTACKS, BOUNDS, LEVELS, RUNS};
use super::task::Task;
use crate::context::Context;
use crate::pick::Picker;
use anyhow::{Context as _, Result, anyhow};
use pprlab_oracle::{Instance, Solver, Vertex};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// Runs or resumes `plan` in the folder `out`.
pub(crate) fn run(plan: &Plan, out: &Path, shard: Shard, context: &Context) -> Result<Finished> {
    let manifest = Manifest {
        version: manifest::VERSION,
        pprlab: env!("CARGO_PKG_VERSION").to_owned(),
        name: plan.spec.name.clone(),
        fingerprint: plan.fingerprint(),
        seed: context.seed().0,
        shard,
        jobs: plan.jobs,
        complete: false,
        dangling: "self-loop".to_owned(),
        figures: plan.spec.figures.clone(),
        graphs: BTreeMap::new(),
        machines: vec![Machine::this()],
        files: plan.file_hashes()?,
        cells: plan.ledger(),
    };
    let folder = Folder::claim(out, manifest, &plan.spec.text, Some(plan), context)?;
    let done = folder.tables.jobs();
    let machines = &folder.manifest.machines;
    if machines
        .iter()
        .any(|other| other.build != machines[0].build)
    {
        let out = out.display();
        context.note(format!("{out} holds rows from another build of pprlab, which are kept; to measure a change, use a new folder"));
    }
    let left = shard.share_of(0..plan.jobs).count() - done.len();
    context
        .progress
        .stage(&format!("sweep {}", plan.spec.name), left);
    let mut sweep = Sweep {
        plan,
        shard,
        done,
        folder,
        context,
    };
    for graph in &plan.graphs {
        sweep.graph(graph)?;
    }
    sweep.folder.finish(sweep.done.len())
}

struct Sweep<'a> {
    plan: &'a Plan,
    shard: Shard,
    /// The jobs that had a row at the start.
    done: BTreeSet<u64>,
    folder: Folder,
    context: &'a Context,
}

impl Sweep<'_> {
    /// The jobs of `cell` that are still to do.
    fn open_jobs(&self, cell: &Cell) -> impl Iterator<Item = u64> {
        let own = self.shard.share_of(cell.jobs.clone());
        own.filter(|job| !self.done.contains(job))
    }

    fn graph(&mut self, graph: &GraphPlan) -> Result<()> {
        let is_open = |cell: &&Cell| self.open_jobs(cell).next().is_some();
        let cells: Vec<_> = graph.cells.iter().filter(is_open).collect();
        // A file is read even if its jobs are done, to see that it is still the same.
        let is_known = self.folder.manifest.graphs.contains_key(&graph.name);
        if cells.is_empty() && (graph.origin != Origin::Named || !is_known) {
            return Ok(());
        }
        let loaded = graph.load(&self.plan.spec.home, &self.context.supplies)?;
        for note in &loaded.notes {
            self.context.note(format!("{}: {note}", graph.name));
        }
        if !graph.is_built_in() {
            let Folder { manifest, path, .. } = &mut self.folder;
            let noted = manifest.note_graph(&graph.name, &loaded.graph.checksum());
            noted.map_err(|cause| anyhow!("{} {cause}", path.display()))?;
            manifest.write(path)?;
        }

        let mut picker = Picker::new(&loaded, self.context);
        let mut instances = BTreeMap::<(u64, Vertex), Vec<&Cell>>::new();
        for cell in cells {
            let place = || format!("key `targets`: {} of {}", cell.pick, graph.name);
            let target = picker.vertex(&cell.pick, cell.alpha).with_context(place)?;
            instances
                .entry((cell.alpha.to_bits(), target))
                .or_default()
                .push(cell);
        }
        for ((alpha, target), cells) in instances {
            let solved = Solver::new(f64::from_bits(alpha))?.instance(&loaded.graph, target);
            let instance = solved.with_context(|| graph.name.clone())?;
            let place = Place::new(&graph.name, &graph.family(), &instance);
            for cell in cells {
                self.cell(cell, &instance, &place)?;
            }
        }
        Ok(())
    }

    fn cell(&mut self, cell: &Cell, instance: &Instance, place: &Place) -> Result<()> {
        let seeds = self
            .context
            .seed()
            .derive(&cell.identity, cell.task.jobs() as usize);
        let (spec, first) = (&self.plan.spec, cell.jobs.start);
        let trial = |contender| {
            anyhow::Ok(Trial {
                instance,
                contender,
                estimator: contender.build(instance, spec, self.context)?,
                method: spec.method,
            })
        };
        let jobs: Vec<_> = self.open_jobs(cell).collect();
        let Folder { tables, path, .. } = &mut self.folder;
        match &cell.task {
            Task::Runs(contender) => {
                let (trial, path) = (trial(contender)?, path.join(RUNS));
                let rows = Mutex::new(&mut tables.runs);
                return jobs.into_par_iter().with_max_len(1).try_for_each(|job| {
                    let body = trial.run(seeds[(job - first) as usize])?;
                    let row = Row {
                        job,
                        place: place.clone(),
                        body,
                    };
                    let mut rows = rows.lock().unwrap_or_else(PoisonError::into_inner);
                    table::append(&path, &row)?;
                    rows.push(row);
                    self.context.progress.step();
                    Ok(())
                });
            }
            // The adversary is parallel within, and holds three copies of the graph.
            Task::Attack(contender, adversary) => {
                let row = Row {
                    job: first,
                    place: place.clone(),
                    body: trial(contender)?.attack(seeds[0], *adversary)?,
                };
                table::append(&path.join(ATTACKS), &row)?;
                tables.attacks.push(row);
            }
            Task::Bounds => {
                let row = Row {
                    job: first,
                    place: place.clone(),
                    body: bounds(instance, spec.method)?,
                };
                table::append(&path.join(BOUNDS), &row)?;
                tables.bounds.push(row);
            }
            // One job has many rows here, so the file is replaced, not grown.
            Task::Levels => {
                let row = |body| Row {
                    job: first,
                    place: place.clone(),
                    body,
                };
                tables
                    .levels
                    .extend(Level::thinned(instance).into_iter().map(row));
                table::replace(&path.join(LEVELS), &tables.levels)?;
            }
        }
        self.context.progress.step();
        Ok(())
    }
}
