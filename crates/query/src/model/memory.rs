//! A view of the graph that passes each question on only once.

use super::handle::jumps;
use super::queries::Queries;
use crate::error::Result;
use pprlab_oracle::{Direction, Kind, Seed, Slot, Start, Stream, Vertex};
use rustc_hash::FxHashMap;

/// Recalled answers are reported to the graph in lots of this many, which takes no time to speak of.
const REPORTED: u64 = 1 << 14;

/// Gives the graph's own answers, and counts in [`Queries::asked`] as if it remembered nothing.
/// So an estimator does the same with it as without, and only pays less.
pub(crate) struct Memory<'g> {
    graph: &'g mut dyn Queries,
    degrees: FxHashMap<(Direction, Vertex), u32>,
    slots: FxHashMap<(Direction, Vertex, u32), Slot>,
    /// Edges of probability 1, which every `step` selects.
    only_edges: FxHashMap<Vertex, Slot>,
    /// Where it answers `jump` from, if it does not pass that on.
    jumps: Option<Stream>,
    recalled: u64,
}

impl<'g> Memory<'g> {
    pub(crate) fn new(graph: &'g mut dyn Queries) -> Self {
        Self {
            graph,
            degrees: FxHashMap::default(),
            slots: FxHashMap::default(),
            only_edges: FxHashMap::default(),
            jumps: None,
            recalled: 0,
        }
    }

    /// Answers `jump` itself too, with the vertices that the graph gives for `seed`. Since vertices
    /// are numbered, a random one takes no query (Thorup and Wang, section 2).
    pub(crate) fn with_own_jumps(self, seed: Seed) -> Self {
        let jumps = Some(jumps(seed));
        Self { jumps, ..self }
    }

    /// The queries that reached the graph.
    pub(crate) fn paid(&self) -> u64 {
        self.graph.asked()
    }

    /// Counts an answer that cost nothing. A run that lives on such answers must still end.
    fn recall<A>(&mut self, answer: A) -> Result<A> {
        self.recalled += 1;
        if self.recalled.is_multiple_of(REPORTED) {
            self.graph.note_recalled(REPORTED)?;
        }
        Ok(answer)
    }
}

impl Queries for Memory<'_> {
    fn n(&self) -> u32 {
        self.graph.n()
    }

    fn kind(&self) -> Kind {
        self.graph.kind()
    }

    fn start(&self) -> Start {
        self.graph.start()
    }

    fn asked(&self) -> u64 {
        self.paid() + self.recalled
    }

    fn note_recalled(&mut self, count: u64) -> Result<()> {
        self.graph.note_recalled(count)
    }

    fn degree(&mut self, direction: Direction, v: Vertex) -> Result<u32> {
        if let Some(&degree) = self.degrees.get(&(direction, v)) {
            return self.recall(degree);
        }
        let degree = self.graph.degree(direction, v)?;
        self.degrees.insert((direction, v), degree);
        Ok(degree)
    }

    fn neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Slot> {
        if let Some(&slot) = self.slots.get(&(direction, v, index)) {
            return self.recall(slot);
        }
        let slot = self.graph.neighbour(direction, v, index)?;
        self.slots.insert((direction, v, index), slot);
        Ok(slot)
    }

    fn step(&mut self, v: Vertex, x: f64) -> Result<Slot> {
        if let Some(&slot) = self.only_edges.get(&v) {
            return self.recall(slot);
        }
        let slot = self.graph.step(v, x)?;
        if slot.probability == Some(1.0) {
            self.only_edges.insert(v, slot);
        }
        Ok(slot)
    }

    fn jump(&mut self) -> Result<Vertex> {
        let Some(jumps) = &mut self.jumps else {
            return self.graph.jump();
        };
        let vertex = jumps.below(self.graph.n());
        self.recall(vertex)
    }

    fn adjacent(&mut self, u: Vertex, v: Vertex) -> Result<bool> {
        self.graph.adjacent(u, v)
    }

    fn non_neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Vertex> {
        self.graph.non_neighbour(direction, v, index)
    }
}
