//! How much memory this process may still take.

use crate::error::{Error, Result};
use rustix::process::{Resource, getrlimit};
use std::path::Path;
use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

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

/// Watches work whose need for memory cannot be foreseen, such as the tables of an estimator.
///
/// Tables grow by doubling. So the work may go on while as much is left as it has taken so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growth {
    first: Option<Reading>,
}

#[derive(Clone, Copy, Debug)]
struct Reading {
    left: u64,
    resident: u64,
}

impl Growth {
    /// Call it now and then, since it takes up to a millisecond. `what` is as for [`check_memory`].
    ///
    /// # Errors
    /// [`Error::TooLarge`] if less is left than was taken since the first call.
    pub fn check(&mut self, what: impl FnOnce() -> String) -> Result<()> {
        let Some(now) = Reading::take() else {
            return Ok(());
        };
        let first = *self.first.get_or_insert(now);
        // Other processes lower what is left too, and a mapped file adds to what is resident.
        let lost = first.left.saturating_sub(now.left);
        let taken = lost.min(now.resident.saturating_sub(first.resident));
        if taken >= SMALL && taken > now.left {
            return Err(Error::TooLarge(format!(
                "{} have taken about {} of memory and still grow, and {} are free",
                what(),
                in_words(taken),
                in_words(now.left)
            )));
        }
        Ok(())
    }
}

impl Reading {
    fn take() -> Option<Self> {
        Some(Self {
            left: memory_left()?,
            resident: own_process(&mut System::new().ok()?)?.memory(),
        })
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
    Some(limit.saturating_sub(own_process(system)?.virtual_memory()))
}

fn own_process(system: &mut System) -> Option<&Process> {
    let own = sysinfo::get_current_pid().ok()?;
    let memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, memory);
    system.process(own)
}

/// Where one version of control groups keeps its figures.
struct GroupVersion {
    /// What precedes this process's group in /proc/self/cgroup.
    marker: &'static str,
    /// The folder of the topmost group, within [`GROUPS`].
    root: &'static str,
    cap_file: &'static str,
    /// The lines of `memory.stat` that count as taken: anonymous memory, and shared memory with the
    /// files of a tmpfs. The rest of the file cache gives way.
    taken_keys: [&'static str; 2],
}

const GROUPS: &str = "/sys/fs/cgroup";

const GROUP_VERSIONS: [GroupVersion; 2] = [
    GroupVersion {
        marker: "0::",
        root: "",
        cap_file: "memory.max",
        taken_keys: ["anon ", "shmem "],
    },
    GroupVersion {
        marker: ":memory:",
        root: "memory",
        cap_file: "memory.limit_in_bytes",
        taken_keys: ["total_rss ", "total_shmem "],
    },
];

impl GroupVersion {
    /// The least room in this process's control group and those above it. A batch system sets its
    /// cap on one of them.
    fn least_room(&self, memberships: &str, groups: &Path) -> Option<u64> {
        let own = memberships
            .lines()
            .find_map(|line| line.split_once(self.marker));
        let own = Path::new(own.map_or("", |(_, path)| path.trim_start_matches('/')));
        let root = groups.join(self.root);
        own.ancestors()
            .filter_map(|group| self.room(&root.join(group)))
            .min()
    }

    fn room(&self, group: &Path) -> Option<u64> {
        let cap = number_in(&group.join(self.cap_file), "")?;
        let statistics = group.join("memory.stat");
        let taken = self
            .taken_keys
            .iter()
            .filter_map(|key| number_in(&statistics, key));
        Some(taken.fold(cap, u64::saturating_sub))
    }
}

fn group_memory_left() -> Option<u64> {
    let memberships = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    room_in_groups(&memberships, Path::new(GROUPS))
}

/// The least room under either version, where `groups` is the folder of all control groups.
fn room_in_groups(memberships: &str, groups: &Path) -> Option<u64> {
    let versions = GROUP_VERSIONS.iter();
    versions
        .filter_map(|version| version.least_room(memberships, groups))
        .min()
}

/// The number that follows `key` at the start of a line of a file.
fn number_in(path: &Path, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The room of a process with these `memberships`, among groups that have these `files`.
    fn room(memberships: &str, files: &[(&str, &str)]) -> Option<u64> {
        let groups = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = groups.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        room_in_groups(memberships, groups.path())
    }

    #[test]
    fn shared_memory_is_taken_and_the_file_cache_is_not() {
        let statistics = "anon 100\nfile 850\nshmem_thp 7\nshmem 600\nanon_thp 9\n";
        let second_version = [
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", statistics),
            ("job/step/memory.max", "max\n"),
        ];
        assert_eq!(room("0::/job/step\n", &second_version), Some(300));
        assert_eq!(room("0::/other\n", &second_version), None);

        let statistics = "rss 1\nshmem 2\ntotal_cache 850\ntotal_rss 100\ntotal_shmem 600\n";
        let first_version = [
            ("memory/job/memory.limit_in_bytes", "1000\n"),
            ("memory/job/memory.stat", statistics),
        ];
        assert_eq!(room("5:cpu:/\n4:memory:/job\n", &first_version), Some(300));
    }

    #[test]
    fn a_container_that_is_over_its_cap_has_no_room() {
        let files = [
            ("memory.max", "1000\n"),
            ("memory.stat", "anon 500\nshmem 600\n"),
        ];
        assert_eq!(room("0::/\n", &files), Some(0));
    }
}
