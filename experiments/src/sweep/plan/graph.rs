//! One graph of a plan: a family, a blueprint, a file, or what a command or a function generates.

use super::batch::Batch;
use super::command;
use super::names::{self, GENERATED};
use super::task::Task;
use crate::context::Context;
use crate::pick::Pick;
use crate::screen::one_line;
use crate::sweep::spec::{GraphEntry, Method, Origin, Point, Spec};
use anyhow::{Context as _, Result, anyhow, bail, ensure};
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::{Loaded, Promise, Source};
use serde_json::{Value, json};
use std::path::Path;

pub(crate) struct PlannedGraph {
    pub(crate) name: String,
    /// What the graph shares with its other sizes and draws.
    pub(crate) family: String,
    /// As the spec writes it: paths are relative to the spec's folder. For a generator, the name
    /// is its command.
    pub(super) source: Source,
    /// The TOML of a blueprint that has no file.
    pub(super) inline: Option<String>,
    pub(super) maker: Maker,
    pub(crate) promise: Promise,
    /// The files that it depends on, as the spec would write them.
    pub(crate) files: Vec<String>,
    pub(crate) batches: Vec<Batch>,
}

/// What makes the graph.
pub(super) enum Maker {
    Family,
    Blueprint(Layout),
    File,
    Command,
    Function,
}

impl PlannedGraph {
    /// The graph of `entry` at `point`, with no batch yet.
    pub(super) fn new(entry: &GraphEntry, point: &Point, spec: &Spec) -> Result<Self> {
        let mut source = Source::new(match entry.origin {
            Origin::Command => spec.fill_command(&entry.template, point),
            Origin::Named | Origin::Function => point.fill(&entry.template),
        });
        source.options = entry.options.clone();
        let maker = match entry.origin {
            Origin::Named => Maker::of_named(&source, entry, &spec.home)?,
            Origin::Command => Maker::Command,
            Origin::Function => Maker::Function,
        };
        let name = point.fill(&names::template(entry));
        let family = match (&entry.family, &maker) {
            (Some(template), _) => point.fill(template),
            (None, Maker::Family | Maker::Blueprint(_)) => names::shared_settings(&source),
            (None, Maker::File) => name.clone(),
            (None, Maker::Command | Maker::Function) => GENERATED.to_owned(),
        };
        let files = match maker {
            Maker::File => graph_files(&source, &spec.home)?,
            Maker::Blueprint(_) if entry.inline.is_none() => blueprint_files(&source),
            Maker::Command => generator_files(&source, entry, point, &spec.home)?,
            Maker::Family | Maker::Blueprint(_) | Maker::Function => Vec::new(),
        };
        maker.check_targets(&entry.scope.targets)?;
        Ok(Self {
            name,
            family,
            source,
            inline: entry.inline.clone(),
            maker,
            promise: entry.scope.promise.clone(),
            files,
            batches: Vec::new(),
        })
    }

    /// All that the spec says of the graph, but for its name. It goes into stored hashes.
    pub(super) fn definition(&self) -> Value {
        let graph = match &self.inline {
            Some(text) => json!([self.source, text]),
            None => json!(self.source),
        };
        match self.promise.is_empty() {
            true => graph,
            false => json!([graph, self.promise.parts()]),
        }
    }

