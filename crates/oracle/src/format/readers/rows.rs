//! Edges as columns: a row of sources, a row of targets, and perhaps a row of weights. That is
//! what `numpy.savetxt` makes of an `edge_index`.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::is_number;
use crate::format::draft::Draft;
use crate::format::fault::{self, shown};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Line, classify, parse_weight};
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["edge-index"],
    takes: &["vertices"],
    ..FormatInfo::new(
        "rows",
        "a row of sources above a row of targets; only by --format",
        read,
    )
};

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let (mut names, mut rows, mut weights) = (Names::default(), Vec::<Vec<u32>>::new(), None);
    input.each_line(|number, line| {
        let cells = line
            .split(|byte| b" \t,;".contains(byte))
            .filter(|cell| !cell.is_empty());
        let (count, refuse) = (cells.clone().count(), |cause| fault::at(number, cause));
        if classify(line) != Line::Row || count == 0 {
            return Ok(());
        } else if let Some(word) = cells.clone().find(|cell| !is_number(cell)) {
            return Err(refuse(format!("{} is no number", shown(word))));
        } else if let Some(first) = rows.first().filter(|first| first.len() != count) {
            return Err(refuse(format!(
                "the row has {count} numbers, not {}",
                first.len()
            )));
        }
        match (rows.len(), &weights) {
            (0 | 1, _) => rows.push(cells.map(|cell| names.code(cell)).collect::<Result<_>>()?),
            (_, None) => {
                weights = Some(
                    cells
                        .map(|cell| parse_weight(cell).map_err(refuse))
                        .collect(),
                )
            }
            _ => return Err(refuse("there are more than three rows".to_owned())),
        }
        Ok(())
    })?;
    let [sources, targets] = &rows[..] else {
        return Err(fault::whole("the row of targets is missing"));
    };
    let pairs = sources.iter().zip(targets).map(|(&u, &v)| [u, v]).collect();
    let mut draft = Draft::named(names, pairs, Vec::new(), options)?;
    match (weights, draft.kind) {
        (Some::<Result<_>>(weights), Kind::Weighted) => draft.edges.weights = weights?,
        (Some(_), _) => draft
            .notes
            .push("row 3 was ignored; --kind weighted reads it as weights".into()),
        (None, _) => {}
    }
    draft.finish(options)
}
