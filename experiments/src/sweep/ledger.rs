//! Which rows of a folder still hold once its spec, or a file that the spec names, has changed.
//!
//! A row holds if the plan still has its cell with the same settings, and no file of that cell has
//! changed. It then gets the job's number in the new plan.

use super::manifest::Manifest;
use super::plan::Plan;
use super::rows::Row;
use super::tables::Tables;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;

/// A cell of the plan, as a folder remembers it.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Entry {
    pub(super) identity: String,
    pub(super) jobs: Range<u64>,
    /// A hash of the settings that its rows depend on.
    pub(super) settings: String,
}

#[derive(Default)]
pub(super) struct Sorted {
    pub(super) kept: Tables,
    /// The rows that no longer hold, with their old numbers.
    pub(super) aside: Tables,
    /// How many rows were of failed jobs, which are tried again.
    pub(super) failed: usize,
}

/// The files whose content differs between the two.
pub(super) fn changed_files(earlier: &Manifest, now: &Manifest) -> Vec<String> {
    let differs = |(name, hash): &(&String, &String)| {
        earlier.files.get(*name).is_some_and(|old| old != *hash)
    };
    now.files
        .iter()
        .filter(differs)
        .map(|(name, _)| name.clone())
        .collect()
}

/// Sorts the `rows` of the `earlier` cells for the sweep `now` of `plan`.
pub(super) fn sort(
    rows: Tables,
    earlier: &[Entry],
    changed: &[String],
    plan: &Plan,
    now: &Manifest,
) -> Sorted {
    let earlier: BTreeMap<&str, &Entry> = earlier
        .iter()
        .map(|entry| (&*entry.identity, entry))
        .collect();
    let mut moves = BTreeMap::new();
    for graph in &plan.graphs {
        for cell in &graph.cells {
            let is_stale = || {
                graph
                    .files
                    .iter()
                    .chain(cell.task.files())
                    .any(|file| changed.contains(file))
            };
            let old = earlier.get(&*cell.identity);
            if let Some(old) =
                old.filter(|old| old.settings == plan.settings(graph, cell) && !is_stale())
            {
                moves.insert(
                    old.jobs.start,
                    (old.jobs.end, cell.jobs.clone(), graph.family()),
                );
            }
        }
    }
    let renumber = |job: u64| {
        let (start, (end, jobs, family)) = moves.range(..=job).next_back()?;
        let new = jobs.start + (job - start);
        let is_own = now.shard.share_of(new..new + 1).next().is_some();
        (job < *end && new < jobs.end && is_own).then_some((new, family.as_str()))
    };
    let mut sorted = Sorted::default();
    let (kept, aside) = (&mut sorted.kept, &mut sorted.aside);
    [kept.runs, aside.runs] = part(rows.runs, renumber);
    [kept.attacks, aside.attacks] = part(rows.attacks, renumber);
    [kept.bounds, aside.bounds] = part(rows.bounds, renumber);
    [kept.levels, aside.levels] = part(rows.levels, renumber);
    sorted.failed = kept.errors().count();
    kept.runs.retain(|row| row.body.error.is_empty());
    kept.attacks.retain(|row| row.body.error.is_empty());
    kept.sort();
    sorted
}

fn part<'a, Body>(
    rows: Vec<Row<Body>>,
    renumber: impl Fn(u64) -> Option<(u64, &'a str)>,
) -> [Vec<Row<Body>>; 2] {
    let (mut kept, mut aside) = (Vec::new(), Vec::new());
    for mut row in rows {
        match renumber(row.job) {
            Some((job, family)) => {
                (row.job, row.place.family) = (job, family.to_owned());
                kept.push(row);
            }
            None => aside.push(row),
        }
    }
    [kept, aside]
}
