//! The few vertices and edges that show what a construction did, and their drawing in DOT.

use crate::construct::Built;
use pprlab_oracle::format::dot_text;
use pprlab_oracle::{Direction, Graph, Instance, Vertex};

/// How many plain members of W_iso, of W_ext and of their neighbours are shown.
const SHOWN: [usize; 3] = [3, 1, 2];

/// The anchor's surroundings in G, G- and G+.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sketch {
    /// The vertices shown.
    pub nodes: Vec<SketchNode>,
    /// The edges among them in G, G- and G+. Parallel edges appear once.
    pub edges: [Vec<SketchEdge>; 3],
}

/// A vertex of a [`Sketch`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SketchNode {
    /// Its label.
    pub label: String,
    /// Its names in the proof, such as `y = y''`, or nothing.
    pub role: String,
    /// Whether it is in W.
    pub in_w: bool,
}

/// An edge of a [`Sketch`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SketchEdge {
    /// The positions of its source and its end among the nodes.
    pub ends: [usize; 2],
    /// Whether G lacks it.
    pub new: bool,
}

impl Sketch {
    /// Picks t, the anchor, x*, y'', and a sample of W with its neighbours.
    pub fn new(instance: &Instance, built: &Built) -> Self {
        let (graph, anchor) = (instance.graph(), built.place.anchor());
        let in_w = |v: &Vertex| built.place.w().contains(v);
        let plain_iso = built.w_iso.iter().copied().filter(|&w| w != built.x_star);
        let mut named = vec![
            (instance.target(), "t"),
            (anchor.y, "y"),
            (built.y_double_prime, "y''"),
        ];
        named.extend(anchor.x.map(|x| (x, "x")));
        named.push((built.x_star, "x*"));
        let feeders = built.plus.graph().neighbours(Direction::In, built.x_star);
        named.extend(
            built
                .w_ext
                .iter()
                .filter(|w| feeders.contains(w))
                .map(|&w| (w, "x'")),
        );
        named.extend(plain_iso.take(SHOWN[0]).map(|w| (w, "W_iso")));
        named.extend(built.w_ext.iter().take(SHOWN[1]).map(|&w| (w, "W_ext")));
        let around = (named.iter().map(|entry| entry.0).filter(in_w)).filter_map(|w| {
            Direction::BOTH
                .iter()
                .flat_map(|&side| graph.neighbours(side, w))
                .find(|v| !in_w(v))
        });
        let around: Vec<_> = around.take(SHOWN[2]).map(|&v| (v, "")).collect();

        let (mut vertices, mut nodes) = (Vec::new(), Vec::<SketchNode>::new());
        for (v, role) in named.into_iter().chain(around) {
            match vertices.iter().position(|&seen| seen == v) {
                Some(seen) if !role.is_empty() => nodes[seen].role += &format!(" = {role}"),
                Some(_) => {}
                None => {
                    vertices.push(v);
                    let (label, role) = (graph.label(v).into_owned(), role.to_owned());
                    nodes.push(SketchNode {
                        label,
                        role,
                        in_w: in_w(&v),
                    });
                }
            }
        }
        let joins = |graph: &Graph, [a, b]: [usize; 2]| {
            graph
                .neighbours(Direction::Out, vertices[a])
                .contains(&vertices[b])
        };
        let edges = [graph, built.minus.graph(), built.plus.graph()].map(|shown| {
            let pairs = (0..nodes.len()).flat_map(|a| (0..nodes.len()).map(move |b| [a, b]));
            let edge = |ends| SketchEdge {
                ends,
                new: !joins(graph, ends),
            };
            pairs.filter(|&ends| joins(shown, ends)).map(edge).collect()
        });
        Self { nodes, edges }
    }

    /// One DOT graph with the three side by side. W is shaded, and edges that G lacks are bold.
    pub fn to_dot(&self) -> String {
        let mut dot =
            "digraph anchor {\n  rankdir=BT;\n  node [shape=box, style=rounded];\n".to_owned();
        for (panel, (title, edges)) in ["G", "G-", "G+"].iter().zip(&self.edges).enumerate() {
            dot += &format!("  subgraph cluster_{panel} {{\n    label=\"{title}\";\n");
            for (index, node) in self.nodes.iter().enumerate() {
                let text = match &*node.role {
                    "" => dot_text(&node.label),
                    role => dot_text(&format!("{role}: {}", node.label)),
                };
                let shade = if node.in_w {
                    ", style=\"rounded,filled\", fillcolor=\"#cfe8f7\""
                } else {
                    ""
                };
                dot += &format!("    v{panel}_{index} [label={text}{shade}];\n");
            }
            for SketchEdge { ends: [a, b], new } in edges {
                let style = if *new {
                    " [color=\"#d55e00\", penwidth=2]"
                } else {
                    ""
                };
                dot += &format!("    v{panel}_{a} -> v{panel}_{b}{style};\n");
            }
            dot += "  }\n";
        }
        dot + "}\n"
    }
}
