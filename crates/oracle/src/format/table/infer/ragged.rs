//! What to advise when a row has more or fewer cells than the first. The advice comes from the
//! rows at hand, since an option that suits one ragged file misreads another.

use super::profile::{Profile, Sort};
use super::sample::{PROFILED, Sampled};
use super::thresholds::EDGE_WITH_ATTRIBUTE;
use crate::format::bytes::lines::integer;
use crate::format::table::row::Separator;

/// The sentence to add to the refusal, or nothing.
pub(super) fn advice(
    body: &[Sampled],
    ends: [usize; 2],
    separator: Separator,
    has_header: bool,
) -> String {
    let [source, target] = ends.map(|end| Profile::of(body, end));
    let [first, second] = ends.map(|end| end + 1);
    let columns = format!(". --columns {first},{second} reads the ends and ignores all else");
    let extra = Profile::of(body, 2);
    let widths = || body.iter().map(|sampled| sampled.row.filled());
    let widest = widths().max().unwrap_or(0);
    let spaced = separator == Separator::Blanks;

    // Words may be the parts of names, unless each has a row of its own.
    let successors = || body.iter().flat_map(|sampled| &sampled.row.cells[1..]);
    let lists_vertices = match source.is_text() {
        true => {
            body.len() == PROFILED
                || (!spaced && widths().min() == Some(1))
                || successors().all(|cell| source.has(&cell.text))
        }
        false => widest > EDGE_WITH_ATTRIBUTE || extra.is_among([&source, &target]),
    };
    let relation = Profile::of(body, 1);
    if has_header {
        // Words may have been split at a separator that belongs to them.
        return match source.is_text() || target.is_text() {
            true => ". A label that holds the separator needs quotes".to_owned(),
            false => columns,
        };
    }
    if relation.sort == Sort::Words && (ends == [0, 2] || relation.is_few(&extra)) {
        return ". --format sif reads a source, a relation, and any number of targets".to_owned();
    }
    if spaced
        && counts_lines(body)
        && !source.is_text()
        && (widest != EDGE_WITH_ATTRIBUTE || widths().min() == Some(1))
    {
        return ". If the first line gives n and m, --format metis reads the lists below it".into();
    }
    if source.is_key() && ends == [0, 1] && extra.sort != Sort::Fractions && lists_vertices {
        return ". --format adjacency reads each row as a vertex and its successors".to_owned();
    }
    match source.is_text() || target.is_text() {
        true if extra.is_text() => ". A label that holds the separator needs quotes".to_owned(),
        _ if widest > 2 && widths().min() >= Some(2) => columns,
        _ => String::new(),
    }
}

/// Whether the first row starts with a number n that could count the rows below, as in METIS.
fn counts_lines(body: &[Sampled]) -> bool {
    let [first, below @ ..] = body else {
        return false;
    };
    let Some(n) = integer(first.row.text(0)).filter(|_| first.row.len() >= 2) else {
        return false;
    };
    let mut ids = below
        .iter()
        .filter_map(|sampled| integer(sampled.row.text(0)));
    n >= below.len() as u64 && ids.all(|id| id <= n)
}
