//! One command with its inputs, and what it gives.

use super::error::{Cause, Error};
use super::in_memory::InMemory;
use super::watch::Watch;
use crate::cli::Cli;
use crate::context::{Context, Status};
use clap::Parser;
use pprlab_adversary::BoundCertificate;
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::{Graph, Loaded, Source, Vertex};
use pprlab_query::Estimator;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::Arc;

/// A command that prints nothing. It writes the files that its arguments ask for.
pub struct Job {
    arguments: Vec<OsString>,
    in_memory: InMemory,
}

/// What a [`Job`] gives.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// What `--json` prints.
    pub json: serde_json::Value,
    /// What is printed without it.
    pub summary: String,
    /// Whether the exit status would be 0, and not 1.
    pub passed: bool,
    /// Numbers that are too many for the JSON, such as the `column` of `oracle` and the `scores` of
    /// `pagerank`. Vertices are given by their ids.
    pub vectors: BTreeMap<&'static str, Vec<f64>>,
    /// `g_minus` and `g_plus` of `verify`.
    pub graphs: BTreeMap<&'static str, Graph>,
    /// The certificate of `bound`, which [gives each twin](BoundCertificate::twin).
    pub twins: Option<BoundCertificate>,
}

impl Job {
    /// `arguments` are the words after `pprlab`.
    pub fn new(arguments: impl IntoIterator<Item: Into<OsString>>) -> Self {
        let arguments = arguments.into_iter().map(Into::into);
        Self {
            arguments: std::iter::once("pprlab".into()).chain(arguments).collect(),
            in_memory: InMemory::default(),
        }
    }

    /// Works on `graph`, so that the argument GRAPH is only its name. A certificate records
    /// `source`; without one, the graph is saved beside it.
    pub fn with_graph(mut self, graph: Loaded, source: Option<Source>) -> Self {
        self.in_memory.graph = Some((graph, source));
        self
    }

    /// Lets `oracle`, `estimate` or `prove` work on a blueprint's `layout`, so that the argument GRAPH is only
    /// its name. The other commands need the graph: give them [`Layout::store`].
    pub fn with_layout(mut self, layout: Layout) -> Self {
        self.in_memory.layout = Some(layout);
        self
    }

    /// Runs `estimator` in place of `--algo` and `--exec`.
    pub fn with_estimator(mut self, estimator: Arc<dyn Estimator>) -> Self {
        self.in_memory.estimator = Some(estimator);
        self
    }

    /// Takes these vertices of the graph in place of the file under `--targets` or `--restart`.
    /// Only the latter uses their weights.
    pub fn with_vertices(mut self, vertices: Vec<(Vertex, f64)>) -> Self {
        self.in_memory.vertices = Some(vertices);
        self
    }

    /// Sweeps this TOML, so that the argument SPEC is only its name. Paths start at the current folder.
    /// For `prove`, it is the text of the blueprint in the same way.
    pub fn with_spec(mut self, text: String) -> Self {
        self.in_memory.spec = Some(text);
        self
    }

    /// Lets the estimator `{ name = "...", function = "KEY" }` of a spec stand for `estimator`.
    /// Rows are kept for as long as the key stays the same.
    pub fn with_function(mut self, key: String, estimator: Arc<dyn Estimator>) -> Self {
        self.in_memory.estimators.insert(key, estimator);
        self
    }

    /// Lets `generate` make the graphs `{ function = "TEXT" }` of a spec. It is given TEXT with
    /// the variables filled in.
    pub fn with_generator(
        mut self,
        generate: impl Fn(&str) -> Result<Loaded, String> + Send + Sync + 'static,
    ) -> Self {
        self.in_memory.generator = Some(Box::new(generate));
        self
    }

    /// Does the job on threads of its own, and waits for it.
    ///
    /// # Errors
    /// Wherever the command would exit with 2 or 3, and if `watch` stops it.
    pub fn run(self, watch: &Watch) -> Result<Report, Error> {
        let cli = Cli::try_parse_from(self.arguments).map_err(|usage| {
            let text = usage.to_string();
            let cause = text.trim_start_matches("error: ").split("\n\n").next();
            Error::new(Cause::Input, cause.unwrap_or_default())
        })?;
        let context = Context::for_job(cli.seed, watch.progress.clone(), self.in_memory);
        let status = watch.run(cli.threads(), || {
            cli.dispatch(&context).map_err(|error| Error::of(&error))
        })?;
        Ok(Report {
            passed: status == Status::Done,
            ..context.into_report()
        })
    }
}
