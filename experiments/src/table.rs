//! CSV files, written atomically.

use anyhow::{Result, ensure};
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{Graph, write_atomically};
use serde::Serialize;
use std::path::Path;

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

/// Refuses an output file whose folder is missing, before the work that would be lost.
pub(crate) fn check_folders<'a>(
    paths: impl IntoIterator<Item = &'a std::path::PathBuf>,
) -> Result<()> {
    for path in paths {
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty());
        ensure!(
            folder.is_none_or(Path::is_dir),
            "{}: its folder does not exist",
            path.display()
        );
        ensure!(
            !path.is_dir(),
            "{}: it is a folder, and a file is needed",
            path.display()
        );
    }
    Ok(())
}
