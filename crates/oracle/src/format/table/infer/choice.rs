//! The columns that the user chose.

use super::titles::plain_name;
use crate::error::{Error, Result};
use crate::format::fault::{self, shown};
use crate::format::table::row::Row;

/// The entries of `--columns`.
pub(crate) struct Choice<'a>(Vec<&'a str>);

impl<'a> Choice<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self> {
        let entries: Vec<&str> = text.split(',').map(str::trim).collect();
        let wrong = |entry: &&str| entry.is_empty() || entry.parse::<u32>() == Ok(0);
        if !(2..=3).contains(&entries.len()) || entries.iter().any(wrong) {
            return Err(Error::Parameter(format!(
                "--columns takes SOURCE,TARGET[,WEIGHT], by name or by number from 1, not {text:?}"
            )));
        }
        Ok(Self(entries))
    }

    /// The columns of the vertices, where these are given by number.
    pub(crate) fn numbered_ends(&self) -> Option<[usize; 2]> {
        Some([find(self.0[0], None)?, find(self.0[1], None)?])
    }

    /// Whether some columns are given by name, and `row` has all of them.
    pub(crate) fn is_named_by(&self, row: &Row) -> bool {
        let found_in = |header| self.0.iter().all(|entry| find(entry, header).is_some());
        !found_in(None) && found_in(Some(row))
    }

    /// The columns, given the header or else the first row.
    pub(crate) fn resolve(&self, header: Option<&Row>, first: Option<&Row>) -> Result<Vec<usize>> {
        let missing = |entry: &str| {
            let cells = header.or(first).into_iter().flat_map(|row| &row.cells);
            let names: Vec<String> = cells.take(12).map(|cell| shown(&cell.text)).collect();
            let names = names.join(", ");
            fault::whole(format!(
                "no column is named {entry:?}; the first row has {names}"
            ))
        };
        let column = |entry: &&str| find(entry, header).ok_or_else(|| missing(entry));
        let columns: Vec<usize> = self.0.iter().map(column).collect::<Result<_>>()?;
        if (1..columns.len()).any(|index| columns[..index].contains(&columns[index])) {
            return Err(Error::Parameter(
                "--columns names one column twice".to_owned(),
            ));
        }
        Ok(columns)
    }
}

/// An exact name goes before one that differs in case or punctuation.
fn find(entry: &str, header: Option<&Row>) -> Option<usize> {
    if let Ok(number) = entry.parse::<u32>() {
        return Some(number as usize - 1);
    }
    let cells = || header.into_iter().flat_map(|row| &row.cells);
    let plain = Some(plain_name(entry.as_bytes())).filter(|plain| !plain.is_empty());
    (cells().position(|cell| *cell.text == *entry.as_bytes()))
        .or_else(|| cells().position(|cell| Some(plain_name(&cell.text)) == plain))
}
