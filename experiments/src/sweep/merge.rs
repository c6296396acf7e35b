//! The union of the shards of one sweep.

use super::folder::{Finished, Folder, SPEC};
use super::manifest::{MANIFEST, Manifest, VERSION};
use super::shard::Shard;
use super::tables::Tables;
use crate::context::Context;
use anyhow::{Context as _, Result, anyhow, bail, ensure};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How many missing shards are named.
const NAMED: usize = 50;

/// Writes to `out` what one sweep without shards would have written.
pub(crate) fn merge(folders: &[PathBuf], out: &Path, context: &Context) -> Result<Finished> {
    let first = folders.first().context("there is no folder to merge")?;
    let mut merged = manifest_of(first)?;
    let (count, mut tables) = (merged.shard.count, Tables::default());
    let (mut found, mut faults) = (BTreeMap::new(), Vec::new());
    for folder in folders {
        let (manifest, name) = (manifest_of(folder)?, folder.display());
        let unlike = |cause| anyhow!("unlike {}, {name} {cause}", first.display());
        merged.absorb(&manifest).map_err(unlike)?;
        let shard = manifest.shard;
        if shard.count != count {
            return Err(unlike(anyhow!("holds shard {shard}, not one of {count}")));
        }
        if let Some(other) = found.insert(shard.index, folder) {
            bail!("{} and {name} both hold shard {shard}", other.display());
        }
        let rows = Tables::read(folder)?;
        rows.check(&manifest, folder)?;
        let (done, jobs) = (rows.jobs().len(), shard.share_of(0..manifest.jobs).count());
        if done < jobs {
            faults.push(format!(
                "shard {shard} in {name} is unfinished, at {done} of {jobs} jobs"
            ));
        }
        tables.extend(rows);
    }
    let missing = (0..count.get()).filter(|index| !found.contains_key(index));
    let mut missing: Vec<_> = missing
        .take(NAMED + 1)
        .map(|index| format!("{index}/{count}"))
        .collect();
    if let Some(last) = missing.get_mut(NAMED) {
        *last = "and more".to_owned();
    }
    if !missing.is_empty() {
        faults.insert(0, format!("missing shards: {}", missing.join(", ")));
    }
    ensure!(faults.is_empty(), faults.join("; "));

    let spec = first.join(SPEC);
    let spec = std::fs::read_to_string(&spec).with_context(|| spec.display().to_string())?;
    (merged.shard, merged.version) = (Shard::WHOLE, VERSION);
    let mut folder = Folder::claim(out, merged, &spec, None, context)?;
    folder.tables = tables;
    folder.finish(0)
}

fn manifest_of(folder: &Path) -> Result<Manifest> {
    let missing = || {
        format!(
            "{} is no result folder: it has no {MANIFEST}",
            folder.display()
        )
    };
    Manifest::read(folder)?.with_context(missing)
}
