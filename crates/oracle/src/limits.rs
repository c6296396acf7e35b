//! How large a graph may be.

use crate::error::{Error, Result};
use crate::graph::Kind;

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

/// Refuses to let `what` take more bytes than are free.
pub(crate) fn check_memory(needed: u64, what: impl FnOnce() -> String) -> Result<()> {
    if needed < 1 << 26 {
        return Ok(());
    }
    match free_memory() {
        Some(free) if needed > free => Err(Error::TooLarge(format!(
            "{} need about {:.1} GiB of memory, and {:.1} GiB are free",
            what(),
            gibibytes(needed),
            gibibytes(free)
        ))),
        _ => Ok(()),
    }
}

fn gibibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 30)
}

/// The number that follows `key` at the start of a line of a file.
fn number_in(path: &str, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The least of the machine's available memory, the caps of the control groups and the limit on
/// the address space, where Linux tells.
fn free_memory() -> Option<u64> {
    let machine = 1024 * number_in("/proc/meminfo", "MemAvailable:")?;
    let address_space = number_in("/proc/self/limits", "Max address space");
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let versions = [
        ("0::", "/sys/fs/cgroup", "memory.max"),
        (":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
    ];
    let caps = versions.into_iter().flat_map(|(key, root, file)| {
        let group = groups.lines().find_map(|line| line.split_once(key));
        std::path::Path::new(group.map_or("/", |(_, path)| path))
            .ancestors()
            .filter_map(move |dir| number_in(&format!("{root}{}/{file}", dir.display()), ""))
    });
    caps.chain(address_space).chain([machine]).min()
}
