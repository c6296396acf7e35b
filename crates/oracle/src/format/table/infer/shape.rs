//! Tables that are no edge lists as a whole, and ones that start with an index.

use super::doubt::Doubt;
use super::header::counts_rows;
use super::profile::{Profile, Sort, is_date};
use super::sample::{PROFILED, Sampled, is_numeric};
use super::thresholds::{
    EDGE_WITH_ATTRIBUTE, LEAST_MATRIX, PATTERN_ROWS, PROFILE_ROWS, WIDE_NUMBERS, WIDEST_PLAIN_EDGE,
    most,
};
use super::titles::names;
use crate::format::bytes::lines::{is_number, real};
use crate::format::table::row::Row;

/// Whether the first of three or more columns is an index, or empty.
pub(crate) fn has_index(header: Option<&Row>, body: &[Sampled]) -> bool {
    let has_words = |s: &Sampled| {
        let mut pairs = s.row.cells[1..].windows(2).take(2);
        pairs.any(|pair| {
            pair.iter()
                .all(|cell| !is_number(&cell.text) && !is_date(&cell.text))
        })
    };
    let is_dictionary = |s: &Sampled| s.row.text(2).starts_with(b"{");
    match header.map(names).unwrap_or_default().first() {
        Some(name) if name == "id" => counts_rows(body),
        Some(name) => ["", "unnamed0", "index"].contains(&name.as_str()),
        None if body.iter().all(|sampled| sampled.row.text(0).is_empty()) => true,
        None => {
            body.len() >= PATTERN_ROWS
                && counts_rows(body)
                && body.iter().all(|s| has_words(s) && !is_dictionary(s))
        }
    }
}

/// What speaks against taking any two columns for the source and the target.
pub(super) fn unlike_edges(
    header: Option<&Row>,
    body: &[Sampled],
    columns: &[Profile],
    width: usize,
) -> Option<Doubt> {
    if is_matrix(header, body, width) {
        let doubt = Doubt::new("the table looks like an adjacency matrix");
        return Some(doubt.or("write one row for each edge"));
    }
    let first = &body.first().filter(|_| header.is_none())?.row;
    let opens_tuple = first.text(0).starts_with(b"(") && !first.text(0).contains(&b')');
    let ends_dictionary = matches!(first.text(width - 1), b"{}" | [b'{', b'\'', ..]);
    if (width > EDGE_WITH_ATTRIBUTE && ends_dictionary) || (width > 2 && opens_tuple) {
        return Some(Doubt::new(
            "the labels seem to hold spaces, and need quotes or tabs",
        ));
    }
    let numeric = |p: &Profile| matches!(p.sort, Sort::Whole | Sort::Fractions);
    if width > WIDEST_PLAIN_EDGE && body.len() < PATTERN_ROWS && columns.iter().all(numeric) {
        let rows = "--format rows reads a row of sources above a row of targets";
        let doubt = Doubt::new("the table is wider than it is long");
        let doubt = doubt.or(rows);
        return Some(if width > WIDE_NUMBERS {
            doubt
        } else {
            doubt.or_ends([0, 1])
        });
    }
    let [a, b, ..] = columns else { return None };
    let has_numbers = |profile: &Profile| is_numeric(body, [profile.column; 2]);
    if width <= WIDEST_PLAIN_EDGE
        || has_numbers(a) == has_numbers(b)
        || [a.sort, b.sort].contains(&Sort::Dates)
    {
        return None;
    }
    let why = "the columns have no names, and only one of the first two holds numbers";
    let pairs = (0..columns.len()).flat_map(|j| (0..j).map(move |i| [&columns[i], &columns[j]]));
    let likeliest = pairs
        .filter(|[a, b]| a.is_text() && b.is_text() && a.common(b) > 1)
        .max_by_key(|[a, b]| a.common(b));
    Some(match likeliest {
        Some([a, b]) => Doubt::new(why).or_ends([a.column, b.column]),
        None => Doubt::new(why),
    })
}

/// Whether the rows bear the names of the columns, or the cells are bits, or numbers in a square
/// that is large, mostly 0, or 0 on its diagonal.
fn is_matrix(header: Option<&Row>, body: &[Sampled], width: usize) -> bool {
    if let Some(header) = header {
        let named = |(row, column): (&Sampled, _)| row.row.text(0) == header.text(column);
        return body.len() >= PROFILE_ROWS && body.iter().zip(1..).all(named);
    }
    let cells = || body.iter().flat_map(|sampled| &sampled.row.cells);
    let count = |value| {
        cells()
            .filter(|cell| real(&cell.text) == Some(value))
            .count()
    };
    let zeros = count(0.0);
    let all = cells().count();
    let on_diagonal = body
        .iter()
        .enumerate()
        .map(|(i, sampled)| real(sampled.row.text(i)));
    let has_no_loops = on_diagonal.clone().all(|value| value == Some(0.0));
    let is_wide = width >= WIDE_NUMBERS && cells().all(|cell| is_number(&cell.text));
    let sparse_square =
        body.len() == width.min(PROFILED) && (most(zeros, all) || has_no_loops || is_wide);
    width >= LEAST_MATRIX
        && body.len() >= LEAST_MATRIX
        && (sparse_square || zeros + count(1.0) == all)
}
