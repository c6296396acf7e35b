//! The recorder: it answers queries from a graph and notes what they visit.

use super::queries::Queries;
use super::transcript::{Answer, Exchange, Query};
use super::visits::{Pair, Visits};
use crate::error::{Error, Result};
use pprlab_oracle::{
    Access, Direction, Growth, Kind, Seed, Slot, Start, Stop, Stream, Vertex, check_memory,
};

/// A run looks up from its work whenever it has asked this many queries.
const CHECKPOINT: u64 = 1 << 14;
/// A shorter run takes too little memory to be worth a look at the system's.
const FIRST_MEMORY_CHECK: u64 = 1 << 17;

/// How much of a run is kept. Each level includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Record {
    /// The number of queries.
    Count,
    /// The visited vertices and pairs.
    Visits,
    /// Every query and answer.
    Transcript,
}

/// One run's view of a graph.
pub struct Handle<'g> {
    graph: &'g dyn Access,
    n: u32,
    kind: Kind,
    start: Start,
    jumps: Stream,
    asked: u64,
    limit: u64,
    recalled: u64,
    recall_limit: u64,
    visits: Option<Visits>,
    transcript: Option<Vec<Exchange>>,
    growth: Growth,
    next_memory_check: u64,
}

impl<'g> Handle<'g> {
    /// Starts a run, in O(1). `seed` fixes the answers to `jump`.
    pub fn new(graph: &'g dyn Access, seed: Seed, record: Record) -> Self {
        Self {
            graph,
            n: graph.n(),
            kind: graph.kind(),
            start: Start::Uniform,
            jumps: jumps(seed),
            asked: 0,
            limit: u64::MAX,
            recalled: 0,
            recall_limit: u64::MAX,
            visits: (record >= Record::Visits).then(|| Visits::new(graph.n())),
            transcript: (record >= Record::Transcript).then(Vec::new),
            growth: Growth::default(),
            next_memory_check: FIRST_MEMORY_CHECK,
        }
    }

    pub(crate) fn with_limits(self, limit: u64, recall_limit: u64) -> Self {
        Self {
            limit,
            recall_limit,
            ..self
        }
    }

    pub(crate) fn with_start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// Ends the run, and hands over as much as was recorded.
    pub fn finish(mut self) -> (Option<Visits>, Option<Vec<Exchange>>) {
        self.visits.iter_mut().for_each(Visits::flush);
        (self.visits, self.transcript)
    }

    /// Counts a query about `v`, after checking that it may be asked.
    #[inline]
    fn admit(&mut self, query: Query, v: Vertex, only_on: Option<Kind>) -> Result<()> {
        if self.asked == self.limit {
            return Err(Error::QueryLimit(self.limit));
        }
        if v >= self.n {
            return Err(out_of_range(query, "the graph's vertices", self.n));
        }
        if let Some(kind) = only_on.filter(|&kind| kind != self.kind) {
            let cause = format!(
                "`{query}` needs a {kind} graph, and this one is {}",
                self.kind
            );
            return Err(Error::BadQuery(cause));
        }
        if let Some(full) = self
            .transcript
            .as_ref()
            .filter(|kept| kept.len() == kept.capacity())
        {
            room_to_double(full)?;
        }
        if self.asked.is_multiple_of(CHECKPOINT) {
            self.checkpoint()?;
        }
        self.asked += 1;
        Ok(())
    }

    /// Ends a run that was told to stop, or whose tables are about to outgrow the memory.
    #[cold]
    fn checkpoint(&mut self) -> Result<()> {
        Stop::check()?;
        if self.asked >= self.next_memory_check {
            // Memory grows with the queries, so it suffices to look when they have grown by half.
            self.next_memory_check = self.asked + self.asked / 2;
            let asked = self.asked;
            let kept = if self.transcript.is_some() {
                "transcripts"
            } else {
                "tables"
            };
            self.growth
                .check(|| format!("the {kept} of runs with over {asked} queries"))?;
        }
        Ok(())
    }

    #[inline]
    fn log(&mut self, query: Query, answer: Answer) {
        if let Some(transcript) = &mut self.transcript {
            transcript.push((query, answer));
        }
    }

    #[inline]
    fn visit_vertex(&mut self, v: Vertex) {
        if let Some(visits) = &mut self.visits {
            visits.add_vertex(v);
        }
    }

    fn visit_pair(&mut self, u: Vertex, v: Vertex) {
        if let Some(visits) = &mut self.visits {
            visits.add_pair(Pair::of_edge(self.kind, u, v, 0));
        }
    }

