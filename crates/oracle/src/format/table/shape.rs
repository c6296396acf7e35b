//! Tables whose first two columns are not the ends of edges.

use super::header::{counts_rows, names};
use super::row::Row;
use super::sample::{SAMPLE, Sampled, is_numeric};
use crate::format::lines::{is_number, real};

/// Whether the first of three or more columns is an index, or empty.
pub(crate) fn has_index(header: Option<&Row>, body: &[Sampled]) -> bool {
    let has_words = |s: &Sampled| (1..3).all(|column| !is_number(s.row.text(column)));
    let is_dictionary = |s: &Sampled| s.row.text(2).starts_with(b"{");
    match header.map(names).unwrap_or_default().first() {
        Some(name) if name == "id" => counts_rows(body),
        Some(name) => ["", "unnamed0", "index"].contains(&name.as_str()),
        None if body.iter().all(|sampled| sampled.row.text(0).is_empty()) => true,
        None => {
            body.len() > 3
                && counts_rows(body)
                && body.iter().all(|s| has_words(s) && !is_dictionary(s))
        }
    }
}

/// What speaks against taking the columns `ends` for the source and the target.
pub(crate) fn unlike_edges(
    header: Option<&Row>,
    body: &[Sampled],
    ends: [usize; 2],
    width: usize,
) -> Option<&'static str> {
    if is_matrix(header, body, width) {
        return Some("the table looks like an adjacency matrix");
    }
    let first = &body.first().filter(|_| header.is_none())?.row;
    if width > 3 && matches!(first.text(width - 1), b"{}" | [b'{', b'\'', ..]) {
        return Some("the labels seem to hold spaces");
    }
    let [source, target] = ends.map(|column| is_numeric(body, [column; 2]));
    (width > 4 && source != target)
        .then_some("the columns have no names, and only one of the first two holds numbers")
}

/// Whether the rows bear the names of the columns, or the cells are bits or a square of mostly 0.
fn is_matrix(header: Option<&Row>, body: &[Sampled], width: usize) -> bool {
    if let Some(header) = header {
        let named = |(row, column): (&Sampled, _)| row.row.text(0) == header.text(column);
        return body.len() >= 3 && body.iter().zip(1..).all(named);
    }
    let cells = || body.iter().flat_map(|sampled| &sampled.row.cells);
    let count = |value| {
        cells()
            .filter(|cell| real(&cell.text) == Some(value))
            .count()
    };
    let (zeros, all) = (count(0.0), cells().count());
    let sparse_square = body.len() == width.min(SAMPLE) && 2 * zeros > all;
    width >= 4 && body.len() >= 4 && (sparse_square || zeros + count(1.0) == all)
}
