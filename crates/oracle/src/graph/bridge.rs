//! Conversion to and from petgraph.

use super::build::{Edges, build};
use super::kind::{Direction, Kind};
use super::labels::Labels;
use super::store::Graph;
use crate::error::{Error, Result};
use petgraph::EdgeType;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use std::collections::BTreeSet;

impl Graph {
    /// The graph in petgraph's form, with labels on the nodes and the walk's probabilities on the
    /// edges. Node i is vertex i, and the loops of dangling vertices are included.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if petgraph cannot index that many edges.
    pub fn to_petgraph(&self) -> Result<DiGraph<String, f64>> {
        if self.m() >= u64::from(u32::MAX) {
            let cause = format!("petgraph cannot index {} edges", self.m());
            return Err(Error::TooLarge(cause));
        }
        let mut graph = DiGraph::with_capacity(self.n() as usize, self.m() as usize);
        for v in 0..self.n() {
            graph.add_node(self.label(v).into_owned());
        }
        for (u, slot) in self.edges() {
            let uniform = 1.0 / f64::from(self.degree(Direction::Out, u));
            let [u, v] = [u, slot.vertex].map(NodeIndex::from);
            graph.add_edge(u, v, slot.probability.unwrap_or(uniform));
        }
        Ok(graph)
    }

    /// A graph from petgraph's form. Ids follow the order of the labels, so find a vertex with
    /// [`Graph::vertex`]. An undirected edge gives both directions, an undirected loop one edge,
    /// and `weight` is called only for [`Kind::Weighted`].
    ///
    /// ```
    /// use pprlab_oracle::{Graph, Kind};
    ///
    /// let path = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    /// let graph = Graph::from_petgraph(&path, Kind::Simple, |i, _| i.index().to_string(), |_| 1.0)?;
    /// assert_eq!(graph.m(), 4);
    /// # Ok::<(), pprlab_oracle::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidGraph`] for no nodes, a repeated label, or a negative or non-finite weight.
    pub fn from_petgraph<N, E, Ty: EdgeType>(
        graph: &petgraph::Graph<N, E, Ty>,
        kind: Kind,
        label: impl Fn(NodeIndex, &N) -> String,
        weight: impl Fn(&E) -> f64,
    ) -> Result<Self> {
        let names: Vec<String> = graph.node_indices().map(|i| label(i, &graph[i])).collect();
        let mut seen = BTreeSet::new();
        if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
            let cause = format!("two nodes have the label {name:?}");
            return Err(Error::InvalidGraph(cause));
        }
        let (labels, ids) = Labels::sorted(&names);
        let mut edges = Edges::default();
        for edge in graph.edge_references() {
            let [u, v] = [edge.source(), edge.target()].map(|node| ids[node.index()]);
            let back = (!graph.is_directed() && u != v).then_some([v, u]);
            for pair in [[u, v]].into_iter().chain(back) {
                edges.pairs.push(pair);
                if kind == Kind::Weighted {
                    edges.weights.push(weight(edge.weight()));
                }
            }
        }
        build(names.len() as u32, kind, edges, labels)
    }
}
