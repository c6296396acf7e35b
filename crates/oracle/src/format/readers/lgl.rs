//! LGL, as igraph writes it: "# VERTEX", then a line "NEIGHBOUR [WEIGHT]" for each of its edges.

use super::declared::Declared;
use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{is_number, lines, words};
use crate::format::fault::{self, shown};
use crate::format::options::{ReadOptions, Reading};
use rustc_hash::FxHashSet;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    is_marked: false,
    detect: |input| input.has_ending("lgl") || fits(input.head()),
    ..FormatInfo::new(
        "lgl",
        "LGL: \"# VERTEX\", then its neighbours line by line",
        read,
    )
};

/// An edge list may have comments of one word too, but these name no vertex, or else the source
/// of the rows below.
fn fits(head: &[u8]) -> bool {
    let (mut sources, mut targets, mut source) = (Vec::new(), FxHashSet::default(), None);
    let (mut rows, mut repeats) = (0, 0);
    for line in lines(head).take(4096) {
        match (&words(line).take(3).collect::<Vec<_>>()[..], source) {
            ([], _) => {}
            (&[b"#", vertex], _) => {
                sources.push(vertex);
                source = Some(vertex);
            }
            (&[target, ref weight @ ..], Some(source)) if weight.len() < 2 => {
                if !weight.iter().all(|weight| is_number(weight)) {
                    return false;
                }
                targets.insert(target);
                (rows, repeats) = (rows + 1, repeats + usize::from(target == source));
            }
            _ => return false,
        }
    }
    let named = sources
        .iter()
        .filter(|source| targets.contains(*source))
        .count();
    sources.len() > 1 && 2 * repeats < rows && (4 * named >= sources.len() || sources.len() > 16)
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let (mut graph, mut source) = (Declared::default(), None::<Vec<u8>>);
    let mut sources = FxHashSet::default();
    let note = "the file was read as LGL, with edges from each \"#\" line to the lines below; \
                --undirected reads both directions";
    graph
        .notes
        .extend((!options.undirected).then(|| note.to_owned()));
    let mut declare = |graph: &mut Declared, vertex: &[u8]| match sources.insert(vertex.to_vec()) {
        true => graph.vertex(vertex, None),
        false => Ok(()),
    };
    input.each_line(|number, line| {
        let step = match (&words(line).take(3).collect::<Vec<_>>()[..], &source) {
            ([], _) => Ok(()),
            ([b"#", vertex], _) => declare(&mut graph, source.insert(vertex.to_vec())),
            ([target, weight @ ..], Some(source)) if weight.len() < 2 => {
                declare(&mut graph, target).and_then(|()| {
                    graph.edge([source, target], false, weight.first().copied(), || number)
                })
            }
            _ => Err(format!(
                "\"# VERTEX\" or \"NEIGHBOUR [WEIGHT]\" is expected, not {}",
                shown(line)
            )),
        };
        step.map_err(|cause| fault::at(number, cause))
    })?;
    graph.finish("the numbers behind the neighbours", options)
}
