//! What the text forms share: labels as cells, and rows of them.

use crate::graph::labels::{Labels, respelled};
use crate::graph::{Direction, Graph, Slot, Vertex};
use std::io::{self, Write};

/// In quotes, with each quote doubled.
pub(super) fn quoted(label: &str) -> String {
    format!("\"{}\"", label.replace('"', "\"\""))
}

/// Whether some label would be read as it stands only in a file that is marked as pprlab's own:
/// "1.0" would become "1", and a quoted tab and line break would pass for stray quotes.
pub(super) fn needs_mark(graph: &Graph) -> bool {
    let changes = |label: &str| {
        respelled(label).is_some() || (label.contains('\t') && label.contains(['\r', '\n']))
    };
    matches!(graph.labels, Labels::Text { .. }) && (0..graph.n()).any(|v| changes(&graph.label(v)))
}

/// Refuses labels that no text form can hold.
pub(super) fn check_labels(graph: &Graph) -> io::Result<()> {
    let unfit = |label: &std::borrow::Cow<str>| label.is_empty() || label.contains('\0');
    let mut labels = (0..graph.n()).map(|v| graph.label(v));
    match matches!(graph.labels, Labels::Text { .. }).then(|| labels.find(unfit)) {
        Some(Some(label)) => Err(io::Error::other(format!(
            "only .pprg can hold the label {label:?}"
        ))),
        _ => Ok(()),
    }
}

/// The vertices with no edge but the loop of the dangling rule.
pub(super) fn isolated(graph: &Graph) -> impl Iterator<Item = Vertex> {
    let dangling = graph.dangling().iter().copied();
    dangling.filter(|&v| graph.degree(Direction::In, v) == 1)
}

/// Writes rows of two vertices, a probability if there is one, and an ending.
pub(super) struct Rows<'a> {
    pub(super) labels: &'a Labels,
    pub(super) separator: u8,
    /// Adds a label to the row, as its source or as its target.
    pub(super) cell: &'a dyn Fn(&str, Direction, &mut Vec<u8>),
    /// Whether labels that are numbers pass through `cell` too.
    pub(super) all_cells: bool,
    pub(super) ending: &'a str,
}

impl Rows<'_> {
    pub(super) fn write(
        &self,
        edges: impl Iterator<Item = (Vertex, Slot)>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut text = Vec::new();
        for (u, slot) in edges {
            self.put(u, Direction::Out, &mut text);
            text.push(self.separator);
            self.put(slot.vertex, Direction::In, &mut text);
            if let Some(probability) = slot.probability {
                // The shortest digits that read back to the same bits.
                write!(text, "{}{probability:?}", char::from(self.separator))?;
            }
            text.extend(self.ending.as_bytes());
            if text.len() >= 1 << 16 {
                out.write_all(&text).map(|()| text.clear())?;
            }
        }
        out.write_all(&text)
    }

    fn put(&self, v: Vertex, side: Direction, text: &mut Vec<u8>) {
        let number = match self.labels {
            Labels::Range { first } if !self.all_cells => first + u64::from(v),
            Labels::Numbers(numbers) if !self.all_cells => numbers[v as usize],
            _ => return (self.cell)(&self.labels.get(v), side, text),
        };
        text.extend(itoa::Buffer::new().format(number).as_bytes());
    }
}
