//! The first rows of a table, from which its layout is inferred.

use super::thresholds::nearly_all;
use crate::format::bytes::lines::{count_lines, is_number, split_line};
use crate::format::fault::shown;
use crate::format::table::row::{Line, Row, Syntax, classify};
use std::ops::Range;

/// How many rows decide the separator and the header.
pub(crate) const SAMPLE: usize = 256;
/// How many rows decide what the columns hold.
pub(crate) const PROFILED: usize = 2048;
/// A head that is nearly all comments is not read to its end.
const ROWS_PER_UNMARKED: usize = 4;

#[derive(Clone)]
pub(crate) struct Sampled<'a> {
    pub(crate) row: Row<'a>,
    /// Where it lies in the head.
    pub(crate) span: Range<usize>,
    /// Whether an empty row stands between it and the row before.
    pub(crate) after_gap: bool,
    /// Whether it starts like "#rust", and so may be a comment.
    pub(crate) marked: bool,
}

impl Sampled<'_> {
    /// Its line number and its text, for a note. `head` is what it was sampled from.
    pub(super) fn describe(&self, head: &[u8]) -> String {
        let line = 1 + count_lines(&head[..self.span.start]);
        let text = shown(split_line(&head[self.span.clone()]).0);
        format!("line {line}, {text}")
    }

    pub(crate) fn has_numbers(&self, ends: [usize; 2]) -> bool {
        ends.iter().all(|&end| is_number(self.row.text(end)))
    }

    /// Whether its first text is a word, as in a title.
    pub(crate) fn is_wordy(&self) -> bool {
        let first = self.row.cells.iter().find(|cell| !cell.text.is_empty());
        first.is_some_and(|cell| !is_number(&cell.text))
    }
}

/// The first `count` rows that are neither empty nor surely comments.
pub(crate) fn sample(head: &[u8], syntax: Syntax, count: usize) -> Vec<Sampled<'_>> {
    let mut rows = Vec::new();
    let mut rest = head;
    let mut after_gap = false;
    let mut unmarked = 0;
    while !rest.is_empty() && unmarked < count && rows.len() < ROWS_PER_UNMARKED * count {
        let start = head.len() - rest.len();
        let (line, next) = split_line(rest);
        let kind = classify(line);
        let mut row = Row::default();
        let spanned = (kind == Line::Row).then(|| row.split(rest, syntax, true));
        rest = spanned.flatten().unwrap_or_else(|| {
            row = Row::of(line, syntax);
            next
        });
        if kind != Line::Comment && row.filled() > 0 {
            unmarked += usize::from(kind == Line::Row);
            rows.push(Sampled {
                row,
                span: start..head.len() - rest.len(),
                after_gap: std::mem::take(&mut after_gap),
                marked: kind == Line::Marked,
            });
        } else if kind == Line::Row {
            after_gap = true;
        }
    }
    rows
}

/// The most frequent number of cells. In a tie the later row wins, since titles come first.
pub(crate) fn usual_width(rows: &[Sampled]) -> usize {
    let widths = || rows.iter().take(SAMPLE).map(|sampled| sampled.row.len());
    let frequency = |&width: &usize| widths().filter(|&other| other == width).count();
    widths().max_by_key(frequency).unwrap_or(2)
}

/// Whether the vertices of nearly all rows are numbers.
pub(crate) fn is_numeric(rows: &[Sampled], ends: [usize; 2]) -> bool {
    let numeric = rows.iter().filter(|row| row.has_numbers(ends)).count();
    numeric > 0 && nearly_all(numeric, rows.len())
}
