//! Growing sets S around t, and the most that a walk from outside S can be worth.
//!
//! Suppose that a graph has exactly G's edges into S, with their probabilities. Let a(v) be the
//! chance that a walk from v stops at t, and g(v) that it stops anywhere, before it first steps to a
//! vertex outside S. Both follow from the edges into S alone. If U is the largest pi(v, t) outside S,
//! then pi(v, t) <= a(v) + (1 - g(v)) U for every v. So U is at most the largest a(v) / g(v) outside S.

use pprlab_oracle::{Direction, Graph, Slot, Vertex};
use rustc_hash::FxHashMap;

/// A ring adds at least this share to the queries that confirm S.
const GROWTH: f64 = 0.05;
/// The share by which unfinished iteration may raise a bound.
const ACCURACY: f64 = 1e-3;

/// The vertices that join S together.
pub(super) struct Ring {
    pub(super) members: Vec<Vertex>,
    /// The queries that confirm their in-edges, beyond those of earlier rings.
    pub(super) queries: f64,
    /// The bound U, once they have joined.
    pub(super) worth: f64,
}

/// The chance that a walk which leaves `source` takes its edge `slot`.
pub(super) fn probability(graph: &Graph, source: Vertex, slot: Slot) -> f64 {
    slot.probability
        .unwrap_or_else(|| 1.0 / f64::from(graph.degree(Direction::Out, source)))
}

/// A vertex in S, or with an edge into S.
struct Node {
    vertex: Vertex,
    inside: bool,
    /// Its edges into S, as a node and a probability.
    edges: Vec<(u32, f64)>,
    /// a and g, each approached from below.
    chances: [f64; 2],
}

/// Yields rings from t outwards, each of the vertices outside S that could be worth the most.
pub(super) struct Rings<'a> {
    graph: &'a Graph,
    alpha: f64,
    index: FxHashMap<Vertex, u32>,
    /// The first is t.
    nodes: Vec<Node>,
    queries: f64,
    worth: f64,
}

impl<'a> Rings<'a> {
    pub(super) fn new(graph: &'a Graph, t: Vertex, alpha: f64) -> Self {
        let mut rings = Self {
            graph,
            alpha,
            index: FxHashMap::default(),
            nodes: Vec::new(),
            queries: 0.0,
            worth: 1.0,
        };
        rings.node(t);
        rings
    }

    fn node(&mut self, vertex: Vertex) -> usize {
        *self.index.entry(vertex).or_insert_with(|| {
            self.nodes.push(Node {
                vertex,
                inside: false,
                edges: Vec::new(),
                chances: [0.0, self.alpha],
            });
            self.nodes.len() as u32 - 1
        }) as usize
    }

    /// Moves a node into S, and returns the new queries: its in-degree, its in-edges, and the
    /// out-degrees that give their probabilities.
    fn admit(&mut self, node: usize) -> f64 {
        self.nodes[node].inside = true;
        let (graph, mut queries) = (self.graph, 1.0);
        for slot in graph.slots(Direction::In, self.nodes[node].vertex) {
            let source = self.node(slot.vertex);
            let edges = &mut self.nodes[source].edges;
            queries += 1.0 + f64::from(edges.is_empty() && slot.probability.is_none());
            edges.push((node as u32, probability(graph, slot.vertex, slot)));
        }
        queries
    }

    /// One Gauss-Seidel sweep over the nodes inside or outside S. Returns the largest rise of a and g.
    fn sweep(&mut self, inside: bool) -> [f64; 2] {
        let mut moved = [0.0f64; 2];
        for node in 0..self.nodes.len() {
            if self.nodes[node].inside != inside {
                continue;
            }
            for (which, stopping) in [f64::from(node == 0), 1.0].into_iter().enumerate() {
                let edges = self.nodes[node].edges.iter();
                let onward: f64 = edges
                    .map(|&(end, p)| p * self.nodes[end as usize].chances[which])
                    .sum();
                let new = self.alpha * stopping + (1.0 - self.alpha) * onward;
                let old = std::mem::replace(&mut self.nodes[node].chances[which], new);
                moved[which] = moved[which].max(new - old);
            }
        }
        moved
    }

    fn outside(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| !node.inside)
    }
}

impl Iterator for Rings<'_> {
    type Item = Ring;

    fn next(&mut self) -> Option<Ring> {
        let key = |(index, node): (usize, &Node)| {
            (
                !((node.chances[0] / node.chances[1]) as f32).to_bits(),
                node.vertex,
                index,
            )
        };
        let mut candidates: Vec<_> = self.outside().map(key).collect();
        candidates.sort_unstable();
        let (mut members, mut queries) = (Vec::new(), 0.0);
        for (_, vertex, node) in candidates {
            if queries > GROWTH * self.queries {
                break;
            }
            queries += self.admit(node);
            members.push(vertex);
        }
        members.first()?;
        self.queries += queries;
        // After a sweep that raised a by at most d, it lacks at most d / alpha.
        let lacking = loop {
            let [a, g] = self.sweep(true).map(|moved| moved / self.alpha);
            if a <= ACCURACY * self.alpha * self.worth && g <= ACCURACY * self.alpha {
                break a;
            }
        };
        self.sweep(false);
        let bounds = self
            .outside()
            .map(|(_, node)| (node.chances[0] + lacking) / node.chances[1]);
        // The bound of a smaller S still holds.
        self.worth = self.worth.min(bounds.fold(0.0, f64::max) * (1.0 + 1e-9));
        Some(Ring {
            members,
            queries,
            worth: self.worth,
        })
    }
}
