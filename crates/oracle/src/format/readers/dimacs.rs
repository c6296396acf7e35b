//! DIMACS files: "p sp N M" or "p max N M" with arcs "a U V W", and "p edge N M" or "p col N M"
//! with undirected edges "e U V".

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, lines, words};
use crate::format::draft::Draft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Layout, Weight};
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["gr"],
    detect: |input| {
        let mut content = lines(input.head())
            .map(<[u8]>::trim_ascii)
            .filter(|l| is_content(l));
        let is_entry = |line: &[u8]| {
            matches!(
                line,
                [b'a' | b'e' | b'n' | b'd' | b'v' | b'x', b' ' | b'\t', ..]
            )
        };
        content.next().and_then(problem).is_some() && content.next().is_none_or(is_entry)
    },
    ..FormatInfo::new(
        "dimacs",
        "DIMACS: p sp or p max with weighted arcs, p edge or p col",
        read,
    )
};

fn is_content(line: &[u8]) -> bool {
    !matches!(line, [] | [b'c' | b'#' | b'%', ..])
}

fn problem(line: &[u8]) -> Option<(&[u8], [u64; 2])> {
    match words(line).take(5).collect::<Vec<_>>()[..] {
        [b"p", name, n, m] => Some((name, [integer(n)?, integer(m)?])),
        _ => None,
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let (line, text) = input.take_line(is_content)?.unwrap_or((1, Vec::new()));
    let Some((name, [n, m])) = problem(&text) else {
        let cause = format!(
            "the problem line must be \"p NAME N M\", not {}",
            shown(&text)
        );
        return Err(fault::at(line, cause));
    };
    let arcs = match name {
        b"sp" | b"max" => true,
        b"edge" | b"edges" | b"col" => false,
        _ => {
            let cause = format!(
                "the problem {} is none of sp, max, edge and col",
                shown(name)
            );
            return Err(fault::at(line, cause));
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
        // Other lines are comments, or describe the vertices and how the graph was made.
        tag: Some(if arcs {
            (b'a', b"cn")
        } else {
            (b'e', b"cndvx")
        }),
        ..Layout::numbered(n, 3..=3 + usize::from(arcs), kind)
    };
    let mut draft = Draft {
        undirected: !arcs,
        notes,
        ..Draft::numbered(1, [n, m], kind)?
    };
    let rows = draft.scan(input, &layout)?;
    if !arcs && m > 0 && m == 2 * rows {
        let note = "the header counts each edge twice, unless the file is cut off at its half";
        draft.notes.push(note.to_owned());
    } else {
        check_count(line, "edges", m, rows)?;
    }
    draft.finish(options)
}
