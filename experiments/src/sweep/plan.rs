//! The numbered jobs of a spec. Making a plan checks all that can be checked without a graph.

use super::graph::GraphPlan;
use super::grid::Point;
use super::keys::refuse;
use super::ledger::Entry;
use super::spec::{Origin, Spec};
use super::task::Task;
use crate::pick::Pick;
use anyhow::{Context, Result, ensure};
use serde_json::json;
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

const MOST_JOBS: u64 = 50_000_000;
const MOST_CELLS: usize = 1_000_000;

pub(crate) struct Plan {
    pub(crate) spec: Spec,
    pub(super) graphs: Vec<GraphPlan>,
    pub(super) jobs: u64,
}

/// One task on one instance.
pub(super) struct Cell {
    pub(super) pick: Pick,
    pub(super) alpha: f64,
    pub(super) task: Task,
    pub(super) jobs: Range<u64>,
    /// What is measured, in words. The seeds derive from it, and not from the job numbers, so
    /// that a longer spec repeats the rows of a shorter one.
    pub(super) identity: String,
}

impl Plan {
    /// The plan of a file or of a built-in spec.
    pub(crate) fn load(source: &Path) -> Result<Self> {
        let plan = Spec::load(source).and_then(Self::new);
        plan.map_err(|cause| cause.context(format!("spec {}", source.display())))
    }

    pub(crate) fn alphas(&self) -> impl Iterator<Item = f64> {
        self.graphs
            .iter()
            .flat_map(|graph| &graph.cells)
            .map(|cell| cell.alpha)
    }

    pub(crate) fn new(spec: Spec) -> Result<Self> {
        let (mut graphs, mut positions) = (Vec::<GraphPlan>::new(), BTreeMap::new());
        let (mut jobs, mut seen) = (0, BTreeSet::new());
        for group in &spec.groups {
            let refused = |cause: anyhow::Error| refuse(&group.path, format!("{cause:#}"));
            let template = match group.origin {
                Origin::Command => group
                    .variables()
                    .iter()
                    .flat_map(|name| ["{", name, "}"])
                    .collect(),
                _ => group.graph.clone(),
            };
            let points = Point::default().extend(&template, &group.scope.variables);
            for point in points.map_err(refused)? {
                let graph = GraphPlan::new(group, &point, &spec).map_err(refused)?;
                let name = graph.name.clone();
                let position = *positions.entry(name.clone()).or_insert(graphs.len());
                match graphs.get(position) {
                    None => graphs.push(graph),
                    Some(known) if known.source == graph.source => {}
                    Some(_) => {
                        let cause = format!("two graphs are called {name:?}; give each a `name`");
                        return Err(refuse(&group.path, cause));
                    }
                }
                let tasks = Task::all(&group.scope, &point, &spec)?;
                let targets = &group.scope.targets;
                let alphas = group.scope.alphas.iter();
                for (&alpha, pick) in alphas.flat_map(|a| targets.iter().map(move |t| (a, t))) {
                    for task in &tasks {
                        let identity = format!("{name}, target {pick}, alpha {alpha}, {task}");
                        if !seen.insert(identity.clone()) {
                            return Err(refuse(&group.path, format!("it repeats {identity}")));
                        }
                        let first = jobs;
                        jobs += task.jobs();
                        ensure!(
                            jobs <= MOST_JOBS && seen.len() <= MOST_CELLS,
                            "it has more than {MOST_JOBS} jobs or {MOST_CELLS} cells"
                        );
                        graphs[position].cells.push(Cell {
                            pick: pick.clone(),
                            alpha,
                            task: task.clone(),
                            jobs: first..jobs,
                            identity,
                        });
                    }
                }
            }
        }
        // Only a file or a generator can prove unreadable, and that should be known before the long work.
        graphs.sort_by_key(GraphPlan::is_built_in);
        Ok(Self { spec, graphs, jobs })
    }

