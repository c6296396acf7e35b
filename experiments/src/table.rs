//! CSV files, written atomically.

use anyhow::{Result, ensure};
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{Graph, write_atomically};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// Writes `header`, then a line for each row. Users' text must pass through [`csv_text`] first.
pub(crate) fn write_csv(
    path: &Path,
    header: &[&str],
    rows: impl IntoIterator<Item = impl Serialize>,
) -> Result<()> {
    Ok(write_atomically(path, |out| {
        let mut writer = csv::WriterBuilder::new()
            .has_headers(false)
            .from_writer(out);
        writer.write_record(header)?;
        rows.into_iter().try_for_each(|row| writer.serialize(row))?;
        writer.flush()
    })?)
}

/// Writes `vertex,score` for every vertex, in id order.
pub(crate) fn write_scores(path: &Path, graph: &Graph, scores: &[f64]) -> Result<()> {
    let row = |(v, score)| (csv_text(&graph.label(v)).into_owned(), score);
    write_csv(path, &["vertex", "score"], (0..).zip(scores).map(row))
}

/// Refuses, before the work that would be lost, an output file that cannot be written or that
/// would replace the file `input` or another output.
pub(crate) fn check_outputs<'a>(
    input: &str,
    paths: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let resolved = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let mut taken = vec![resolved(Path::new(input))];
    for path in paths {
        let (name, place) = (path.display(), resolved(path));
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty());
        ensure!(
            path != Path::new("-"),
            "-: name a file to write, or /dev/stdout"
        );
        ensure!(
            folder.is_none_or(Path::is_dir),
            "{name}: its folder does not exist"
        );
        ensure!(
            !path.is_dir(),
            "{name}: it is a folder, and a file is needed"
        );
        let is_device = path.exists() && !path.is_file();
        ensure!(
            is_device || !taken.contains(&place),
            "{name}: it is also the input or another output"
        );
        taken.push(place);
    }
    Ok(())
}
