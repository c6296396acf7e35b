//! A zip archive of arrays: a sparse matrix, or an array of edges beside what describes them.

use super::array::Array;
use super::bundle::Bundle;
use super::{npy, sparse};
use crate::error::{Error, Result};
use crate::format::bytes::decode::is_zip;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::contains;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, listed, shown};
use crate::format::labels::names::Vertices;
use crate::format::options::{ReadOptions, Reading};
use crate::format::readers::info::FormatInfo;
use crate::graph::Kind;
use crate::graph::labels::as_number;
use crate::graph::limits::check_size;

pub(in crate::format::readers) const FORMAT: FormatInfo = FormatInfo {
    takes: &["columns", "vertices"],
    is_text: false,
    detect,
    ..FormatInfo::new("npz", "a sparse matrix from scipy's save_npz", read)
};

/// The benchmark sets of graph learning keep the matrix beside others, under "adj_".
const PREFIXES: [&str; 3] = ["", "adj_", "adj_matrix."];
const EDGES: &[&str] = &["edge_index", "edges"];
const WEIGHTS: &[&str] = &["edge_weight", "edge_weights", "weight", "weights"];
const COUNTS: &[&str] = &["num_nodes", "n_nodes", "num_vertices", "num_nodes_list"];
/// These have a row for each vertex. PyTorch Geometric counts the vertices so too.
const FEATURES: &[&str] = &["x", "node_feat", "node_features"];

/// The name of the first member stands within the first bytes.
fn detect(input: &Input) -> bool {
    let head = input.raw_head();
    is_zip(head) && contains(&head[..head.len().min(256)], b".npy")
}

/// The number of vertices, and the array that shows it.
struct Count {
    n: u64,
    array: &'static str,
}

fn stated_count(bundle: &mut Bundle) -> Result<Option<Count>> {
    let Some(array) = bundle.first_of(COUNTS) else {
        return Ok(None);
    };
    match bundle.ids(array, u64::MAX)?[..] {
        [n] => Ok(Some(Count { n, array })),
        _ => Err(fault::whole(format!(
            "the array {array} is not one number; does the archive hold several graphs?"
        ))),
    }
}

fn rows_of_features(bundle: &mut Bundle) -> Option<Count> {
    let array = bundle.first_of(FEATURES)?;
    match Array::parse(&bundle.bytes(array).ok()?).ok()?.shape[..] {
        [rows, _] => Some(Count {
            n: rows as u64,
            array,
        }),
        _ => None,
    }
}

/// The number that each vertex has as its label, if all of them are below n.
fn numbers_below(n: u64, vertices: &Vertices) -> Option<Vec<u32>> {
    let number = |v| as_number(&vertices.labels.get(v)).filter(|&number| number < n);
    (0..vertices.n).map(|v| Some(number(v)? as u32)).collect()
}

/// Makes the vertices 0 to n - 1, if an array shows n, and gives that array's name.
fn add_isolated(bundle: &mut Bundle, draft: &mut GraphDraft) -> Result<Option<&'static str>> {
    let stated = stated_count(bundle)?;
    let is_stated = stated.is_some();
    let Some(Count { n, array }) = stated.or_else(|| rows_of_features(bundle)) else {
        return Ok(None);
    };
    check_size(n, draft.edges.pairs.len() as u64, draft.kind)?;
    let numbers = match numbers_below(n, &draft.vertices) {
        Some(numbers) => numbers,
        // Edges with other labels that have all vertices are fine as they are.
        None if !is_stated || n == u64::from(draft.vertices.n) => return Ok(None),
        None => {
            let cause = format!(
                "the array {array} states {n} vertices, but not every end is a number below {n}"
            );
            return Err(fault::whole(cause));
        }
    };
    for end in draft.edges.pairs.as_flattened_mut() {
        *end = numbers[*end as usize];
    }
    draft.vertices = Vertices::numbered(0, n as u32);
    draft.notes.push(format!(
        "the array {array} shows that there are {n} vertices, from 0"
    ));
    Ok(Some(array))
}

fn edge_array(bundle: &mut Bundle, name: &str, options: &ReadOptions) -> Result<GraphDraft> {
    let mut draft = npy::edges(&Array::parse(&bundle.bytes(name)?)?, options)?;
    let mut used = vec![name];
    if let Some(weights) = bundle.first_of(WEIGHTS)
        && weights != name
        && draft.edges.weights.is_empty()
    {
        draft.kind = options.kind_for(Some(&format!("the array {weights}")), &mut draft.notes);
        if draft.kind == Kind::Weighted {
            draft.edges.weights = bundle.weights(weights, draft.edges.pairs.len())?;
        }
        used.push(weights);
    }
    if options.vertices.is_none() && bundle.names.len() > 1 {
        used.extend(add_isolated(bundle, &mut draft)?);
    }
    let others: Vec<&String> = bundle
        .names
        .iter()
        .filter(|other| !used.contains(&other.as_str()))
        .collect();
    if !others.is_empty() {
        draft.notes.push(format!(
            "the edges are those of the array {}; not read: {}",
            shown(name.as_bytes()),
            listed(&others)
        ));
    }
    Ok(draft)
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut bundle = Bundle::open(input.into_bytes()?)?;
    if let Some(prefix) = PREFIXES
        .iter()
        .find(|prefix| bundle.has(&format!("{prefix}shape")))
    {
        if options.columns.is_some() || options.vertices.is_some() {
            let cause = "--columns and --vertices do not apply to a sparse matrix";
            return Err(Error::Parameter(cause.to_owned()));
        }
        return sparse::matrix(&mut bundle, prefix, options)?.finish(options);
    }
    let name = match (bundle.first_of(EDGES), &bundle.names[..]) {
        (Some(name), _) => name.to_owned(),
        (None, [only]) => only.clone(),
        (None, names) => {
            return Err(fault::whole(format!(
                "the archive holds neither a sparse matrix nor an array named edge_index or edges, \
                 but {}",
                listed(names)
            )));
        }
    };
    edge_array(&mut bundle, &name, options)?.finish(options)
}
