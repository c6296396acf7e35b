//! Adjacency lists, as networkx and LDBC write them: a vertex, then its successors.
//!
//! Lists of one length look like an edge list, so only networkx's ending and its comment with the
//! time of writing show the format.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{contains, lines};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, skipped_marks};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Line, Row, SAMPLE, Separator, classify, leading_comments};
use crate::graph::build::Edges;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["adj", "adjlist", "adjacency-list"],
    takes: &["vertices"],
    is_marked: false,
    detect,
    ..FormatInfo::new(
        "adjacency",
        "a vertex and its successors on each line",
        read,
    )
};

fn detect(input: &Input) -> bool {
    let mut comments = leading_comments(input.head()).take(3);
    input.has_ending("adjlist") || comments.any(|(_, text)| text.starts_with(b"# GMT "))
}

/// The character, if any, that follows the first label of every line which has a second.
fn separator(head: &[u8]) -> Separator {
    let rows = lines(head).filter(|line| classify(line) == Line::Row);
    let rows: Vec<&[u8]> = rows.take(SAMPLE).collect();
    let mut candidates = [b'\t', b';', b','].map(Separator::Byte).into_iter();
    candidates
        .find(|&separator| parts_all(separator, &rows))
        .unwrap_or(Separator::Blanks)
}

fn parts_all(separator: Separator, rows: &[&[u8]]) -> bool {
    let width = |line, separator| Row::of(line, separator).filled();
    // One tab may only set the vertex off from a list with spaces.
    let least = if separator == Separator::TAB { 3 } else { 2 };
    let is_parted = |&line: &_| width(line, separator) > 1 || width(line, Separator::Blanks) <= 1;
    rows.iter().any(|&line| width(line, separator) >= least) && rows.iter().all(is_parted)
}

/// The cells of a line, some of which may be empty. Between numbers any punctuation parts, as in
/// "1: 2, 3".
fn cells(line: &[u8], separator: Separator) -> Row<'_> {
    let parts = |byte: &u8| b" \t,;:".contains(byte);
    if line.iter().all(|byte| byte.is_ascii_digit() || parts(byte)) {
        Row::bare(line.split(parts))
    } else {
        Row::of(line, separator)
    }
}

fn add_list(row: &Row, names: &mut Names, edges: &mut Edges) -> Result<()> {
    let labels = row.cells.iter().map(|cell| &cell.text[..]);
    let mut labels = labels.filter(|label| !label.is_empty());
    let Some(source) = labels.next() else {
        return Ok(());
    };
    let before_colon = source.strip_suffix(b":").filter(|rest| !rest.is_empty());
    let u = names.add_vertex(before_colon.unwrap_or(source))?;
    labels.try_for_each(|target| edges.push([u, names.code(target)?]))
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let separator = separator(input.head());
    let mut names = Names::default();
    let mut edges = Edges::default();
    let mut marked = 0;
    input.each_line(|_, line| {
        let kind = classify(line);
        marked += u64::from(kind == Line::Marked);
        if kind != Line::Row {
            return Ok(());
        }
        if line.trim_ascii_end().ends_with(b"}") && contains(line, b" {") {
            let cause =
                "the line has attributes, as a multiline adjacency list has; save an edge list";
            return Err(fault::whole(cause));
        }
        add_list(&cells(line, separator), &mut names, &mut edges)
    })?;
    let mut notes = Vec::from_iter(skipped_marks(marked));
    if options.format.is_none() {
        let note = "each line was read as a vertex and its successors; networkx lists an \
                    undirected edge only once, which needs --undirected";
        notes.push(note.to_owned());
    }
    GraphDraft::named(names, edges.pairs, notes, options)?.finish(options)
}
