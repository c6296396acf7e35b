//! Which promises of G its changed copies break. `bound` and `verify` take no promise, so they say that.

use anyhow::Result;
use pprlab_adversary::Twin;
use pprlab_oracle::{Direction, Graph, Promise};

/// Twins are much alike, and to build them all again would add a fifth to the time of a bound.
const MOST_TWINS: usize = 32;

/// What was seen of the changed copies of G.
pub(crate) struct Copies<'a> {
    graph: &'a Graph,
    /// By [`Direction::BOTH`], the longest list that differs from G's.
    longest: [u32; 2],
    /// Whether G's in-lists are sorted by out-degree, and those of a copy are not.
    loses_order: bool,
}

impl<'a> Copies<'a> {
    /// `copy` is the only one, if there is any.
    pub(crate) fn one(graph: &'a Graph, copy: Option<&Graph>) -> Self {
        let longest = |side| copy.map_or(0, |copy| copy.largest_degree(side));
        Self {
            graph,
            longest: Direction::BOTH.map(longest),
            loses_order: is_sorted(graph) && copy.is_some_and(|copy| !is_sorted(copy)),
        }
    }

    /// The order is looked at in the first twin only, since that takes a pass over the graph.
    pub(crate) fn twins(
        graph: &'a Graph,
        twins: impl Iterator<Item = pprlab_adversary::Result<Twin>>,
    ) -> Result<Self> {
        let mut copies = Self::one(graph, None);
        for (position, twin) in twins.take(MOST_TWINS).enumerate() {
            let twin = twin?;
            if position == 0 && is_sorted(graph) {
                copies.loses_order = !is_sorted(&twin.to_graph()?);
            }
            for (longest, side) in copies.longest.iter_mut().zip(Direction::BOTH) {
                let degrees = twin.changed(side).map(|v| twin.degree(side, v));
                *longest = degrees.fold(*longest, u32::max);
            }
        }
        Ok(copies)
    }

    /// None if no promise was seen to be broken.
    pub(crate) fn caveat(&self) -> Option<String> {
        let mut broken = Vec::new();
        if self.graph.is_symmetric() {
            broken.push("`undirected`, by one-way edges".to_owned());
        }
        for (longest, side) in self.longest.into_iter().zip(Direction::BOTH) {
            let own = self.graph.largest_degree(side);
            if longest > own {
                broken.push(format!(
                    "`max-{side}={own}`, by an {side}-degree of {longest}"
                ));
            }
        }
        broken.extend(self.loses_order.then(|| "`sorted`".to_owned()));
        (!broken.is_empty()).then(|| {
            format!(
                "The changed copies break what this graph keeps: {}. So they tell nothing about an estimator that is \
                 promised that. `pprlab prove --promise` keeps its twins within a promise.",
                broken.join("; ")
            )
        })
    }
}

fn is_sorted(graph: &Graph) -> bool {
    Promise::sorted().breach_in_graph(graph).is_none()
}
