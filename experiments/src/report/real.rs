//! The real graphs of `--data DIR`, as two specs.

use crate::context::Context;
use crate::sweep::{Plan, Spec};
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::Source;
use serde::Serialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::{Table, toml};

/// Published files whose content does not say how to read them: the start of the name, the
/// columns, and the kind. Their other columns are times, ratings or airlines, and no weights.
const KNOWN: [(&str, &str, &str); 4] = [
    ("CollegeMsg.", "1,2", "multi"),
    ("sx-", "1,2", "multi"),
    ("soc-sign-bitcoin", "1,2", "simple"),
    ("routes.dat", "3,5", "multi"),
];

/// A file that gave no graph.
#[derive(Serialize)]
pub(crate) struct Skipped {
    pub(super) file: String,
    pub(super) reason: String,
}

/// Beyond this many edges, attacking all of the league's estimators takes many minutes.
pub(super) const MOST_ATTACKED: u64 = 150_000;

/// The plans of the sandwich and of the league for every graph under `folder`. All names in them are
/// relative to `folder`.
pub(super) fn plans(folder: &Path, context: &Context) -> Result<([Plan; 2], Vec<Skipped>)> {
    let files = files(folder)?;
    context
        .progress
        .stage("reading the real graphs", files.len());
    let (mut graphs, mut skipped, mut seen) = (Vec::new(), Vec::new(), BTreeMap::new());
    for path in files {
        let file = path.strip_prefix(folder)?.to_string_lossy().into_owned();
        let reason = match probe(&path) {
            Err(cause) => {
                Some(format!("{cause:#}").replace(&*folder.join("").to_string_lossy(), ""))
            }
            Ok((checksum, m, mut entry)) => match seen.entry(checksum).or_insert(file.clone()) {
                first if *first != file => Some(format!("it is the same graph as {first}")),
                _ => {
                    entry.insert("graph".to_owned(), file.clone().into());
                    graphs.push((entry, m));
                    None
                }
            },
        };
        if let Some(reason) = reason {
            let reason = reason.trim_start_matches(&format!("{file}: ")).to_owned();
            context.note(format!("skipped {file}: {reason}"));
            skipped.push(Skipped { file, reason });
        }
        context.progress.step();
    }
    ensure!(
        !graphs.is_empty(),
        "{} holds no graph that can be read",
        folder.display()
    );
    let sandwich = toml! {
        version = 2
        extends = "sandwich"
        name = "real"
        targets = ["quantile:0.5", "quantile:0.99"]
        algos = ["adaptive", "certified,factor=2,failure=1/3", "frugal,factor=2,failure=1/3", "certified,error=paper,failure=paper"]
    };
    let league = toml! {
        version = 2
        extends = "league-full"
        name = "real-league"
        targets = ["quantile:0.5", "quantile:0.99"]
        seeds = 20
    };
    let plan = |mut spec: Table, most_attacked| {
        let entries = graphs.iter().cloned().map(|(mut entry, m)| {
            if m > most_attacked {
                entry.extend(toml! { attack = [] });
            }
            entry
        });
        spec.insert("graphs".to_owned(), Vec::from_iter(entries).into());
        Plan::new(Spec::parse(&spec.to_string(), folder)?)
    };
    Ok((
        [plan(sandwich, u64::MAX)?, plan(league, MOST_ATTACKED)?],
        skipped,
    ))
}

/// The checksum of the graph in a file, its edges, and the options with which it was read.
fn probe(path: &Path) -> Result<(String, u64, Table)> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    ensure!(
        !name.contains('{'),
        "a spec would take the brace in its name for a variable"
    );
    let known = KNOWN.iter().find(|known| name.starts_with(known.0));
    let options = known.map_or_else(
        Table::new,
        |&(_, columns, kind)| toml! { columns = columns kind = kind },
    );
    let mut source = Source::new(path.to_string_lossy());
    source.options = options.clone().try_into()?;
    let graph = source.load()?.graph;
    Ok((graph.checksum(), graph.m(), options))
}

/// The files under `folder` that may hold a graph.
pub(super) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    files_under(folder, 2).with_context(|| folder.display().to_string())
}

/// By name, without hidden files, and no more than `depth` folders down.
fn files_under(folder: &Path, depth: u8) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        match entry.path() {
            _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
            path if path.is_dir() && depth > 0 => files.extend(files_under(&path, depth - 1)?),
            // It is the other half of the WebGraph file beside it.
            path if path
                .extension()
                .is_some_and(|ending| ending == "properties")
                && path.with_extension("graph").is_file() => {}
            path if path.is_file() => files.push(path),
            _ => {}
        }
    }
    files.sort();
    Ok(files)
}
