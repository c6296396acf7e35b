//! RDF as N-Triples: "SUBJECT PREDICATE OBJECT ." An object in quotes is a value, not a vertex.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{lines, words};
use crate::format::draft::Draft;
use crate::format::fault::{self, counted, shown};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["nt", "n-triples"],
    takes: &["vertices"],
    is_marked: false,
    detect: |input| {
        lines(input.head())
            .find(|line| is_content(line))
            .and_then(triple)
            .is_some()
    },
    ..FormatInfo::new(
        "ntriples",
        "RDF N-Triples: edges from subject to object",
        read,
    )
};

fn is_content(line: &[u8]) -> bool {
    !matches!(line.trim_ascii(), [] | [b'#', ..])
}

/// The subject, and the object unless it is a value.
fn triple(line: &[u8]) -> Option<(&[u8], Option<&[u8]>)> {
    let is_resource =
        |term: &&[u8]| matches!(term, [b'<', .., b'>'] | [b'_', b':', ..]) && !term.contains(&0);
    let mut terms = words(line.trim_ascii().strip_suffix(b".")?);
    let subject = terms.next().filter(is_resource)?;
    terms.next().filter(is_resource)?;
    match terms.next()? {
        [b'"', ..] => Some((subject, None)),
        object => Some((subject, Some(Some(object).filter(is_resource)?))),
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let (mut names, mut pairs, mut values) = (Names::default(), Vec::new(), 0);
    input.each_line(|number, line| {
        match triple(line) {
            _ if !is_content(line) => {}
            Some((subject, Some(object))) => {
                pairs.push([names.code(subject)?, names.code(object)?])
            }
            Some((subject, None)) => {
                values += 1;
                names.add_vertex(subject)?;
            }
            None => {
                let cause = format!(
                    "\"SUBJECT PREDICATE OBJECT .\" is expected, not {}",
                    shown(line)
                );
                return Err(fault::at(number, cause));
            }
        }
        Ok(())
    })?;
    let mut notes = vec!["edges lead from subjects to objects, whatever the predicate".to_owned()];
    let note = || {
        format!(
            "{} with a value as the object gave no edge",
            counted(values, "triple")
        )
    };
    notes.extend((values > 0).then(note));
    Draft::named(names, pairs, notes, options)?.finish(options)
}
