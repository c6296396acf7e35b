//! W as the longest safe prefix of the rarely visited vertices.
//!
//! The order comes from one set of seeds and the length from another. "All that the first set
//! never saw" would be far too much: fresh seeds go to fresh vertices.

use crate::error::Result;
use crate::options::Options;
use crate::place::Anchor;
use pprlab_oracle::{Graph, Vertex};
use pprlab_query::{Profile, Record, Run, Runner};

/// The longest prefix that at most the share delta of fresh runs touch, the anchor included.
pub(crate) fn safe_prefix(
    runner: &Runner<'_>,
    graph: &Graph,
    profile: &Profile,
    anchor: Anchor,
    mut order: Vec<Vertex>,
    options: &Options,
) -> Result<Vec<Vertex>> {
    options.seed.stream("ties", 0).shuffle(&mut order);
    order.sort_by_cached_key(|&v| profile.vertex(v).to_bits());
    let mut ranks = vec![order.len(); graph.n() as usize];
    (order.iter().enumerate()).for_each(|(rank, &v)| ranks[v as usize] = rank);
    let untouched_length = |run: Run| {
        let visits = run
            .visits
            .filter(|visits| !anchor.is_visited(graph.kind(), visits));
        Ok(visits.map_or(0, |visits| {
            let touched = visits.vertices().iter().map(|&v| ranks[v as usize]);
            touched.fold(order.len(), usize::min)
        }))
    };
    let seeds = options.seed.derive("hide", options.seeds);
    let mut lengths = runner.map(&seeds, Record::Visits, untouched_length)?;
    lengths.sort_unstable();
    order.truncate(lengths[(options.delta * seeds.len() as f64) as usize]);
    Ok(order)
}
