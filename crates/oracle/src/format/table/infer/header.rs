//! Where the rows of a table begin: below its titles, and below its header if it has one.

use super::profile::is_date;
use super::sample::{Sampled, is_numeric, usual_width};
use super::thresholds::{EDGE_WITH_ATTRIBUTE, PATTERN_ROWS, nearly_all};
use super::titles::{counted_stem, loosely_named_ends, named_ends, plain_name};
use crate::format::bytes::lines::{integer, is_number, real};
use crate::format::directive::COLUMN;
use crate::format::fault::counted;
use crate::format::options::ReadOptions;
use crate::format::table::row::{Cell, Row, Separator, leading_comments};

/// How far down a header is looked for.
const MAX_TITLES: usize = 24;

/// Whether the first column numbers the rows, from 0 or from 1.
pub(crate) fn counts_rows(rows: &[Sampled]) -> bool {
    let counts_from = |first| {
        (first..)
            .zip(rows)
            .all(|(i, s)| integer(s.row.text(0)) == Some(i))
    };
    !rows.is_empty() && (counts_from(0) || counts_from(1))
}

/// Whether a row is 0, 1, ..., as pandas names columns that have no names.
pub(crate) fn has_default_names(row: &Row) -> bool {
    (0..)
        .zip(&row.cells)
        .all(|(i, cell)| !cell.quoted && integer(&cell.text) == Some(i))
}

/// Whether pandas' names are a likely reading of the first of `rows`, which is 0, 1, ...
///
/// Many lists begin with the edge 0 -> 1, since they are sorted or number the vertices as they
/// come. The next edge then has an end close to 0 too.
pub(crate) fn stands_apart(rows: &[Sampled]) -> bool {
    let is_far = |sampled: &Sampled| {
        let far = |column| integer(sampled.row.text(column)).is_some_and(|id| id > 2);
        far(0) && far(1)
    };
    rows.len() > PATTERN_ROWS && is_far(&rows[1])
}

/// What stands above the edges.
pub(super) struct Heading {
    pub(super) titles: usize,
    /// Whether the row below the titles is a header.
    pub(super) has_header: bool,
}

impl Heading {
    /// Tells which of the `rows`, sampled from `head`, are skipped.
    pub(super) fn notes(
        &self,
        rows: &[Sampled],
        head: &[u8],
        options: &ReadOptions,
    ) -> Vec<String> {
        let mut notes = Vec::new();
        if self.titles > 0 {
            let count = counted(self.titles as u64, "title line");
            notes.push(format!("{count} skipped, from {}", rows[0].describe(head)));
        }
        if self.has_header {
            let place = rows[self.titles].describe(head);
            let undo = options
                .header
                .map_or("; --header no reads it as an edge", |_| "");
            notes.push(format!("{place}, was skipped as a header{undo}"));
        }
        notes
    }

    fn new(titles: usize, has_header: bool) -> Self {
        Self { titles, has_header }
    }
}

/// Finds the titles and the header.
///
/// `wanted` tells a row that has the names which the user gave. `ends` are the columns of the
/// vertices, should the header not name them.
pub(super) fn locate(
    rows: &[Sampled],
    wanted: impl Fn(&Row) -> bool,
    ends: [usize; 2],
    stated: Option<bool>,
    separator: Separator,
) -> Heading {
    if stated == Some(false) || rows.first().is_none_or(|first| insists(&first.row)) {
        return Heading::new(0, stated == Some(true) && !rows.is_empty());
    }
    let leading = rows
        .iter()
        .take(MAX_TITLES)
        .take_while(|row| row.is_wordy())
        .count();
    let is_named = |&index: &usize| wanted(&rows[index].row) || names_ends(rows, index);
    if let Some(index) = (0..rows.len().min(leading + 1)).find(is_named) {
        return Heading::new(index, true);
    }
    let width = usual_width(rows);
    let odd = |sampled: &Sampled| sampled.row.len() != width || sampled.row.filled() < 2;
    let is_header = |index| describes(rows, index, ends, width, separator);
    // An empty row sets titles off; else only a header or numbers show that they are no edges.
    let set_off = (1..rows.len().min(leading + 1)).find(|&i| {
        rows[i].after_gap && (odd(&rows[0]) || is_numeric(&rows[i..], ends) || is_header(i))
    });
    let odd_ones = rows[..leading].iter().take_while(|row| odd(row)).count();
    let proven = |&i: &usize| i < rows.len() && (is_header(i) || is_numeric(&rows[i..], ends));
    let titles = set_off.or(Some(odd_ones).filter(proven)).unwrap_or(0);
    match stated {
        // A size line, or a header that is one name short, is no title.
        Some(_) if titles > 0 && !is_header(titles) && rows[titles].has_numbers(ends) => {
            Heading::new(titles - 1, true)
        }
        Some(_) => Heading::new(titles, true),
        None => Heading::new(titles, is_header(titles)),
    }
}

