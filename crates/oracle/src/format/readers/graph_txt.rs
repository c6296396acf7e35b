//! WebGraph's text form: n, then line i lists the successors of vertex i, from 0.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, integers, lines, words};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};

const NAME: &str = "graph-txt";

pub(super) const FORMAT: FormatInfo = FormatInfo {
    detect,
    ..FormatInfo::new(
        NAME,
        "WebGraph's text form: n, then one line of successors each",
        read,
    )
};

/// Sorted lists of different lengths, one for each vertex.
fn detect(input: &Input) -> bool {
    let mut rows = lines(input.head());
    let Some(n) = rows.next().and_then(|line| integer(line.trim_ascii())) else {
        return false;
    };
    if input.has_ending(NAME) {
        return true;
    }
    let lengths: Option<Vec<usize>> = rows.map(|line| list_length(line, n)).collect();
    let Some(lengths) = lengths else {
        return false;
    };
    let count = lengths.len() as u64;
    // A second line of one number may be the m of an edge list.
    let ragged = lengths
        .iter()
        .skip(1)
        .any(|length| ![0, 2].contains(length));
    ragged && (count == n || (count < n && !input.head_is_all()))
}

/// The length of a line that is a sorted list of vertices below n.
fn list_length(line: &[u8], n: u64) -> Option<usize> {
    let list = integers(line)?;
    let sorted = list.is_sorted_by(|a, b| a < b) && list.last().is_none_or(|&last| last < n);
    sorted.then_some(list.len())
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let first = input
        .take_line(|line| !line.is_empty())?
        .unwrap_or_default();
    let n = first.vertex_count()?;
    let mut draft = GraphDraft::numbered(0, n, 0, options.kind.unwrap_or_default())?;
    if options.format.is_none() && !input.has_ending(NAME) {
        let note = "the file was read as n and then the successors of each vertex from 0";
        draft
            .notes
            .push(format!("{note}; --format chooses another reading"));
    }
    let mut u = 0;
    input.each_line(|number, line| {
        for word in words(line) {
            let Some(v) = integer(word).filter(|&v| v.max(u) < n) else {
                let cause = format!(
                    "the edge from {u} to {} is not among {n} vertices",
                    shown(word)
                );
                return Err(fault::at(number, cause));
            };
            draft.edges.push([u as u32, v as u32])?;
        }
        u += 1;
        Ok(())
    })?;
    check_count(first.line, "vertices", n, u.min(n))?;
    draft.finish(options)
}
