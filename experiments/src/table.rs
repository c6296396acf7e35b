//! Tables: CSV files, written atomically, and the top of a vector.

use anyhow::Result;
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{Graph, Vertex, write_atomically};
use serde::Serialize;
use serde_json::{Value, json};
use std::io;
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
        writer.write_record(header).map_err(system_error)?;
        (rows.into_iter()).try_for_each(|row| writer.serialize(row).map_err(system_error))?;
        writer.flush()
    })?)
}

/// Keeps the kind of a failure to write, which tells a closed pipe from a full disk.
fn system_error(cause: csv::Error) -> io::Error {
    match cause.kind() {
        csv::ErrorKind::Io(inner) => io::Error::new(inner.kind(), cause),
        _ => cause.into(),
    }
}

/// Writes `vertex,score` for every vertex, in id order.
pub(crate) fn write_scores(path: &Path, graph: &Graph, scores: &[f64]) -> Result<()> {
    let row = |(v, score)| (csv_text(&graph.label(v)).into_owned(), score);
    write_csv(path, &["vertex", "score"], (0..).zip(scores).map(row))
}

/// The `count` highest scores, as JSON and as lines of text. Ties go by id.
pub(crate) fn highest(graph: &Graph, scores: &[f64], count: usize) -> (Vec<Value>, String) {
    let order = |a: &Vertex, b: &Vertex| {
        scores[*b as usize]
            .total_cmp(&scores[*a as usize])
            .then(a.cmp(b))
    };
    let mut vertices: Vec<Vertex> = (0..scores.len() as Vertex).collect();
    if count < vertices.len() {
        vertices.select_nth_unstable_by(count, order);
        vertices.truncate(count);
    }
    vertices.sort_unstable_by(order);
    let row = |v: Vertex| {
        let (vertex, score) = (graph.label(v), scores[v as usize]);
        (
            json!({"vertex": vertex, "score": score}),
            format!("{score:.9e}  {vertex}\n"),
        )
    };
    vertices.into_iter().map(row).unzip()
}
