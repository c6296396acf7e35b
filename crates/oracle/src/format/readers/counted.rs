//! An edge list below a line with n, the number of vertices, as the code of SetPush and other
//! estimators has it. The vertices are 0 to n - 1, or 1 to n if n occurs.
//!
//! A second such line is m. So is the only one, if it counts the rows and cannot be n.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, lines};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Line, Row, Separator, Table, classify, infer};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    is_marked: false,
    detect,
    ..FormatInfo::new(
        "n-first",
        "a line with n, then an edge list from 0 or 1",
        read,
    )
};

fn is_content(line: &[u8]) -> bool {
    !line.trim_ascii().is_empty() && classify(line) == Line::Row
}

fn lone(line: &[u8]) -> Option<u64> {
    integer(line.trim_ascii())
}

fn detect(input: &Input) -> bool {
    let mut rows = lines(input.head()).filter(|line| is_content(line));
    if rows.next().and_then(lone).is_none() {
        return false;
    }

    let mut rows = rows
        .enumerate()
        .skip_while(|&(index, line)| index == 0 && lone(line).is_some());
    rows.next().is_some_and(|(_, line)| is_edge(line))
}

fn is_edge(line: &[u8]) -> bool {
    let has_ids = |row: Row| integer(row.text(0)).is_some() && integer(row.text(1)).is_some();
    has_ids(Row::of(line, Separator::Blanks)) || has_ids(Row::of(line, Separator::COMMA))
}

/// Why a number that counts the rows, and could be n with the vertices from `first`, is unclear.
fn doubt(n: u64, first: u64, pairs: &[[u32; 2]]) -> Option<String> {
    let largest = pairs
        .as_flattened()
        .iter()
        .max()
        .map_or(0, |&id| u64::from(id));
    if pairs.iter().all(|[u, v]| u < v) {
        Some(format!(
            "{n} rows of ascending pairs follow; --format n-first reads them as edges, and \
             --format graph-txt as the successors of each vertex"
        ))
    } else if largest + 1 < first + n {
        Some(format!(
            "{n} may count the vertices or the edges; --format n-first reads it as the number \
             of vertices, and --header yes skips it as the number of edges"
        ))
    } else {
        None
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let first_line = input.take_line(is_content)?.unwrap_or_default();
    let line = first_line.line;
    let n = first_line.vertex_count()?;
    let m = lines(input.head())
        .find(|line| is_content(line))
        .and_then(lone);
    if m.is_some() {
        input.take_line(is_content)?;
    }
    let headless = ReadOptions {
        header: Some(false),
        ..options.clone()
    };
    let mut found = infer(input.head(), &headless, false)?;
    found.layout.width_hint = match m {
        None => ". --format graph-txt reads n and then the successors of each vertex".to_owned(),
        Some(_) => String::new(),
    };
    let mut table = Table::scan(input, &found.layout)?;
    table.conclude(&found.layout, &mut found.notes)?;
    let rows = table.tally.rows;
    let mut notes = found.notes;
    check_count(line + 1, "edges", m.unwrap_or(rows), rows)?;
    let pairs = &mut table.edges.pairs;
    let first = table.names.first_of(pairs, n, [0, 1]);
    let may_be_m = rows == n && m.is_none() && options.format.is_none();
    let draft = match first {
        Some(first) => {
            if may_be_m && let Some(cause) = doubt(n, first, pairs) {
                return Err(fault::at(line, cause));
            }
            notes.push(format!(
                "line {line} was read as n, with the vertices {first} to {}",
                (first + n).saturating_sub(1)
            ));
            pairs
                .iter_mut()
                .flatten()
                .for_each(|id| *id -= first as u32);
            GraphDraft {
                notes,
                ..GraphDraft::numbered(first, n, rows, found.kind)?
            }
        }
        None if may_be_m => {
            notes.push(format!("line {line} was skipped as the number of edges"));
            GraphDraft::labelled(table.names.finish(pairs, &mut notes)?, found.kind, notes)
        }
        None => {
            let cause = format!("{n} counts neither the vertices below nor the {rows} edges");
            return Err(fault::at(line, cause));
        }
    };
    GraphDraft {
        edges: table.edges,
        ..draft
    }
    .finish(options)
}
