//! The anchor, and the vertices that it leaves free to join W.

use crate::construct::Theorem;
use crate::place::Anchor;
use pprlab_oracle::{Direction, Instance, Vertex};
use pprlab_query::{Pair, Profile};
use std::collections::BTreeMap;

/// Going down by pi(y, t), the first vertex or in-edge that is visited with chance at most `rare`.
pub(crate) fn find_anchor(
    instance: &Instance,
    theorem: &dyn Theorem,
    profile: &Profile,
    rare: f64,
) -> Option<Anchor> {
    let graph = instance.graph();
    instance.column().ranking(0.0).into_iter().find_map(|y| {
        if profile.vertex(y) <= rare {
            return Some(Anchor::vertex(y));
        }
        let mut copies = BTreeMap::new();
        graph.neighbours(Direction::In, y).iter().find_map(|&x| {
            let copy = *copies.entry(x).and_modify(|copy| *copy += 1).or_insert(0);
            let chance = profile.pair(Pair::of_edge(graph.kind(), x, y, copy));
            (chance <= rare && !theorem.is_hub(x)).then_some(Anchor::edge(x, y, copy))
        })
    })
}

/// All vertices but t, x, y and the hubs. Were x in W, G- would move the anchor.
pub(crate) fn candidates(
    instance: &Instance,
    theorem: &dyn Theorem,
    anchor: Anchor,
) -> Vec<Vertex> {
    let spared = |v| v == instance.target() || v == anchor.y || Some(v) == anchor.x;
    (0..instance.graph().n())
        .filter(|&v| !spared(v) && !theorem.is_hub(v))
        .collect()
}
