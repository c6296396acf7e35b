//! R-MAT (Chakrabarti, Zhan and Faloutsos) with Graph500's quadrant shares, 0.57, 0.19, 0.19 and
//! 0.05. Ids are shuffled, so that they say nothing of a degree.

use super::draft::{GeneratedEdges, Plan, Recipe};
use super::uniform::typical;
use crate::graph::Vertex;
use crate::random::Stream;
use crate::settings::{Entry, Parameter};
use rayon::prelude::*;

/// Each block of edges has a stream of its own, so that threads change nothing.
const BLOCK: usize = 1 << 16;

pub(super) const RMAT: Recipe = Recipe {
    entry: Entry::new(
        "rmat",
        "R-MAT, with skewed degrees; the target has a typical in-degree",
        &[Parameter::new("degree", "edges drawn, over n (default 16)")],
    ),
    plan: |n, settings| {
        let degree = settings.count("degree", 1, u32::MAX)?.unwrap_or(16);
        let edges = u64::from(n) * u64::from(degree);
        Ok(Plan {
            target: typical,
            ..Plan::new(edges, move |draft| fill(draft, n, edges as usize))
        })
    },
};

fn fill(draft: &mut GeneratedEdges, n: u32, edges: usize) {
    let mut ids: Vec<Vertex> = (0..n).collect();
    draft.stream("ids").shuffle(&mut ids);
    let seed = draft.seed;
    draft.pairs.resize(edges, [0, 0]);
    draft
        .pairs
        .par_chunks_mut(BLOCK)
        .enumerate()
        .for_each(|(block, pairs)| {
            let mut stream = seed.stream("rmat", block as u64);
            pairs.fill_with(|| draw(&mut stream, n).map(|v| ids[v as usize]));
        });
}

/// Descends the quadrants, 16 random bits to a level, and draws again if an end is beyond n.
fn draw(stream: &mut Stream, n: u32) -> [Vertex; 2] {
    // The running sums of the quadrants' shares, in 16 bits.
    let [a, b, c] = [0.57, 0.76, 0.95].map(|share| (share * 65536.0) as u16);
    loop {
        let mut u = 0;
        let mut v = 0;
        let mut bits = 0;
        for level in 0..u64::from(n).next_power_of_two().ilog2() {
            bits = if level % 4 == 0 {
                stream.next_u64()
            } else {
                bits >> 16
            };
            let x = bits as u16;
            u = 2 * u + u32::from(x >= b);
            v = 2 * v + u32::from((x >= a) ^ (x >= b) ^ (x >= c));
        }
        if u < n && v < n {
            return [u, v];
        }
    }
}
