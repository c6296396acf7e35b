//! The binary form as one of the formats: as it was stored, or rebuilt if the options ask for it.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::draft::GraphDraft;
use crate::format::options::{ReadOptions, Reading};
use crate::format::pprg::{NAME, is_pprg, load};
use crate::graph::Kind;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    is_text: false,
    detect: |input| is_pprg(input.raw_head()) || input.has_ending(NAME),
    ..FormatInfo::new(NAME, "pprlab's binary form, which opens at once", read)
};

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let graph = load(input)?;
    let stored = graph.kind();
    let kind = options.kind.unwrap_or(stored);
    if kind == stored && !options.undirected {
        let notes = Vec::new();
        return Ok(Reading { graph, notes });
    }
    let mut draft = GraphDraft::numbered(0, graph.n().into(), graph.m(), kind)?;
    draft.vertices.labels = graph.labels.clone();
    draft.aliases = graph.aliases.all().to_vec();
    for (u, slot) in graph.given_edges() {
        draft.edges.pairs.push([u, slot.vertex]);
        (draft.edges.weights).extend(slot.probability.filter(|_| kind == Kind::Weighted));
    }
    draft.notes.push(match (stored, kind) {
        (Kind::Weighted, Kind::Weighted) => {
            "the file holds probabilities, so these were mirrored, not the first weights".to_owned()
        }
        _ => format!("the graph was rebuilt from the edges of the {stored} graph in the file"),
    });
    draft.finish(options)
}
