//! From a list of edges to a canonical graph.

use super::kind::{Kind, Vertex};
use super::labels::Labels;
use super::lists::Lists;
use super::store::Graph;
use super::validate::PROBABILITY_SLACK;
use crate::error::{Error, Result};
use crate::limits::check_size;
use crate::sum::compensated;

/// Edges in any order. `weights` runs beside `pairs`, or is empty, which means 1 for each.
#[derive(Default)]
pub(crate) struct Edges {
    pub(crate) pairs: Vec<[Vertex; 2]>,
    pub(crate) weights: Vec<f64>,
}

impl Graph {
    /// A graph on the vertices 0 to n - 1, labelled by their ids.
    ///
    /// Repeated edges are merged in a simple graph, kept in a multigraph, and add up in a
    /// weighted graph, where each has weight 1.
    ///
    /// # Errors
    /// [`Error::InvalidGraph`] if n is 0 or an edge has an end that is not below n.
    pub fn from_edges(
        n: u32,
        kind: Kind,
        edges: impl IntoIterator<Item = (Vertex, Vertex)>,
    ) -> Result<Self> {
        let pairs = edges.into_iter().map(Into::into).collect();
        let weights = Vec::new();
        build(
            n,
            kind,
            Edges { pairs, weights },
            Labels::Range { first: 0 },
        )
    }

    /// A weighted graph on the vertices 0 to n - 1. Each vertex's weights are scaled to sum to 1.
    /// Repeated edges add up, and a zero weight is no edge.
    ///
    /// # Errors
    /// As [`Graph::from_edges`], and for a weight that is negative or not finite.
    pub fn from_weighted_edges(
        n: u32,
        edges: impl IntoIterator<Item = (Vertex, Vertex, f64)>,
    ) -> Result<Self> {
        let (pairs, weights) = edges.into_iter().map(|(u, v, w)| ([u, v], w)).unzip();
        let edges = Edges { pairs, weights };
        build(n, Kind::Weighted, edges, Labels::Range { first: 0 })
    }
}

/// Sorts and merges the edges, applies the dangling rule, and derives the in-lists.
pub(crate) fn build(n: u32, kind: Kind, edges: Edges, labels: Labels) -> Result<Graph> {
    check(n, kind, &edges)?;
    let (offsets, mut entries) = group_by_source(n, edges);
    let (mut starts, mut ends, mut probabilities) = (vec![0], Vec::new(), Vec::new());
    let mut dangling = Vec::new();
    for v in 0..n {
        let list = &mut entries[offsets[v as usize]..offsets[v as usize + 1]];
        list.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let start = ends.len();
        match kind {
            Kind::Multi => ends.extend(list.iter().map(|entry| entry.0)),
            Kind::Simple => ends.extend(list.chunk_by(|a, b| a.0 == b.0).map(|run| run[0].0)),
            Kind::Weighted => {
                for run in list.chunk_by(|a, b| a.0 == b.0) {
                    let weight = compensated(run.iter().map(|entry| entry.1));
                    if weight != 0.0 {
                        ends.push(run[0].0);
                        probabilities.push(weight);
                    }
                }
                normalise(&mut probabilities[start..]).ok_or_else(|| {
                    let label = labels.get(v);
                    Error::InvalidGraph(format!("the weights that leave {label:?} overflow"))
                })?;
            }
        }
        if ends.len() == start {
            dangling.push(v);
            ends.push(v);
            probabilities.extend((kind == Kind::Weighted).then_some(1.0));
        }
        starts.push(ends.len() as u64);
    }
    drop(entries);
    let outgoing = Lists {
        offsets: starts.into(),
        ends: ends.into(),
        probabilities: probabilities.into(),
    };
    let lists = [transpose(n, &outgoing), outgoing];
    Ok(Graph::assemble(kind, lists, labels, dangling))
}

fn check(n: u32, kind: Kind, edges: &Edges) -> Result<()> {
    let invalid = |cause| Err(Error::InvalidGraph(cause));
    if n == 0 {
        return invalid("it has no vertices".to_owned());
    }
    if let Some([u, v]) = edges.pairs.iter().find(|[u, v]| *u.max(v) >= n) {
        return invalid(format!("the edge ({u}, {v}) has an end beyond n = {n}"));
    }
    if let Some(weight) = edges.weights.iter().find(|w| !w.is_finite() || **w < 0.0) {
        return invalid(format!("the weight {weight} is negative or not finite"));
    }
    check_size(n.into(), edges.pairs.len() as u64, kind)
}

fn starts_of(n: u32, keys: impl Iterator<Item = Vertex>) -> Vec<usize> {
    let mut offsets = vec![0; n as usize + 1];
    keys.for_each(|v| offsets[v as usize + 1] += 1);
    (0..n as usize).for_each(|v| offsets[v + 1] += offsets[v]);
    offsets
}

fn group_by_source(n: u32, edges: Edges) -> (Vec<usize>, Vec<(Vertex, f64)>) {
    let offsets = starts_of(n, edges.pairs.iter().map(|pair| pair[0]));
    let mut next = offsets.clone();
    let mut entries = vec![(0, 0.0); edges.pairs.len()];
    for (index, &[u, v]) in edges.pairs.iter().enumerate() {
        entries[next[u as usize]] = (v, edges.weights.get(index).copied().unwrap_or(1.0));
        next[u as usize] += 1;
    }
    (offsets, entries)
}

/// Weights that are probabilities already stay bit for bit, so a written graph reads back the same.
fn normalise(weights: &mut [f64]) -> Option<()> {
    let total = compensated(weights.iter().copied());
    if (total - 1.0).abs() > PROBABILITY_SLACK {
        weights.iter_mut().for_each(|weight| *weight /= total);
    }
    total.is_finite().then_some(())
}

fn transpose(n: u32, lists: &Lists) -> Lists {
    let mut next = starts_of(n, lists.ends.iter().copied());
    let offsets: Vec<u64> = next.iter().map(|&start| start as u64).collect();
    let mut ends = vec![0; lists.ends.len()];
    let mut probabilities = vec![0.0; lists.probabilities.len()];
    for u in 0..n {
        for slot in lists.range(u).map(|position| lists.slot(position)) {
            let position = &mut next[slot.vertex as usize];
            ends[*position] = u;
            if let Some(probability) = slot.probability {
                probabilities[*position] = probability;
            }
            *position += 1;
        }
    }
    Lists {
        offsets: offsets.into(),
        ends: ends.into(),
        probabilities: probabilities.into(),
    }
}
