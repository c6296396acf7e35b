//! CSV files: written whole, or grown by one row at a time and read back after a kill.

use super::rows::{Place, Row};
use anyhow::{Context, Result, anyhow, ensure};
use pprlab_oracle::write_atomically;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

#[derive(Default, Serialize, Deserialize)]
struct Job {
    job: u64,
}

impl<Body: Serialize> Serialize for Row<Body> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        (Job { job: self.job }, &self.place, &self.body).serialize(out)
    }
}

/// A record is a struct, or a tuple of structs.
fn write(path: &Path, records: impl IntoIterator<Item: Serialize>) -> Result<()> {
    Ok(write_atomically(path, |out| {
        let mut writer = csv::Writer::from_writer(out);
        records
            .into_iter()
            .try_for_each(|record| writer.serialize(record))?;
        writer.flush()
    })?)
}

/// Writes a table atomically, or removes its file if it has no rows.
pub(crate) fn replace(path: &Path, rows: &[impl Serialize]) -> Result<()> {
    match rows {
        [] if path.exists() => {
            std::fs::remove_file(path).with_context(|| path.display().to_string())
        }
        [] => Ok(()),
        rows => write(path, rows),
    }
}

/// Adds a row with one call to the system, so that a kill can cut off no more than that row.
pub(super) fn append(path: &Path, row: &Row<impl Serialize>) -> Result<()> {
    let append = || -> io::Result<()> {
        let mut file = File::options().append(true).create(true).open(path)?;
        let mut builder = csv::WriterBuilder::new();
        let mut writer = builder
            .has_headers(file.metadata()?.len() == 0)
            .from_writer(Vec::new());
        writer.serialize(row)?;
        file.write_all(&writer.into_inner().map_err(|failed| failed.into_error())?)
    };
    append().with_context(|| path.display().to_string())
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
    let explain = |cause: csv::Error| match cause.kind() {
        csv::ErrorKind::Deserialize {
            pos: Some(pos),
            err,
        } => {
            let column = err.field().and_then(|field| header.get(field as usize));
            let column = column
                .map(|name| format!(", column {name}"))
                .unwrap_or_default();
            anyhow!("line {}{column}: {}", pos.line(), err.kind())
        }
        _ => cause.into(),
    };
    let parse_row = |record: csv::Result<csv::StringRecord>| {
        let record = record?;
        let Job { job } = record.deserialize(Some(&header)).map_err(explain)?;
        let place: Place = record.deserialize(Some(&header)).map_err(explain)?;
        let body = record.deserialize(Some(&header)).map_err(explain)?;
        let line = record.position().map_or(0, csv::Position::line);
        ensure!(
            [place.pi, place.t_star]
                .iter()
                .all(|x| x.is_finite() && *x > 0.0),
            "line {line}: pi and t_star must be positive numbers"
        );
        Ok(Row { job, place, body })
    };
    reader.records().map(parse_row).collect()
}

/// Up to the last line end outside quotes. The CSV reader would take a cut-off row for whole.
fn whole_rows(bytes: &[u8]) -> &[u8] {
    let (mut quoted, mut end) = (false, 0);
    for (position, &byte) in bytes.iter().enumerate() {
        quoted ^= byte == b'"';
        if byte == b'\n' && !quoted {
            end = position + 1;
        }
    }
    &bytes[..end]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::rows::Run;

    #[test]
    fn a_file_cut_at_any_byte_gives_exactly_its_whole_rows() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("runs.csv");
        let target = "=a \"b\",\nç".to_owned();
        let place = Place {
            target,
            pi: 0.5,
            t_star: 2.0,
            ..Place::default()
        };
        let mut ends = Vec::new();
        for job in 0..3 {
            let body = Run {
                error: "one\ntwo".into(),
                ..Run::default()
            };
            append(
                &path,
                &Row {
                    job,
                    place: place.clone(),
                    body,
                },
            )
            .unwrap();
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
