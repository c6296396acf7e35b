//! `--export-twins`: a line of JSON for each twin, with the lists that differ from G's.

use crate::context::Context;
use anyhow::Result;
use pprlab_adversary::{Bound, Twin};
use pprlab_oracle::{Direction, Graph, Slot, write_atomically};
use serde_json::{Map, Value, json};
use std::path::Path;

pub(super) fn export(path: &Path, graph: &Graph, found: &Bound, context: &Context) -> Result<()> {
    let progress = &context.progress;
    progress.stage("exporting twins", found.twin_count());
    Ok(write_atomically(path, |out| {
        for twin in found.twins() {
            let twin = twin.map_err(std::io::Error::other)?;
            let line = json!({
                "out": changed_lists(graph, &twin, Direction::Out),
                "in": changed_lists(graph, &twin, Direction::In),
            });
            writeln!(out, "{line}")?;
            progress.step();
        }
        Ok(())
    })?)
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