/// Whether row `index` has names for the source and the target, which are not just labels.
fn names_ends(rows: &[Sampled], index: usize) -> bool {
    let row = &rows[index].row;
    let is_own = row.len() > 2
        && row
            .cells
            .iter()
            .any(|cell| *cell.text == *COLUMN.as_bytes());
    named_ends(row).is_some_and(|ends| is_own || index == 0 || !recurs(rows, index, ends))
}

/// A first label in quotes that it does not need, beside one without: no program writes a header
/// so, and it is how pprlab writes a first edge that would pass for one.
pub(crate) fn insists(row: &Row) -> bool {
    let needless =
        |cell: &Cell| !cell.text.is_empty() && !cell.text.iter().any(|b| b",;".contains(b));
    matches!(&row.cells[..], [first, second, ..]
        if first.quoted && needless(first) && !second.quoted && !second.text.is_empty())
}

/// Whether a name in row `index` is a vertex of another row, one that does not repeat it whole.
fn recurs(rows: &[Sampled], index: usize, ends: [usize; 2]) -> bool {
    let names = ends.map(|end| rows[index].row.text(end));
    let others = rows.iter().map(|other| ends.map(|end| other.row.text(end)));
    let mut others = others.filter(|other| *other != names);
    others.any(|other| other.iter().any(|end| names.contains(end)))
}

/// Whether a row with unknown names is a header: it has words where the rows below have numbers.
fn describes(
    rows: &[Sampled],
    index: usize,
    ends: [usize; 2],
    width: usize,
    separator: Separator,
) -> bool {
    let row = &rows[index].row;
    let below = &rows[index + 1..];
    if row.len() != width || below.is_empty() {
        return false;
    }
    // pandas leaves the name of its index column empty.
    if row.text(0).is_empty() && !below[0].row.text(0).is_empty() {
        return width >= EDGE_WITH_ATTRIBUTE;
    }
    // Below pandas' names 0, 1, 2 some column has no whole number at all.
    let lacks_integers = |column: usize| {
        let mut cells = below.iter().map(|sampled| sampled.row.text(column));
        cells.all(|cell| {
            !cell.is_empty()
                && integer(cell).is_none()
                && (below.len() >= PATTERN_ROWS || !is_number(cell))
        })
    };
    let is_parted = width < EDGE_WITH_ATTRIBUTE || separator != Separator::Blanks;
    if has_default_names(row) && is_parted && (0..width).any(lacks_integers) {
        return true;
    }
    let rows_below = || below.iter().map(|sampled| &sampled.row);
    // "node1,node2" is a header, unless the labels are "node3" and so on.
    let has_stem = |stem: &String| {
        let mut cells = rows_below().flat_map(|row| &row.cells);
        cells.any(|cell| plain_name(&cell.text).starts_with(stem))
    };
    let counts_ends = (1..width.min(EDGE_WITH_ATTRIBUTE)).any(|second| {
        counted_stem([row.text(0), row.text(second)]).is_some_and(|stem| !has_stem(&stem))
    });
    // Names in lower case, above labels that all have a capital, a digit or a space.
    let is_lower = |row: &Row, end: usize| {
        row.text(end)
            .iter()
            .all(|b| b.is_ascii_lowercase() || *b == b'_')
    };
    let stands_out = below.len() >= PATTERN_ROWS
        && (0..width).all(|column| is_lower(row, column))
        && !rows_below().any(|row| is_lower(row, ends[0]));
    let is_named = counts_ends || stands_out || loosely_named_ends(row).is_some();
    ends.into_iter().all(|end| is_word(row.text(end)))
        && (is_named || (0..width).any(|column| heads_numbers(row, rows_below(), column)))
        && !recurs(rows, index, ends)
}

fn is_word(text: &[u8]) -> bool {
    let gaps = ["", "na", "n", "null", "none"];
    let is_value = is_number(text) || real(text).is_some() || is_date(text);
    !is_value && !gaps.contains(&plain_name(text).as_str())
}

/// Whether `row` has a word in a column in which nearly all rows below have numbers or dates.
pub(crate) fn heads_numbers<'a>(
    row: &Row,
    below: impl Iterator<Item = &'a Row<'a>>,
    column: usize,
) -> bool {
    let is_value = |row: &Row| is_number(row.text(column)) || is_date(row.text(column));
    let mut values = 0;
    let mut all = 0;
    for row in below {
        values += usize::from(is_value(row));
        all += 1;
    }
    is_word(row.text(column)) && values > 0 && nearly_all(values, all)
}

/// The header that the last comment above the rows spells, as in "# source target weight".
pub(crate) fn commented(above: &[u8], separator: Separator, width: usize) -> Option<Row<'_>> {
    let (_, comment) = leading_comments(above).last()?;
    let text = &comment[comment.iter().take_while(|b| b"#%/".contains(b)).count()..];
    let rows = [
        Row::of(text.trim_ascii(), separator),
        Row::of(text, separator),
        Row::of(text, Separator::Blanks),
    ];
    let adjacent = |[source, target]: [usize; 2]| source.abs_diff(target) == 1;
    rows.into_iter()
        .find(|row| row.len() == width && named_ends(row).is_some_and(adjacent))
}
