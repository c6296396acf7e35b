//! A result folder while one sweep or merge writes to it.

use super::league::{LEAGUE, Standing, describe, standings};
use super::manifest::{MANIFEST, Machine, Manifest};
use super::plan::Plan;
use super::summary;
use super::tables::{ATTACKS, BOUNDS, LEVELS, RUNS, Tables};
use super::update::{self, Update};
use crate::context::Context;
use anyhow::{Context as _, Result, anyhow, bail, ensure};
use pprlab_oracle::write_atomically;
use serde::Serialize;
use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};

pub(super) const SPEC: &str = "spec.toml";
const TABLES: [&str; 7] = [
    RUNS,
    ATTACKS,
    BOUNDS,
    LEVELS,
    summary::SUMMARY,
    summary::FRONTIER,
    LEAGUE,
];

pub(super) struct Folder {
    pub(super) path: PathBuf,
    pub(super) manifest: Manifest,
    pub(super) tables: Tables,
    /// The system releases it when the process ends, however it ends.
    _lock: File,
}

/// What a sweep or a merge tells when it is done.
#[derive(Serialize)]
pub(crate) struct Finished {
    name: String,
    out: String,
    shard: String,
    jobs: usize,
    /// The jobs that had a row before this call.
    resumed: usize,
    runs: usize,
    attacks: usize,
    bounds: usize,
    pub(crate) failed: usize,
    first_error: Option<String>,
    league: Vec<Standing>,
    pub(crate) machines: Vec<Machine>,
    #[serde(skip)]
    pub(crate) tables: Tables,
}

impl Folder {
    /// Locks `path` for the sweep of `manifest`, and reads the rows that it has already. With a
    /// `plan`, those that no longer hold are set aside.
    pub(super) fn claim(
        path: &Path,
        mut manifest: Manifest,
        spec: &str,
        plan: Option<&Plan>,
        context: &Context,
    ) -> Result<Self> {
        let name = path.display();
        let inputs = plan.map(Plan::files).unwrap_or_default();
        context.guard_folder(&inputs, path, TABLES.into_iter().chain([MANIFEST, SPEC]))?;
        let lock = File::options()
            .append(true)
            .create(true)
            .open(path.join(".lock"));
        let lock = lock.with_context(|| name.to_string())?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => bail!("another sweep is writing to {name}"),
            // Cluster file systems such as Lustre are often mounted without locks.
            Err(TryLockError::Error(cause)) => context.note(format!(
                "{name} cannot be locked ({cause}), so make sure that no other sweep writes to it"
            )),
            Ok(()) => {}
        }
        update::finish_move(path)?;
        let earlier = Manifest::read(path)?;
        if earlier.is_none() {
            let other_spec =
                std::fs::read(path.join(SPEC)).is_ok_and(|text| text != spec.as_bytes());
            let found = TABLES.into_iter().find(|file| path.join(file).exists());
            if let Some(file) = found.or(other_spec.then_some(SPEC)) {
                bail!("{name} holds a {file} but no {MANIFEST}; choose another --out");
            }
        }
        let mut tables = Tables::read(path)?;
        manifest.complete = false;
        // A start that failed before its first row has no claim to the folder.
        if let Some(earlier) = earlier.filter(|_| !tables.jobs().is_empty()) {
            let admit = |now: &mut Manifest, earlier: &Manifest| {
                let refused = |cause| anyhow!("{name} {cause}; choose another --out");
                now.absorb(earlier).map_err(refused)?;
                let (found, wanted) = (earlier.shard, now.shard);
                ensure!(
                    found == wanted,
                    "{name} holds shard {found}, not {wanted}; each needs its own --out"
                );
                Ok(())
            };
            tables.check(&earlier, path)?;
            let plan = plan.filter(|_| earlier.name == manifest.name);
            match plan.and_then(|plan| Some((plan, update::cells_of(&earlier, path, plan)?))) {
                Some((plan, cells)) => {
                    let update = Update {
                        folder: path,
                        plan,
                        earlier: &earlier,
                        cells,
                    };
                    tables = update.apply(tables, &mut manifest, admit, context)?;
                }
                None => admit(&mut manifest, &earlier)?,
            }
        }
        manifest.write(path)?;
        write_atomically(&path.join(SPEC), |out| out.write_all(spec.as_bytes()))?;
        // This drops a row that was cut off, so that the next one starts on a line of its own.
        tables.write(path)?;
        Ok(Self {
            path: path.to_owned(),
            manifest,
            tables,
            _lock: lock,
        })
    }

    /// Puts the rows in order, and writes the summaries.
    pub(super) fn finish(mut self, resumed: usize) -> Result<Finished> {
        self.tables.sort();
        self.tables.write(&self.path)?;
        summary::write(&self.tables, &self.path, "")?;
        self.manifest.complete = true;
        self.manifest.write(&self.path)?;
        let first_error = self.tables.errors().next();
        Ok(Finished {
            name: self.manifest.name,
            out: self.path.display().to_string(),
            shard: self.manifest.shard.to_string(),
            jobs: self.tables.jobs().len(),
            resumed,
            runs: self.tables.runs.len(),
            attacks: self.tables.attacks.len(),
            bounds: self.tables.bounds.len(),
            failed: self.tables.errors().count(),
            first_error,
            league: standings(&self.tables),
            machines: self.manifest.machines,
            tables: self.tables,
        })
    }
}

impl std::fmt::Display for Finished {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            name,
            out,
            shard,
            runs,
            attacks,
            failed,
            resumed,
            ..
        } = self;
        let part = if shard == "0/1" {
            String::new()
        } else {
            format!(", shard {shard}")
        };
        write!(
            f,
            "{name}{part}: {runs} runs and {attacks} attacks in {out}, {failed} failed"
        )?;
        if self.bounds > 0 {
            write!(f, "\ninstances with bounds: {}", self.bounds)?;
        }
        if *resumed > 0 {
            write!(f, "\n{resumed} of the {} jobs were done before", self.jobs)?;
        }
        if let Some(error) = &self.first_error {
            write!(f, "\nfirst failure: {error}")?;
        }
        f.write_str(&describe(&self.league))
    }
}
