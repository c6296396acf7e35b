//! A sparse matrix as scipy's `save_npz` writes it. The entry in row i and column j is an edge from
//! i to j. The names of its arrays may share a prefix.

use super::array::{Array, Value};
use super::bundle::Bundle;
use crate::error::Result;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, shown};
use crate::format::options::ReadOptions;
use crate::graph::Kind;
use rayon::slice::ParallelSliceMut;

/// The row and the column of each entry.
struct Places {
    rows: Vec<u32>,
    columns: Vec<u32>,
}

/// How the matrix is stored. The benchmark sets of graph learning do not say, and mean CSR.
fn storage(bundle: &mut Bundle) -> Result<String> {
    if bundle.has("format") {
        let bytes = bundle.bytes("format")?;
        let array = Array::parse(&bytes)?;
        if array.len() == 1
            && let Value::Text(storage) = array.get(0)
        {
            return Ok(storage);
        }
    }
    Ok("csr".to_owned())
}

/// The entries of a matrix that is stored row by row.
fn by_rows(bundle: &mut Bundle, prefix: &str, n: u64, m: usize) -> Result<Places> {
    let starts: Vec<usize> = bundle.ids(&format!("{prefix}indptr"), m as u64 + 1)?;
    if starts.len() as u64 != n + 1 || starts[0] != 0 || !starts.is_sorted() {
        return Err(fault::whole(
            "the array indptr does not ascend from 0 over n + 1 places",
        ));
    }
    let lists = (0..).zip(starts.windows(2));
    Ok(Places {
        rows: lists
            .flat_map(|(v, list)| std::iter::repeat_n(v, list[1] - list[0]))
            .collect(),
        columns: bundle.ids(&format!("{prefix}indices"), n)?,
    })
}

fn entries(bundle: &mut Bundle, prefix: &str, n: u64, m: usize) -> Result<Vec<[u32; 2]>> {
    let Places { rows, columns } = match storage(bundle)?.as_str() {
        "coo" if bundle.has("coords") => {
            let mut rows = bundle.ids("coords", n)?;
            let columns = rows.split_off(rows.len() / 2);
            Places { rows, columns }
        }
        "coo" => Places {
            rows: bundle.ids("row", n)?,
            columns: bundle.ids("col", n)?,
        },
        "csr" => by_rows(bundle, prefix, n, m)?,
        "csc" => {
            let transposed = by_rows(bundle, prefix, n, m)?;
            Places {
                rows: transposed.columns,
                columns: transposed.rows,
            }
        }
        other => {
            let other = shown(other.as_bytes());
            return Err(fault::whole(format!(
                "the matrix is stored as {other}; save `matrix.tocsr()`"
            )));
        }
    };
    if rows.len() != m || columns.len() != m {
        return Err(fault::whole("the arrays of the matrix differ in length"));
    }
    Ok(rows
        .into_iter()
        .zip(columns)
        .map(<[u32; 2]>::from)
        .collect())
}

/// scipy adds up entries in the same place, so these make a matrix of ones weighted.
fn has_repeats(pairs: &[[u32; 2]]) -> bool {
    let mut sorted = pairs.to_vec();
    sorted.par_sort_unstable();
    sorted.windows(2).any(|pair| pair[0] == pair[1])
}

pub(super) fn matrix(
    bundle: &mut Bundle,
    prefix: &str,
    options: &ReadOptions,
) -> Result<GraphDraft> {
    let n = match bundle.ids::<u64>(&format!("{prefix}shape"), u64::MAX)?[..] {
        [rows, columns] if rows == columns => rows,
        ref shape => {
            let shape = &shape[..shape.len().min(4)];
            return Err(fault::whole(format!(
                "a graph's matrix is square, and this one has the shape {shape:?}"
            )));
        }
    };
    let bytes = bundle.bytes(&format!("{prefix}data"))?;
    let values = Array::parse(&bytes)?;
    let mut draft = GraphDraft::numbered(0, n, values.len() as u64, Kind::Weighted)?;
    let pairs = entries(bundle, prefix, n, values.len())?;
    let weights = || (0..values.len()).map(|index| values.weight(index));
    let weighted = !weights().all(|weight| weight.ok() == Some(1.0)) || has_repeats(&pairs);
    draft.kind = options.kind_for(weighted.then_some("the matrix's values"), &mut draft.notes);
    if draft.kind == Kind::Weighted {
        draft.edges.weights = weights().collect::<Result<_>>()?;
    }
    draft.edges.pairs = pairs;
    Ok(draft)
}
