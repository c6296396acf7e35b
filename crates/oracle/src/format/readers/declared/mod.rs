//! What the formats share that declare their vertices, and give each edge its own attributes.
//!
//! A reader hands over each vertex with its name, and each edge with all its attributes. What these
//! mean is decided here, so that it is the same in every format.

pub(super) mod entities;
mod vertices;
mod weights;

pub(super) use vertices::Name;
pub(super) use weights::Attribute;

use crate::error::Result;
use crate::format::draft::GraphDraft;
use crate::format::fault::counted;
use crate::format::options::{ReadOptions, Reading};
use crate::graph::build::Edges;
use vertices::Declarations;
use weights::Weights;

/// How deep elements or lists may lie within each other.
pub(super) const MAX_DEPTH: usize = 256;

/// An edge as a file gives it.
pub(super) struct Edge<'a> {
    /// The ids of the source and the target.
    pub(super) ends: [&'a [u8]; 2],
    /// Whether it stands for both directions, unless it is like the graph as a whole.
    pub(super) undirected: Option<bool>,
    pub(super) attributes: &'a [Attribute<'a>],
    pub(super) line: Option<u64>,
}

pub(super) struct Declared<'a> {
    /// Whether the file says that it has parallel edges.
    pub(super) multi: bool,
    /// Whether an edge stands for both directions unless it says otherwise.
    pub(super) undirected: bool,
    /// Where the weights stand, in a format whose attributes have no names.
    pub(super) weight_place: Option<&'static str>,
    pub(super) notes: Vec<String>,
    options: &'a ReadOptions,
    vertices: Declarations,
    /// With NaN for a weight that is not given.
    edges: Edges,
    /// [`Edge::undirected`] of each edge.
    directions: Vec<Option<bool>>,
    weights: Weights,
}

impl<'a> Declared<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self {
            multi: false,
            undirected: false,
            weight_place: None,
            notes: Vec::new(),
            options,
            vertices: Declarations::default(),
            edges: Edges::default(),
            directions: Vec::new(),
            weights: Weights::new(options),
        }
    }

    /// Adds a note, unless it is there already.
    pub(super) fn note_once(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// Declares a vertex, and refuses an id that is declared already.
    pub(super) fn vertex(&mut self, id: &[u8], name: Option<Name>) -> Result<()> {
        self.vertices.declare(id, name)
    }

    /// Declares a vertex, unless it is declared already.
    pub(super) fn mention(&mut self, id: &[u8]) -> Result<()> {
        self.vertices.mention(id)
    }

    pub(super) fn edge(&mut self, edge: Edge) -> Result<()> {
        let source = self.vertices.code(edge.ends[0])?;
        let target = self.vertices.code(edge.ends[1])?;
        self.edges.push([source, target])?;
        self.edges
            .weights
            .push(self.weights.of_edge(edge.attributes, edge.line));
        self.directions.push(edge.undirected);
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Reading> {
        let options = self.options;
        let place = self.weights.place(self.weight_place);
        let mut kind = options.kind_for(place.as_deref(), &mut self.notes);
        if self.multi {
            kind = options.with_parallel_edges(kind, &mut self.notes);
        }
        self.weights
            .settle(&mut self.edges.weights, kind, options, &mut self.notes)?;

        let count = self.directions.len();
        let undirected = (0..count).filter(|&edge| self.is_undirected(edge)).count();
        let all_undirected = undirected > 0 && undirected == count;
        if undirected > 0 && !all_undirected && !options.undirected {
            self.mirror_some(undirected)?;
        }
        let settled = self.vertices.settle(&mut self.edges, &mut self.notes)?;
        let draft = GraphDraft {
            aliases: settled.aliases,
            edges: self.edges,
            undirected: all_undirected,
            ..GraphDraft::labelled(settled.vertices, kind, self.notes)
        };
        draft.finish(options)
    }

    fn is_undirected(&self, edge: usize) -> bool {
        self.directions[edge].unwrap_or(self.undirected)
    }

    /// Adds the reverse of the `count` undirected edges of a mixed graph.
    fn mirror_some(&mut self, count: usize) -> Result<()> {
        self.edges.make_room(count)?;
        for edge in 0..self.directions.len() {
            if self.is_undirected(edge) {
                self.edges.add_reverse(edge);
            }
        }
        let edges = counted(count as u64, "undirected edge");
        self.notes.push(format!("{edges} read in both directions"));
        Ok(())
    }
}
