//! A file that lists vertices: one label on each line, or one column of a table.
//!
//! The rows are split as those of an edge list are. The graph's own labels then show which
//! separator and which column are meant.

use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{count_lines, integer, is_number, real, split_line};
use crate::format::fault::{self, counted, shown};
use crate::format::options::ReadOptions;
use crate::format::readers::foreign;
use crate::format::table::{Line, Row, Separator, Syntax, classify, heads_numbers, plain_name};
use crate::format::write::escape::csv_plain;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;

/// What a column of labels is called, with the surest first.
const TITLES: &[&str] = &[
    "id", "vertex", "node", "nodeid", "vertexid", "target", "name", "label", "key", "ids",
    "vertices", "nodes", "targets", "names", "labels",
];
const WEIGHTS: [&str; 4] = ["weight", "score", "probability", "value"];
/// Titles and headers are looked for in so many rows.
const TOP: usize = 24;

/// A label and its line.
pub(super) type Entry = (u64, Box<[u8]>);
/// Tells whether the graph has a label.
pub(super) type Known<'a> = &'a dyn Fn(&[u8]) -> bool;

/// One way to split the file.
#[derive(Clone, Copy)]
struct List<'a> {
    text: &'a [u8],
    first_line: u64,
    syntax: Syntax,
    known: Known<'a>,
}

struct Record<'a> {
    line: u64,
    raw: &'a [u8],
    row: Row<'a>,
}

pub(super) fn read(
    path: &Path,
    options: &ReadOptions,
    known: Known,
    notes: &mut Vec<String>,
) -> Result<Vec<Entry>> {
    read_with(path, options, known, notes, |list, column, told| {
        list.entries(column, told)
    })
}

/// The same, with the weight of each entry: that of the column called "weight" or "score", or of
/// the one other column, or else 1.
pub(super) fn read_weighted(
    path: &Path,
    options: &ReadOptions,
    known: Known,
    notes: &mut Vec<String>,
) -> Result<Vec<(Entry, f64)>> {
    read_with(path, options, known, notes, |list, column, told| {
        // Small whole weights can pass for labels, so of two unnamed columns the first has the labels.
        let top: Vec<Record> = list.records().take(TOP).collect();
        let is_plain = top.iter().all(|record| {
            record.row.len() == 2 && is_number(record.row.text(1)) && !record.row.text(0).is_empty()
        });
        let is_series = top
            .first()
            .is_some_and(|first| first.row.len() == 2 && first.row.text(0).is_empty());
        let column = if is_plain || is_series { 0 } else { column };
        let entries = list.entries(column, told)?;
        let rows: FxHashMap<u64, Row> = list
            .lines()
            .map(|record| (record.line, record.row))
            .collect();
        let header = top[..list.heading(&top, column)]
            .last()
            .map(|record| &record.row);
        let width = entries.first().map_or(1, |entry| rows[&entry.0].filled());
        let is_named = |&other: &usize| {
            header.is_some_and(|row| WEIGHTS.contains(&plain_name(row.text(other)).as_str()))
        };
        let weights = match (0..width).find(is_named) {
            None if width > 2 => {
                return Err(fault::whole(
                    "it has several columns, and none is called \"weight\"",
                ));
            }
            None if width == 2 => Some(1 - column),
            named => named,
        };
        told.extend(
            weights.map(|column| format!("the weights were read from column {}", column + 1)),
        );
        let weigh = |entry: Entry| {
            let row = &rows[&entry.0];
            let text = weights.map_or(&b"1"[..], |column| row.text(column));
            match real(text).filter(|weight| weight.is_finite() && *weight >= 0.0) {
                _ if row.filled() > width => Err(fault::at(
                    entry.0,
                    "the row has more columns than the first",
                )),
                Some(weight) => Ok((entry, weight)),
                None => Err(fault::at(
                    entry.0,
                    format!("the weight {} is no number from 0 up", shown(text)),
                )),
            }
        };
        entries.into_iter().map(weigh).collect()
    })
}

fn read_with<T>(
    path: &Path,
    options: &ReadOptions,
    known: Known,
    notes: &mut Vec<String>,
    take: impl FnOnce(List, usize, &mut Vec<String>) -> Result<T>,
) -> Result<T> {
    let mut told = Vec::new();
    let entries = Input::open(path, options).and_then(|input| {
        foreign::refuse(&input, false)?;
        let text = input.into_bytes()?;
        let (list, column) = List::best(&text, options.quotes != Some(false), known);
        take(list, column, &mut told)
    });
    notes.extend((told.iter()).map(|note| format!("in {}, {note}", fault::name_of(path))));
    entries.map_err(|error| fault::in_file(error, path))
}

