//! Edge lists and CSV or TSV tables, as SNAP, networkx, pandas, Gephi and LDBC write them.

use super::info::FormatInfo;
use super::snap::Snap;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{split_line, words};
use crate::format::draft::Draft;
use crate::format::fault::{self, check_count, counted, shown};
use crate::format::labels::vertex_file;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Inferred, Layout, QUOTED, Row, Table, infer, leading_comments};
use crate::format::write::directive;
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["edgelist", "edge-list", "csv", "tsv", "snap"],
    takes: &["columns", "header", "quotes", "vertices"],
    detect: |input| leading_comments(input.head()).any(|(_, text)| text.starts_with(b"# pprlab v")),
    ..FormatInfo::new(
        "edges",
        "an edge list, CSV or TSV: SNAP, networkx, pandas, Gephi, LDBC",
        read,
    )
};

/// With fewer rows than this, a first edge "n m" may fit the rest by chance.
const SURE_SIZE: u64 = 8;

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut options = options.clone();
    let comments = leading_comments(input.head());
    let own_kind = directive::stated_kind(comments.clone().map(|(_, text)| text))?;
    if let Some(kind) = own_kind {
        options.kind.get_or_insert(kind);
        options.header.get_or_insert(false);
    }
    let snap = Snap::of(comments);
    let Inferred {
        layout,
        mut kind,
        start,
        doubtful,
        size,
        insisting,
        mut notes,
    } = infer(input.head(), &options, own_kind.is_some())?;
    let mirrored = |(_, text): (u64, &[u8])| {
        let words = words(text)
            .map(<[u8]>::to_ascii_lowercase)
            .collect::<Vec<_>>();
        let has = |word: &str| words.iter().any(|other| other == word.as_bytes());
        text.starts_with(b"%")
            && (has("symmetric") && has("coordinate") || words.get(1).is_some_and(|w| w == b"sym"))
    };
    if !options.undirected && leading_comments(input.head()).any(mirrored) {
        notes.push(
            "a comment says that the graph is symmetric; --undirected reads it so".to_owned(),
        );
    }

    let held = doubtful.clone().unwrap_or(start..start);
    let [above, first] = [start..held.start, held.clone()].map(|span| Held {
        line: input.line_at(span.start),
        text: input.head()[span].to_vec(),
    });
    input.skip(held.end);
    let mut table = Table::scan(input, &layout)?;
    table.add(&above.text, above.line, &layout)?;
    let declared = match size {
        Some(size) => first.settle_size(size, &mut table, &layout, &mut notes)?,
        None => first
            .settle_header(&mut table, &layout, &mut notes)
            .map(|()| None)?,
    };
    table.conclude(&layout, &mut notes)?;
    settle_quotes(&mut table, insisting.as_deref(), &mut notes)?;
    table.names.verbatim = own_kind.is_some() || layout.directives.is_some();
    tell(&table, &mut notes);
    if table.tally.multi > 0 && options.kind.is_none() && kind == Kind::Simple {
        kind = Kind::Multi;
    }

    let (mut edges, rows) = (table.edges, table.tally.rows);
    let mut draft = match declared.filter(|_| options.vertices.is_none()) {
        Some([first, n]) => {
            (edges.pairs.iter_mut().flatten()).for_each(|id| *id -= first as u32);
            Draft {
                notes,
                ..Draft::numbered(first, [n, rows], kind)?
            }
        }
        None => {
            let vertices =
                vertex_file::resolve(table.names, &mut edges.pairs, &options, &mut notes)?;
            Draft::labelled(vertices, kind, notes)
        }
    };
    draft.edges = edges;
    snap.apply(rows, &mut draft)?;
    draft.finish(&options)
}

/// Rows that are parsed last.
struct Held {
    line: u64,
    text: Vec<u8>,
}

impl Held {
    fn name(&self) -> String {
        format!("line {}, {},", self.line, shown(split_line(&self.text).0))
    }

    /// Adds a first row of words as an edge, and says so if it could as well be a header.
    fn settle_header(
        &self,
        table: &mut Table,
        layout: &Layout,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let row = Row::of(&self.text, layout.syntax());
        let is_new = |&end: &usize| {
            let label = row.text(end);
            let quoted = [&[QUOTED], label].concat();
            !table.names.has_text(label)
                && !table.names.has_text(&quoted)
                && !label.iter().all(u8::is_ascii_digit)
        };
        if table.tally.rows > 0 && layout.ends.iter().all(is_new) {
            notes.push(format!(
                "{} was read as an edge, though its labels occur nowhere else; \
                 --header yes skips it",
                self.name()
            ));
        }
        table.add(&self.text, self.line, layout)
    }

    /// Decides whether a first row "n m" or "n n m" is a size line, as that of a MatrixMarket
    /// file without its banner is. If so, gives the first id and the number of vertices.
    fn settle_size(
        &self,
        [n, m]: [u64; 2],
        table: &mut Table,
        layout: &Layout,
        notes: &mut Vec<String>,
    ) -> Result<Option<[u64; 2]>> {
        let width = Row::of(&self.text, layout.syntax()).len();
        let is_no_edge = !layout.width.contains(&width);
        if is_no_edge {
            check_count(self.line, "edges", m, table.tally.rows)?;
        }
        let first =
            (table.tally.rows == m).then(|| table.names.first_of(&table.edges.pairs, n, [1, 0]));
        match first.flatten() {
            Some(first) if is_no_edge || width == 3 || m >= SURE_SIZE => {
                notes.push(format!(
                    "{} was read as a size line, with the vertices {first} to {} and directed \
                     edges; --header no reads it as an edge",
                    self.name(),
                    first + n - 1
                ));
                return Ok(Some([first, n]));
            }
            Some(_) => notes.push(format!(
                "{} was read as an edge, though it could be a size line; --header yes skips it",
                self.name()
            )),
            None => {}
        }
        table.add(&self.text, self.line, layout).map(|()| None)
    }
}

/// Refuses a file with tabs in which a label has needless quotes in one place and none in another:
/// these may be two labels. The `insisting` label has its quotes for another reason.
fn settle_quotes(
    table: &mut Table,
    insisting: Option<&[u8]>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let twins = table.names.unmark(QUOTED, &mut table.edges.pairs);
    let Some(label) = twins.first() else {
        return Ok(());
    };
    let found = format!("the label {} occurs with quotes and without", shown(label));
    let apart = "--quotes no reads these as two vertices";
    if twins.len() > 1 || insisting != Some(label) {
        return Err(fault::whole(format!(
            "{found}; {apart}, and --quotes yes as one"
        )));
    }
    notes.push(format!("{found}, and was read as one vertex; {apart}"));
    Ok(())
}

fn tell(table: &Table, notes: &mut Vec<String>) {
    let tally = table.tally;
    for (count, noun, what) in [
        (
            tally.undirected,
            "undirected row",
            "read in both directions",
        ),
        (tally.spanning, "row", "read across a line break in quotes"),
        (tally.repeated_headers, "repeated header", "skipped"),
        (
            tally.marked_rows,
            "line",
            "starting like a comment, but shaped like an edge: read as edges; a space after the mark makes a comment",
        ),
        (
            tally.marked_comments,
            "line",
            "starting like a comment, but shaped like an edge: skipped; quote a label that starts with the mark",
        ),
    ] {
        notes.extend((count > 0).then(|| format!("{} {what}", counted(count, noun))));
    }
}
