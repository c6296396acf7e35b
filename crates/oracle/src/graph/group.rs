//! A stable, parallel counting sort of edges into lists.

use super::kind::Vertex;
use super::lists::Lists;
use super::pages::zeros;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

/// With fewer edges than this, threads cost more than they save.
pub(crate) const PARALLEL_FROM: usize = 1 << 16;

/// Lists under construction. `weights` runs beside `ends`, or is empty.
pub(super) struct Grouped {
    pub(super) offsets: Vec<u64>,
    pub(super) ends: Vec<Vertex>,
    pub(super) weights: Vec<f64>,
}

impl From<Grouped> for Lists {
    fn from(lists: Grouped) -> Self {
        Self {
            offsets: lists.offsets.into(),
            ends: lists.ends.into(),
            probabilities: lists.weights.into(),
        }
    }
}

/// A sequence of edges, each of which goes into the list of its `key`.
pub(super) trait Entries: Sync {
    fn len(&self) -> usize;

    fn key(&self, position: usize) -> Vertex;

    /// Calls `visit` with each position of `range` in order, and the edge's other end.
    fn each(&self, range: Range<usize>, visit: impl FnMut(usize, Vertex));
}

/// Pairs are grouped by target.
impl Entries for [[Vertex; 2]] {
    fn len(&self) -> usize {
        self.len()
    }

    fn key(&self, position: usize) -> Vertex {
        self[position][1]
    }

    fn each(&self, range: Range<usize>, mut visit: impl FnMut(usize, Vertex)) {
        range.for_each(|position| visit(position, self[position][0]));
    }
}

/// Grouping lists transposes them. Their owners come in order, so the new lists are sorted.
impl Entries for Grouped {
    fn len(&self) -> usize {
        self.ends.len()
    }

    fn key(&self, position: usize) -> Vertex {
        self.ends[position]
    }

    fn each(&self, Range { mut start, end }: Range<usize>, mut visit: impl FnMut(usize, Vertex)) {
        let mut owner = self.offsets.partition_point(|&at| at as usize <= start) - 1;
        while start < end {
            let stop = end.min(self.offsets[owner + 1] as usize);
            (start..stop).for_each(|position| visit(position, owner as Vertex));
            (start, owner) = (stop, owner + 1);
        }
    }
}

/// The n lists of `entries`. With `dangling`, a list that would be empty gets a self-loop of
/// weight 1, and its vertex is recorded there.
pub(super) fn group(
    n: u32,
    entries: &(impl Entries + ?Sized),
    weights: Option<&[f64]>,
    mut dangling: Option<&mut Vec<Vertex>>,
) -> Grouped {
    // Each piece has a cursor for every list: first its count, then its next free position.
    let mut pieces = pieces(n, entries.len());
    in_turn_or_at_once(&mut pieces, |range, counts| {
        range.for_each(|position| counts[entries.key(position) as usize] += 1);
    });
    let mut offsets: Vec<u64> = zeros(n as usize + 1);
    let mut total = 0;
    for v in 0..n as usize {
        for (_, cursors) in &mut pieces {
            total += std::mem::replace(&mut cursors[v], total);
        }
        if let Some(dangling) = dangling.as_mut().filter(|_| total == offsets[v]) {
            dangling.push(v as Vertex);
            total += 1;
        }
        offsets[v + 1] = total;
    }

    // No position is written twice. Atomics say so to the compiler, at the cost of a plain store.
    let ends: Vec<AtomicU32> = zeros(total as usize);
    let moved: Vec<AtomicU64> = zeros(weights.map_or(0, |_| total as usize));
    let put = |position: u64, end, weight: Option<f64>| {
        ends[position as usize].store(end, Relaxed);
        if let Some(weight) = weight {
            moved[position as usize].store(weight.to_bits(), Relaxed);
        }
    };
    in_turn_or_at_once(&mut pieces, |range, cursors| {
        entries.each(range, |position, end| {
            let cursor = &mut cursors[entries.key(position) as usize];
            put(*cursor, end, weights.map(|weights| weights[position]));
            *cursor += 1;
        });
    });
    for &v in dangling.iter().flat_map(|dangling| dangling.iter()) {
        put(offsets[v as usize], v, weights.map(|_| 1.0));
    }
    let weights = moved.into_iter().map(|w| f64::from_bits(w.into_inner()));
    Grouped {
        offsets,
        ends: ends.into_iter().map(AtomicU32::into_inner).collect(),
        weights: weights.collect(),
    }
}

type Piece = (Range<usize>, Vec<u64>);

/// Beyond two pieces, the cursors may take two bytes per edge.
fn pieces(n: u32, m: usize) -> Vec<Piece> {
    let count = match m {
        ..PARALLEL_FROM => 1,
        _ => rayon::current_num_threads().min((m / 4 / n as usize).max(2)),
    };
    (0..count)
        .map(|i| (m * i / count..m * (i + 1) / count, zeros(n as usize)))
        .collect()
}

fn in_turn_or_at_once(pieces: &mut [Piece], work: impl Fn(Range<usize>, &mut [u64]) + Sync) {
    let work = |(range, cursors): &mut Piece| work(range.clone(), cursors);
    match pieces {
        [only] => work(only),
        _ => pieces.par_iter_mut().for_each(work),
    }
}