    pub(crate) fn name(&self) -> &str {
        &self.spec.name
    }

    fn file_names(&self) -> BTreeSet<&String> {
        let cells = self.graphs.iter().flat_map(|graph| &graph.cells);
        let scripts = cells.flat_map(|cell| cell.task.files());
        self.graphs
            .iter()
            .flat_map(|graph| &graph.files)
            .chain(scripts)
            .collect()
    }

    /// The graph files, and the files that its commands depend on.
    pub(super) fn files(&self) -> Vec<PathBuf> {
        self.file_names()
            .into_iter()
            .map(|name| self.spec.home.join(name))
            .collect()
    }

    pub(super) fn has_scripts(&self) -> bool {
        let mut cells = self.graphs.iter().flat_map(|graph| &graph.cells);
        cells.any(|cell| !cell.task.files().is_empty())
    }

    /// The SHA-256 of each of those files that exists.
    pub(super) fn file_hashes(&self) -> Result<BTreeMap<String, String>> {
        let mut hashes = BTreeMap::new();
        for (name, path) in self.file_names().into_iter().zip(self.files()) {
            if path.is_file() {
                let mut hash = Sha256::new();
                let read = std::fs::File::open(&path)
                    .and_then(|mut file| std::io::copy(&mut file, &mut hash));
                read.with_context(|| path.display().to_string())?;
                hashes.insert(name.clone(), format!("{:x}", hash.finalize()));
            }
        }
        Ok(hashes)
    }

    /// A hash of what the rows of one cell depend on, beyond its identity and the content of files.
    pub(super) fn settings(&self, graph: &GraphPlan, cell: &Cell) -> String {
        let (method, options) = (self.spec.method, self.spec.method.adversary);
        let (seeds, command) = cell.task.details().unwrap_or_default();
        let (limit, claim) = (options.query_limit, [options.factor, options.failure]);
        let own = match cell.task {
            Task::Runs(_) => json!([command, limit, method.record]),
            Task::Attack(..) => json!([command, limit, claim, options.delta, options.split, seeds]),
            Task::Bounds => json!(claim),
            Task::Levels => json!(null),
        };
        format!(
            "{:.16x}",
            Sha256::digest(json!([graph.source, own]).to_string())
        )
    }

    pub(super) fn ledger(&self) -> Vec<Entry> {
        let cells = self
            .graphs
            .iter()
            .flat_map(|graph| graph.cells.iter().map(move |cell| (graph, cell)));
        let entry = |(graph, cell): (&GraphPlan, &Cell)| Entry {
            identity: cell.identity.clone(),
            jobs: cell.jobs.clone(),
            settings: self.settings(graph, cell),
        };
        cells.map(entry).collect()
    }

    /// Each cell in words, with how many of its jobs fall to `shard`.
    pub(crate) fn work(&self, shard: super::shard::Shard) -> Vec<(&str, usize)> {
        let cells = self.graphs.iter().flat_map(|graph| &graph.cells);
        let counted =
            cells.map(|cell| (&*cell.identity, shard.share_of(cell.jobs.clone()).count()));
        counted.filter(|&(_, jobs)| jobs > 0).collect()
    }

    /// A hash of all that the rows depend on, but for the seed and the content of files. Comments
    /// and the choice of figures leave it alone.
    pub(super) fn fingerprint(&self) -> String {
        let (method, options) = (self.spec.method, self.spec.method.adversary);
        let mut hash = Sha256::new();
        let mut add = |value: serde_json::Value| hash.update(value.to_string());
        add(json!([
            self.spec.name,
            [method.time_limit, options.query_limit],
            [options.factor, options.failure, options.delta],
            (method.record, options.split),
        ]));
        for graph in &self.graphs {
            add(json!(graph.source));
            for cell in &graph.cells {
                add(json!([cell.identity, cell.jobs, cell.task.details()]));
            }
        }
        format!("{:x}", hash.finalize())
    }
}
