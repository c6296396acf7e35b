//! How large a graph may be.

use crate::error::{Error, Result};
use crate::graph::Kind;

/// The most vertices that a graph may have.
pub const MAX_VERTICES: u64 = 4_000_000_000;
/// The most edges that a graph may have.
pub const MAX_EDGES: u64 = 1 << 40;

/// Refuses a graph that cannot be built here. Call it before allocating.
pub(crate) fn check_size(n: u64, m: u64, kind: Kind) -> Result<()> {
    for (count, limit, what) in [(n, MAX_VERTICES, "vertices"), (m, MAX_EDGES, "edges")] {
        if count > limit {
            return Err(Error::TooLarge(format!(
                "{count} {what}, and the limit is {limit}"
            )));
        }
    }
    // The peak of a build: the edge list beside both directions, and a loop for each vertex.
    let per_edge = if kind == Kind::Weighted { 48 } else { 16 };
    let needed = per_edge * (m + n) + 32 * n;
    if needed < 1 << 26 {
        return Ok(());
    }
    match free_memory() {
        Some(free) if needed > free => Err(Error::TooLarge(format!(
            "{n} vertices and {m} edges need about {:.1} GiB of memory, and {:.1} GiB are free",
            gibibytes(needed),
            gibibytes(free)
        ))),
        _ => Ok(()),
    }
}

fn gibibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 30)
}

/// The lesser of the machine's available memory and the control group's cap, where Linux tells.
fn free_memory() -> Option<u64> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let info = read("/proc/meminfo")?;
    let line = info
        .lines()
        .find(|line| line.starts_with("MemAvailable:"))?;
    let machine = 1024 * line.split_whitespace().nth(1)?.parse::<u64>().ok()?;
    let groups = read("/proc/self/cgroup").unwrap_or_default();
    let group = groups.lines().find_map(|line| line.strip_prefix("0::"));
    let caps = std::path::Path::new(group.unwrap_or("/"))
        .ancestors()
        .filter_map(|dir| read(&format!("/sys/fs/cgroup{}/memory.max", dir.display())))
        .filter_map(|cap| cap.trim().parse::<u64>().ok());
    caps.chain([machine]).min()
}
