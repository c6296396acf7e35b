//! One graph of a plan: a family, a file, or what a command or a function generates.

use super::command;
use super::grid::Point;
use super::plan::Cell;
use super::spec::{Group, Origin, Spec};
use crate::host::Supplies;
use crate::pick::Pick;
use anyhow::{Context, Result, anyhow, bail, ensure};
use pprlab_oracle::{Loaded, Source};
use std::path::Path;

pub(super) struct GraphPlan {
    pub(super) name: String,
    /// As the spec writes it: paths are relative to the spec's folder. For a generator, the name
    /// is its command.
    pub(super) source: Source,
    pub(super) origin: Origin,
    family: Option<String>,
    /// The files that it depends on, as the spec would write them.
    pub(super) files: Vec<String>,
    pub(super) cells: Vec<Cell>,
}

impl GraphPlan {
    pub(super) fn new(group: &Group, point: &Point, spec: &Spec) -> Result<Self> {
        let (home, origin) = (&spec.home, group.origin);
        let (is_command, is_generated) = (origin == Origin::Command, origin != Origin::Named);
        let family = group.family.as_ref().map(|family| point.fill(family));
        let (mut name, mut source) = (group.graph.clone(), Source::new(point.fill(&group.graph)));
        if is_generated {
            let values = group
                .variables()
                .into_iter()
                .map(|name| format!(",{name}={{{name}}}"));
            name = group.family.as_deref().unwrap_or("generated").to_owned();
            name.extend(values);
        }
        if is_command {
            source.name = command::fill(&group.graph, point, spec);
        }
        source.options = group.options.clone();
        let mut graph = Self {
            name: point.fill(group.name.as_ref().unwrap_or(&name)),
            source,
            origin,
            family: family.or(is_generated.then(|| "generated".to_owned())),
            files: Vec::new(),
            cells: Vec::new(),
        };
        if is_command {
            graph.files = command::files(&graph.source.name, &group.depends, point, home)?;
            let vertices = graph.source.options.vertices.iter();
            graph
                .files
                .extend(vertices.map(|path| path.to_string_lossy().into_owned()));
        } else if !is_generated && graph.source.family()?.is_none() {
            let source = graph.source(home);
            ensure!(
                Path::new(&source.name).is_file(),
                "{} is no file",
                source.name
            );
            graph.files = source
                .files()
                .iter()
                .map(|path| command::relative(path, home))
                .collect();
        }
        if !graph.is_built_in()
            && origin != Origin::Function
            && group.scope.targets.contains(&Pick::DEFAULT)
        {
            let what = if is_command { "generator" } else { "file" };
            bail!("a {what} has no default target, so `targets` must choose others");
        }
        Ok(graph)
    }

    pub(super) fn is_built_in(&self) -> bool {
        self.origin == Origin::Named && self.source.name.starts_with("family:")
    }

    /// The source, with paths that hold from the current folder.
    fn source(&self, home: &Path) -> Source {
        let mut source = self.source.clone();
        if !self.is_built_in() {
            source.name = home.join(&source.name).to_string_lossy().into_owned();
            source.options.vertices = source.options.vertices.map(|path| home.join(path));
        }
        source
    }

    pub(super) fn load(&self, home: &Path, supplies: &Supplies) -> Result<Loaded> {
        let generated = match (self.origin, &supplies.generator) {
            (Origin::Named, _) => return Ok(self.source(home).load()?),
            (Origin::Command, _) => command::generate(&self.source.name, self.source(home), home),
            (Origin::Function, Some(generate)) => {
                generate(&self.source.name).map_err(|cause| anyhow!(cause))
            }
            (Origin::Function, None) => Err(anyhow!(
                "it comes from Python, so only Python can run this sweep"
            )),
        };
        generated.context(self.name.clone())
    }

    /// What the graph shares with the other sizes and draws of its family.
    pub(super) fn family(&self) -> String {
        if let Some(family) = &self.family {
            return family.clone();
        }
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
