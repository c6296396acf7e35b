//! How often a walk takes each edge.

use crate::error::Result;
use crate::graph::{Direction, Graph, Slot, Vertex};
use crate::problem::Start;
use crate::solve::{PageRank, Solver};

/// The *flow* of each edge: the mean number of times that a walk takes it. Circling on self-loops
/// counts once. So a flow bounds the chance that a walk takes the edge at all.
///
/// ```
/// use pprlab_oracle::{Direction, Graph, Kind, Solver, Start};
///
/// // Half of all walks start at 0, and four fifths of these move on.
/// let edge = Graph::from_edges(2, Kind::Simple, [(0, 1)])?;
/// let flows = Solver::new(0.2)?.flows(&edge, Start::Uniform)?;
/// let slot = edge.slots(Direction::Out, 0).next().unwrap();
/// assert!((flows.of(0, slot) - 0.4).abs() <= flows.error());
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Flows {
    graph: Graph,
    alpha: f64,
    departures: Vec<Departures>,
    error: f64,
}

/// How walks leave one vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Departures {
    /// The mean number of times that a walk does so.
    pub(crate) count: f64,
    /// The chance that it then takes a self-loop.
    pub(crate) looped: f64,
}

impl Departures {
    /// The flow of an edge to another vertex, which a leaving walk takes with this `probability`.
    pub(crate) fn flow(self, probability: f64) -> f64 {
        self.count * probability
    }

    /// The same for a self-loop, without the times that a walk takes it again before it moves on.
    pub(crate) fn loop_flow(self, probability: f64, alpha: f64) -> f64 {
        let go_on = 1.0 - alpha;
        self.flow(probability) * (1.0 - go_on * self.looped)
            / (1.0 - go_on * (self.looped - probability))
    }
}

impl Solver {
    /// The flows of the walks from `start`, at the cost of one PageRank vector.
    ///
    /// # Errors
    /// As [`Solver::pagerank_from`].
    pub fn flows(&self, graph: &Graph, start: Start) -> Result<Flows> {
        let rank = self.pagerank_from(graph, start)?;
        Ok(Flows::of_scores(graph, self.alpha(), &rank))
    }
}

impl Flows {
    pub(crate) fn of_scores(graph: &Graph, alpha: f64, rank: &PageRank) -> Self {
        let departures = (0..).zip(&rank.scores).map(|(u, score)| {
            let loops = graph
                .slots(Direction::Out, u)
                .filter(|slot| slot.vertex == u);
            Departures {
                // The solver's error may leave a score just below 0.
                count: score.max(0.0) * (1.0 - alpha) / alpha,
                looped: loops.map(|slot| graph.probability(u, slot)).sum(),
            }
        });
        Self {
            graph: graph.clone(),
            alpha,
            departures: departures.collect(),
            error: rank.l1_error / alpha,
        }
    }

    /// The flow of the edge in `slot` of the out-list of `u`.
    #[inline]
    pub fn of(&self, u: Vertex, slot: Slot) -> f64 {
        let probability = self.graph.probability(u, slot);
        let departures = self.departures[u as usize];
        if slot.vertex == u {
            departures.loop_flow(probability, self.alpha)
        } else {
            departures.flow(probability)
        }
    }

    /// What the solver's error may hide of the sum of all flows.
    pub fn error(&self) -> f64 {
        self.error
    }
}

impl Graph {
    /// The chance that a walk which leaves `source` takes its edge `slot`.
    #[inline]
    pub fn probability(&self, source: Vertex, slot: Slot) -> f64 {
        slot.probability
            .unwrap_or_else(|| 1.0 / f64::from(self.degree(Direction::Out, source)))
    }
}
