//! Tables: CSV files, written atomically, and the top of a vector.

use crate::names::{NAME, name_cell, with_name, with_name_column};
use crate::screen::one_line;
use anyhow::Result;
use csv::QuoteStyle;
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{Graph, Vertex, write_atomically};
use serde::Serialize;
use std::io;
use std::path::Path;

/// Spreadsheets in many countries split at one of these. That would bare a formula behind it,
/// unless the cell is quoted.
const OTHER_SEPARATORS: &[u8] = b";|\t";
/// Rows are formatted this many at a time, since few need a second look.
const BATCH: usize = 4096;

/// Writes `header`, then a line for each row. Users' text must pass through [`csv_text`] first.
pub(crate) fn write_csv(
    path: &Path,
    header: &[&str],
    rows: impl IntoIterator<Item = impl Serialize>,
) -> Result<()> {
    let mut rows = rows.into_iter().peekable();
    Ok(write_atomically(path, |out| {
        out.write_all(&csv_lines(&[header])?)?;
        while rows.peek().is_some() {
            let batch = Vec::from_iter(rows.by_ref().take(BATCH));
            out.write_all(&csv_lines(&batch)?)?;
        }
        Ok(())
    })?)
}

/// A line of CSV for each row. Text that holds another program's separator is quoted.
pub(crate) fn csv_lines(rows: &[impl Serialize]) -> io::Result<Vec<u8>> {
    let plain = formatted(rows, QuoteStyle::Necessary)?;
    if !plain.iter().any(|byte| OTHER_SEPARATORS.contains(byte)) {
        return Ok(plain);
    }
    if rows.len() == 1 {
        return formatted(rows, QuoteStyle::NonNumeric);
    }
    let lines: io::Result<Vec<_>> = rows.chunks(1).map(csv_lines).collect();
    Ok(lines?.concat())
}

fn formatted(rows: &[impl Serialize], style: QuoteStyle) -> io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .has_headers(false)
        .quote_style(style)
        .from_writer(Vec::new());
    for row in rows {
        writer.serialize(row)?;
    }
    writer.into_inner().map_err(|failed| failed.into_error())
}

/// Writes `vertex,score` for every vertex, in id order, and its `name` if the graph has names.
pub(crate) fn write_scores(path: &Path, graph: &Graph, scores: &[f64]) -> Result<()> {
    let row = |(v, score)| {
        (
            csv_text(&graph.label(v)).into_owned(),
            score,
            name_cell(graph, v),
        )
    };
    let columns = with_name_column(&["vertex", "score"], NAME, graph);
    write_csv(path, &columns, (0..).zip(scores).map(row))
}

/// One of the highest scores.
#[derive(Serialize)]
pub(crate) struct Scored {
    vertex: String,
    score: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

impl Scored {
    pub(crate) fn line(&self) -> String {
        let vertex = with_name(&self.vertex, self.name.as_deref());
        format!("{:.9e}  {}\n", self.score, one_line(&vertex))
    }
}

/// The `count` highest scores. Ties go by id.
pub(crate) fn highest(graph: &Graph, scores: &[f64], count: usize) -> Vec<Scored> {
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
    let scored = |v: Vertex| Scored {
        vertex: graph.label(v).into_owned(),
        score: scores[v as usize],
        name: graph.name(v).map(str::to_owned),
    };
    vertices.into_iter().map(scored).collect()
}
