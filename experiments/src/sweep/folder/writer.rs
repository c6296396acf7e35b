//! A result folder while one sweep or merge writes to it.

use super::checksums;
use super::finished::Finished;
use super::machine::Machine;
use super::manifest::{MANIFEST, Manifest};
use super::refutations::{self, REFUTATIONS};
use super::store::{self, SPEC};
use super::update::{Update, admit};
use crate::context::Context;
use crate::sweep::analysis::summary::{self, DERIVED_FILES};
use crate::sweep::plan::{Plan, Shard};
use crate::sweep::rows::{Body, RAW_FILES, Row, Tables};
use anyhow::{Context as _, Result, anyhow, bail};
use std::collections::BTreeSet;
use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};

const LOCK: &str = ".lock";

pub(crate) struct Folder {
    path: PathBuf,
    manifest: Manifest,
    tables: Tables,
    /// The system releases it when the process ends, however it ends.
    _lock: File,
}

/// What an earlier sweep has left in the folder.
struct Earlier {
    manifest: Manifest,
    tables: Tables,
}

impl Folder {
    /// Locks `path` for this shard of `plan`. It keeps the rows that are there and still hold, and
    /// sets the others aside.
    pub(crate) fn for_sweep(
        path: &Path,
        plan: &Plan,
        shard: Shard,
        context: &Context,
    ) -> Result<Self> {
        let manifest = Manifest::new(plan, shard, context.seed())?;
        let mut folder = Self::lock(path, manifest, &plan.files(), context)?;
        if let Some(earlier) = folder.earlier(&plan.spec.text)? {
            let update = Update {
                folder: path,
                plan,
                earlier: &earlier.manifest,
                context,
            };
            folder.tables = update.apply(earlier.tables, &mut folder.manifest)?;
        }
        folder.begin(&plan.spec.text)?;
        // This drops what a kill has cut off, so that the next row starts on a line of its own.
        folder.tables.write(path)?;

        let machines = &folder.manifest.machines;
        if machines.iter().any(Machine::runs_another_build) {
            context.note(format!(
                "{} holds rows from another build of pprlab, which are kept; \
                 to measure a change, use a new folder",
                path.display()
            ));
        }
        Ok(folder)
    }

    /// Locks `path` for the `tables` of a merge. They replace those of an earlier merge of this sweep.
    pub(super) fn for_merge(
        path: &Path,
        manifest: Manifest,
        tables: Tables,
        spec: &str,
        context: &Context,
    ) -> Result<Self> {
        let mut folder = Self::lock(path, manifest, &[], context)?;
        if let Some(earlier) = folder.earlier(spec)? {
            admit(&mut folder.manifest, &earlier.manifest, path)?;
        }
        folder.tables = tables;
        folder.begin(spec)?;
        Ok(folder)
    }

    /// The jobs that have a row.
    pub(crate) fn jobs(&self) -> BTreeSet<u64> {
        self.tables.jobs()
    }

    /// Records the checksum of a graph, and refuses it if the folder has rows for another.
    pub(crate) fn note_graph(&mut self, graph: &str, checksum: &str) -> Result<()> {
        let noted = self.manifest.note_graph(graph, checksum);
        noted.map_err(|cause| anyhow!("{} {cause}", self.path.display()))?;
        checksums::append(&self.path, graph, checksum)
    }

    /// Adds the rows of one job.
    pub(crate) fn append<B: Body>(&mut self, rows: Vec<Row<B>>) -> Result<()> {
        self.tables.append(&self.path, rows)
    }

    /// Writes the command that repeats each refutation. Only the `plan` knows the graphs and the
    /// estimators behind the rows' names, so a merge cannot do this. Returns how many got none.
    pub(crate) fn write_refutations(&self, plan: &Plan) -> Result<usize> {
        refutations::write(&self.path, plan, &self.tables.attacks)
    }

    /// Puts the rows in order, and writes the summaries. `resumed` jobs had a row at the start.
    pub(crate) fn finish(mut self, resumed: usize) -> Result<Finished> {
        self.tables.sort();
        self.tables.write(&self.path)?;
        let findings = summary::write(&self.tables, &self.path, "")?;
        self.manifest.complete = true;
        self.manifest.write(&self.path)?;
        Ok(Finished::new(
            &self.path,
            self.manifest,
            self.tables,
            findings,
            resumed,
        ))
    }

    /// Makes the folder and takes its lock, unless one of its files is among the `inputs`.
    fn lock(
        path: &Path,
        manifest: Manifest,
        inputs: &[PathBuf],
        context: &Context,
    ) -> Result<Self> {
        let name = path.display();
        context.guard_folder(inputs, path, result_files().chain([MANIFEST, SPEC]))?;
        let lock = File::options()
            .append(true)
            .create(true)
            .open(path.join(LOCK))
            .with_context(|| name.to_string())?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => bail!("another sweep is writing to {name}"),
            // Cluster file systems such as Lustre are often mounted without locks.
            Err(TryLockError::Error(cause)) => context.note(format!(
                "{name} cannot be locked ({cause}), so make sure that no other sweep writes to it"
            )),
            Ok(()) => {}
        }
        store::recover(path)?;
        Ok(Self {
            path: path.to_owned(),
            manifest,
            tables: Tables::default(),
            _lock: lock,
        })
    }

    /// The sweep that has rows here, if one has. `spec` is the text of the new one.
    fn earlier(&self, spec: &str) -> Result<Option<Earlier>> {
        let Some(manifest) = Manifest::read(&self.path)? else {
            self.refuse_foreign_files(spec)?;
            return Ok(None);
        };
        let tables = Tables::read(&self.path)?;
        manifest.check_rows(&tables, &self.path)?;
        // A start that failed before its first row has no claim to the folder.
        Ok((!tables.is_empty()).then_some(Earlier { manifest, tables }))
    }

    /// Without a manifest, a file that has one of our names is the user's own, and must not be replaced.
    fn refuse_foreign_files(&self, spec: &str) -> Result<()> {
        let result = result_files().find(|file| self.path.join(file).exists());
        let stored_spec = std::fs::read(self.path.join(SPEC));
        let has_other_spec = stored_spec.is_ok_and(|text| text != spec.as_bytes());
        if let Some(file) = result.or(has_other_spec.then_some(SPEC)) {
            let name = self.path.display();
            bail!("{name} holds a {file} but no {MANIFEST}; choose another --out");
        }
        Ok(())
    }

    /// Marks the folder as this sweep's, and as unfinished.
    fn begin(&mut self, spec: &str) -> Result<()> {
        self.manifest.complete = false;
        self.manifest.write(&self.path)?;
        store::write_spec(&self.path, spec.as_bytes())
    }
}

fn result_files() -> impl Iterator<Item = &'static str> {
    RAW_FILES
        .into_iter()
        .chain(DERIVED_FILES)
        .chain([REFUTATIONS])
}
