//! The list of all vertices that `--vertices` names.

use super::list;
use super::names::{Names, TEXT, own_code};
use crate::error::Result;
use crate::format::bytes::lines::is_number;
use crate::format::fault::{self, shown};
use crate::format::options::ReadOptions;
use crate::graph::labels::{Labels, respelled};
use rustc_hash::FxHashSet;

/// Adds the listed vertices, if any, and turns the codes in `pairs` into ids.
pub(crate) fn resolve(
    mut names: Names,
    pairs: &mut Vec<[u32; 2]>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(u32, Labels)> {
    let Some(path) = &options.vertices else {
        return Ok(names.finish(pairs, notes));
    };
    let value = |label: &[u8]| {
        own_code(label).or_else(|| own_code(respelled(str::from_utf8(label).ok()?)?.as_bytes()))
    };
    let ends = pairs.as_flattened().iter().copied();
    let numbers = ends.filter(|&code| code < TEXT);
    let numbers: FxHashSet<u32> = numbers.chain(names.texts().filter_map(value)).collect();
    let known =
        |label: &[u8]| names.has_text(label) || value(label).is_some_and(|n| numbers.contains(&n));
    let entries = list::read(path, options, &known, notes)?;
    if let Some((line, label)) = entries.first().filter(|e| !known(&e.1) && !is_number(&e.1)) {
        notes.push(format!(
            "in {}, {} on line {line} was read as a vertex without edges; remove it if it is a header",
            fault::name_of(path),
            shown(label)
        ));
    }
    // As loops behind the edges, the listed labels get their ids in the same way.
    let edges = pairs.len();
    for (_, label) in &entries {
        pairs.push([names.code(label)?; 2]);
    }
    let (n, labels) = names.finish(pairs, notes);
    let mut listed = vec![false; n as usize];
    (pairs.drain(edges..)).for_each(|[v, _]| listed[v as usize] = true);
    let ends = pairs.as_flattened().iter();
    match ends.filter(|&&v| !listed[v as usize]).min() {
        None => Ok((n, labels)),
        Some(&v) => Err(fault::whole(format!(
            "an edge has the vertex {}, which {} does not list",
            shown(labels.get(v).as_bytes()),
            fault::name_of(path)
        ))),
    }
}
