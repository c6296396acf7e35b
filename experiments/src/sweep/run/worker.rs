//! Doing the open jobs of one batch, and handing their rows to the folder.

use super::measure::{self, Entrant};
use crate::context::Context;
use crate::sweep::folder::Folder;
use crate::sweep::plan::{Batch, Contender, Shard, Task};
use crate::sweep::rows::{Body, Level, Place, Row};
use crate::sweep::spec::Spec;
use anyhow::{Context as _, Result};
use pprlab_oracle::{Opened, Seed};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct Worker<'a> {
    spec: &'a Spec,
    shard: Shard,
    /// The jobs that had a row at the start.
    done: BTreeSet<u64>,
    /// The runs of a batch add their rows from several threads.
    folder: Mutex<Folder>,
    context: &'a Context,
}

impl<'a> Worker<'a> {
    pub(super) fn new(spec: &'a Spec, shard: Shard, folder: Folder, context: &'a Context) -> Self {
        Self {
            spec,
            shard,
            done: folder.jobs(),
            folder: Mutex::new(folder),
            context,
        }
    }

    /// How many jobs had a row at the start.
    pub(super) fn resumed(&self) -> usize {
        self.done.len()
    }

    pub(super) fn is_open(&self, batch: &Batch) -> bool {
        self.open_jobs(batch).next().is_some()
    }

    pub(super) fn folder(&self) -> MutexGuard<'_, Folder> {
        self.folder.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn into_folder(self) -> Folder {
        let folder = self.folder.into_inner();
        folder.unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `batch`. The plan has seen to it that `opened` is in a form that will do.
    pub(super) fn work(&self, batch: &Batch, opened: &Opened, place: &Place) -> Result<()> {
        let job = batch.jobs.start;
        let instance = || opened.instance().context("the job needs the whole graph");
        match &batch.task {
            Task::Runs(contender) => {
                self.run_seeds(batch, &self.entrant(contender, opened)?, opened, place)
            }
            // The adversary is parallel within, and holds three copies of the graph.
            Task::Attack(contender, adversary) => {
                let entrant = self.entrant(contender, opened)?;
                let attack = entrant.attack(instance()?, self.seeds(batch)[0], *adversary)?;
                self.finish_job(vec![place.row(job, attack)])
            }
            Task::Bounds => {
                let bounds = measure::bounds(instance()?, self.spec.method.guarantee()?)?;
                self.finish_job(vec![place.row(job, bounds)])
            }
            Task::Levels => {
                let levels = Level::thinned(opened)?;
                let rows = levels.into_iter().map(|level| place.row(job, level));
                self.finish_job(rows.collect())
            }
        }
    }

    fn run_seeds(
        &self,
        batch: &Batch,
        entrant: &Entrant<'_>,
        opened: &Opened,
        place: &Place,
    ) -> Result<()> {
        let seeds = self.seeds(batch);
        let jobs: Vec<_> = self.open_jobs(batch).collect();
        let do_job = |job: u64| {
            let seed = seeds[(job - batch.jobs.start) as usize];
            let run = entrant.run(opened, seed)?;
            self.finish_job(vec![place.row(job, run)])
        };
        if self.spec.method.timed {
            return jobs.into_iter().try_for_each(do_job);
        }
        // Runs differ widely in cost, so each is handed out by itself.
        jobs.into_par_iter().with_max_len(1).try_for_each(do_job)
    }

    fn entrant<'b>(&self, contender: &'b Contender, opened: &Opened) -> Result<Entrant<'b>> {
        Ok(Entrant {
            contender,
            estimator: contender.build(opened, self.spec, self.context)?,
            method: self.spec.method,
        })
    }

    /// A seed for each job of `batch`.
    fn seeds(&self, batch: &Batch) -> Vec<Seed> {
        let count = batch.task.jobs() as usize;
        self.context.seed().derive(&batch.identity, count)
    }

    /// The jobs of `batch` that are still to do.
    fn open_jobs(&self, batch: &Batch) -> impl Iterator<Item = u64> {
        let own = self.shard.share_of(batch.jobs.clone());
        own.filter(|job| !self.done.contains(job))
    }

    fn finish_job<B: Body>(&self, rows: Vec<Row<B>>) -> Result<()> {
        self.folder().append(rows)?;
        self.context.progress.step();
        Ok(())
    }
}
