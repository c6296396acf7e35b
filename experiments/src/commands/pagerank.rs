//! `pprlab pagerank`.

use crate::args::{ReadArgs, SolverArgs, load};
use crate::context::{Context, Status};
use crate::outputs::file_or_stdout;
use crate::table::write_scores;
use anyhow::Result;
use pprlab_oracle::{Dangling, Vertex};
use serde_json::json;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
enum Rule {
    /// It stays, as in the paper
    SelfLoop,
    /// It goes to a random vertex, as in networkx and igraph
    Uniform,
}

/// Compute the PageRank of every vertex, with an error bound
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab pagerank wiki-Vote.txt --damping 0.85 --dangling uniform")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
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
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let solver = self.solver.get(context)?;
        let source = self.read.source(&self.graph);
        context.guard(&source.files(), &self.out)?;
        let (loaded, load) = load(&source, context)?;
        let graph = &loaded.graph;
        let (dangling, words) = match self.dangling {
            Rule::SelfLoop => (Dangling::SelfLoop, "stays"),
            Rule::Uniform => (Dangling::Uniform, "ignores that loop and jumps"),
        };
        let (rank, solve) = context.timed("solving", || solver.pagerank(graph, dangling))?;
        if let Some(path) = &self.out {
            write_scores(path, graph, &rank.scores)?;
        }
        context.attach(|report| report.vectors.extend([("scores", rank.scores.clone())]));
        let top = highest(&rank.scores, self.top);
        let rows = || {
            top.iter()
                .map(|&v| (graph.label(v), rank.scores[v as usize]))
        };
        let mut summary = format!(
            "graph     {}\nalpha     {}; at a dangling vertex a walk {words}\nL1 error  at most {:.1e}\n\n",
            graph.summary(),
            solver.alpha(),
            1.05 * rank.l1_error
        );
        summary.extend(rows().map(|(label, score)| format!("{score:.9e}  {label}\n")));
        let scores: Vec<_> = rows()
            .map(|(vertex, score)| json!({"vertex": vertex, "score": score}))
            .collect();
        let object = json!({
            "graph": graph.summary(),
            "alpha": solver.alpha(),
            "dangling_rule": self.dangling,
            "scores": scores,
            "l1_error": rank.l1_error,
            "seconds": {"load": load, "solve": solve},
        });
        context.print(object, &summary)?;
        Ok(Status::Done)
    }
}

fn highest(scores: &[f64], count: usize) -> Vec<Vertex> {
    let order = |a: &Vertex, b: &Vertex| {
        scores[*b as usize]
            .total_cmp(&scores[*a as usize])
            .then(a.cmp(b))
    };
    let mut vertices: Vec<Vertex> = (0..scores.len() as Vertex).collect();
    if count < vertices.len() {
        vertices.select_nth_unstable_by(count, order);
        vertices.truncate(count);
    }
    vertices.sort_unstable_by(order);
    vertices
}
