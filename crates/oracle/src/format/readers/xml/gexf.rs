//! GEXF, Gephi's format. A vertex is named by its id. Times are ignored.

use super::{Tag, Visitor, has_root, walk};
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::fault::shown;
use crate::format::options::{ReadOptions, Reading};
use crate::format::readers::declared::{Declared, Step};
use crate::format::readers::info::FormatInfo;

pub(in crate::format::readers) const FORMAT: FormatInfo = FormatInfo {
    detect: |input| has_root(input, "gexf"),
    ..FormatInfo::new("gexf", "GEXF: Gephi, networkx", read)
};

#[derive(Default)]
struct Gexf {
    graph: Declared,
    /// Whether edges are undirected unless they say otherwise.
    undirected: Option<bool>,
}

fn is_undirected(edge_type: &str) -> Step<bool> {
    match edge_type {
        "directed" => Ok(false),
        "undirected" | "mutual" => Ok(true),
        other => Err(format!(
            "the edge type {} is unknown",
            shown(other.as_bytes())
        )),
    }
}

impl Visitor for Gexf {
    fn open(&mut self, path: &[&str], tag: &Tag, line: u64) -> Step {
        match path {
            [_, "graph"] if self.undirected.is_some() => {
                Err("the file holds a second graph".into())
            }
            [_, "graph"] => {
                if tag.get("mode")?.as_deref() == Some("dynamic") {
                    let note = "the graph changes over time, and all its edges were read";
                    self.graph.notes.push(note.to_owned());
                }
                let stated = tag.get("defaultedgetype")?;
                self.undirected = Some(is_undirected(stated.as_deref().unwrap_or("undirected"))?);
                Ok(())
            }
            [.., "nodes", "node"] => self.graph.vertex(tag.require("id")?.as_bytes(), None),
            [.., "edges", "edge"] => {
                let ends = [tag.require("source")?, tag.require("target")?];
                let undirected = match tag.get("type")? {
                    Some(edge_type) => is_undirected(&edge_type)?,
                    None => self.undirected == Some(true),
                };
                let weight = tag.get("weight")?;
                let weight = weight.as_deref().map(str::as_bytes);
                let ends = ends.each_ref().map(String::as_bytes);
                self.graph.edge(ends, undirected, weight, || line)
            }
            _ => Ok(()),
        }
    }

    fn close(&mut self, _: &[&str], _: &str, _: u64) -> Step {
        Ok(())
    }
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut found = Gexf::default();
    walk(
        input,
        &["graph", "nodes", "node", "edges", "edge"],
        &mut found,
    )?;
    found.graph.finish("the attribute \"weight\"", options)
}
