//! An array of edges: E rows of two vertices, or two rows of E, as PyTorch Geometric has them.

use super::array::{Array, MAGIC, Value};
use crate::error::{Error, Result};
use crate::format::bytes::input::Input;
use crate::format::draft::GraphDraft;
use crate::format::fault;
use crate::format::labels::names::Names;
use crate::format::labels::numbers::TEXT;
use crate::format::options::{ReadOptions, Reading};
use crate::format::readers::info::FormatInfo;
use crate::graph::Kind;
use crate::graph::limits::check_size;

pub(in crate::format::readers) const FORMAT: FormatInfo = FormatInfo {
    takes: &["columns", "vertices"],
    is_text: false,
    detect: |input| input.raw_head().starts_with(MAGIC),
    ..FormatInfo::new("npy", "a NumPy array of edges, E by 2 or 2 by E", read)
};

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    edges(&Array::parse(&input.into_bytes()?)?, options)?.finish(options)
}

/// Where an array keeps its edges.
struct Arrangement {
    /// Whether each edge is a row, and not a column.
    in_rows: bool,
    /// The places of an edge's source, its target and perhaps its weight.
    places: Vec<usize>,
}

fn arrangement(array: &Array, options: &ReadOptions) -> Result<Arrangement> {
    let refuse = |cause: &str| {
        let shape: Vec<String> = array.shape.iter().map(usize::to_string).collect();
        Err(fault::whole(format!(
            "the array has the shape ({}){cause}",
            shape.join(", ")
        )))
    };
    let [rows, columns] = array.shape[..] else {
        return refuse(", and one of edges has (E, 2) or (2, E)");
    };
    if let Some(chosen) = &options.columns {
        let in_rows = columns <= rows || rows < 2;
        let width = if in_rows { columns } else { rows };
        let place = |entry: &str| entry.trim().parse::<usize>().ok()?.checked_sub(1);
        let places = chosen
            .split(',')
            .map(|entry| place(entry).filter(|&place| place < width));
        return match places.collect::<Option<Vec<usize>>>() {
            Some(places) if (2..=3).contains(&places.len()) && places[0] != places[1] => {
                Ok(Arrangement { in_rows, places })
            }
            _ => Err(Error::Parameter(format!(
                "--columns takes SOURCE,TARGET[,WEIGHT], here by number from 1 to {width}, not {chosen:?}"
            ))),
        };
    }
    match [rows, columns] {
        [2, 2] if array.get(1) != array.get(2) => {
            refuse(", so its edges may be rows or columns; --columns 1,2 reads each row as one")
        }
        [_, 2] | [2, _] => Ok(Arrangement {
            in_rows: columns == 2,
            places: vec![0, 1],
        }),
        _ if rows == columns => {
            refuse(" of an adjacency matrix; save its edges, which are `numpy.argwhere(matrix)`")
        }
        [3, _] | [_, 3] => refuse(
            "; --columns 1,2,3 reads a source, a target and a weight, and --columns 1,3 a source, \
             a relation and a target",
        ),
        _ => {
            refuse(", and one of edges has (E, 2) or (2, E); --columns chooses two of its columns")
        }
    }
}

/// The code of the element at `index`, which is an end of the edge with the number `edge` from 0.
fn code(array: &Array, index: usize, edge: usize, names: &mut Names) -> Result<u32> {
    match array.id(index) {
        Some(id) if id < TEXT.into() => Ok(id as u32),
        Some(id) => names.code(id.to_string().as_bytes()),
        None => match array.get(index) {
            Value::Text(text) if !text.is_empty() => names.code(text.as_bytes()),
            _ => Err(fault::whole(format!(
                "edge {} has an end that is neither a label nor an exact whole number from 0",
                edge + 1
            ))),
        },
    }
}

pub(super) fn edges(array: &Array, options: &ReadOptions) -> Result<GraphDraft> {
    let Arrangement { in_rows, places } = arrangement(array, options)?;
    let count = array.shape[usize::from(!in_rows)];
    let width = array.shape[usize::from(in_rows)];
    let index = |edge: usize, place: usize| match in_rows == array.by_columns {
        true => place * count + edge,
        false => edge * width + place,
    };
    let mut notes = Vec::new();
    let weights = places.get(2).map(|place| format!("column {}", place + 1));
    let kind = options.kind_for(weights.as_deref(), &mut notes);
    check_size(0, count as u64, kind)?;
    let mut names = Names::default();
    let mut pairs = Vec::with_capacity(count);
    for edge in 0..count {
        let source = code(array, index(edge, places[0]), edge, &mut names)?;
        let target = code(array, index(edge, places[1]), edge, &mut names)?;
        pairs.push([source, target]);
    }
    let mut draft = GraphDraft {
        kind,
        ..GraphDraft::named(names, pairs, notes, options)?
    };
    if let Some(&place) = places.get(2).filter(|_| kind == Kind::Weighted) {
        let weights = (0..count).map(|edge| array.weight(index(edge, place)));
        draft.edges.weights = weights.collect::<Result<_>>()?;
    }
    Ok(draft)
}
