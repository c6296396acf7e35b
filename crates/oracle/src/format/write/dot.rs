//! DOT, for drawing. Nodes are named by id, so that a label is only ever text.

use crate::format::draft::given_edges;
use crate::format::write::escape::dot_text;
use crate::graph::Graph;
use std::io::{self, Write};

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<Vec<String>> {
    writeln!(out, "digraph {{")?;
    for v in 0..graph.n() {
        writeln!(out, "    {v} [label={}];", dot_text(&graph.label(v)))?;
    }
    for (u, slot) in given_edges(graph) {
        write!(out, "    {u} -> {}", slot.vertex)?;
        if let Some(probability) = slot.probability {
            write!(
                out,
                " [label=\"{probability:.3}\", probability=\"{probability:?}\"]"
            )?;
        }
        writeln!(out, ";")?;
    }
    writeln!(out, "}}")?;
    Ok(Vec::new())
}
