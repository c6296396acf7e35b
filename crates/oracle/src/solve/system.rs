//! A compact copy of the equations that matter, renumbered and with self-loops solved.
//!
//! Row i reads x(i) = scale(i) (source(i) + sum of w x(j)), and names no j = i.

use super::order::Order;
use crate::graph::{Direction, Graph, Vertex};
use rayon::prelude::*;

/// A block holds about this many edges and rows. It is the unit of parallel work.
const BLOCK_WORK: usize = 8192;
const ABSENT: u32 = u32::MAX;

/// Consecutive rows.
#[derive(Default)]
pub(super) struct Block {
    pub(super) first: usize,
    /// Whether so many of its edges stay within it that it pays to read its own fresh values.
    pub(super) close_knit: bool,
    pub(super) lengths: Vec<u32>,
    pub(super) scales: Vec<f64>,
    pub(super) ends: Vec<u32>,
    /// Empty without weights.
    pub(super) weights: Vec<f64>,
}

pub(super) struct System {
    /// The vertex of each row.
    pub(super) vertices: Vec<Vertex>,
    /// The rows that one sweep solves, and the others.
    pub(super) settled: Vec<Block>,
    pub(super) blocks: Vec<Block>,
}

impl System {
    /// The rows of `vertices` over their lists in `direction`. Other vertices count as 0.
    ///
    /// Over out-lists the unknown is pi(v, t). Over in-lists it is pi(v), divided on an
    /// unweighted graph by the out-degree. Both give the same scale.
    pub(super) fn new(
        graph: &Graph,
        direction: Direction,
        alpha: f64,
        Order { vertices, settled }: Order,
    ) -> Self {
        let mut rows = vec![ABSENT; graph.n() as usize];
        let (mut starts, mut work) = (vec![0], 0);
        for (row, &v) in vertices.iter().enumerate() {
            rows[v as usize] = row as u32;
            if work >= BLOCK_WORK || (row == settled && row > 0) {
                starts.push(row);
                work = 0;
            }
            work += 2 + graph.degree(direction, v) as usize;
        }
        starts.push(vertices.len());
        let block = |span: &[usize]| {
            let block = Block::new(graph, direction, alpha, &vertices[span[0]..span[1]], &rows);
            let sample = block.ends.iter().step_by(16);
            let own = sample
                .clone()
                .filter(|&&row| (span[0]..span[1]).contains(&(row as usize)));
            let (first, close_knit) = (span[0], 8 * own.count() > sample.len());
            Block {
                first,
                close_knit,
                ..block
            }
        };
        let all = starts.par_windows(2).map(block);
        let (settled, blocks) = all.partition(|block| block.first < settled);
        Self {
            vertices,
            settled,
            blocks,
        }
    }
}

impl Block {
    fn new(graph: &Graph, direction: Direction, alpha: f64, own: &[Vertex], rows: &[u32]) -> Self {
        let lists = graph.lists(direction);
        let weighted = !lists.probabilities.is_empty();
        let edges = own.iter().map(|&v| lists.range(v).len()).sum();
        let mut block = Self {
            ends: vec![0; edges],
            weights: vec![0.0; if weighted { edges } else { 0 }],
            lengths: Vec::with_capacity(own.len()),
            scales: Vec::with_capacity(own.len()),
            ..Self::default()
        };
        let mut kept = 0;
        for &v in own {
            let (start, mut looped) = (kept, 0.0);
            let range = lists.range(v);
            for (position, &u) in range.clone().zip(&lists.ends[range]) {
                let weight = if weighted {
                    lists.probabilities[position]
                } else {
                    1.0
                };
                if u == v {
                    looped += weight;
                    continue;
                }
                // Written always and kept by counting: a branch here would be a coin toss.
                let row = rows[u as usize];
                block.ends[kept] = row;
                if weighted {
                    block.weights[kept] = weight;
                }
                kept += usize::from(row != ABSENT);
            }
            let total = graph.out_total(v);
            block.lengths.push((kept - start) as u32);
            block
                .scales
                .push((1.0 - alpha) / ((total - looped) + alpha * looped));
        }
        block.ends.truncate(kept);
        block.weights.truncate(kept);
        block
    }
}
