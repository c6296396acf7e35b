//! CSV files: written whole, or grown by one job at a time and read back after a kill.

use super::place::{Place, Row};
use crate::screen::one_line;
use crate::table::csv_lines;
use anyhow::{Context, Result, anyhow, ensure};
use csv::StringRecord;
use pprlab_oracle::write_atomically;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// A large table is formatted in pieces of this many rows, so that it is never in memory twice.
const ROWS_AT_ONCE: usize = 4096;

/// The first column.
#[derive(Serialize, Deserialize)]
struct Job {
    job: u64,
}

/// The CSV writer takes a tuple of structs, but no struct within a struct.
impl<Body: Serialize> Serialize for Row<Body> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        (Job { job: self.job }, &self.place, &self.body).serialize(out)
    }
}

/// Writes a table atomically, or removes its file if it has no rows.
/// A row is a struct, or a tuple of structs.
pub(crate) fn replace(path: &Path, rows: &[impl Serialize]) -> Result<()> {
    if rows.is_empty() {
        return remove_if_present(path);
    }
    Ok(write_atomically(path, |out| {
        out.write_all(&header_of(rows)?)?;
        for piece in rows.chunks(ROWS_AT_ONCE) {
            out.write_all(&csv_lines(piece)?)?;
        }
        Ok(())
    })?)
}

pub(crate) fn remove_if_present(path: &Path) -> Result<()> {
    if path.exists() {
        std::fs::remove_file(path).with_context(|| path.display().to_string())?;
    }
    Ok(())
}

/// Adds the rows of one job with one call to the system, so that a kill can cut off no other job.
pub(super) fn append(path: &Path, rows: &[Row<impl Serialize>]) -> Result<()> {
    let append = || -> io::Result<()> {
        let mut file = File::options().append(true).create(true).open(path)?;
        let mut bytes = Vec::new();
        if file.metadata()?.len() == 0 {
            bytes = header_of(rows)?;
        }
        bytes.extend(csv_lines(rows)?);
        file.write_all(&bytes)
    };
    append().with_context(|| path.display().to_string())
}

/// The line that names the columns. The CSV writer learns the names only by writing a row.
fn header_of(rows: &[impl Serialize]) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    if let Some(first) = rows.first() {
        writer.serialize(first)?;
    }
    let bytes = writer.into_inner().map_err(|failed| failed.into_error())?;
    let mut lines = bytes.split_inclusive(|&byte| byte == b'\n');
    Ok(lines.next().unwrap_or_default().to_vec())
}

/// The whole rows of a file, of which a missing file has none.
pub(super) fn read<Body: DeserializeOwned>(path: &Path) -> Result<Vec<Row<Body>>> {
    let rows = match std::fs::read(path) {
        Ok(bytes) => parse(&bytes),
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        Err(cause) => Err(cause.into()),
    };
    rows.with_context(|| path.display().to_string())
}

fn parse<Body: DeserializeOwned>(bytes: &[u8]) -> Result<Vec<Row<Body>>> {
    let mut reader = csv::Reader::from_reader(whole_rows(bytes));
    let header = reader.headers()?.clone();
    let records = reader.records();
    records.map(|record| parse_row(&record?, &header)).collect()
}

fn parse_row<Body: DeserializeOwned>(
    record: &StringRecord,
    header: &StringRecord,
) -> Result<Row<Body>> {
    let Job { job } = columns(record, header)?;
    let mut place: Place = columns(record, header)?;
    // An empty cell reads as a missing column, and must be written again.
    place.u_star = (!place.promise.is_empty()).then_some(place.u_star());
    let body = columns(record, header)?;
    let is_positive = |x: f64| x.is_finite() && x > 0.0;
    ensure!(
        is_positive(place.raised_pi()) && is_positive(place.t_star),
        "line {}: pi and t_star must be positive numbers",
        line_of(record)
    );
    Ok(Row { job, place, body })
}

/// Those cells of `record` that are fields of `T`. An error names the line and the column.
fn columns<T: DeserializeOwned>(record: &StringRecord, header: &StringRecord) -> Result<T> {
    record.deserialize(Some(header)).map_err(|fault| {
        let csv::ErrorKind::Deserialize { err: cause, .. } = fault.kind() else {
            return fault.into();
        };
        let mut place = format!("line {}", line_of(record));
        if let Some(name) = cause.field().and_then(|field| header.get(field as usize)) {
            place += &format!(", column {name}");
        }
        anyhow!("{place}: {}", one_line(&cause.kind().to_string()))
    })
}

fn line_of(record: &StringRecord) -> u64 {
    record.position().map_or(0, csv::Position::line)
}

/// Up to the last line end outside quotes. The CSV reader would take a cut-off row for whole.
fn whole_rows(bytes: &[u8]) -> &[u8] {
    let mut is_quoted = false;
    let mut end = 0;
    for (position, &byte) in bytes.iter().enumerate() {
        is_quoted ^= byte == b'"';
        if byte == b'\n' && !is_quoted {
            end = position + 1;
        }
    }
    &bytes[..end]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::rows::columns::Run;

    #[test]
    fn a_file_cut_at_any_byte_gives_exactly_its_whole_rows() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("runs.csv");
        let place = Place {
            target: "=a \"b\",\nç;=1".to_owned(),
            pi: 0.5,
            t_star: 2.0,
            ..Place::default()
        };
        let body = Run {
            error: "one\ntwo".into(),
            ..Run::default()
        };
        let mut ends = Vec::new();
        for job in 0..3 {
            append(&path, &[place.row(job, body.clone())]).unwrap();
            ends.push(path.metadata().unwrap().len() as usize);
        }
        let bytes = std::fs::read(&path).unwrap();
        for cut in 0..=bytes.len() {
            let rows = parse::<Run>(&bytes[..cut]).unwrap();
            assert_eq!(rows.len(), ends.iter().filter(|&&end| end <= cut).count());
            assert!(rows.iter().all(|row| row.place.target == place.target));
            assert!(rows.iter().all(|row| row.body.error == "one\ntwo"));
        }
    }
}
