//! The Trivial Graph Format of yEd: lines "ID [LABEL]", a line "#", and lines "ID ID [LABEL]".

use super::declared::Declared;
use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{lines, words};
use crate::format::fault;
use crate::format::options::{ReadOptions, Reading};
use rustc_hash::FxHashSet;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    is_marked: false,
    detect: |input| input.has_ending("tgf") || fits(input.head()),
    ..FormatInfo::new("tgf", "TGF: vertices, a line \"#\", and edges", read)
};

/// The lines above "#" declare each id once, those below use no other, and the labels are not
/// the ids of other vertices, as the targets of an edge list would be.
fn fits(head: &[u8]) -> bool {
    let mut rows = lines(head)
        .map(<[u8]>::trim_ascii)
        .filter(|line| !line.is_empty());
    let (mut ids, mut labels) = (FxHashSet::default(), Vec::new());
    for line in rows.by_ref().take_while(|line| *line != b"#") {
        let mut words = words(line);
        let id = words.next().unwrap_or_default();
        if id.starts_with(b"#") || !ids.insert(id) {
            return false;
        }
        labels.extend(words.next().filter(|&label| label != id));
    }
    let is_edge = |line| words(line).take(2).filter(|id| ids.contains(id)).count() == 2;
    let crossed = labels.iter().filter(|label| ids.contains(*label)).count();
    rows.clone().next().is_some() && rows.all(is_edge) && 2 * crossed < ids.len()
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let (mut graph, mut in_edges) = (Declared::default(), false);
    graph
        .notes
        .push("the file was read as TGF: vertices above \"#\", and edges below".to_owned());
    input.each_line(|number, line| {
        let (line, mut words) = (line.trim_ascii(), words(line));
        let step = match (words.next(), words.next()) {
            (None, _) => Ok(()),
            (Some(b"#"), None) if !in_edges => {
                in_edges = true;
                Ok(())
            }
            (Some(id), _) if !in_edges => graph.vertex(id, Some(line[id.len()..].trim_ascii())),
            (Some(source), Some(target)) => graph.edge([source, target], false, None, || number),
            (Some(_), None) => Err("the target is missing".to_owned()),
        };
        step.map_err(|cause| fault::at(number, cause))
    })?;
    if !in_edges {
        return Err(fault::whole(
            "the line \"#\" is missing; is the file cut off?",
        ));
    }
    graph.finish("nothing", options)
}
