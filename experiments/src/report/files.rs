//! The report's files.

use super::document::Block;
use super::evidence::{Evidence, Part, Request};
use super::{html, markdown, real, sections};
use crate::context::Context;
use crate::plot::{Format, SLOPES, write_slopes};
use crate::staging::Staging;
use crate::sweep::{csv_file, summary};
use anyhow::{Context as _, Result};
use clap::ValueEnum;
use pprlab_oracle::write_atomically;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const PAGE: &str = "index.html";
const SUMMARY: &str = "summary.md";
const COUNTEREXAMPLES: &str = "counterexamples.csv";
const HUNTS: &str = "hunts.csv";
const THEOREMS: &str = "theorems.csv";
const CLAIMS: &str = "claims.json";

/// Refuses, before the work, folders in which the report could not be written or would replace
/// one of the real graphs.
pub(crate) fn guard(request: &Request, publish: Option<&Path>, context: &Context) -> Result<()> {
    let inputs = request
        .data
        .as_deref()
        .map(real::files)
        .transpose()?
        .unwrap_or_default();
    context.guard_folder(&inputs, &request.out, [PAGE])?;
    for folder in [&*request.out].into_iter().chain(publish) {
        context.guard_folder(&inputs, folder, [SUMMARY])?;
        // Which figures and tables there will be is not known yet, so all that are there count.
        for (part, usual) in [("figures", "sandwich.svg"), ("tables", CLAIMS)] {
            let folder = folder.join(part);
            let present = folder.read_dir().into_iter().flatten().flatten();
            let names = present
                .filter(|entry| entry.path().is_file())
                .map(|entry| entry.file_name());
            let names: BTreeSet<_> = names.chain([usual.into()]).collect();
            context.guard_folder(&inputs, &folder, names)?;
        }
    }
    Ok(())
}

/// Writes the whole report to `out`, and all but the page and the raw rows to `publish` too.
/// [`guard`] has made the folders.
pub(crate) fn write(
    evidence: &Evidence,
    out: &Path,
    publish: Option<&Path>,
    context: &Context,
) -> Result<()> {
    let blocks = sections::all(evidence)?;
    let staging = stage(evidence, &blocks, out)?;
    write_text(&staging.draft().join(PAGE), &html::page(&blocks)?)?;
    staging.commit(PAGE, earlier_files, context)?;
    match publish {
        Some(folder) => stage(evidence, &blocks, folder)?.commit(SUMMARY, earlier_files, context),
        None => Ok(()),
    }
}

/// The figures that the earlier summary in `folder` shows, and the tables beside it. They are set
/// aside with it, even if the new report has fewer parts.
fn earlier_files(folder: &Path) -> Vec<PathBuf> {
    let Ok(summary) = std::fs::read_to_string(folder.join(SUMMARY)) else {
        return Vec::new();
    };
    let within = |part: &'static str| {
        let entries = folder.join(part).read_dir().into_iter().flatten().flatten();
        entries.map(move |entry| Path::new(part).join(entry.file_name()))
    };
    let is_shown = |figure: &PathBuf| {
        summary.contains(&format!("]({})", figure.with_extension("svg").display()))
    };
    let tables = within("tables").filter(|table| is_a_reports_table(table));
    within("figures").filter(is_shown).chain(tables).collect()
}

/// Whether [`write_tables`] names a file so.
fn is_a_reports_table(table: &Path) -> bool {
    let name = table.file_name().unwrap_or_default().to_string_lossy();
    let parts = Part::value_variants().iter().map(|part| part.name());
    let mut sweeps = parts.chain(["real".to_owned()]);
    let is_of_a_sweep =
        name.ends_with(".csv") && sweeps.any(|sweep| name.starts_with(&format!("{sweep}-")));
    is_of_a_sweep || [COUNTEREXAMPLES, HUNTS, THEOREMS, CLAIMS, SLOPES].contains(&&*name)
}

/// Drafts the figures, the tables and the summary for `folder`.
fn stage(evidence: &Evidence, blocks: &[Block], folder: &Path) -> Result<Staging> {
    let staging = Staging::new(folder)?;
    let figures = staging.draft().join("figures");
    let tables = staging.draft().join("tables");
    for part in [&figures, &tables] {
        std::fs::create_dir(part).with_context(|| part.display().to_string())?;
    }
    write_figures(blocks, &figures)?;
    write_tables(evidence, &tables)?;
    write_text(&staging.draft().join(SUMMARY), &markdown::page(blocks))?;
    Ok(staging)
}

fn write_text(path: &Path, text: &str) -> Result<()> {
    Ok(write_atomically(path, |out| {
        out.write_all(text.as_bytes())
    })?)
}

fn write_figures(blocks: &[Block], folder: &Path) -> Result<()> {
    blocks.par_iter().try_for_each(|block| match block {
        Block::Picture(picture) => picture
            .alone
            .save_as(folder, &picture.name, &Format::USUAL)
            .map(drop),
        _ => Ok(()),
    })
}

fn write_tables(evidence: &Evidence, folder: &Path) -> Result<()> {
    let parts = evidence
        .sweeps
        .iter()
        .map(|(part, tables)| (part.name(), tables));
    let real = [
        ("real", &evidence.real),
        ("real-league", &evidence.real_league),
        ("real-time", &evidence.real_time),
        ("real-pairs", &evidence.real_pairs),
        ("real-pair-league", &evidence.real_pair_league),
    ];
    for (name, tables) in parts.chain(real.map(|(name, tables)| (name.to_owned(), tables))) {
        summary::write(tables, folder, &format!("{name}-"))?;
        csv_file::replace(&folder.join(format!("{name}-attacks.csv")), &tables.attacks)?;
        csv_file::replace(&folder.join(format!("{name}-bounds.csv")), &tables.bounds)?;
    }
    if let Some(tables) = evidence.with_real(Part::Scaling) {
        write_slopes(&tables.runs, folder)?;
    }
    csv_file::replace(&folder.join(COUNTEREXAMPLES), &evidence.counterexamples)?;
    csv_file::replace(&folder.join(HUNTS), &evidence.hunts)?;
    csv_file::replace(&folder.join(THEOREMS), &evidence.theorems)?;
    if !evidence.claims.is_empty() {
        let claims = serde_json::json!({ "claims": evidence.claims });
        write_text(&folder.join(CLAIMS), &format!("{claims:#}\n"))?;
    }
    Ok(())
}