impl<'a> List<'a> {
    /// The splitting and the column that give the most labels of the graph. Of equals the plainest
    /// wins: the file's separator before spaces, and a column that is called so before the first.
    fn best(text: &'a [u8], quotes: bool, known: Known<'a>) -> (Self, usize) {
        let announced = Separator::announced(text);
        let list = |separator| Self {
            text: announced.map_or(text, |_| split_line(text).1),
            first_line: 1 + u64::from(announced.is_some()),
            syntax: Syntax { separator, quotes },
            known,
        };
        let separators = match announced.unwrap_or_else(|| Separator::detect(text, quotes)) {
            separator if announced.is_some() => vec![separator],
            Separator::Blanks => vec![Separator::TAB, Separator::COMMA, Separator::Blanks],
            separator => vec![separator, Separator::TAB, Separator::Blanks],
        };
        let mut best = (list(separators[0]), 0, None);
        for list in separators.into_iter().map(list) {
            for (column, trust) in list.columns() {
                let mut found = FxHashSet::default();
                let rows = list.records().map(|record| record.row);
                for mut row in rows.filter(|row| known(row.text(column))) {
                    found.extend((column < row.len()).then(|| row.cells.swap_remove(column).text));
                }
                if Some(trust * found.len()) > best.2 {
                    best = (list, column, Some(trust * found.len()));
                }
            }
        }
        (best.0, best.1)
    }

    /// The columns that may hold the labels, with the likeliest first, and how much a label of the
    /// graph counts in each. Ranks and degrees are numbers too, and so are labels by chance.
    fn columns(self) -> Vec<(usize, usize)> {
        let top: Vec<Record> = self.records().take(TOP).collect();
        let width = top.iter().map(|record| record.row.len()).max().unwrap_or(1);
        let header = top.iter().find(|record| record.row.len() == width);
        let name = |column| header.map(|header| plain_name(header.row.text(column)));
        let rank = |&column: &usize| match name(column).as_deref() {
            // The index of pandas or R.
            Some("") => TITLES.len() + 1,
            name => (TITLES.iter().position(|title| Some(*title) == name)).unwrap_or(TITLES.len()),
        };
        let mut columns: Vec<usize> = (0..width).collect();
        columns.sort_by_key(rank);
        columns.truncate(TOP);
        let trust = |column: usize| match name(column).as_deref() {
            Some("rank" | "index" | "degree" | "count" | "score") => 1,
            _ if rank(&column) < TITLES.len() => 8,
            _ => 2,
        };
        columns
            .into_iter()
            .map(|column| (column, trust(column)))
            .collect()
    }

