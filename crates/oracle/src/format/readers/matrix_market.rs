//! MatrixMarket coordinate files. The entry in row i and column j is an edge from i to j.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::{Input, Taken};
use crate::format::bytes::lines::{integer, integers, lines, words};
use crate::format::directive::stated_kind;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Layout, leading_comments};
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["matrixmarket", "matrix-market"],
    detect: |input| banner(input).is_some(),
    ..FormatInfo::new(
        "mtx",
        "MatrixMarket coordinates: general or symmetric; pattern, integer or real",
        read,
    )
};

/// The line of the banner, and its words after "MatrixMarket" in lower case.
fn banner(input: &Input) -> Option<(u64, Vec<Vec<u8>>)> {
    leading_comments(input.head()).find_map(|(line, comment)| {
        let comment = comment.to_ascii_lowercase();
        let text = comment.strip_prefix(b"%%").or(comment.strip_prefix(b"%"))?;
        let rest = text.trim_ascii_start().strip_prefix(b"matrixmarket")?;
        let rest: Vec<Vec<u8>> = words(rest).take(5).map(<[u8]>::to_vec).collect();
        (comment.starts_with(b"%%") || rest.len() == 4).then_some((line, rest))
    })
}

/// What the banner says of the entries.
struct Shape {
    /// The numbers in an entry, behind its row and column.
    values: usize,
    /// Whether one triangle stands for both.
    symmetric: bool,
}

fn shape(line: u64, banner: &[Vec<u8>], kind: Option<Kind>) -> Result<Shape> {
    let refuse = |cause: &str| Err(fault::at(line, cause));
    let banner: Vec<&[u8]> = banner.iter().map(Vec::as_slice).collect();
    let [b"matrix", b"coordinate", field, symmetry, ..] = banner[..] else {
        return refuse(
            "the banner must say \"matrix coordinate FIELD SYMMETRY\"; a dense array is not read",
        );
    };
    let pattern_only = matches!(kind, Some(Kind::Simple | Kind::Multi));
    let values = match field {
        b"pattern" => 0,
        b"integer" | b"unsigned-integer" | b"real" | b"double" => 1,
        b"complex" if pattern_only => 2,
        b"complex" => return refuse("complex values are no weights; --kind simple ignores them"),
        _ => return refuse(&format!("the field {} is unknown", shown(field))),
    };
    match symmetry {
        b"general" => Ok(Shape {
            values,
            symmetric: false,
        }),
        b"skew-symmetric" if !pattern_only => {
            refuse("a skew-symmetric matrix has negative weights; --kind simple ignores them")
        }
        b"symmetric" | b"hermitian" | b"skew-symmetric" => Ok(Shape {
            values,
            symmetric: true,
        }),
        _ => refuse(&format!("the symmetry {} is unknown", shown(symmetry))),
    }
}

fn is_content(line: &[u8]) -> bool {
    !matches!(line.trim_ascii(), [] | [b'%', ..])
}

/// The size line in the last comment, where Network Repository has it, if the first line below
/// cannot be one.
fn commented_size(input: &Input) -> Option<Taken> {
    let (line, comment) = leading_comments(input.head()).last()?;
    let (n, m) = match integers(comment.strip_prefix(b"%")?)?[..] {
        [n, columns, m] if n == columns => (n, m),
        [m, n, columns] if n == columns => (n, m),
        _ => return None,
    };
    let rows = lines(input.head()).filter(|line| is_content(line));
    let is_size = match rows.clone().next().and_then(integers).as_deref() {
        Some(&[size, columns, _]) if size == columns => {
            let mut ids = rows.skip(1).take(64).flat_map(|entry| words(entry).take(2));
            ids.all(|id| integer(id) <= Some(size))
        }
        _ => false,
    };
    (!is_size).then(|| Taken {
        line,
        text: format!("{n} {n} {m}").into_bytes(),
    })
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let stated = stated_kind(leading_comments(input.head()).map(|(_, text)| text))?;
    let shape = banner(&input).map(|(line, banner)| shape(line, &banner, options.kind));
    let shape = shape.transpose()?;
    let commented = commented_size(&input);
    let is_commented = commented.is_some();
    let size = match commented {
        None => input.take_line(is_content)?,
        found => found,
    };
    let size =
        size.ok_or_else(|| fault::whole("the size line is missing; is the file cut off?"))?;
    let line = size.line;
    let Some(&[n, columns, m]) = integers(&size.text).as_deref() else {
        return Err(size.is_not("the size line must be \"ROWS COLUMNS ENTRIES\""));
    };
    if n != columns {
        let cause = format!("a graph's matrix is square, and this one is {n} by {columns}");
        return Err(fault::at(line, cause));
    }
    let mut notes = Vec::new();
    notes.extend(
        is_commented.then(|| format!("the comment on line {line} was read as the size line")),
    );
    let Shape { values, symmetric } = shape.unwrap_or_else(|| {
        notes.push("the banner is missing, so the matrix was read as general".to_owned());
        let first = lines(input.head()).find(|line| is_content(line));
        Shape {
            values: first.map_or(0, |entry| usize::from(words(entry).count() > 2)),
            symmetric: false,
        }
    });
    let weights = (values > 0).then_some("the matrix's values");
    let kind = match stated.filter(|_| options.kind.is_none()) {
        Some(kind) => kind,
        None => options.kind_for(weights, &mut notes),
    };
    let mut draft = GraphDraft {
        undirected: symmetric,
        notes,
        ..GraphDraft::numbered(1, n, m, kind)?
    };
    let entries = draft.scan(input, &Layout::numbered(n, 2 + values..=2 + values, kind))?;
    check_count(line, "entries", m, entries)?;
    draft.finish(options)
}
