//! Adjacency lists, as networkx and LDBC write them: a vertex, then its successors.
//!
//! Lists of one length look like an edge list, so only networkx's ending and its comment with the
//! time of writing show the format.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{contains, lines};
use crate::format::draft::Draft;
use crate::format::fault::{self, counted};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Line, Row, Separator, classify, leading_comments};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["adj", "adjlist", "adjacency-list"],
    takes: &["vertices"],
    is_marked: false,
    detect: |input| {
        let mut comments = leading_comments(input.head()).take(3);
        input.has_ending("adjlist") || comments.any(|(_, text)| text.starts_with(b"# GMT "))
    },
    ..FormatInfo::new(
        "adjacency",
        "a vertex and its successors on each line",
        read,
    )
};

/// The character, if any, that follows the first label of every line which has a second.
fn separator(head: &[u8]) -> Separator {
    let rows = lines(head)
        .filter(|line| classify(line) == Line::Row)
        .take(256);
    let width = |line, separator| Row::of(line, separator).filled();
    let parts = |&separator: &Separator| {
        let mut widths = rows.clone().map(|line| (width(line, separator), line));
        let is_list = |(cells, line)| cells > 1 || width(line, Separator::Blanks) <= 1;
        // One tab may only set the vertex off from a list with spaces.
        let least = if separator == Separator::TAB { 3 } else { 2 };
        widths.clone().any(|(cells, _)| cells >= least) && widths.all(is_list)
    };
    let candidates = [b'\t', b';', b','].map(Separator::Byte);
    candidates
        .into_iter()
        .find(parts)
        .unwrap_or(Separator::Blanks)
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let separator = separator(input.head());
    let (mut names, mut pairs, mut marked) = (Names::default(), Vec::new(), 0);
    input.each_line(|number, line| {
        let kind = classify(line);
        if kind == Line::Row && line.trim_ascii_end().ends_with(b"}") && contains(line, b" {") {
            let cause =
                "the line has attributes, as a multiline adjacency list has; save an edge list";
            return Err(fault::at(number, cause));
        }
        marked += u64::from(kind == Line::Marked);
        // Between numbers any punctuation parts, as in "1: 2, 3".
        let parts = |byte: &u8| b" \t,;:".contains(byte);
        let row;
        let mut labels: Vec<&[u8]> = if line.iter().all(|b| b.is_ascii_digit() || parts(b)) {
            line.split(parts).collect()
        } else {
            row = Row::of(if kind == Line::Row { line } else { &[] }, separator);
            row.cells.iter().map(|cell| &cell.text[..]).collect()
        };
        labels.retain(|label| !label.is_empty());
        if let [source, targets @ ..] = &labels[..] {
            let source = source
                .strip_suffix(b":")
                .filter(|rest| !rest.is_empty())
                .unwrap_or(source);
            let u = names.add_vertex(source)?;
            for target in targets {
                pairs.push([u, names.code(target)?]);
            }
        }
        Ok(())
    })?;
    let mut notes = Vec::new();
    if marked > 0 {
        let lines = counted(marked, "line");
        notes.push(format!(
            "{lines} with a comment mark skipped; quote a label that starts with it"
        ));
    }
    if options.format.is_none() {
        let note = "each line was read as a vertex and its successors; networkx lists an \
                    undirected edge only once, which needs --undirected";
        notes.push(note.to_owned());
    }
    Draft::named(names, pairs, notes, options)?.finish(options)
}
