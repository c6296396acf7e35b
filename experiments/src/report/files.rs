//! The report's files.

use super::document::Block;
use super::evidence::{Evidence, Part};
use super::{html, markdown, story};
use crate::plot::write_slopes;
use crate::sweep::{summary, table};
use anyhow::{Context, Result};
use pprlab_oracle::write_atomically;
use rayon::prelude::*;
use std::path::Path;

/// Writes the whole report to `out`, and all but the page and the raw rows to `publish` too.
pub(crate) fn write(evidence: &Evidence, out: &Path, publish: Option<&Path>) -> Result<()> {
    let blocks = story::tell(evidence);
    for folder in [out].into_iter().chain(publish) {
        write_figures(&blocks, &folder.join("figures"))?;
        write_tables(evidence, &folder.join("tables"))?;
        write_text(&folder.join("summary.md"), &markdown::page(&blocks))?;
    }
    write_text(&out.join("index.html"), &html::page(&blocks)?)
}

fn write_text(path: &Path, text: &str) -> Result<()> {
    Ok(write_atomically(path, |out| {
        out.write_all(text.as_bytes())
    })?)
}

fn create(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())
}

fn write_figures(blocks: &[Block], folder: &Path) -> Result<()> {
    create(folder)?;
    blocks.par_iter().try_for_each(|block| match block {
        Block::Picture(picture) => picture.alone.save_both(folder, &picture.name).map(drop),
        _ => Ok(()),
    })
}

fn write_tables(evidence: &Evidence, folder: &Path) -> Result<()> {
    create(folder)?;
    let parts = evidence
        .sweeps
        .iter()
        .map(|(part, tables)| (part.name(), tables));
    for (name, tables) in parts.chain([("real".to_owned(), &evidence.real)]) {
        summary::write(tables, folder, &format!("{name}-"))?;
        table::replace(&folder.join(format!("{name}-attacks.csv")), &tables.attacks)?;
    }
    if let Some(tables) = evidence.with_real(Part::Scaling) {
        write_slopes(&tables.runs, folder)?;
    }
    if !evidence.claims.is_empty() {
        let claims = serde_json::json!({ "claims": evidence.claims });
        write_text(&folder.join("claims.json"), &format!("{claims:#}\n"))?;
    }
    Ok(())
}
