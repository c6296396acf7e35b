//! The layout of an edge list, from its first rows and the options.

mod arrange;
mod choice;
mod columns;
mod doubt;
mod ends;
mod fit;
mod header;
mod parts;
mod profile;
mod ragged;
mod rivals;
mod sample;
mod separator;
mod shape;
mod thresholds;
mod titles;
mod weights;

pub(crate) use header::heads_numbers;
pub(crate) use parts::refuse_two_parts;
pub(crate) use sample::{PROFILED, SAMPLE};
pub(crate) use titles::{named_ends, plain_name};

use super::layout::Layout;
use super::row::{Cell, Line, Row, Separator, Syntax, classify};
use crate::error::{Error, Result};
use crate::format::bytes::lines::{integer, is_number, split_line};
use crate::format::fault;
use crate::format::options::ReadOptions;
use crate::graph::Kind;
use choice::Choice;
use columns::Columns;
use header::{Heading, commented, counts_rows, has_default_names, insists, locate, stands_apart};
use sample::{Sampled, is_numeric, sample, usual_width};
use std::ops::Range;

/// What a size line states.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) n: u64,
    pub(crate) m: u64,
}

pub(crate) struct Inferred {
    pub(crate) layout: Layout,
    pub(crate) kind: Kind,
    /// The offset of the rows in the head.
    pub(crate) start: usize,
    /// The first row, if only the rest of the file can tell whether it is an edge.
    pub(crate) doubtful: Option<Range<usize>>,
    /// The n and m that it states, if it is shaped like a size line.
    pub(crate) size: Option<Size>,
    /// The first source, if it has quotes only to show that the row is no header.
    pub(crate) insisting: Option<Vec<u8>>,
    pub(crate) notes: Vec<String>,
}

/// `is_own` tells that a comment marks the file as pprlab's own.
pub(crate) fn infer(head: &[u8], options: &ReadOptions, is_own: bool) -> Result<Inferred> {
    let announced = Separator::announced(head);
    let quotes = options.quotes != Some(false);
    let separator = announced.unwrap_or_else(|| Separator::detect(head, quotes));
    let choice = options.columns.as_deref().map(Choice::parse).transpose()?;
    let ends = choice
        .as_ref()
        .and_then(Choice::numbered_ends)
        .unwrap_or([0, 1]);
    let mut rows = sample(head, Syntax { separator, quotes }, PROFILED);
    let mut start = announced.map_or(0, |_| head.len() - split_line(head).1.len());
    rows.retain(|row| row.span.start >= start);
    let marked_rows = settle_marks(&mut rows, ends);

    let wanted = |row: &Row| choice.as_ref().is_some_and(|c| c.is_named_by(row));
    let heading = locate(
        &rows[..rows.len().min(SAMPLE)],
        wanted,
        ends,
        options.header,
        separator,
    );
    let mut notes = heading.notes(&rows, head, options);
    let Heading { titles, has_header } = heading;
    let (above, mut body) = rows.split_at(titles + usize::from(has_header));
    let mut header = None;
    if has_header {
        header = Some(with_index(&rows[titles], body, head));
    } else if let Some(first) = body.first().filter(|_| options.header.is_none()) {
        header = commented(&head[..first.span.start], separator, usual_width(body));
        start = header.as_ref().map_or(start, |_| first.span.start);
    }
    start = above.last().map_or(start, |last| start.max(last.span.end));

    // The first row, unless a header or the user has shown that it is an edge.
    let first = body
        .first()
        .filter(|_| header.is_none() && options.header.is_none());
    let by_pandas =
        first.filter(|first| separator == Separator::COMMA && has_default_names(&first.row));
    if let Some(first) = by_pandas {
        notes.push(settle_default_names(&first.describe(head), body)?);
    }
    let size = first
        .filter(|_| choice.is_none())
        .and_then(|_| size_line(body));
    let doubtful = first.filter(|row| size.is_some() || !row.has_numbers(ends));
    if size.is_some() {
        body = &body[1..];
    }
    let columns = Columns {
        // A header that is no more than a size line says nothing of the columns.
        header: header
            .as_ref()
            .filter(|_| !has_header || !is_size(&rows[titles])),
        body,
        separator,
        is_own,
    };
    let found = columns.layout(choice.as_ref(), options, &mut notes);
    let (mut layout, kind) = found.map_err(|mut error| {
        if let Error::Input { cause, .. } = &mut error
            && by_pandas.is_some()
        {
            cause.push_str("; add --header yes if the first row is pandas' names for the columns");
        }
        error
    })?;
    let is_text = !is_numeric(body, layout.ends);
    layout.marked_rows = marked_rows || (is_text && separator != Separator::Blanks);
    layout.numeric = !is_text;
    layout.quotes = options.quotes.or(is_own.then_some(true));
    if !is_own && layout.directives.is_none() {
        let is_table = has_header && is_text && separator != Separator::Blanks;
        layout.spaced_marks = spaced_marks(body, layout.ends[1], is_table);
    }
    if has_header && layout.directives.is_none() {
        layout.header = header.as_ref().and_then(repeatable);
    }
    let insisting = rows.first().filter(|first| insists(&first.row));
    Ok(Inferred {
        layout,
        kind,
        start,
        doubtful: doubtful.map(|row| row.span.clone()),
        size,
        insisting: insisting.map(|first| first.row.text(0).to_vec()),
        notes,
    })
}

