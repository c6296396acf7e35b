//! `--export-twins`: a line of JSON for each twin, with the lists that differ from G's.

use crate::context::Context;
use anyhow::Result;
use pprlab_adversary::Twin;
use pprlab_oracle::{Direction, Graph, Guarantee, Kind, Problem, Promise, Slot, write_atomically};
use serde::Serialize;
use serde_json::{Map, Value, json};
use std::path::Path;

#[derive(Serialize)]
struct Line<'a> {
    out: Map<String, Value>,
    #[serde(rename = "in")]
    incoming: Map<String, Value>,
    /// Every line has it. A line of its own would trip the readers that expect a twin in each.
    claim: &'a Claim,
}

/// What the twins are said to show, for a checker that has only them and the graph.
#[derive(Serialize)]
pub(super) struct Claim {
    kind: Kind,
    n: u32,
    target: String,
    from: Option<String>,
    floor: Option<f64>,
    alpha: f64,
    factor: f64,
    failure: f64,
    /// None for the draws of a swap, whose bound does not follow from a few of them.
    pub(super) lower: Option<f64>,
    promise: Vec<String>,
    max_in: Option<u64>,
    max_out: Option<u64>,
}

impl Claim {
    pub(super) fn new(
        graph: &Graph,
        problem: Problem,
        guarantee: Guarantee,
        promise: &Promise,
    ) -> Self {
        let start = problem.start();
        let label = |v| graph.label(v).into_owned();
        Self {
            kind: graph.kind(),
            n: graph.n(),
            target: label(problem.target()),
            from: start.source().map(label),
            floor: start.is_pair().then_some(start.floor()),
            alpha: problem.alpha(),
            factor: guarantee.accuracy().factor(),
            failure: guarantee.failure(),
            lower: None,
            promise: promise.parts(),
            max_in: promise.largest_degree(Direction::In, graph.n().into()),
            max_out: promise.largest_degree(Direction::Out, graph.n().into()),
        }
    }
}

/// Returns how many twins there were.
pub(super) fn export(
    path: &Path,
    graph: &Graph,
    claim: &Claim,
    twins: impl Iterator<Item = pprlab_adversary::Result<Twin>>,
    context: &Context,
) -> Result<usize> {
    let progress = &context.progress;
    progress.stage("exporting twins", twins.size_hint().1.unwrap_or(0));
    let mut count = 0;
    write_atomically(path, |out| {
        for twin in twins {
            let twin = twin.map_err(std::io::Error::other)?;
            let line = Line {
                out: changed_lists(graph, &twin, Direction::Out),
                incoming: changed_lists(graph, &twin, Direction::In),
                claim,
            };
            serde_json::to_writer(&mut *out, &line)?;
            writeln!(out)?;
            count += 1;
            progress.step();
        }
        Ok(())
    })?;
    Ok(count)
}

/// Each list on this side that differs from G's, under its owner's label.
fn changed_lists(graph: &Graph, twin: &Twin, side: Direction) -> Map<String, Value> {
    let entry = |slot: Slot| match slot.probability {
        Some(probability) => json!([graph.label(slot.vertex), probability]),
        None => json!(graph.label(slot.vertex)),
    };
    let mut lists = Map::new();
    for owner in twin.changed(side) {
        let list = twin.slots(side, owner).map(entry).collect();
        lists.insert(graph.label(owner).into_owned(), list);
    }
    lists
}
