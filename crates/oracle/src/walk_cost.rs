//! What walks cost, which is one of the two sides of T*.
//!
//! For pi(t), the paper counts the walks. For a pair, all walks share their first edges, so we count
//! about how many *different* edges w walks read: the sum over all edges of min(1, w flow).
//! `docs/pairs.md` calls that F(1 / w).

use crate::flows::Flows;
use crate::graph::{Direction, Graph};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum WalkCost {
    /// Each walk counts once. T* is at most n in any case.
    Walks { n: f64 },
    /// Each edge counts once.
    Edges(Arc<Spectrum>),
}

/// So many edges that have the same flow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub(crate) flow: f64,
    pub(crate) edges: f64,
}

impl Band {
    /// About how many of its edges so many `walks` read.
    pub(crate) fn read_by(self, walks: f64) -> f64 {
        self.edges * (walks * self.flow).min(1.0)
    }
}

/// How far the flows may be from the truth.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FlowError {
    /// In their sum.
    pub(crate) absolute: f64,
    /// As a share of the cost.
    pub(crate) relative: f64,
}

/// All flows by rising size, with the sums that give the cost in one search.
#[derive(Debug)]
pub(crate) struct Spectrum {
    cuts: Vec<Cut>,
    total_flow: f64,
    error: FlowError,
}

/// The bands on either side of one flow.
#[derive(Debug)]
struct Cut {
    flow: f64,
    flow_below: f64,
    edges_from_here: f64,
}

impl WalkCost {
    pub(crate) fn of_bands(mut bands: Vec<Band>, error: FlowError) -> Self {
        bands.retain(|band| band.flow > 0.0);
        bands.sort_unstable_by(|a, b| a.flow.total_cmp(&b.flow));
        let mut total_flow = 0.0;
        let mut cuts = Vec::with_capacity(bands.len());
        for band in &bands {
            cuts.push(Cut {
                flow: band.flow,
                flow_below: total_flow,
                edges_from_here: 0.0,
            });
            total_flow += band.edges * band.flow;
        }
        // A running sum from the top, since a difference of large counts would lose the small ones.
        let mut edges = 0.0;
        for (cut, band) in cuts.iter_mut().zip(&bands).rev() {
            edges += band.edges;
            cut.edges_from_here = edges;
        }
        Self::Edges(Arc::new(Spectrum {
            cuts,
            total_flow,
            error,
        }))
    }

    pub(crate) fn of_flows(graph: &Graph, flows: &Flows, error: FlowError) -> Self {
        let mut bands: Vec<Band> = Vec::new();
        for u in 0..graph.n() {
            for slot in graph.slots(Direction::Out, u) {
                let flow = flows.of(u, slot);
                match bands.last_mut() {
                    Some(last) if last.flow == flow => last.edges += 1.0,
                    _ => bands.push(Band { flow, edges: 1.0 }),
                }
            }
        }
        Self::of_bands(bands, error)
    }

    /// The cost of so many `walks`. With a `sign` of 1 or -1, the most or the least that it can be.
    pub(crate) fn at(&self, walks: f64, sign: f64) -> f64 {
        match self {
            Self::Walks { n } => walks.min(*n),
            Self::Edges(spectrum) => {
                let FlowError { absolute, relative } = spectrum.error;
                let walks = match sign < 0.0 {
                    true => walks.min(spectrum.most_telling_walks()),
                    false => walks,
                };
                spectrum.edges_read(walks) * (1.0 + sign * relative) + sign * walks * absolute
            }
        }
    }

    /// The fewest walks that have this `cost`. It is infinite if no number of walks costs that much.
    pub(crate) fn walks_for(&self, cost: f64) -> f64 {
        match self {
            Self::Walks { .. } => cost,
            Self::Edges(spectrum) => spectrum.walks_to_read(cost),
        }
    }
}

impl Spectrum {
    /// Beyond this, a further walk reads less than the error could take away. More walks read no
    /// fewer edges, so the least cost of this many holds for them too.
    fn most_telling_walks(&self) -> f64 {
        let is_doubtful = |cut: &Cut| cut.flow_below < self.error.absolute;
        let doubtful = &self.cuts[..self.cuts.partition_point(is_doubtful)];
        doubtful.last().map_or(f64::INFINITY, |cut| 1.0 / cut.flow)
    }

    fn edges_read(&self, walks: f64) -> f64 {
        let light = self.cuts.partition_point(|cut| walks * cut.flow < 1.0);
        match self.cuts.get(light) {
            Some(cut) => walks * cut.flow_below + cut.edges_from_here,
            None => walks * self.total_flow,
        }
    }

    fn walks_to_read(&self, edges: f64) -> f64 {
        // 1 / flow walks read all edges from a cut on. That is most at the first cut, and falls from there.
        let suffices = |cut: &Cut| cut.flow_below / cut.flow + cut.edges_from_here >= edges;
        let light = self.cuts.partition_point(suffices);
        match self.cuts.get(light) {
            _ if light == 0 => f64::INFINITY,
            Some(cut) => (edges - cut.edges_from_here) / cut.flow_below,
            None => edges / self.total_flow,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Band, FlowError, WalkCost};

    /// T* stops its search where this falls, so its interval would collapse.
    #[test]
    fn the_least_cost_never_falls_as_the_walks_grow() {
        let bands = (0..100).map(|step| Band {
            flow: 0.5f64.powi(step),
            edges: 1.0,
        });
        let error = FlowError {
            absolute: 0.5f64.powi(30),
            relative: 0.0,
        };
        let cost = WalkCost::of_bands(bands.collect(), error);
        let least = Vec::from_iter((0..90).map(|bits| cost.at(2f64.powi(bits), -1.0)));
        assert!(least.is_sorted(), "{least:?}");
        // The error could hide all flows from 2^-31 down, but not those above 2^-29.
        assert!((29.0..=32.0).contains(&least[89]), "{least:?}");
    }
}
