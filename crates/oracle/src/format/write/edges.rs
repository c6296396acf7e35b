//! Edge lists with tabs.

use super::rows::{Rows, check_labels, is_fragile, isolated, quoted};
use crate::format::directive::{kind_comment, vertex_comment};
use crate::format::draft::given_edges;
use crate::format::foreign;
use crate::format::options::ReadOptions;
use crate::format::table::{Line, SAMPLE, Separator, classify, infer};
use crate::graph::{Direction, Graph, Kind, Slot, Vertex};
use std::io::{self, Write};

/// Which labels are quoted beyond those that always need it.
#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    None,
    Sources,
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<Vec<String>> {
    check_labels(graph)?;
    let start = render(graph, given_edges(graph).take(SAMPLE), Quoting::None)?;
    // The comment also tells the reader that no header follows.
    if graph.kind() != Kind::Simple || !reads_plainly(&start, None) {
        writeln!(out, "# {}", kind_comment(graph.kind()))?;
    }
    let plain = start.is_empty() || reads_plainly(&start, Some(false));
    let quoting = if plain {
        Quoting::None
    } else {
        Quoting::Sources
    };
    rows(graph, given_edges(graph), quoting, out)?;
    isolated(graph).try_for_each(|v| writeln!(out, "{}", vertex_comment(&graph.label(v))))?;
    Ok(Vec::new())
}

pub(super) fn export(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    check_labels(graph)?;
    // Quotes on no source, on the first, or on all that the reader looks at.
    let start = |count: usize| -> io::Result<Vec<u8>> {
        let mut text = render(graph, graph.edges().take(count), Quoting::Sources)?;
        rows(
            graph,
            graph.edges().take(SAMPLE).skip(count),
            Quoting::None,
            &mut text,
        )?;
        Ok(text)
    };
    let fewest = [start(0)?, start(1)?]
        .into_iter()
        .find(|text| reads_plainly(text, None));
    out.write_all(&fewest.map_or_else(|| start(SAMPLE), Ok)?)?;
    rows(graph, graph.edges().skip(SAMPLE), Quoting::None, out)
}

/// Whether the reader takes a file that starts so for what it is.
fn reads_plainly(start: &[u8], header: Option<bool>) -> bool {
    let options = ReadOptions {
        header,
        ..ReadOptions::default()
    };
    foreign::refuse(start).is_ok()
        && infer(start, &options).is_ok_and(|found| {
            let layout = found.layout;
            layout.separator == Separator::TAB
                && layout.ends == [0, 1]
                && found.start == 0
                && found.size.is_none()
        })
}

fn render(
    graph: &Graph,
    edges: impl Iterator<Item = (Vertex, Slot)>,
    quoting: Quoting,
) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    rows(graph, edges, quoting, &mut text).map(|()| text)
}

fn rows(
    graph: &Graph,
    edges: impl Iterator<Item = (Vertex, Slot)>,
    quoting: Quoting,
    out: &mut dyn Write,
) -> io::Result<()> {
    let cell = |label: &str, side, text: &mut Vec<u8>| {
        let is_source = side == Direction::Out;
        let opens_badly = || quoting == Quoting::Sources || classify(label.as_bytes()) != Line::Row;
        if is_fragile(label) || (is_source && opens_badly()) {
            text.extend(quoted(label).as_bytes());
        } else {
            text.extend(label.as_bytes());
        }
    };
    let rows = Rows {
        labels: &graph.labels,
        separator: b'\t',
        cell: &cell,
        all_cells: quoting == Quoting::Sources,
        ending: "\n",
    };
    rows.write(edges, out)
}