    /// Whether the spec alone fixes the graph, so that it can neither change nor prove unreadable.
    pub(crate) fn is_built_in(&self) -> bool {
        matches!(self.maker, Maker::Family | Maker::Blueprint(_)) && self.files.is_empty()
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.maker, Maker::File)
    }

    /// The blueprint, if this is one and `batch` is about its own target and source. Only then does
    /// the blueprint give the exact values.
    pub(crate) fn layout_for(&self, batch: &Batch) -> Option<&Layout> {
        let layout = self.layout()?;
        let question = &batch.question;
        let is_own = question.target == Pick::DEFAULT
            && question.source == layout.source().map(|_| Pick::DEFAULT);
        (is_own && layout.unevenness().is_none()).then_some(layout)
    }

    /// The blueprint, if `batch` can be done without storing the graph.
    ///
    /// This depends on no other batch. A stored graph has its lists in another order, so a run
    /// would otherwise change when the spec gains an attack.
    pub(crate) fn unstored_for(&self, batch: &Batch) -> Option<&Layout> {
        self.layout_for(batch).filter(|_| match &batch.task {
            Task::Runs(contender) => !contender.needs_whole_graph(),
            Task::Levels => true,
            Task::Attack(..) | Task::Bounds => false,
        })
    }

    pub(crate) fn layout(&self) -> Option<&Layout> {
        match &self.maker {
            Maker::Blueprint(layout) => Some(layout),
            _ => None,
        }
    }

    /// What it gets if the spec asks for nothing: its bounds, unless those would store a blueprint
    /// or ignore a promise.
    pub(super) fn default_task(&self, method: Method) -> Result<Task> {
        if self.layout().is_some() || !self.promise.is_empty() {
            return Ok(Task::Levels);
        }
        method.check_guarantee()?;
        Ok(Task::Bounds)
    }

    /// Adds `batch`, unless it cannot be done.
    pub(super) fn add(&mut self, batch: Batch) -> Result<()> {
        ensure!(
            self.promise.is_empty() || matches!(batch.task, Task::Runs(_) | Task::Levels),
            "`attack`, `entrants` and `bound` take no promise, since their changed graphs would break it; \
             `pprlab prove` gives a lower bound under one"
        );
        if batch.question.source.is_some() {
            batch.task.check_takes_pairs()?;
        }
        if let (Task::Runs(_), Some(layout)) = (&batch.task, self.unstored_for(&batch))
            && let Err(cause) = layout.wire()
        {
            bail!("{cause}; for T* alone, put such sizes in an entry with `algos = []`");
        }
        self.batches.push(batch);
        Ok(())
    }

    pub(crate) fn load(&self, home: &Path, context: &Context) -> Result<Loaded> {
        let text = &self.source.name;
        let generated = match (&self.maker, &context.in_memory.generator) {
            (Maker::Family, _) => return Ok(self.source.load()?),
            (Maker::Blueprint(layout), _) => return Ok(layout.store()?),
            (Maker::File, _) => return Ok(under(home, &self.source).load()?),
            (Maker::Command, _) => command::generate(text, under(home, &self.source), home),
            (Maker::Function, Some(generate)) => generate(text).map_err(|cause| anyhow!(cause)),
            (Maker::Function, None) => Err(anyhow!(
                "it comes from Python, so only Python can run this sweep"
            )),
        };
        generated.context(one_line(&self.name))
    }
}

impl Maker {
    fn of_named(source: &Source, entry: &GraphEntry, home: &Path) -> Result<Self> {
        if source.family()?.is_some() {
            return Ok(Self::Family);
        }
        let layout = match &entry.inline {
            Some(text) => source.blueprint_with_text(text)?,
            None => source.clone().rooted_at(home).blueprint()?,
        };
        let layout = layout
            .map(|it| it.under(&entry.scope.promise))
            .transpose()?;
        Ok(layout.map_or(Self::File, Self::Blueprint))
    }

    fn check_targets(&self, targets: &[Pick]) -> Result<()> {
        let what = match self {
            Self::File => "file",
            Self::Command => "generator",
            Self::Family | Self::Blueprint(_) | Self::Function => return Ok(()),
        };
        if targets.contains(&Pick::DEFAULT) {
            bail!("a {what} has no default target, so `targets` must choose others");
        }
        Ok(())
    }
}

/// `source`, with paths that hold from the current folder.
fn under(home: &Path, source: &Source) -> Source {
    let mut source = source.clone();
    source.name = home.join(&source.name).to_string_lossy().into_owned();
    source.options.vertices = source.options.vertices.map(|path| home.join(path));
    source
}

fn graph_files(source: &Source, home: &Path) -> Result<Vec<String>> {
    let source = under(home, source);
    let path = &source.name;
    ensure!(Path::new(path).is_file(), "{path} is no file");
    let files = source.files().into_iter();
    Ok(files.map(|path| command::relative(&path, home)).collect())
}

/// The file of a blueprint that is not built in.
fn blueprint_files(source: &Source) -> Vec<String> {
    let files = source.files().into_iter();
    files.map(|path| path.display().to_string()).collect()
}

fn generator_files(
    source: &Source,
    entry: &GraphEntry,
    point: &Point,
    home: &Path,
) -> Result<Vec<String>> {
    let mut files = command::files(&source.name, &entry.depends, point, home)?;
    if let Some(vertices) = &source.options.vertices {
        files.push(vertices.to_string_lossy().into_owned());
    }
    Ok(files)
}
