//! The folder that `verify`, `bound`, `prove` and `hunt` write with `--out`. It holds the evidence of one run.
//!
//! Its `report.json` lists the run's files, so that the next run knows which ones to set aside.

use crate::context::Context;
use crate::staging::{Staging, leads_down};
use anyhow::{Result, bail};
use pprlab_adversary::swap::Proof;
use pprlab_oracle::{Source, format, write_atomically};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

pub(super) const CERTIFICATE: &str = "certificate.json";
pub(super) const REPORT: &str = "report.json";
pub(super) const DRAWING: &str = "anchor.dot";
pub(super) const GRAPHS: [&str; 3] = ["g.edges", "g-minus.edges", "g-plus.edges"];
/// The graph itself, if it was only in memory.
pub(super) const SAVED_GRAPH: &str = "graph.pprg";
/// The key of the report that lists the other files.
const FILES: &str = "files";

/// Where a certificate says that its graph is. One that is only in memory is saved beside it.
/// Paths are absolute, so that `check` finds the graph from any folder.
pub(super) fn recorded(source: &Source, staging: &Staging, context: &Context) -> Result<Source> {
    let source = match &context.in_memory.graph {
        None => source.clone(),
        Some((_, Some(source))) => source.clone(),
        Some((loaded, None)) => {
            format::write(&loaded.graph, &staging.draft().join(SAVED_GRAPH))?;
            Source::new(staging.folder().join(SAVED_GRAPH).to_string_lossy())
        }
    };
    Ok(source.rooted_at(&std::env::current_dir()?))
}

/// Adds the `report` to the drafted files, and puts them in place. The files of the earlier run are
/// set aside, except for those that are `inputs` of this one.
pub(super) fn commit(
    staging: Staging,
    report: &impl Serialize,
    inputs: &[PathBuf],
    context: &Context,
) -> Result<()> {
    let names = staging.drafted()?;
    let mut report = serde_json::to_value(report)?;
    report[FILES] = names.iter().map(|name| name.to_string_lossy()).collect();
    write_atomically(&staging.draft().join(REPORT), |out| {
        writeln!(out, "{report:#}")
    })?;

    let outdated = |folder: &Path| {
        let mut names = listed_files(folder).unwrap_or_else(|| unlisted_files(folder));
        names.retain(|name| !is_among(&folder.join(name), inputs));
        names
    };
    let has_certificate = staging.draft().join(CERTIFICATE).exists();
    let main = if has_certificate { CERTIFICATE } else { REPORT };
    staging.commit(main, outdated, context)
}

/// The files that the report in `folder` names as its own.
fn listed_files(folder: &Path) -> Option<Vec<PathBuf>> {
    let report: Value = read_json(&folder.join(REPORT))?;
    let names = report[FILES].as_array()?.iter().filter_map(Value::as_str);
    let within_folder = names.filter(|&name| leads_down(Path::new(name)));
    Some(within_folder.map(PathBuf::from).collect())
}

/// The one key of a certificate that is needed here. The others can be large.
#[derive(Deserialize)]
struct Origin {
    #[serde(default)]
    source: Value,
}

/// Older reports have no list. Then all counts that could go with the certificate, but not its input.
fn unlisted_files(folder: &Path) -> Vec<PathBuf> {
    let Some(Origin { source }) = read_json(&folder.join(CERTIFICATE)) else {
        return Vec::new();
    };
    let input = Vec::from_iter(source["name"].as_str().map(PathBuf::from));
    let exported = GRAPHS
        .into_iter()
        .filter(|name| !is_among(&folder.join(name), &input));
    let names = exported.chain([CERTIFICATE, DRAWING, SAVED_GRAPH]);
    names.map(PathBuf::from).collect()
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Option<T> {
    serde_json::from_reader(BufReader::new(File::open(path).ok()?)).ok()
}

fn is_among(file: &Path, files: &[PathBuf]) -> bool {
    let file = file.canonicalize().ok();
    file.is_some() && files.iter().any(|other| other.canonicalize().ok() == file)
}

/// The proof in `folder`, if it holds one. It is checked, since its figures are about to be shown.
pub(super) fn proof_in(folder: &Path) -> Result<Option<Proof>> {
    let file = folder.join(CERTIFICATE);
    if !Proof::is_at(&file) {
        return Ok(None);
    }
    let proof = Proof::read(&file)?;
    if let Some(failure) = proof.check().first() {
        bail!("{}: the proof is not valid: {failure}", file.display());
    }
    Ok(Some(proof))
}
