//! A compact copy of the equations that matter, renumbered and with self-loops solved.
//!
//! Row i reads x(i) = scale(i) (source(i) + sum of w x(j)), and names no j = i.

use super::vector::Vector;
use crate::error::Result;
use crate::graph::{Direction, Graph, Kind, Vertex};
use crate::memory::check_memory;
use rayon::prelude::*;
use std::ops::Range;

/// A block holds about this many edges and rows. It is the unit of parallel work.
const BLOCK_WORK: usize = 8192;
const ABSENT: u32 = u32::MAX;

/// Consecutive rows.
pub(super) struct Block {
    /// Its first row, and where that row's entries start.
    pub(super) first: usize,
    pub(super) start: usize,
    /// Whether so many of its edges stay within it that it pays to read its own fresh values.
    pub(super) close_knit: bool,
    pub(super) lengths: Vec<u32>,
    pub(super) scales: Vec<f64>,
}

pub(super) struct System {
    /// The vertex of each row.
    pub(super) vertices: Vec<Vertex>,
    pub(super) blocks: Vec<Block>,
    pub(super) ends: Vector<u32>,
    /// Empty without weights.
    pub(super) weights: Vector<f64>,
}

/// What a block is copied from.
struct Original<'a> {
    graph: &'a Graph,
    alpha: f64,
    vertices: &'a [Vertex],
    /// The row of each vertex.
    rows: &'a [u32],
}

impl System {
    /// The rows of `vertices` over their out-lists, whose unknown is pi(v, t). Other vertices count as 0.
    pub(super) fn new(graph: &Graph, alpha: f64, vertices: Vec<Vertex>) -> Self {
        let mut rows = Vector::zeros(graph.n() as usize);
        rows.fill(ABSENT);
        let (mut cuts, mut edges) = (vec![(0, 0)], 0);
        for (row, &v) in vertices.iter().enumerate() {
            rows[v as usize] = row as u32;
            let (first, start) = cuts[cuts.len() - 1];
            if 2 * (row - first) + (edges - start) >= BLOCK_WORK {
                cuts.push((row, edges));
            }
            edges += graph.degree(Direction::Out, v) as usize;
        }
        cuts.push((vertices.len(), edges));

        let weighted = usize::from(!graph.outgoing.probabilities.is_empty());
        let (mut ends, mut weights) = (Vector::zeros(edges), Vector::zeros(weighted * edges));
        let (mut free_ends, mut free_weights) = (&mut ends[..], &mut weights[..]);
        let share_out = |cut: &[(usize, usize)]| {
            let ([(first, start), (last, end)], _) = cut.split_first_chunk()?;
            let ends = free_ends.split_off_mut(..end - start)?;
            let weights = free_weights.split_off_mut(..weighted * (end - start))?;
            Some((*first..*last, *start, ends, weights))
        };
        let jobs: Vec<_> = cuts.windows(2).filter_map(share_out).collect();
        let original = Original {
            graph,
            alpha,
            vertices: &vertices,
            rows: &rows,
        };
        let copy = |(span, start, ends, weights)| original.copy(span, start, ends, weights);
        let blocks = jobs.into_par_iter().map(copy).collect();
        Self {
            vertices,
            blocks,
            ends,
            weights,
        }
    }
}

impl Original<'_> {
    fn copy(
        &self,
        span: Range<usize>,
        start: usize,
        ends: &mut [u32],
        weights: &mut [f64],
    ) -> Block {
        let (lists, own) = (&self.graph.outgoing, &self.vertices[span.clone()]);
        // Three simple passes, in each of which many cache misses overlap: fetch, rename, filter.
        let mut position = 0;
        for range in own.iter().map(|&v| lists.range(v)) {
            let place = position..position + range.len();
            position = place.end;
            if !weights.is_empty() {
                weights[place.clone()].copy_from_slice(&lists.probabilities[range.clone()]);
            }
            ends[place].copy_from_slice(&lists.ends[range]);
        }
        ends.iter_mut()
            .for_each(|end| *end = self.rows[*end as usize]);

        let (mut lengths, mut scales) =
            (Vec::with_capacity(own.len()), Vec::with_capacity(own.len()));
        let (mut read, mut kept) = (0, 0);
        for (row, &v) in (span.start as u32..).zip(own) {
            let (before, mut looped) = (kept, 0.0);
            let place = read..read + lists.range(v).len();
            read = place.end;
            for position in place {
                let end = ends[position];
                if end == row {
                    looped += weights.get(position).unwrap_or(&1.0);
                    continue;
                }
                // Written always and kept by counting: a branch here would be a coin toss.
                ends[kept] = end;
                if !weights.is_empty() {
                    weights[kept] = weights[position];
                }
                kept += usize::from(end != ABSENT);
            }
            lengths.push((kept - before) as u32);
            scales.push(scale(self.graph.out_total(v), looped, self.alpha));
        }
        let sample = ends[..kept].iter().step_by(16);
        let within = sample
            .clone()
            .filter(|&&row| span.contains(&(row as usize)));
        Block {
            first: span.start,
            start,
            close_knit: 8 * within.count() > sample.len(),
            lengths,
            scales,
        }
    }
}

/// The scale of a row whose vertex has out-edges that weigh `total`, of which `looped` come back.
///
/// Over out-lists the unknown is pi(v, t). Over in-lists it is pi(v) / `total`. Both give this scale.
pub(super) fn scale(total: f64, looped: f64, alpha: f64) -> f64 {
    (1.0 - alpha) / (total - looped + alpha * looped)
}

/// Refuses a solve of `lanes` vectors at once, with a system of `rows`, that would not fit.
pub(super) fn check_room(graph: &Graph, rows: &[Vertex], lanes: usize) -> Result<()> {
    let edges: u64 = rows
        .iter()
        .map(|&v| u64::from(graph.degree(Direction::Out, v)))
        .sum();
    let per_edge = if graph.kind() == Kind::Weighted {
        12
    } else {
        4
    };
    // A row has its value, its last seven steps, its scale and its place; a vertex has two values.
    let (rows, n, lanes) = (rows.len() as u64, u64::from(graph.n()), lanes as u64);
    let needed = per_edge * edges + (36 * lanes + 20) * rows + 16 * lanes * n;
    check_memory(needed, || format!("the solver's vectors for {n} vertices"))
}
