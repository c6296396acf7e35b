//! Which estimator to run: a built-in one, a command, or one that a job is handed.

use crate::context::Context;
use crate::outputs::files_named_in;
use anyhow::{Context as _, Result};
use pprlab_adversary::hunt::Subject;
use pprlab_oracle::Opened;
use pprlab_query::{Algorithm, Estimator, External, with_memory};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const EXTERNAL_QUERY_LIMIT: u64 = 10_000_000;

#[derive(clap::Args)]
#[command(next_help_heading = "The estimator")]
pub(crate) struct ExecArgs {
    /// A shell command that speaks the estimator protocol, such as 'python3 estimator.py'
    ///
    /// It reads `run N TARGET ALPHA SEED KIND`, prints queries such as `indeg V`, `in V I`, `outdeg V`,
    /// `out V I` or `jump`, reads one line for each, and prints `estimate VALUE`. It must flush each line.
    /// docs/own-estimator.md has the whole protocol and an example.
    #[arg(long, value_name = "COMMAND")]
    exec: Option<String>,
    /// The seconds that one run of --exec may take
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Duration,
    /// The queries that one run may ask [default: 10000000 for --exec, else no limit]
    #[arg(long, value_name = "N")]
    query_limit: Option<u64>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds")
}

impl ExecArgs {
    /// The user's own estimator, if there is one.
    pub(crate) fn own(&self, context: &Context) -> Option<Arc<dyn Estimator>> {
        let external = |command| Arc::new(External::new(command, self.time_limit)) as _;
        let supplied = context.in_memory.estimator.clone();
        supplied.or_else(|| self.exec.as_ref().map(external))
    }

    pub(crate) fn is_own(&self, context: &Context) -> bool {
        self.exec.is_some() || context.in_memory.estimator.is_some()
    }

    /// The files that the command names, which no output may replace.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        files_named_in(self.exec.as_deref().unwrap_or_default(), Path::new(""))
    }

    pub(crate) fn given_query_limit(&self) -> Option<u64> {
        self.query_limit
    }

    pub(crate) fn query_limit(&self) -> u64 {
        let default = if self.exec.is_some() {
            EXTERNAL_QUERY_LIMIT
        } else {
            u64::MAX
        };
        self.query_limit.unwrap_or(default)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "The estimator")]
pub(crate) struct EstimatorArgs {
    /// An estimator from `pprlab list`, as NAME,key=value,...
    #[arg(long, conflicts_with = "exec", value_parser = Algorithm::parse)]
    algo: Option<Algorithm>,
    /// Charge for no degree or neighbour twice, and for no `jump`; no estimate changes
    #[arg(long)]
    memory: bool,
    #[command(flatten)]
    pub(crate) exec: ExecArgs,
}

impl EstimatorArgs {
    fn algorithm(&self, default: &str) -> Result<Algorithm> {
        match self.given_algorithm() {
            Some(algorithm) => Ok(algorithm),
            None => Ok(self.equipped(Algorithm::parse(default)?)),
        }
    }

    fn given_algorithm(&self) -> Option<Algorithm> {
        self.algo.clone().map(|given| self.equipped(given))
    }

    fn equipped(&self, algorithm: Algorithm) -> Algorithm {
        if self.memory {
            algorithm.with_memory()
        } else {
            algorithm
        }
    }

    /// The user's own estimator, if there is one, with a memory if that was asked for.
    fn own(&self, context: &Context) -> Option<Arc<dyn Estimator>> {
        let own = self.exec.own(context)?;
        Some(if self.memory { with_memory(own) } else { own })
    }

    /// The estimator to hunt, for which there is no default.
    pub(crate) fn subject(&self, context: &Context) -> Result<Subject> {
        let own = self.own(context).map(Subject::Own);
        let subject = own.or(self.given_algorithm().map(Subject::BuiltIn));
        subject.context("name the estimator, with --algo or --exec")
    }

    /// The estimator to run: the user's own, or else the built-in one that is named, or else `default`.
    pub(crate) fn choose(&self, default: &str, context: &Context) -> Result<Chosen> {
        let algorithm = || Ok(Chosen::BuiltIn(self.algorithm(default)?));
        self.own(context)
            .map_or_else(algorithm, |own| Ok(Chosen::Own(own)))
    }
}

/// An estimator that has not seen its graph yet.
pub(crate) enum Chosen {
    BuiltIn(Algorithm),
    Own(Arc<dyn Estimator>),
}

impl Chosen {
    /// Whether it must be told the solved instance.
    pub(crate) fn needs_whole_graph(&self) -> bool {
        matches!(self, Self::BuiltIn(algorithm) if algorithm.needs_whole_graph())
    }

    /// Whether nothing need be read of the graph before it runs: no advice, and no promise to check.
    pub(crate) fn needs_only_queries(&self) -> bool {
        match self {
            Self::BuiltIn(algorithm) => {
                algorithm.without_advice().is_some() && algorithm.assumes().is_empty()
            }
            Self::Own(_) => true,
        }
    }

    /// The estimator with its advice. A note tells if the graph is not one that it is made for.
    pub(crate) fn build(&self, opened: &Opened, context: &Context) -> Result<Arc<dyn Estimator>> {
        let algorithm = match self {
            Self::BuiltIn(algorithm) => algorithm,
            Self::Own(estimator) => return Ok(estimator.clone()),
        };
        if let Some(warning) = algorithm.warning_for(opened) {
            context.note(warning);
        }
        let built = algorithm.build_for(opened);
        built.with_context(|| format!("the estimator {} needs the whole graph", algorithm.name()))
    }
}
