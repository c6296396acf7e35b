//! The raw rows of a result folder.

use super::manifest::Manifest;
use super::rows::{Attack, Bounds, Level, Place, Row, Run};
use super::table::{self, replace};
use crate::context::Context;
use anyhow::{Result, ensure};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

pub(super) const RUNS: &str = "runs.csv";
pub(super) const ATTACKS: &str = "attacks.csv";
pub(super) const BOUNDS: &str = "bounds.csv";
pub(super) const LEVELS: &str = "levels.csv";

#[derive(Clone, Default)]
pub(crate) struct Tables {
    pub(crate) runs: Vec<Row<Run>>,
    pub(crate) attacks: Vec<Row<Attack>>,
    pub(crate) bounds: Vec<Row<Bounds>>,
    pub(crate) levels: Vec<Row<Level>>,
}

impl Tables {
    /// Reads results for a plot or a comparison, for which the CSV files are enough.
    /// The manifest comes with them if there is one.
    pub(crate) fn open(folder: &Path, context: &Context) -> Result<(Self, Option<Manifest>)> {
        let manifest = Manifest::read(folder)?;
        let tables = Self::read(folder)?;
        ensure!(
            !tables.jobs().is_empty(),
            "{} holds no results: no row in {RUNS}, {ATTACKS}, {BOUNDS} or {LEVELS}",
            folder.display()
        );
        if let Some(shortfall) = manifest.as_ref().and_then(Manifest::shortfall) {
            context.note(format!("{} {shortfall}", folder.display()));
        }
        Ok((tables, manifest))
    }

    pub(super) fn read(folder: &Path) -> Result<Self> {
        let mut tables = Self {
            runs: table::read(&folder.join(RUNS))?,
            attacks: table::read(&folder.join(ATTACKS))?,
            bounds: table::read(&folder.join(BOUNDS))?,
            levels: table::read(&folder.join(LEVELS))?,
        };
        tables.sort();
        Ok(tables)
    }

    pub(crate) fn extend(&mut self, other: Self) {
        self.runs.extend(other.runs);
        self.attacks.extend(other.attacks);
        self.bounds.extend(other.bounds);
        self.levels.extend(other.levels);
    }

    pub(super) fn sort(&mut self) {
        self.runs.sort_by_key(|row| row.job);
        self.attacks.sort_by_key(|row| row.job);
        self.bounds.sort_by_key(|row| row.job);
        self.levels.sort_by_key(|row| row.job);
    }

    pub(crate) fn bounds_by_instance(&self) -> BTreeMap<(&str, &str, u64), &Bounds> {
        self.bounds
            .iter()
            .map(|row| (row.place.key(), &row.body))
            .collect()
    }

    /// The job and the instance of every row.
    fn heads(&self) -> impl Iterator<Item = (u64, &Place)> {
        fn of<Body>(rows: &[Row<Body>]) -> impl Iterator<Item = (u64, &Place)> {
            rows.iter().map(|row| (row.job, &row.place))
        }
        (of(&self.runs).chain(of(&self.attacks)))
            .chain(of(&self.bounds))
            .chain(of(&self.levels))
    }

    /// Each instance that has a row, once.
    pub(crate) fn places(&self) -> Vec<&Place> {
        let (mut seen, places) = (BTreeSet::new(), self.heads().map(|head| head.1));
        places.filter(|place| seen.insert(place.key())).collect()
    }

    /// The names of the graphs that have a row.
    pub(super) fn graphs(&self) -> BTreeSet<&str> {
        self.heads().map(|(_, place)| &*place.graph).collect()
    }

    /// The jobs that have a row.
    pub(super) fn jobs(&self) -> BTreeSet<u64> {
        self.heads().map(|head| head.0).collect()
    }

    /// Refuses rows that the sweep of `manifest` cannot have written.
    pub(super) fn check(&self, manifest: &Manifest, folder: &Path) -> Result<()> {
        let jobs = self.jobs();
        let levels: BTreeSet<_> = self.levels.iter().map(|row| row.job).collect();
        let own = manifest
            .shard
            .share_of(0..manifest.jobs)
            .filter(|job| jobs.contains(job));
        ensure!(
            own.count() == self.runs.len() + self.attacks.len() + self.bounds.len() + levels.len(),
            "{} is damaged: a job has two rows, or is none of this sweep's",
            folder.display()
        );
        Ok(())
    }

    /// The messages of the jobs that failed, each after its estimator and graph.
    pub(super) fn errors(&self) -> impl Iterator<Item = String> {
        let runs = self
            .runs
            .iter()
            .map(|row| (&row.place, &row.body.algo, &row.body.error));
        let attacks =
            (self.attacks.iter()).map(|row| (&row.place, &row.body.algo, &row.body.error));
        let failed = runs.chain(attacks).filter(|(.., error)| !error.is_empty());
        failed.map(|(place, algo, error)| format!("{algo} on {}: {error}", place.graph))
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        replace(&folder.join(RUNS), &self.runs)?;
        replace(&folder.join(ATTACKS), &self.attacks)?;
        replace(&folder.join(BOUNDS), &self.bounds)?;
        replace(&folder.join(LEVELS), &self.levels)
    }
}