/// The cells of a header, by which its repeats are known. A row of numbers is an edge, even if the
/// header is just the same.
fn repeatable(header: &Row) -> Option<Vec<Vec<u8>>> {
    let cells = header.cells.iter().map(|cell| &cell.text);
    let has_words = cells.clone().any(|text| !is_number(text));
    has_words.then(|| cells.map(|text| text.to_vec()).collect())
}

/// The note on a first row "0,1" that is read as an edge, or its refusal. `place` describes it.
fn settle_default_names(place: &str, body: &[Sampled]) -> Result<String> {
    if stands_apart(body) {
        return Err(fault::whole(format!(
            "{place}, may be an edge or pandas' names for the columns; --header yes skips it; \
             --header no reads it as an edge"
        )));
    }
    Ok(format!(
        "{place}, was read as an edge, though pandas names columns so; --header yes skips it"
    ))
}

/// Keeps the lines that start like "#rust" if some target does too, and tells whether one does.
fn settle_marks(rows: &mut Vec<Sampled>, ends: [usize; 2]) -> bool {
    let width = usual_width(rows);
    let fits = |sampled: &Sampled| !sampled.marked || sampled.row.len() == width;
    let marks_target = |sampled: &Sampled| classify(sampled.row.text(ends[1])) == Line::Marked;
    let occur = rows.iter().any(|row| fits(row) && marks_target(row));
    rows.retain(|row| fits(row) && (occur || !row.marked));
    occur
}

/// The marks that start a label although the line looks like a comment: those that a target shows.
/// Nobody comments on a table below its header with "%".
fn spaced_marks(body: &[Sampled], target: usize, is_table: bool) -> Vec<u8> {
    let targets = body.iter().map(|sampled| sampled.row.text(target));
    let marked = targets.filter(|label| classify(label) == Line::Comment);
    let mut marks: Vec<u8> = marked.filter_map(|label| label.first().copied()).collect();
    marks.extend(is_table.then_some(b'%'));
    marks.sort_unstable();
    marks.dedup();
    marks
}

/// The header, with a name for the index column where R or pandas left it out.
fn with_index<'a>(header: &Sampled<'a>, body: &[Sampled], head: &[u8]) -> Row<'a> {
    let mut row = header.row.clone();
    let quoted_index = body.iter().all(|sampled| sampled.row.cells[0].quoted);
    let indented = head[header.span.start] == b' ' && counts_rows(body);
    if row.len() + 1 == usual_width(body) && !body.is_empty() && (quoted_index || indented) {
        row.add_index_column();
    }
    row
}

fn bare_integers(sampled: &Sampled) -> Option<Vec<u64>> {
    let value = |cell: &Cell| integer(&cell.text).filter(|_| !cell.quoted);
    sampled.row.cells.iter().map(value).collect()
}

fn is_size(sampled: &Sampled) -> bool {
    bare_integers(sampled).is_some()
}

/// The n and m of a first row "n m" or "n n m", if the vertices below it are numbers up to n.
fn size_line(rows: &[Sampled]) -> Option<Size> {
    let size = match bare_integers(&rows[0])?[..] {
        [n, m] => Size { n, m },
        [n, columns, m] if n == columns => Size { n, m },
        _ => return None,
    };
    let within = |cell: &Cell| integer(&cell.text).is_some_and(|id| id <= size.n);
    let is_edge = |s: &Sampled| s.row.len() >= 2 && s.row.cells[..2].iter().all(within);
    (rows.len() > 1 && rows[1..].iter().all(is_edge)).then_some(size)
}
