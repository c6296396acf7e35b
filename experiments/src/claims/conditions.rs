//! The conditions that Lemmas 3.5, 6.2, 7.2 and 7.5 set on W, evaluated from their words.

use super::attacks::DELTA;
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Instance, Kind, Vertex};
use pprlab_query::Profile;

/// The most vertices of `w` in one list on this side, among the vertices that are no hubs.
fn fullest_list(graph: &Graph, side: Direction, w: &[Vertex]) -> f64 {
    let mut counts = vec![0; graph.n() as usize];
    for &owner in w.iter().flat_map(|&v| graph.neighbours(side.reverse(), v)) {
        counts[owner as usize] += 1;
    }
    let class = graph.class();
    let ordinary = (0..graph.n()).filter(|&v| class.is_some_and(|class| !class.is_hub(graph, v)));
    ordinary
        .map(|v| counts[v as usize])
        .max()
        .map_or(0.0, f64::from)
}

/// The conditions of the lemma for this kind of graph that `w` does not meet.
pub(super) fn unmet(instance: &Instance, profile: &Profile, w: &[Vertex]) -> Vec<&'static str> {
    let (graph, size) = (instance.graph(), w.len() as f64);
    let least = DELTA * f64::from(graph.n()) / profile.t_ag();
    let simple = graph.kind() == Kind::Simple;
    let room = match graph.class() {
        Some(class) if simple => (1.0 - class.eps / 2.0) * size,
        Some(_) => size,
        None => f64::INFINITY,
    };
    let conditions = [
        ("(a) too small", size < least),
        ("(a) too large", simple && size > 2.0 * least),
        (
            "(b) visited",
            w.iter().map(|&v| profile.vertex(v)).sum::<f64>() > 2.0 * DELTA,
        ),
        ("(c) in-list", simple && fullest_list(graph, In, w) >= room),
        ("(c) out-list", fullest_list(graph, Out, w) >= room),
    ];
    conditions
        .into_iter()
        .filter(|it| it.1)
        .map(|it| it.0)
        .collect()
}
