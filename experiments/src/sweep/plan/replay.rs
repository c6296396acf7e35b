//! The `pprlab verify` command that repeats an attack of a sweep, and writes its certificate.
//!
//! It runs in the spec's folder, where the spec's paths and commands hold. So it names no path of
//! this machine.

use super::batch::Batch;
use super::contender::{Contender, Engine};
use super::graph::{Maker, PlannedGraph};
use super::task::Task;
use crate::sweep::rows::{Attack, Revision, Row};
use crate::sweep::spec::{Method, shell_word};
use pprlab_adversary::Adversary;
use pprlab_query::Algorithm;
use serde::Serialize;
use serde_json::{Value, json};

/// The shell text for the attack of `row`. There is none if its graph or its estimator is a Python object.
pub(crate) fn verify_command(
    graph: &PlannedGraph,
    batch: &Batch,
    method: Method,
    row: &Row<Attack>,
) -> Option<String> {
    let Task::Attack(contender, adversary) = &batch.task else {
        return None;
    };
    let out = format!("refutation-{}", row.job);
    let mut command = String::new();
    let mut graph_name = graph.source.name.clone();
    match &graph.maker {
        Maker::Function => return None,
        // A certificate names the file of its graph, so a pipe would not do.
        Maker::Command => {
            let file = format!("{out}.edges");
            command = format!("sh -c {} > {file} && ", shell_word(&graph_name));
            graph_name = file;
        }
        Maker::Blueprint(layout) if graph.inline.is_some() => {
            let blueprint = layout.blueprint();
            let file = format!("{out}.toml");
            command = format!("printf %s {} > {file} && ", shell_word(blueprint.text()));
            let settings = graph_name.strip_prefix(&format!("blueprint:{}", blueprint.name()))?;
            graph_name = format!("blueprint:{file}{settings}");
        }
        Maker::File if graph_name.starts_with('-') => graph_name.insert_str(0, "./"),
        Maker::File | Maker::Family | Maker::Blueprint(_) => {}
    }

    let mut flags = Flags::default();
    flags.add_reading_options(graph);
    // The row calls a blueprint's own target by its group, which is no label.
    if graph.layout_for(batch).is_none() {
        flags.add("target", &row.place.target);
        if batch.question.source.is_some() {
            flags.add("from", &row.place.from);
        }
    }
    if let Some(floor) = batch.question.floor {
        flags.add("floor", floor);
    }
    flags.add("alpha", batch.question.alpha);
    flags.add_estimator(contender, method)?;
    flags.add_adversary(*adversary, method);
    flags.add("seeds", contender.seeds);
    flags.add("seed", row.body.seed);
    flags.add("out", out);
    command += &format!("pprlab verify {}{}", shell_word(&graph_name), flags.0);
    Some(command)
}

/// The name of a built-in estimator, which a later pprlab must take for the same revision.
fn with_revision(contender: &Contender, algorithm: &Algorithm) -> String {
    let name = contender.renamed.as_ref().unwrap_or(&contender.name);
    match contender.revision() {
        Revision::FIRST => name.clone(),
        _ if algorithm.states("revision") => name.clone(),
        Revision(number) => format!("{name},revision={number}"),
    }
}

/// Options of the command line, each with a space before it.
#[derive(Default)]
struct Flags(String);

impl Flags {
    /// The equals sign keeps a value that starts with a hyphen from being taken for an option.
    fn add(&mut self, name: &str, value: impl Serialize) {
        let text = match json!(value) {
            Value::String(text) => text,
            other => other.to_string(),
        };
        self.0 += &format!(" --{name}={}", shell_word(&text));
    }

    /// Each key for reading a graph is also an option of that name.
    fn add_reading_options(&mut self, graph: &PlannedGraph) {
        let options = json!(graph.source.options);
        for (name, value) in options.as_object().into_iter().flatten() {
            match (name.as_str(), value) {
                ("undirected", Value::Bool(true)) => self.0 += " --undirected",
                ("undirected", _) | (_, Value::Null) => {}
                _ => self.add(name, value),
            }
        }
    }

    fn add_estimator(&mut self, contender: &Contender, method: Method) -> Option<()> {
        let query_limit = method.adversary.query_limit;
        if contender.memory {
            self.0 += " --memory";
        }
        match &contender.engine {
            Engine::Function(_) => return None,
            Engine::BuiltIn(algorithm) => {
                self.add("algo", with_revision(contender, algorithm));
                if query_limit < u64::MAX {
                    self.add("query-limit", query_limit);
                }
            }
            Engine::Command(command) => {
                self.add("exec", command);
                self.add("time-limit", method.time_limit);
                // For a command, `verify` has a limit by default, and a sweep has none.
                self.add("query-limit", query_limit);
            }
        }
        Some(())
    }

    fn add_adversary(&mut self, adversary: Adversary, method: Method) {
        let options = method.adversary;
        self.add("adversary", adversary);
        self.add("factor", options.factor);
        self.add("failure", options.failure);
        if adversary == Adversary::Paper {
            self.add("delta", options.delta);
            self.add("split", options.split);
        }
    }
}
