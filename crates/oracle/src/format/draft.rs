//! What a reader found, and the steps from there to a graph, which all formats share.

use super::fault::{self, counted};
use super::labels::names::{Names, Vertices};
use super::labels::naming;
use super::lists::vertex_file;
use super::options::{ReadOptions, Reading};
use super::table::{Layout, Table};
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::graph::aliases::Alias;
use crate::graph::build::{Edges, build};

use crate::graph::limits::{check_rest, check_size};
use crate::graph::{Kind, pages};

pub(super) struct GraphDraft {
    pub(super) vertices: Vertices,
    pub(super) aliases: Vec<Alias>,
    /// With weights only if the kind is weighted.
    pub(super) edges: Edges,
    pub(super) kind: Kind,
    /// Whether the file says that each edge stands for both directions.
    pub(super) undirected: bool,
    pub(super) notes: Vec<String>,
}

impl GraphDraft {
    /// No edges yet, on n vertices numbered from `first`. A header that asks too much is refused.
    pub(super) fn numbered(first: u64, n: u64, m: u64, kind: Kind) -> Result<Self> {
        check_size(n, m, kind)?;
        Ok(Self::labelled(
            Vertices::numbered(first, n as u32),
            kind,
            Vec::new(),
        ))
    }

    /// No edges yet, on these vertices.
    pub(super) fn labelled(vertices: Vertices, kind: Kind, notes: Vec<String>) -> Self {
        Self {
            vertices,
            aliases: Vec::new(),
            edges: Edges::default(),
            kind,
            undirected: false,
            notes,
        }
    }

    /// Edges without weights between the codes of `names`, and the vertices of `--vertices`.
    pub(super) fn named(
        names: Names,
        mut pairs: Vec<[u32; 2]>,
        mut notes: Vec<String>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let vertices = vertex_file::resolve(names, &mut pairs, options, &mut notes)?;
        let mut draft = Self::labelled(vertices, options.kind.unwrap_or_default(), notes);
        draft.edges.pairs = pairs;
        Ok(draft)
    }

    /// Reads the rest of the input as rows of numbered vertices, and gives the number of rows.
    pub(super) fn scan(&mut self, input: Input, layout: &Layout) -> Result<u64> {
        let table = Table::scan(input, layout)?;
        table.conclude(layout, &mut self.notes)?;
        self.edges = table.edges;
        Ok(table.tally.rows)
    }

    pub(super) fn finish(mut self, options: &ReadOptions) -> Result<Reading> {
        let Vertices { n, .. } = self.vertices;
        if n == 0 {
            return Err(fault::whole("the file holds no edges and no vertices"));
        }
        let zeros = self.edges.drop_zeros() as u64;
        if zeros > 0 {
            let zeros = counted(zeros, "edge");
            self.notes.push(format!("{zeros} of weight zero left out"));
        }
        if self.undirected {
            let note = "the file is undirected, so each edge stands for both directions";
            self.notes.push(note.to_owned());
        }
        if self.undirected || options.undirected {
            self.mirror()?;
        }
        let given = self.edges.pairs.len() as u64;
        let mut graph = build(n, self.kind, self.edges, self.vertices.labels)?;
        naming::attach(&mut graph, self.aliases, &mut self.notes);
        let repeats = given - (graph.m() - graph.dangling().len() as u64);
        if repeats > 0 {
            let repeats = counted(repeats, "repeated edge");
            self.notes.push(match self.kind {
                Kind::Weighted => format!("{repeats} merged, and the weights added up"),
                _ => format!("{repeats} merged; --kind multi keeps parallel edges"),
            });
        }
        let notes = self.notes;
        Ok(Reading { graph, notes })
    }

    /// Adds the reverse of each edge that is no self-loop.
    fn mirror(&mut self) -> Result<()> {
        let given = self.edges.pairs.len();
        check_rest(
            self.vertices.n.into(),
            2 * given as u64,
            self.kind,
            self.edges.bytes(),
        )?;
        pages::reserve(&mut self.edges.pairs, given);
        for index in 0..given {
            self.edges.add_reverse(index);
        }
        Ok(())
    }
}
