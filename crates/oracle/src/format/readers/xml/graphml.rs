//! GraphML. A vertex is named by its id, and the edge attribute "weight" holds the weights.
//! igraph numbers the ids as n0, n1, ..., and keeps the names in the attribute "name".
//!
//! The graphs within vertices, which yEd makes of groups, are part of the one graph.

use super::{Tag, Visitor, has_root, walk};
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::fault::shown;
use crate::format::options::{ReadOptions, Reading};
use crate::format::readers::declared::{Declared, Step};
use crate::format::readers::info::FormatInfo;

pub(in crate::format::readers) const FORMAT: FormatInfo = FormatInfo {
    detect: |input| has_root(input, "graphml"),
    ..FormatInfo::new("graphml", "GraphML: networkx, igraph, Gephi, yEd", read)
};

const ELEMENTS: &[&str] = &[
    "graph",
    "node",
    "edge",
    "hyperedge",
    "key",
    "default",
    "data",
];

struct Edge {
    ends: [String; 2],
    undirected: bool,
    weight: Option<String>,
}

#[derive(Default)]
struct GraphMl {
    graph: Declared,
    /// For each open graph, whether its edges are undirected unless they say otherwise.
    undirected: Vec<bool>,
    has_graph: bool,
    /// networkx writes one key for whole weights and one for the others.
    weight_keys: Vec<String>,
    default_weight: Option<String>,
    /// Whether the open `key` or `data` is of the weight.
    is_weight: bool,
    edges: Vec<Edge>,
    name_key: Option<String>,
    is_name: bool,
    /// The id and the name of each open vertex.
    nodes: Vec<(String, Option<String>)>,
}

impl Visitor for GraphMl {
    fn open(&mut self, path: &[&str], tag: &Tag, _: u64) -> Step {
        match path {
            [_, "graph"] if self.has_graph => return Err("the file holds a second graph".into()),
            [_, "graph"] | [.., "node" | "edge", "graph"] => {
                self.has_graph = true;
                self.undirected
                    .push(match tag.get("edgedefault")?.as_deref() {
                        Some("directed") => false,
                        Some("undirected") | None => true,
                        Some(other) => {
                            let other = shown(other.as_bytes());
                            return Err(format!(
                                "edgedefault is {other}, not directed or undirected"
                            ));
                        }
                    });
            }
            [.., "key"] => {
                let (id, scope) = (tag.require("id")?, tag.get("for")?);
                let name = tag.get("attr.name")?;
                self.is_weight = matches!(scope.as_deref(), None | Some("edge" | "all"))
                    && name
                        .as_deref()
                        .unwrap_or(&id)
                        .eq_ignore_ascii_case("weight");
                if scope.as_deref() == Some("node") && name.as_deref() == Some("name") {
                    self.name_key = Some(id.clone());
                }
                self.weight_keys.extend(self.is_weight.then_some(id));
            }
            [.., "graph", "node"] => self.nodes.push((tag.require("id")?, None)),
            [.., "node", "data"] => {
                self.is_name = self.name_key.as_deref() == tag.get("key")?.as_deref()
            }
            [.., "graph", "edge"] => self.edges.push(Edge {
                ends: [tag.require("source")?, tag.require("target")?],
                undirected: match tag.get("directed")?.as_deref() {
                    None => self.undirected.last() == Some(&true),
                    Some("true" | "True" | "1") => false,
                    Some("false" | "False" | "0") => true,
                    Some(other) => {
                        let other = shown(other.as_bytes());
                        return Err(format!("directed is {other}, not true or false"));
                    }
                },
                weight: self.default_weight.clone(),
            }),
            [.., "graph", "hyperedge"] => return Err("a hyperedge is no edge of a graph".into()),
            [.., "edge", "data"] => {
                self.is_weight = self.weight_keys.contains(&tag.require("key")?)
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[&str], text: &str, line: u64) -> Step {
        match path {
            [_, "graph"] | [.., "node" | "edge", "graph"] => drop(self.undirected.pop()),
            [.., "node", "data"] if self.is_name && self.name_key.is_some() => {
                let is_numbered = |id: &str| {
                    id.strip_prefix('n')
                        .is_some_and(|n| n.parse::<u64>().is_ok())
                };
                if let Some(node) = self.nodes.last_mut().filter(|node| is_numbered(&node.0)) {
                    node.1 = Some(text.to_owned());
                }
            }
            [.., "graph", "node"] => {
                if let Some((id, name)) = self.nodes.pop() {
                    self.graph
                        .vertex(id.as_bytes(), name.as_deref().map(str::as_bytes))?;
                }
            }
            [.., "key", "default"] if self.is_weight => self.default_weight = Some(text.to_owned()),
            [.., "edge", "data"] if self.is_weight => {
                if let Some(edge) = self.edges.last_mut() {
                    edge.weight = Some(text.to_owned());
                }
            }
            [.., "graph", "edge"] => {
                if let Some(edge) = self.edges.pop() {
                    let ends = edge.ends.each_ref().map(String::as_bytes);
                    let weight = edge.weight.as_deref().map(str::as_bytes);
                    self.graph.edge(ends, edge.undirected, weight, || line)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut found = GraphMl::default();
    walk(input, ELEMENTS, &mut found)?;
    found.graph.finish("the attribute \"weight\"", options)
}
