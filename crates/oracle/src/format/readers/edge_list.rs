//! Edge lists and CSV or TSV tables, as SNAP, networkx, pandas, Gephi and LDBC write them.

use super::info::FormatInfo;
use super::snap::Snap;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{split_line, words};
use crate::format::directive;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count, shown};
use crate::format::lists::vertex_file;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{
    Inferred, Layout, QUOTED, Row, Size, Table, infer, leading_comments, refuse_two_parts,
};
use crate::graph::Kind;
use std::ops::Range;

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
    if own_kind.is_none() && options.columns.is_none() {
        refuse_two_parts(input.head())?;
    }
    let Inferred {
        layout,
        mut kind,
        start,
        doubtful,
        size,
        insisting,
        mut notes,
    } = infer(input.head(), &options, own_kind.is_some())?;

    if !options.undirected && leading_comments(input.head()).any(|(_, text)| says_symmetric(text)) {
        notes.push(
            "a comment says that the graph is symmetric; --undirected reads it so".to_owned(),
        );
    }

    let held = doubtful.clone().unwrap_or(start..start);
    let above = Held::of(&input, start..held.start);
    let first = Held::of(&input, held.clone());
    input.skip(held.end);
    let mut table = Table::scan(input, &layout)?;
    table.add(&above.text, above.line, &layout)?;
    let declared = match size {
        Some(size) => first.settle_size(size, &mut table, &layout, &mut notes)?,
        None => {
            first.settle_header(&mut table, &layout, &mut notes)?;
            None
        }
    };
    table.conclude(&layout, &mut notes)?;
    settle_quotes(&mut table, insisting.as_deref(), &mut notes)?;
    table.names.verbatim = own_kind.is_some() || layout.directives.is_some();
    notes.extend(table.tally.notes());
    if table.tally.multi > 0 && options.kind.is_none() && kind == Kind::Simple {
        kind = Kind::Multi;
    }

    let rows = table.tally.rows;
    let mut edges = table.edges;
    let mut draft = match declared.filter(|_| options.vertices.is_none()) {
        Some(Numbering { first, n }) => {
            for id in edges.pairs.as_flattened_mut() {
                *id -= first as u32;
            }
            GraphDraft {
                notes,
                ..GraphDraft::numbered(first, n, rows, kind)?
            }
        }
        None => {
            let vertices =
                vertex_file::resolve(table.names, &mut edges.pairs, &options, &mut notes)?;
            GraphDraft::labelled(vertices, kind, notes)
        }
    };
    draft.edges = edges;
    snap.apply(rows, &mut draft)?;
    draft.finish(&options)
}

/// Whether a comment is the banner of MatrixMarket or KONECT for an undirected graph.
fn says_symmetric(comment: &[u8]) -> bool {
    let lower = comment.to_ascii_lowercase();
    let has = |wanted: &[u8]| words(&lower).any(|word| word == wanted);
    let is_matrix = has(b"symmetric") && has(b"coordinate");
    comment.starts_with(b"%") && (is_matrix || words(&lower).nth(1) == Some(b"sym"))
}

/// The vertices are the n numbers from `first` on.
struct Numbering {
    first: u64,
    n: u64,
}

/// Rows that are parsed last.
struct Held {
    line: u64,
    text: Vec<u8>,
}

impl Held {
    fn of(input: &Input, span: Range<usize>) -> Self {
        Self {
            line: input.line_at(span.start),
            text: input.head()[span].to_vec(),
        }
    }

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
    /// file without its banner is. If so, gives the vertices.
    fn settle_size(
        &self,
        Size { n, m }: Size,
        table: &mut Table,
        layout: &Layout,
        notes: &mut Vec<String>,
    ) -> Result<Option<Numbering>> {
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
                return Ok(Some(Numbering { first, n }));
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
