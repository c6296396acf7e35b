//! Bringing a folder up to date with its spec, so that a kill at any point loses no row.
//!
//! New job numbers change several files together. So these are first written to a folder within,
//! whose manifest comes last. Whoever finds that manifest finishes the move.

use super::folder::SPEC;
use super::ledger::{self, Entry};
use super::manifest::{MANIFEST, Manifest};
use super::plan::Plan;
use super::spec::Spec;
use super::tables::Tables;
use crate::context::Context;
use anyhow::{Context as _, Result};
use pprlab_oracle::write_atomically;
use std::path::Path;

const NEXT: &str = ".next";
const ASIDE: &str = "set-aside";

/// Writes the rows and the spec, and then the manifest.
pub(super) fn store(
    folder: &Path,
    tables: &Tables,
    spec: &[u8],
    manifest: &Manifest,
) -> Result<()> {
    std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
    tables.write(folder)?;
    write_atomically(&folder.join(SPEC), |out| out.write_all(spec))?;
    manifest.write(folder)
}

/// Finishes a move that was stopped, or forgets one that had not begun.
pub(super) fn finish_move(folder: &Path) -> Result<()> {
    let next = folder.join(NEXT);
    let named = || next.display().to_string();
    if let Some(manifest) = Manifest::read(&next)? {
        let spec = std::fs::read(next.join(SPEC)).with_context(named)?;
        store(folder, &Tables::read(&next)?, &spec, &manifest)?;
        std::fs::remove_file(next.join(MANIFEST)).with_context(named)?;
    }
    match next.exists() {
        true => std::fs::remove_dir_all(&next).with_context(named),
        false => Ok(()),
    }
}

/// The cells of the sweep in `folder`. One of version 1 does not list them, but it keeps its spec.
pub(super) fn cells_of(earlier: &Manifest, folder: &Path, plan: &Plan) -> Option<Vec<Entry>> {
    if !earlier.cells.is_empty() {
        return Some(earlier.cells.clone());
    }
    if earlier.fingerprint == plan.fingerprint() {
        return Some(plan.ledger());
    }
    let text = std::fs::read_to_string(folder.join(SPEC)).ok()?;
    let old = Plan::new(Spec::parse(&text, &plan.spec.home).ok()?).ok()?;
    (old.fingerprint() == earlier.fingerprint).then(|| old.ledger())
}

pub(super) struct Update<'a> {
    pub(super) folder: &'a Path,
    pub(super) plan: &'a Plan,
    pub(super) earlier: &'a Manifest,
    pub(super) cells: Vec<Entry>,
}

impl Update<'_> {
    /// Sets aside the `rows` that no longer hold, and gives the others. `now` takes in what is still
    /// true of the earlier sweep, and nothing is written unless `admit` accepts that.
    pub(super) fn apply(
        self,
        rows: Tables,
        now: &mut Manifest,
        admit: impl FnOnce(&mut Manifest, &Manifest) -> Result<()>,
        context: &Context,
    ) -> Result<Tables> {
        let Self {
            folder,
            plan,
            earlier,
            cells,
        } = self;
        let changed = ledger::changed_files(earlier, now);
        let sorted = ledger::sort(rows, &cells, &changed, plan, now);
        let mut still = earlier.clone();
        still.fingerprint.clone_from(&now.fingerprint);
        still.files.retain(|name, _| !changed.contains(name));
        let graphs = sorted.kept.graphs();
        still
            .graphs
            .retain(|graph, _| graphs.contains(graph.as_str()));
        admit(now, &still)?;

        if earlier.cells.is_empty() && plan.has_scripts() {
            context.note("the folder does not record its scripts, so their rows are kept; later edits are noticed");
        }
        if !changed.is_empty() {
            context.note(format!(
                "changed since the last sweep, so what depends on it runs again: {}",
                changed.join(", ")
            ));
        }
        if sorted.failed > 0 {
            context.note(format!("{} failed jobs are tried again", sorted.failed));
        }
        let aside = sorted.aside.jobs().len();
        if aside > 0 {
            let mut number = 1;
            while folder.join(ASIDE).join(number.to_string()).exists() {
                number += 1;
            }
            let place = folder.join(ASIDE).join(number.to_string());
            let spec = std::fs::read(folder.join(SPEC)).unwrap_or_default();
            let part = Manifest {
                complete: false,
                ..earlier.clone()
            };
            store(&place, &sorted.aside, &spec, &part)?;
            context.note(format!(
                "the rows of {aside} jobs no longer hold, and were moved to {}",
                place.display()
            ));
        }
        if aside > 0 || !changed.is_empty() || earlier.fingerprint != now.fingerprint {
            store(
                &folder.join(NEXT),
                &sorted.kept,
                plan.spec.text.as_bytes(),
                now,
            )?;
            finish_move(folder)?;
        }
        Ok(sorted.kept)
    }
}
