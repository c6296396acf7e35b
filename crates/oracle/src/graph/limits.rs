//! How large a graph may be, and what reading or building one takes of the memory.
//!
//! A size that is stated ahead is checked before anything is allocated. Whatever grows with a file
//! passes through [`check_growth`].

use super::kind::Kind;
use crate::error::{Error, Result};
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
    let what = || format!("{n} vertices and {m} edges");
    check_memory(bytes_of_build(n, m, kind).saturating_sub(held), what)
}

/// The peak of a build within the limits: the edge list beside one direction, and a loop for each vertex.
pub(crate) fn bytes_of_build(n: u64, m: u64, kind: Kind) -> u64 {
    let per_edge = if kind == Kind::Weighted { 36 } else { 16 };
    per_edge * (m + n) + 40 * n
}

/// Refuses `count` text labels of so many `bytes` in all, unless they can be sorted. That holds
/// several copies of each.
pub(crate) fn check_labels(count: u64, bytes: u64) -> Result<()> {
    check_memory(200 * count + 3 * bytes, || format!("{count} text labels"))
}

/// Whether a store that grows from `before` to `after` bytes is due for a check. One comes with
/// every 4 MiB, since asking the system takes time.
#[inline]
pub(crate) fn is_due(before: usize, after: usize) -> bool {
    before >> 22 != after >> 22
}

/// Refuses to let `what` grow from `before` to `after` bytes unless as much again is free. That is
/// what its next doubling takes, or whatever is made from it.
#[inline]
pub(crate) fn check_growth(
    before: usize,
    after: usize,
    what: impl FnOnce() -> String,
) -> Result<()> {
    if is_due(before, after) {
        check_memory(after as u64, what)
    } else {
        Ok(())
    }
}

/// Makes room for `more` of the `items`, which are called `what`, as [`check_growth`] allows.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>, more: usize, what: &str) -> Result<()> {
    let count = items.len() + more;
    check_growth(size_of_val(&items[..]), count * size_of::<T>(), || {
        format!("the first {count} {what}")
    })?;
    items.reserve(more);
    Ok(())
}
