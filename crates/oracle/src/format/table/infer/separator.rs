//! Which separator a table uses.

use super::sample::{SAMPLE, Sampled, sample};
use super::thresholds::EDGE_WITH_ATTRIBUTE;
use super::titles::named_ends;
use crate::format::bytes::lines::{contains, is_number, split_line, words};
use crate::format::table::row::{Cell, Row, Separator, Syntax};

/// A separator must part this share of the rows. In fewer, it is a character of some labels.
const LEAST_SHARE: f64 = 0.5;
/// One under which the header names the ends loses only to one that parts every row.
const NAMED_SHARE: f64 = 0.99;

impl Separator {
    /// The separator that a first line such as `sep=;` announces, as Excel reads it.
    pub(crate) fn announced(head: &[u8]) -> Option<Self> {
        match split_line(head).0 {
            [
                b's' | b'S',
                b'e' | b'E',
                b'p' | b'P',
                b'=',
                byte @ (b'\t' | b',' | b';' | b'|'),
            ] => Some(Self::Byte(*byte)),
            _ => None,
        }
    }

    /// The character that parts most of the first rows, or else blanks. Of equals the rarer in
    /// labels wins: a tab, a semicolon, a comma, a bar.
    pub(crate) fn detect(head: &[u8], quotes: bool) -> Self {
        let rows = |separator| unmarked(sample(head, Syntax { separator, quotes }, SAMPLE));
        let by_blanks = rows(Self::Blanks);
        let mut best = Self::Blanks;
        let mut best_share = 0.0;
        for separator in [b'\t', b';', b',', b'|'].map(Self::Byte) {
            let rows = rows(separator);
            // Titles may outnumber the rows of a small table, so the later half counts most.
            let share = |rows: &[Sampled]| {
                let parted = rows.iter().filter(|sampled| {
                    separator.parts(&sampled.row)
                        && !(quotes && separator.is_only_quoted(&head[sampled.span.clone()]))
                });
                parted.count() as f64 / rows.len().max(1) as f64
            };
            let all = share(&rows);
            let later = share(&rows[rows.len() / 2..]);
            // A header with known names outweighs rows that look like something else.
            let named = rows
                .first()
                .is_some_and(|first| named_ends(&first.row).is_some());
            let all = if named { all.max(NAMED_SHARE) } else { all };
            let same_width = |pair: &[Sampled]| pair[0].row.len() == pair[1].row.len();
            let mixed = separator == Self::TAB && all < 1.0 && by_blanks.windows(2).all(same_width);
            if all.max(later) >= LEAST_SHARE && all > best_share && !mixed {
                best = separator;
                best_share = all;
            }
        }
        best
    }

    /// Whether `line` is cells between spaces, of which only quoted ones hold this separator.
    fn is_only_quoted(self, line: &[u8]) -> bool {
        let count = |text: &[u8]| text.iter().filter(|&&byte| self.is(byte)).count();
        let cells = Row::of(line, Self::Blanks).cells;
        let quoted = cells.iter().filter(|cell| cell.quoted);
        cells.len() > 1 && quoted.map(|cell| count(&cell.text)).sum::<usize>() == count(line)
    }

    /// Whether this separator parts a row, and does not just happen to occur in it.
    fn parts(self, row: &Row) -> bool {
        let Some(first) = row.cells.first().filter(|_| row.filled() >= 2) else {
            return false;
        };
        let last = &row.cells[row.len() - 1];
        // 1 2 {'weight': 3, 'colour': 4}
        let in_braces = |cell: &Cell| !cell.quoted && contains(&cell.text, b" {");
        let dictionary = last.text.ends_with(b"}")
            && !last.text.starts_with(b"{")
            && row.cells.iter().any(in_braces);
        // Tabs that only align.
        let aligned = self == Self::TAB && row.text(1).is_empty();
        if dictionary || aligned || first.quoted {
            return !dictionary && !aligned;
        }
        let by_blanks: Vec<&[u8]> = words(&first.text).collect();
        let inside_a_row = match by_blanks[..] {
            // 1 2<TAB>3
            [u, v] => is_number(u) && is_number(v),
            // a b 0,5
            [_, _, weight] => self == Self::COMMA && is_number(weight) && is_number(row.text(1)),
            _ => {
                by_blanks.len() > EDGE_WITH_ATTRIBUTE
                    && by_blanks.iter().all(|word| is_number(word))
            }
        };
        let inside_a_csv_row = match self {
            // a,<TAB>b
            Self::TAB => first.text.ends_with(b",") || first.text.ends_with(b";"),
            // a,b,red;green
            _ => Row::of(&first.text, Self::COMMA).len() >= EDGE_WITH_ATTRIBUTE,
        };
        !inside_a_row && !inside_a_csv_row
    }
}

/// The rows that are surely no comments, or all if there are none.
fn unmarked(mut rows: Vec<Sampled>) -> Vec<Sampled> {
    if rows.iter().any(|row| !row.marked) {
        rows.retain(|row| !row.marked);
    }
    rows
}