    #[inline]
    fn read_edge(&mut self, query: Query, direction: Direction, v: Vertex, i: u32) -> Result<Slot> {
        let Some(slot) = self.graph.read_slot(direction, v, i)? else {
            let degree = self.graph.read_degree(direction, v)?;
            return Err(out_of_range(query, "that list's entries", degree));
        };
        if let Some(visits) = &mut self.visits {
            let copy = match self.kind {
                Kind::Multi => self.graph.copy_number(direction, v, i)?,
                Kind::Simple | Kind::Weighted => 0,
            };
            let (from, to) = match direction {
                Direction::In => (slot.vertex, v),
                Direction::Out => (v, slot.vertex),
            };
            visits.add_pair(Pair::of_edge(self.kind, from, to, copy));
        }
        self.log(query, slot.into());
        Ok(slot)
    }
}

/// The stream behind a run's answers to `jump`.
pub(super) fn jumps(seed: Seed) -> Stream {
    seed.stream("jump", 0)
}

/// Every thread may hold a transcript that is about to do the same.
#[cold]
fn room_to_double(transcript: &[Exchange]) -> Result<()> {
    let needed = size_of_val(transcript) * rayon::current_num_threads();
    let what = || {
        format!(
            "the transcripts of runs with over {} queries",
            transcript.len()
        )
    };
    Ok(check_memory(needed as u64, what)?)
}

#[cold]
fn out_of_range(query: Query, what: &str, count: u32) -> Error {
    Error::BadQuery(format!(
        "`{query}` is out of range: {what} number {count}, counted from 0"
    ))
}

impl Queries for Handle<'_> {
    fn n(&self) -> u32 {
        self.n
    }

    fn kind(&self) -> Kind {
        self.kind
    }

    fn start(&self) -> Start {
        self.start
    }

    fn asked(&self) -> u64 {
        self.asked
    }

    fn note_recalled(&mut self, count: u64) -> Result<()> {
        self.recalled = self.recalled.saturating_add(count);
        if self.recalled > self.recall_limit {
            return Err(Error::WorkLimit(self.recall_limit));
        }
        Ok(Stop::check()?)
    }

    fn degree(&mut self, direction: Direction, v: Vertex) -> Result<u32> {
        let query = Query::Degree(direction, v);
        self.admit(query, v, None)?;
        let degree = self.graph.read_degree(direction, v)?;
        self.visit_vertex(v);
        self.log(query, Answer::Number(degree));
        Ok(degree)
    }

    fn neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Slot> {
        let query = Query::Neighbour(direction, v, index);
        self.admit(query, v, None)?;
        self.read_edge(query, direction, v, index)
    }

    fn jump(&mut self) -> Result<Vertex> {
        let v = self.jumps.below(self.n);
        self.admit(Query::Jump, v, None)?;
        self.visit_vertex(v);
        self.log(Query::Jump, Answer::Number(v));
        Ok(v)
    }

    fn step(&mut self, v: Vertex, x: f64) -> Result<Slot> {
        let query = Query::Step(v, x);
        self.admit(query, v, Some(Kind::Weighted))?;
        if !(0.0..1.0).contains(&x) {
            return Err(Error::BadQuery(format!(
                "`{query}` is out of range: X must be in [0, 1)"
            )));
        }
        self.read_edge(query, Direction::Out, v, self.graph.select(v, x)?)
    }

    fn adjacent(&mut self, u: Vertex, v: Vertex) -> Result<bool> {
        let query = Query::Adjacent(u, v);
        self.admit(query, u.max(v), Some(Kind::Simple))?;
        let joined = self.graph.has_edge(u, v)? || self.graph.has_edge(v, u)?;
        self.visit_pair(u, v);
        self.log(query, Answer::Number(joined.into()));
        Ok(joined)
    }

    fn non_neighbour(&mut self, direction: Direction, v: Vertex, index: u32) -> Result<Vertex> {
        let query = Query::NonNeighbour(direction, v, index);
        self.admit(query, v, Some(Kind::Simple))?;
        let length = self.n.saturating_sub(self.graph.read_degree(direction, v)?);
        if index >= length {
            return Err(out_of_range(query, "that list's entries", length));
        }
        let other = self.graph.non_neighbour(direction, v, index)?;
        self.visit_pair(v, other);
        self.log(query, Answer::Number(other));
        Ok(other)
    }
}
