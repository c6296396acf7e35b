//! How much memory this process may still take.

use crate::error::{Error, Result};
use rustix::process::{Resource, getrlimit};
use std::path::Path;
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Asking the system costs more than an allocation below this size.
const SMALL: u64 = 1 << 24;

/// Refuses to let `what`, a plural such as "the solver's vectors", take more bytes than are left:
/// on the machine, under the caps of the control groups, and under `ulimit -v`.
///
/// # Errors
/// [`Error::TooLarge`], with both sizes.
pub fn check_memory(needed: u64, what: impl FnOnce() -> String) -> Result<()> {
    match (needed >= SMALL).then(memory_left).flatten() {
        Some(left) if needed > left => Err(Error::TooLarge(format!(
            "{} need about {} of memory, and {} are free",
            what(),
            in_words(needed),
            in_words(left)
        ))),
        _ => Ok(()),
    }
}

fn in_words(bytes: u64) -> String {
    match bytes >> 20 {
        mebibytes @ ..1024 => format!("{mebibytes} MiB"),
        mebibytes => format!("{:.1} GiB", mebibytes as f64 / 1024.0),
    }
}

fn memory_left() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory();
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let limits = [
        machine,
        address_space_left(&mut system),
        group_memory_left(),
    ];
    limits.into_iter().flatten().min()
}

fn address_space_left(system: &mut System) -> Option<u64> {
    let limit = getrlimit(Resource::As).current?;
    let own = sysinfo::get_current_pid().ok()?;
    let memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, memory);
    Some(limit.saturating_sub(system.process(own)?.virtual_memory()))
}

/// The least room in this process's control group and those above it. A batch system sets its cap
/// on one of them. The file cache gives way, so only anonymous memory counts as taken.
fn group_memory_left() -> Option<u64> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    let versions = [
        ("0::", "/sys/fs/cgroup", "memory.max", "anon "),
        (
            ":memory:",
            "/sys/fs/cgroup/memory",
            "memory.limit_in_bytes",
            "total_rss ",
        ),
    ];
    let rooms = versions.into_iter().flat_map(|(key, root, cap, taken)| {
        let group = groups.lines().find_map(|line| line.split_once(key));
        let folders = Path::new(group.map_or("/", |(_, path)| path)).ancestors();
        folders.filter_map(move |folder| {
            let number = |file, key| number_in(&format!("{root}{}/{file}", folder.display()), key);
            Some(number(cap, "")?.saturating_sub(number("memory.stat", taken).unwrap_or(0)))
        })
    });
    rooms.min()
}

/// The number that follows `key` at the start of a line of a file.
fn number_in(path: &str, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}
