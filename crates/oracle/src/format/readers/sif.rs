//! Cytoscape's SIF: "SOURCE RELATION TARGET...", or a vertex alone. A file with tabs is split at
//! these only, so that labels may hold spaces.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, shown};
use crate::format::labels::names::{Names, check_label};
use crate::format::options::{ReadOptions, Reading};
use crate::graph::build::Edges;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    takes: &["vertices"],
    is_marked: false,
    detect: |input| input.has_ending("sif"),
    ..FormatInfo::new(
        "sif",
        "Cytoscape's SIF: a source, a relation, and its targets",
        read,
    )
};

#[derive(Default)]
struct Sif {
    names: Names,
    edges: Edges,
    /// The first relation, as a note shows it.
    relation: Option<String>,
}

impl Sif {
    fn add(&mut self, line: &[u8], has_tabs: bool) -> Result<()> {
        let cells = line.split(|&byte| byte == b'\t' || (byte == b' ' && !has_tabs));
        let mut cells = cells
            .map(<[u8]>::trim_ascii)
            .filter(|cell| !cell.is_empty())
            .peekable();
        let Some(source) = cells.next() else {
            return Ok(());
        };
        let source = self.names.code(source)?;
        let Some(relation) = cells.next() else {
            return self.names.keep(source);
        };
        if cells.peek().is_none() {
            return Err(fault::whole("the row has a relation and no target"));
        }
        check_label(relation).map_err(fault::whole)?;
        self.relation.get_or_insert_with(|| shown(relation));
        cells.try_for_each(|target| self.edges.push([source, self.names.code(target)?]))
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let has_tabs = input.head().contains(&b'\t');
    let mut found = Sif::default();
    input.each_line(|_, line| found.add(line, has_tabs))?;
    let mut notes = Vec::new();
    if let Some(relation) = found.relation {
        notes.push(format!(
            "the relations, such as {relation}, were ignored, and each edge leads from the first \
             column; --undirected reads both directions"
        ));
    }
    GraphDraft::named(found.names, found.edges.pairs, notes, options)?.finish(options)
}
