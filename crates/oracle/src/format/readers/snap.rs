//! The comments with which SNAP opens an edge list.
//!
//! Its "# Nodes: N Edges: M" counts the graph in memory, not the lines: M may count an
//! undirected edge once or twice, and repeats not at all, and N includes isolated vertices.

use crate::error::Result;
use crate::format::bytes::lines::{integer, starts_with_any_case, words};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, counted};
use rayon::slice::ParallelSliceMut;

#[derive(Default)]
pub(super) struct Snap {
    undirected: bool,
    counts: Option<Counts>,
}

#[derive(Clone, Copy)]
struct Counts {
    line: u64,
    n: u64,
    m: u64,
}

impl Snap {
    pub(super) fn of<'a>(comments: impl Iterator<Item = (u64, &'a [u8])>) -> Self {
        let mut snap = Self::default();
        for (line, comment) in comments {
            snap.undirected |= starts_with_any_case(comment, "# undirected graph");
            if let [b"#", b"Nodes:", n, b"Edges:", m] =
                words(comment).take(5).collect::<Vec<_>>()[..]
            {
                snap.counts = integer(n)
                    .zip(integer(m))
                    .map(|(n, m)| Counts { line, n, m });
            }
        }
        snap
    }

    /// Refuses a draft, made of so many `rows`, that contradicts the counts on every reading.
    pub(super) fn apply(&self, rows: u64, draft: &mut GraphDraft) -> Result<()> {
        draft.undirected = self.undirected;
        let Some(Counts { line, n, m }) = self.counts else {
            return Ok(());
        };
        let found = u64::from(draft.vertices.n);
        let fault = if m != rows && !other_counts(&draft.edges.pairs).contains(&m) {
            format!("{m} edges, but the file has {rows}")
        } else if found > n {
            format!("{n} nodes, but the file has {found}")
        } else {
            draft.notes.extend((found < n).then(|| {
                let absent = counted(n - found, "node");
                format!("the header counts {absent} that no edge has; --vertices can add them")
            }));
            return Ok(());
        };
        let advice = "if it was edited and not cut off, remove this line";
        Err(fault::at(
            line,
            format!("the header states {fault}; {advice}"),
        ))
    }
}

/// The edges without repeats: directed, as unordered pairs, and as those in both directions.
fn other_counts(pairs: &[[u32; 2]]) -> [u64; 5] {
    let mut pairs = pairs.to_vec();
    let distinct = |pairs: &mut Vec<[u32; 2]>| {
        pairs.par_sort_unstable();
        pairs.dedup();
        pairs.len() as u64
    };
    let directed = distinct(&mut pairs);
    pairs.iter_mut().for_each(|pair| pair.sort_unstable());
    let unordered = distinct(&mut pairs);
    let loops = pairs.iter().filter(|[u, v]| u == v).count() as u64;
    let both_ways = 2 * unordered - loops;
    [
        directed,
        unordered,
        unordered - loops,
        both_ways,
        both_ways / 2,
    ]
}
