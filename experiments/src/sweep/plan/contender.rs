//! An estimator of a spec, with its variables filled in.

use super::command;
use crate::args::Chosen;
use crate::context::Context;
use crate::screen::one_line;
use crate::sweep::rows::Revision;
use crate::sweep::spec::{AlgoEntry, Point, Program, Spec, in_folder};
use anyhow::{Context as _, Result};
use pprlab_oracle::Opened;
use pprlab_query::{Algorithm, Estimator, External, with_memory};
use std::sync::Arc;
use std::time::Duration;

const MEMORY: &str = ",memory=yes";
const NO_MEMORY: &str = ",memory=no";

#[derive(Clone)]
pub(crate) struct Contender {
    /// That of a built-in estimator tells of a memory. That of a user's own tells only what its entry
    /// says, so an entrant of the league is found under the name that it was given.
    pub(crate) name: String,
    /// The settings of a built-in estimator that goes by another name.
    pub(super) renamed: Option<String>,
    /// Whether the spec gives it a memory.
    pub(super) memory: bool,
    pub(crate) seeds: u64,
    pub(super) engine: Engine,
    /// The files that its rows depend on, as the spec would write them.
    pub(super) files: Vec<String>,
}

#[derive(Clone)]
pub(super) enum Engine {
    BuiltIn(Algorithm),
    Command(String),
    /// The key of an estimator that Python supplies.
    Function(String),
}

impl Contender {
    pub(super) fn new(
        entry: &AlgoEntry,
        point: &Point,
        default_seeds: u64,
        spec: &Spec,
    ) -> Result<Self> {
        let mut name = point.fill(&entry.name);
        let mut memory = entry.memory.unwrap_or(spec.method.memory);
        let mut renamed = None;
        let mut files = Vec::new();
        let engine = match &entry.program {
            Program::BuiltIn => built_in(&name, &mut memory)?,
            Program::Renamed(template) => {
                built_in(renamed.insert(point.fill(template)), &mut memory)?
            }
            Program::Function(key) => Engine::Function(key.clone()),
            Program::Command { template, depends } => {
                let command = spec.fill_command(template, point);
                files = command::files(&command, depends, point, &spec.home)?;
                Engine::Command(command)
            }
        };
        name += match (&engine, entry.memory) {
            (Engine::BuiltIn(_), _) if memory => MEMORY,
            (Engine::BuiltIn(_), _) | (_, None) => "",
            (_, Some(true)) => MEMORY,
            (_, Some(false)) => NO_MEMORY,
        };
        Ok(Self {
            name,
            renamed,
            memory,
            seeds: entry.seeds.unwrap_or(default_seeds),
            engine,
            files,
        })
    }

    /// What its rows depend on beside its name: its command or the key of its function, and its
    /// memory. The name of a built-in estimator says it all, unless it is renamed.
    pub(super) fn code(&self) -> Option<String> {
        let memory = if self.memory { MEMORY } else { "" };
        match &self.engine {
            Engine::BuiltIn(_) => self.renamed.clone(),
            Engine::Command(text) | Engine::Function(text) => Some(format!("{text}{memory}")),
        }
    }

    pub(crate) fn revision(&self) -> Revision {
        match &self.engine {
            Engine::BuiltIn(algorithm) => Revision(algorithm.revision()),
            Engine::Command(_) | Engine::Function(_) => Revision::FIRST,
        }
    }

    pub(super) fn may_take_pairs(&self) -> bool {
        match &self.engine {
            Engine::BuiltIn(algorithm) => algorithm.takes_pairs(),
            Engine::Command(_) | Engine::Function(_) => true,
        }
    }

    /// Whether it must be told the whole graph, so that a blueprint must be stored for it.
    pub(super) fn needs_whole_graph(&self) -> bool {
        matches!(&self.engine, Engine::BuiltIn(algorithm) if algorithm.needs_whole_graph())
    }

    /// The estimator, with any advice that it needs from `opened`.
    pub(crate) fn build(
        &self,
        opened: &Opened,
        spec: &Spec,
        context: &Context,
    ) -> Result<Arc<dyn Estimator>> {
        let name = one_line(&self.name);
        match &self.engine {
            Engine::BuiltIn(algorithm) => Chosen::BuiltIn(algorithm.clone()).build(opened, context),
            Engine::Command(command) => {
                let command = in_folder(&spec.home, command);
                let time_limit = Duration::from_secs(spec.method.time_limit);
                Ok(self.equipped(Arc::new(External::new(command, time_limit))))
            }
            Engine::Function(key) => {
                let supplied = context.in_memory.estimators.get(key).cloned();
                supplied.map(|own| self.equipped(own)).with_context(|| {
                    format!(
                        "the estimator {name} is a Python function, so only Python can run this sweep"
                    )
                })
            }
        }
    }

    fn equipped(&self, own: Arc<dyn Estimator>) -> Arc<dyn Estimator> {
        if self.memory { with_memory(own) } else { own }
    }
}

/// The estimator of these `settings`. It gets the spec's `memory`, unless it has a key of its own for that.
fn built_in(settings: &str, memory: &mut bool) -> Result<Engine> {
    let algorithm = Algorithm::parse(settings)?;
    *memory &= !algorithm.states("memory");
    Ok(Engine::BuiltIn(match memory {
        true => algorithm.with_memory(),
        false => algorithm,
    }))
}
