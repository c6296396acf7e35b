//! What can be done on an instance, and by which estimator.

use super::command::{self, in_folder};
use super::grid::Point;
use super::keys::refuse;
use super::scope::{AlgoEntry, Scope};
use super::spec::Spec;
use anyhow::{Context, Result};
use pprlab_adversary::Adversary;
use pprlab_oracle::Instance;
use pprlab_query::{Algorithm, Estimator, External};
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone)]
pub(super) enum Task {
    /// One job for each seed.
    Runs(Contender),
    /// One job: the adversary's whole attempt.
    Attack(Contender, Adversary),
    /// One job: the lower and the upper bound.
    Bounds,
    /// One job: the step function T_r.
    Levels,
}

/// An estimator of a spec.
#[derive(Clone)]
pub(super) struct Contender {
    pub(super) name: String,
    pub(super) seeds: u64,
    engine: Engine,
    /// The files that its rows depend on, as the spec would write them.
    files: Vec<String>,
}

#[derive(Clone)]
enum Engine {
    BuiltIn(Algorithm),
    Command(String),
    Function(String),
}

impl Task {
    /// The tasks for a graph whose variables have the values of `point`. With nothing else to do,
    /// it gets its bounds.
    pub(super) fn all(scope: &Scope, point: &Point, spec: &Spec) -> Result<Vec<Self>> {
        let mut tasks = Vec::new();
        let options = spec.method.adversary;
        let contenders = |entry: &AlgoEntry, seeds| {
            Contender::all(entry, scope, point, seeds, spec)
                .map_err(|cause| refuse(&entry.path, cause))
        };
        for entry in &scope.algos {
            tasks.extend(contenders(entry, scope.seeds)?.into_iter().map(Self::Runs));
        }
        for entry in &scope.attack {
            let attack =
                |contender| Self::Attack(contender, entry.adversary.unwrap_or(options.adversary));
            tasks.extend(
                contenders(entry, options.seeds as u64)?
                    .into_iter()
                    .map(attack),
            );
        }
        tasks.extend(spec.method.bound.then_some(Self::Bounds));
        tasks.extend(spec.method.levels.then_some(Self::Levels));
        if tasks.is_empty() {
            let claim = spec.method.guarantee().validate();
            claim.map_err(|cause| refuse("adversary", cause))?;
            tasks.push(Self::Bounds);
        }
        Ok(tasks)
    }

    pub(super) fn jobs(&self) -> u64 {
        match self {
            Self::Runs(contender) => contender.seeds,
            Self::Attack(..) | Self::Bounds | Self::Levels => 1,
        }
    }

    pub(super) fn files(&self) -> &[String] {
        match self {
            Self::Runs(contender) | Self::Attack(contender, _) => &contender.files,
            Self::Bounds | Self::Levels => &[],
        }
    }

    /// What its rows depend on, beyond its name.
    pub(super) fn details(&self) -> Option<(u64, Option<&str>)> {
        let (Self::Runs(contender) | Self::Attack(contender, _)) = self else {
            return None;
        };
        let command = match &contender.engine {
            Engine::BuiltIn(_) => None,
            Engine::Command(text) | Engine::Function(text) => Some(&**text),
        };
        Some((contender.seeds, command))
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Runs(contender) => write!(f, "run {}", contender.name),
            Self::Attack(contender, Adversary::Paper) => write!(f, "attack {}", contender.name),
            Self::Attack(contender, _) => write!(f, "sharp attack {}", contender.name),
            Self::Bounds => f.write_str("bounds"),
            Self::Levels => f.write_str("levels"),
        }
    }
}

impl Contender {
    fn all(
        entry: &AlgoEntry,
        scope: &Scope,
        point: &Point,
        seeds: u64,
        spec: &Spec,
    ) -> Result<Vec<Self>> {
        let fill = |point: Point| {
            let name = point.fill(&entry.name);
            let (engine, files) = match (&entry.exec, &entry.function) {
                (Some(template), _) => {
                    let command = command::fill(template, &point, spec);
                    let files = command::files(&command, &entry.depends, &point, &spec.home)?;
                    (Engine::Command(command), files)
                }
                (_, Some(key)) => (Engine::Function(key.clone()), Vec::new()),
                _ => (Engine::BuiltIn(Algorithm::parse(&name)?), Vec::new()),
            };
            let seeds = entry.seeds.unwrap_or(seeds);
            Ok(Self {
                name,
                seeds,
                engine,
                files,
            })
        };
        let points = point.extend(&entry.name, &scope.variables)?;
        points.into_iter().map(fill).collect()
    }

    pub(super) fn build(
        &self,
        instance: &Instance,
        spec: &Spec,
        context: &crate::context::Context,
    ) -> Result<Arc<dyn Estimator>> {
        let supplies = &context.supplies;
        Ok(match &self.engine {
            Engine::BuiltIn(algorithm) => {
                algorithm
                    .warning(instance.graph())
                    .into_iter()
                    .for_each(|warning| context.note(warning));
                algorithm.build(instance)
            }
            Engine::Command(command) => {
                let limit = Duration::from_secs(spec.method.time_limit);
                Arc::new(External::new(in_folder(&spec.home, command), limit))
            }
            Engine::Function(key) => supplies.estimators.get(key).cloned().with_context(|| {
                format!(
                    "the estimator {} is a Python function, so only Python can run this sweep",
                    self.name
                )
            })?,
        })
    }
}