    /// The rows that are neither empty nor comments. A line is no comment if the graph has its
    /// first label, and it is one label if the graph has it whole.
    fn records(self) -> impl Iterator<Item = Record<'a>> {
        self.lines().filter(move |record| !self.is_comment(record))
    }

    fn is_comment(self, record: &Record) -> bool {
        classify(record.raw) != Line::Row && !(self.known)(record.row.text(0))
    }

    fn lines(self) -> impl Iterator<Item = Record<'a>> {
        let (mut rest, mut line) = (self.text, self.first_line);
        let all = std::iter::from_fn(move || {
            let (raw, mut next) = (!rest.is_empty()).then(|| split_line(rest))?;
            let mut row = Row::default();
            let spans = classify(raw) == Line::Row && raw.contains(&b'"');
            if (self.known)(raw.trim_ascii()) {
                row = Row::bare([raw.trim_ascii()]);
            } else if let Some(after) = row.split(rest, self.syntax, spans) {
                next = if spans { after } else { next };
            } else {
                row = Row::of(raw, self.syntax);
            }
            let record = Record { line, raw, row };
            line += count_lines(&rest[..rest.len() - next.len()]);
            rest = next;
            Some(record)
        });
        all.filter(|record| record.row.filled() > 0)
    }

    /// How many of the first rows are titles and a header.
    fn heading(self, top: &[Record], column: usize) -> usize {
        let is_header = |index: usize| {
            let (row, below) = (&top[index].row, &top[index + 1..]);
            let name = plain_name(row.text(column));
            let titled = TITLES.contains(&name.as_str());
            let below = || below.iter().map(|record| &record.row);
            let over_numbers = (0..row.len()).any(|column| heads_numbers(row, below(), column));
            if (self.known)(row.text(column)) {
                let is_series = row.len() > 1 && row.text(0).is_empty();
                return index == 0 && (is_series || (titled && over_numbers && row.len() > 1));
            }
            let others = (0..row.len()).map(|column| plain_name(row.text(column)));
            let over_words = !below().any(|row| is_number(row.text(column)));
            titled
                || (index == 0 && row.len() > 1 && row.text(0).is_empty())
                || (index == 0 && name == "0" && over_words)
                || (!is_number(row.text(column)) && over_numbers)
                || (index == 0 && others.skip(1).any(|name| TITLES.contains(&name.as_str())))
        };
        // Titles are narrower than the table, or an empty line sets them off.
        let is_title = |index: usize| {
            let (record, next) = (&top[index], top.get(index + 1));
            let last = &top[top.len() - 1];
            let set_off = next.is_some_and(|next| next.line > record.line + 1);
            let sentence = record.raw.contains(&b' ') && !last.raw.contains(&b' ');
            !(self.known)(record.row.text(column))
                && !is_number(record.row.text(0))
                && (record.row.filled() < last.row.filled().min(2) || (set_off && sentence))
        };
        let is_count = |index: usize| {
            let rows = || self.records().count() as u64 - 1;
            let narrow = index == 0 && top.get(1).is_some_and(|next| next.row.len() > 1);
            narrow && integer(top[0].raw.trim_ascii()).is_some_and(|count| count == rows())
        };
        let titles = (0..top.len())
            .take_while(|&index| is_title(index) || is_count(index))
            .count();
        let header = (titles..top.len())
            .take(2)
            .filter(|&index| is_header(index));
        let fits = |&index: &usize| index == titles || !(self.known)(top[titles].row.text(column));
        header.filter(fits).last().map_or(titles, |index| index + 1)
    }

    fn entries(self, column: usize, notes: &mut Vec<String>) -> Result<Vec<Entry>> {
        let top: Vec<Record> = self.records().take(TOP).collect();
        let (heading, body) = top.split_at(self.heading(&top, column));
        for Record { line, raw, .. } in heading {
            notes.push(format!(
                "line {line}, {}, was skipped as a header",
                shown(raw)
            ));
        }
        if let ([], [Record { line, row, .. }]) = (heading, body)
            && row
                .cells
                .iter()
                .filter(|cell| (self.known)(&cell.text))
                .count()
                > 1
        {
            return Err(fault::at(
                *line,
                "the line has several labels; give each its own",
            ));
        }
        if body.iter().any(|record| record.row.len() > 1) {
            notes.push(format!("the labels were read from column {}", column + 1));
        }
        let header = heading.last();
        let width = header.map_or(0, |header| header.row.len());
        let (mut entries, mut skipped) = (Vec::new(), 0);
        for record in self.lines() {
            let (line, label) = (record.line, record.row.text(column));
            let in_table = width > 1 && record.row.len() == width && !label.starts_with(b"# ");
            if header.is_some_and(|header| line <= header.line) {
                continue;
            } else if self.is_comment(&record) && !in_table {
                skipped += u64::from(classify(record.raw) == Line::Marked);
                continue;
            } else if label.is_empty() {
                return Err(fault::at(line, "the row has no label"));
            } else if label.contains(&0) {
                return Err(fault::at(
                    line,
                    "the row holds a zero byte; is the file damaged?",
                ));
            }
            // pprlab's own tables guard a label such as "=a" with an apostrophe.
            let own = header.is_some_and(|header| header.row.text(column) == b"vertex");
            let plain = str::from_utf8(label).ok().map(csv_plain);
            let plain = plain.filter(|plain| own || (self.known)(plain.as_bytes()));
            let plain = plain.filter(|_| own || !(self.known)(label));
            entries.push((line, plain.as_deref().map_or(label, str::as_bytes).into()));
        }
        if skipped > 0 {
            let lines = counted(skipped, "line");
            notes.push(format!(
                "{lines} with a comment mark skipped; quote a label that starts with it"
            ));
        }
        Ok(entries)
    }
}
