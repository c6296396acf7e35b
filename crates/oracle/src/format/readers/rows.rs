//! Edges as columns: a row of sources, a row of targets, and perhaps a row of weights. That is
//! what `numpy.savetxt` makes of an `edge_index`.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::is_number;
use crate::format::draft::GraphDraft;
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

#[derive(Default)]
struct Rows {
    names: Names,
    /// The codes of the sources, and then those of the targets.
    ends: Vec<Vec<u32>>,
    /// The third row. A bad weight in it is a fault only if the weights are used.
    weights: Option<Result<Vec<f64>>>,
}

impl Rows {
    fn add(&mut self, number: u64, line: &[u8]) -> Result<()> {
        let cells = line
            .split(|byte| b" \t,;".contains(byte))
            .filter(|cell| !cell.is_empty());
        let count = cells.clone().count();
        let refusal = |cause| fault::at(number, cause);
        if classify(line) != Line::Row || count == 0 {
            return Ok(());
        }
        if let Some(word) = cells.clone().find(|cell| !is_number(cell)) {
            return Err(refusal(format!("{} is no number", shown(word))));
        }
        if let Some(first) = self.ends.first().filter(|first| first.len() != count) {
            return Err(refusal(format!(
                "the row has {count} numbers, not {}",
                first.len()
            )));
        }
        if self.ends.len() < 2 {
            let codes = cells.map(|cell| self.names.code(cell));
            self.ends.push(codes.collect::<Result<_>>()?);
        } else if self.weights.is_none() {
            let weights = cells.map(|cell| parse_weight(cell).map_err(refusal));
            self.weights = Some(weights.collect());
        } else {
            return Err(refusal("there are more than three rows".to_owned()));
        }
        Ok(())
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut rows = Rows::default();
    input.each_line(|number, line| rows.add(number, line))?;
    let [sources, targets] = &rows.ends[..] else {
        return Err(fault::whole("the row of targets is missing"));
    };
    let pairs = sources.iter().zip(targets).map(|(&u, &v)| [u, v]).collect();
    let mut draft = GraphDraft::named(rows.names, pairs, Vec::new(), options)?;
    match rows.weights {
        Some(weights) if draft.kind == Kind::Weighted => draft.edges.weights = weights?,
        Some(_) => draft
            .notes
            .push("row 3 was ignored; --kind weighted reads it as weights".into()),
        None => {}
    }
    draft.finish(options)
}
