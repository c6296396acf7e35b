//! A forecast of what each donor can divert.

use crate::twin::{Editor, Gauge, Gift, has_edge};
use pprlab_oracle::Direction::Out;
use pprlab_oracle::{Graph, Kind, Slot, Vertex};
use rayon::prelude::*;

pub(crate) struct Supply<'a> {
    pub(crate) gauge: &'a Gauge,
    pub(crate) graph: &'a Graph,
    /// 1 - alpha.
    pub(crate) go_on: f64,
    /// For each vertex, the chance that a walk there is back within two steps.
    returns: Vec<f64>,
}

/// What a gift does to a donor's walks.
#[derive(Clone, Copy)]
pub(crate) struct Yield {
    /// The walks that reach the entry, less those that stop at a relay.
    pub(crate) size: f64,
    /// What a diverted walk would have been worth on G.
    pub(crate) value: f64,
}

impl<'a> Supply<'a> {
    pub(crate) fn new(gauge: &'a Gauge) -> Self {
        let (graph, go_on) = (gauge.instance.graph(), 1.0 - gauge.instance.alpha());
        let returns = |u| {
            let back = |slot: Slot| match slot.vertex {
                z if z == u => go_on,
                z if has_edge(graph, z, u) => go_on * go_on / f64::from(graph.degree(Out, z)),
                _ => 0.0,
            };
            let chance = |slot: Slot| {
                slot.probability
                    .unwrap_or(1.0 / f64::from(graph.degree(Out, u)))
            };
            graph
                .slots(Out, u)
                .map(|slot| chance(slot) * back(slot))
                .sum()
        };
        Self {
            gauge,
            graph,
            go_on,
            returns: (0..graph.n()).into_par_iter().map(returns).collect(),
        }
    }

    /// pi(v, t) on G.
    pub(crate) fn value(&self, v: Vertex) -> f64 {
        self.gauge.instance.column().values()[v as usize]
    }

    /// The walks that leave `u` at least once.
    pub(crate) fn mass(&self, u: Vertex) -> f64 {
        self.gauge.visits[u as usize] * self.go_on * (1.0 - self.returns[u as usize])
    }

    /// Stand-ins for an entry and its relays, which no list holds.
    pub(crate) fn stand_ins(relays: usize) -> Vec<Vertex> {
        (0..=relays as Vertex)
            .map(|index| Vertex::MAX - index)
            .collect()
    }

    /// What `u` gives, if every edge that it gives up finds an heir.
    pub(crate) fn forecast(
        &self,
        editor: &Editor,
        u: Vertex,
        gift: Gift,
        targets: &[Vertex],
    ) -> Yield {
        let onward = (self.value(u)
            - f64::from(u == self.gauge.instance.target()) * (1.0 - self.go_on))
            / self.go_on;
        if self.graph.kind() == Kind::Weighted {
            return Yield {
                size: self.mass(u),
                value: onward,
            };
        }
        let (mut list, mut released) = (self.graph.neighbours(Out, u).to_vec(), 0.0);
        let new = editor.give((u, gift, targets), false, &mut list, |_, end| {
            released += self.value(end);
            true
        });
        let share = new.len() as f64 / list.len() as f64;
        let arriving: f64 = new
            .iter()
            .map(|&end| if end == targets[0] { 1.0 } else { self.go_on })
            .sum();
        // A walk that comes back has another chance to be diverted.
        let size = self.mass(u) * arriving
            / list.len() as f64
            / (1.0 - (1.0 - share) * self.returns[u as usize]);
        let degree = f64::from(self.graph.degree(Out, u));
        let staying = (onward * degree - released) / list.len() as f64;
        Yield {
            size,
            value: (onward - staying) / share.max(f64::MIN_POSITIVE),
        }
    }
}
