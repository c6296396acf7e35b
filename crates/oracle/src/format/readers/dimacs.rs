//! DIMACS files: "p sp N M" or "p max N M" with arcs "a U V W", and "p edge N M" or "p col N M"
//! with undirected edges "e U V".

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, lines, words};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Layout, Tag, Weight};
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["gr"],
    detect,
    ..FormatInfo::new(
        "dimacs",
        "DIMACS: p sp or p max with weighted arcs, p edge or p col",
        read,
    )
};

// The other lines are comments, or describe the vertices and how the graph was made.
const ARC: Tag = Tag {
    edge: b'a',
    others: b"cn",
};
const EDGE: Tag = Tag {
    edge: b'e',
    others: b"cndvx",
};

/// The line "p NAME N M".
struct ProblemLine<'a> {
    name: &'a [u8],
    n: u64,
    m: u64,
}

impl<'a> ProblemLine<'a> {
    fn of(line: &'a [u8]) -> Option<Self> {
        match words(line).take(5).collect::<Vec<_>>()[..] {
            [b"p", name, n, m] => Some(Self {
                name,
                n: integer(n)?,
                m: integer(m)?,
            }),
            _ => None,
        }
    }
}

fn is_content(line: &[u8]) -> bool {
    !matches!(line, [] | [b'c' | b'#' | b'%', ..])
}

fn is_entry(line: &[u8]) -> bool {
    matches!(
        line,
        [b'a' | b'e' | b'n' | b'd' | b'v' | b'x', b' ' | b'\t', ..]
    )
}

fn detect(input: &Input) -> bool {
    let trimmed = lines(input.head()).map(<[u8]>::trim_ascii);
    let mut content = trimmed.filter(|line| is_content(line));
    content.next().and_then(ProblemLine::of).is_some() && content.next().is_none_or(is_entry)
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let first = input.take_line(is_content)?.unwrap_or_default();
    let Some(ProblemLine { name, n, m }) = ProblemLine::of(&first.text) else {
        return Err(first.is_not("the problem line must be \"p NAME N M\""));
    };
    let arcs = match name {
        b"sp" | b"max" => true,
        b"edge" | b"edges" | b"col" => false,
        _ => {
            let cause = format!(
                "the problem {} is none of sp, max, edge and col",
                shown(name)
            );
            return Err(fault::at(first.line, cause));
        }
    };
    let mut notes = Vec::new();
    let kind = options.kind_for(arcs.then_some("the arcs' third numbers"), &mut notes);
    let weighted = arcs && kind == Kind::Weighted;
    let layout = Layout {
        ends: [1, 2],
        weight: if weighted {
            Weight::Column(3)
        } else {
            Weight::None
        },
        tag: Some(if arcs { ARC } else { EDGE }),
        ..Layout::numbered(n, 3..=3 + usize::from(arcs), kind)
    };
    let mut draft = GraphDraft {
        undirected: !arcs,
        notes,
        ..GraphDraft::numbered(1, n, m, kind)?
    };
    let rows = draft.scan(input, &layout)?;
    if !arcs && m > 0 && m == 2 * rows {
        let note = "the header counts each edge twice, unless the file is cut off at its half";
        draft.notes.push(note.to_owned());
    } else {
        check_count(first.line, "edges", m, rows)?;
    }
    draft.finish(options)
}
