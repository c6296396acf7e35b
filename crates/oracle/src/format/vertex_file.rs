//! The list of all vertices that `--vertices` names.

use super::fault::{self, shown};
use super::input::Input;
use super::names::Names;
use super::options::ReadOptions;
use super::table::{Line, Row, Separator, classify, plain_name};
use crate::error::Result;
use crate::graph::labels::Labels;
use std::path::Path;

/// Adds the listed vertices, if any, and turns the codes in `pairs` into ids.
pub(super) fn resolve(
    mut names: Names,
    pairs: &mut [[u32; 2]],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(u32, Labels)> {
    let Some(path) = &options.vertices else {
        return Ok(names.finish(pairs, notes));
    };
    let listed = read(path, options, &mut names, notes).map_err(|e| fault::in_file(e, path))?;
    let listed: rustc_hash::FxHashSet<u32> = listed.into_iter().collect();
    let unlisted = |code: &u32| !listed.contains(code);
    let strangers: Vec<usize> = (0..2 * pairs.len())
        .filter(|&end| unlisted(&pairs.as_flattened()[end]))
        .collect();
    let (n, labels) = names.finish(pairs, notes);
    match strangers.iter().map(|&end| pairs.as_flattened()[end]).min() {
        None => Ok((n, labels)),
        Some(v) => Err(fault::whole(format!(
            "an edge has the vertex {}, which {} does not list",
            shown(labels.get(v).as_bytes()),
            path.display()
        ))),
    }
}

/// One label on each line, or a table with the labels in its first column or in one named "id".
fn read(
    path: &Path,
    options: &ReadOptions,
    names: &mut Names,
    notes: &mut Vec<String>,
) -> Result<Vec<u32>> {
    let mut input = Input::open(path, options)?;
    let separator = match Separator::detect(input.head()) {
        Separator::Blanks => Separator::TAB,
        separator => separator,
    };
    let (mut codes, mut column) = (Vec::new(), None);
    input.each_line(|number, line| {
        let line = line.trim_ascii_end();
        // A label of an edge is taken as it stands, whatever it holds.
        if names.has_text(line.trim_ascii()) {
            column.get_or_insert(0);
            codes.push(names.add_vertex(line.trim_ascii())?);
            return Ok(());
        }
        let row = Row::of(line, separator);
        if row.filled() == 0 || (classify(line) != Line::Row && !names.has_text(row.text(0))) {
            return Ok(());
        }
        if column.is_none() {
            let titled = |title: &str| (0..row.len()).find(|&i| plain_name(row.text(i)) == title);
            let titles = ["id", "vertex", "node", "nodeid", "name", "label"];
            let title = titles.into_iter().find_map(titled);
            column = title.filter(|&index| !names.has_text(row.text(index)));
            if column.is_some() {
                let path = path.display();
                notes.push(format!("line {number} of {path} was skipped as a header"));
                return Ok(());
            }
        }
        let label = row.text(*column.get_or_insert(0));
        if label.is_empty() {
            return Err(fault::at(number, "the row has no label"));
        }
        codes.push(names.add_vertex(label)?);
        Ok(())
    })?;
    Ok(codes)
}
