//! How large a graph may be.

use crate::error::{Error, Result};
use crate::graph::Kind;
use crate::memory::check_memory;

/// The most vertices that a graph may have.
pub const MAX_VERTICES: u64 = 4_000_000_000;
/// The most edges that a graph may have.
pub const MAX_EDGES: u64 = 1 << 40;
/// The most bytes that a line of a graph file may have.
pub(crate) const MAX_LINE: usize = 1 << 28;

/// Refuses a graph that cannot be built here. Call it before allocating.
pub(crate) fn check_size(n: u64, m: u64, kind: Kind) -> Result<()> {
    check_rest(n, m, kind, 0)
}

/// As [`check_size`], where `held` bytes of the edges are in memory already.
pub(crate) fn check_rest(n: u64, m: u64, kind: Kind, held: u64) -> Result<()> {
    for (count, limit, what) in [(n, MAX_VERTICES, "vertices"), (m, MAX_EDGES, "edges")] {
        if count > limit {
            return Err(Error::TooLarge(format!(
                "{count} {what}, and the limit is {limit}"
            )));
        }
    }
    // The peak of a build: the edge list beside one direction, and a loop for each vertex.
    let per_edge = if kind == Kind::Weighted { 36 } else { 16 };
    let what = || format!("{n} vertices and {m} edges");
    check_memory((per_edge * (m + n) + 40 * n).saturating_sub(held), what)
}

/// Refuses `count` text labels unless they can be sorted, which holds several copies of each.
pub(crate) fn check_labels(count: u64) -> Result<()> {
    check_memory(200 * count, || format!("{count} text labels"))
}
