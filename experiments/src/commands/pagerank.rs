//! `pprlab pagerank`.

use crate::args::{ReadArgs, SolverArgs, inputs, load};
use crate::context::{Context, Printed, Seconds, Status};
use crate::outputs::file_or_stdout;
use crate::table::{Scored, highest, write_scores};
use anyhow::{Context as _, Result};
use pprlab_oracle::format::read_restart;
use pprlab_oracle::{Dangling, Graph, Source, Summary, Vertex};
use serde::Serialize;
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Rule {
    /// It stays, as in the paper
    SelfLoop,
    /// It starts afresh, as in networkx and igraph
    Uniform,
}

/// Compute the PageRank of every vertex, global or personalised, with an error bound
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab pagerank wiki-Vote.txt --damping 0.85 --dangling uniform")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// Personalise: walks start at this vertex; repeat it for several
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    from: Vec<String>,
    /// Personalise: walks start at the vertices in this file, by the weights in a second column if it has one
    #[arg(long, value_name = "FILE", conflicts_with = "from")]
    restart: Option<PathBuf>,
    /// How many of the highest scores to print
    #[arg(long, value_name = "K", default_value_t = 10)]
    top: usize,
    /// Write all scores, as CSV
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    out: Option<PathBuf>,
    /// What a walk does at a vertex without out-edges
    #[arg(long, value_name = "RULE", default_value = "self-loop")]
    dangling: Rule,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    /// Where walks start, unless they start everywhere alike.
    fn restart(
        &self,
        graph: &Graph,
        source: &Source,
        context: &Context,
    ) -> Result<Option<Vec<(Vertex, f64)>>> {
        if context.in_memory.vertices.is_some() {
            return Ok(context.in_memory.vertices.clone());
        }
        if let Some(path) = &self.restart {
            let read = read_restart(path, graph, &source.options)?;
            read.notes.iter().for_each(|note| context.note(note));
            return Ok(Some(read.vertices.into_iter().zip(read.weights).collect()));
        }
        let vertices: Result<BTreeSet<_>, _> =
            self.from.iter().map(|label| graph.vertex(label)).collect();
        let starts: Vec<_> = vertices
            .context("--from")?
            .into_iter()
            .map(|v| (v, 1.0))
            .collect();
        Ok(Some(starts).filter(|starts| !starts.is_empty()))
    }

    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let solver = self.solver.get(context)?;
        let source = self.read.source(&self.graph);
        context.guard(&inputs(&source, self.restart.as_deref())?, &self.out)?;
        if let Some(seed) = context.given_seed {
            context.note(format!("--seed changes nothing here; for walks that start at the vertex {seed}, use --from {seed}"));
        }
        let (loaded, load) = load(&source, context)?;
        let graph = &loaded.graph;
        let dangling = match self.dangling {
            Rule::SelfLoop => Dangling::SelfLoop,
            Rule::Uniform => Dangling::Uniform,
        };
        let restart = self.restart(graph, &source, context)?;
        let (rank, solve) = context.timed("solving", || match &restart {
            Some(restart) => solver.personalised_pagerank(graph, restart, dangling),
            None => solver.pagerank(graph, dangling),
        })?;
        let starts = restart.map(|restart| {
            let vertices = restart
                .iter()
                .filter(|entry| entry.1 > 0.0)
                .map(|entry| entry.0);
            vertices.collect::<BTreeSet<_>>().len()
        });
        if let Some(path) = &self.out {
            write_scores(path, graph, &rank.scores)?;
        }
        context.attach(|report| report.vectors.extend([("scores", rank.scores.clone())]));
        context.print(&Ranked {
            graph: graph.summary(),
            alpha: solver.alpha(),
            dangling_rule: self.dangling,
            restart_vertices: starts,
            scores: highest(graph, &rank.scores, self.top),
            l1_error: rank.l1_error,
            seconds: Seconds::from([("load", load), ("solve", solve)]),
        })?;
        Ok(Status::Done)
    }
}

#[derive(Serialize)]
struct Ranked {
    graph: Summary,
    alpha: f64,
    dangling_rule: Rule,
    /// How many there are, if it is personalised.
    restart_vertices: Option<usize>,
    scores: Vec<Scored>,
    l1_error: f64,
    seconds: Seconds,
}

impl Printed for Ranked {
    fn summary(&self) -> String {
        let rule = match self.dangling_rule {
            Rule::SelfLoop => "stays",
            Rule::Uniform => "ignores that loop and starts afresh",
        };
        let mut text = format!("graph     {}\n", self.graph);
        text += &format!(
            "alpha     {}; at a dangling vertex a walk {rule}\n",
            self.alpha
        );
        if let Some(count) = self.restart_vertices {
            text += &format!("start     personalised, at {count} of the vertices\n");
        }
        // The margin covers the rounding to two digits.
        text += &format!("L1 error  at most {:.1e}\n\n", 1.05 * self.l1_error);
        text.extend(self.scores.iter().map(Scored::line));
        text
    }
}
