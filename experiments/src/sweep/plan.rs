//! The numbered jobs of a spec. Making a plan checks all that can be checked without a graph.

use super::grid::Point;
use super::keys::refuse;
use super::pick::Pick;
use super::spec::{Group, Spec};
use super::task::Task;
use crate::outputs::files_named_in;
use anyhow::{Result, bail, ensure};
use pprlab_oracle::Source;
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

const MOST_JOBS: u64 = 50_000_000;
const MOST_CELLS: usize = 1_000_000;

pub(crate) struct Plan {
    pub(super) spec: Spec,
    pub(super) graphs: Vec<GraphPlan>,
    pub(super) jobs: u64,
}

pub(super) struct GraphPlan {
    pub(super) name: String,
    /// As the spec writes it: paths are relative to the spec's folder.
    source: Source,
    pub(super) cells: Vec<Cell>,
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
            let points = Point::default().extend(&group.graph, &group.scope.variables);
            for point in points.map_err(refused)? {
                let graph = GraphPlan::new(group, &point, &spec.home).map_err(refused)?;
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
        // Only a file can prove unreadable, and that should be known before the long work.
        graphs.sort_by_key(|graph| !graph.is_file());
        Ok(Self { spec, graphs, jobs })
    }

    pub(crate) fn name(&self) -> &str {
        &self.spec.name
    }

    /// The graph files, and the files that its commands name.
    pub(super) fn files(&self) -> Vec<PathBuf> {
        let home = &self.spec.home;
        let cells = self.graphs.iter().flat_map(|graph| &graph.cells);
        let commands: BTreeSet<_> = cells.filter_map(|cell| cell.task.details()?.1).collect();
        let scripts = commands
            .into_iter()
            .flat_map(|command| files_named_in(command, home));
        let graphs = self
            .graphs
            .iter()
            .flat_map(|graph| graph.source(home).files());
        graphs.chain(scripts).collect()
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
        add(serde_json::json!([
            self.spec.name,
            [method.time_limit, options.query_limit],
            [options.factor, options.failure, options.delta],
            (method.record, options.split),
        ]));
        for graph in &self.graphs {
            add(serde_json::json!(graph.source));
            for cell in &graph.cells {
                add(serde_json::json!([
                    cell.identity,
                    cell.jobs,
                    cell.task.details()
                ]));
            }
        }
        format!("{:x}", hash.finalize())
    }
}

impl GraphPlan {
    fn new(group: &Group, point: &Point, home: &Path) -> Result<Self> {
        let mut source = Source::new(point.fill(&group.graph));
        source.options = group.options.clone();
        let graph = Self {
            name: point.fill(group.name.as_ref().unwrap_or(&group.graph)),
            source,
            cells: Vec::new(),
        };
        if graph.source.family()?.is_none() {
            let file = graph.source(home).name;
            ensure!(Path::new(&file).is_file(), "{file} is no file");
            if group.scope.targets.contains(&Pick::Default) {
                bail!("a file has no default target, so `targets` must choose others");
            }
        }
        Ok(graph)
    }

    pub(super) fn is_file(&self) -> bool {
        !self.source.name.starts_with("family:")
    }

    /// The source, with paths that hold from the current folder.
    pub(super) fn source(&self, home: &Path) -> Source {
        let mut source = self.source.clone();
        if self.is_file() {
            source.name = home.join(&source.name).to_string_lossy().into_owned();
            source.options.vertices = source.options.vertices.map(|path| home.join(path));
        }
        source
    }

    /// What the graph shares with the other sizes and draws of its family.
    pub(super) fn family(&self) -> String {
        let Some(settings) = self.source.name.strip_prefix("family:") else {
            return self.name.clone();
        };
        let shared =
            |part: &&str| !matches!(part.split('=').next().map(str::trim), Some("n" | "seed"));
        let mut parts: Vec<_> = settings
            .split(',')
            .filter(shared)
            .map(str::to_owned)
            .collect();
        parts.extend(self.source.options.kind.map(|kind| kind.to_string()));
        parts.join(",")
    }
}
