//! The builder, held to a map from pairs to weights.

use crate::support::{KINDS, scattered, seeded};
use pprlab_oracle::{Direction, Graph, Kind};
use proptest::prelude::*;
use std::collections::BTreeMap;

/// The weights are small integers, so that their sums are exact.
fn check(n: u32, kind: Kind, edges: &[(u32, u32, f64)]) {
    let graph = match kind {
        Kind::Weighted => Graph::from_weighted_edges(n, edges.iter().copied()),
        _ => Graph::from_edges(n, kind, edges.iter().map(|&(u, v, _)| (u, v))),
    };
    let graph = graph.unwrap();
    let (mut sums, mut totals) = (BTreeMap::new(), vec![0.0; n as usize]);
    for &(u, v, weight) in edges {
        let weight = if kind == Kind::Weighted { weight } else { 1.0 };
        *sums.entry((u, v)).or_insert(0.0) += weight;
        totals[u as usize] += weight;
    }
    let dangling: Vec<u32> = (0..n).filter(|&v| totals[v as usize] == 0.0).collect();
    for &v in &dangling {
        sums.insert((v, v), 1.0);
        totals[v as usize] = 1.0;
    }
    let mut expected = Vec::new();
    for ((u, v), sum) in sums.into_iter().filter(|entry| entry.1 > 0.0) {
        let copies = if kind == Kind::Multi { sum as usize } else { 1 };
        let probability = (kind == Kind::Weighted).then(|| sum / totals[u as usize]);
        expected.extend(std::iter::repeat_n((u, v, probability), copies));
    }
    assert_eq!(graph.dangling(), dangling);
    assert!(
        graph
            .edges()
            .map(|(u, s)| (u, s.vertex, s.probability))
            .eq(expected.iter().copied())
    );
    expected.sort_by_key(|&(u, v, _)| (v, u));
    let entering = |v| {
        graph
            .slots(Direction::In, v)
            .map(move |s| (s.vertex, v, s.probability))
    };
    assert!((0..n).flat_map(entering).eq(expected));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn small_graphs(edges in prop::collection::vec((0..6u32, 0..6u32, 0..4u8), 0..30)) {
        let edges: Vec<_> = edges.into_iter().map(|(u, v, w)| (u, v, w.into())).collect();
        KINDS.into_iter().for_each(|kind| check(7, kind, &edges));
    }

    #[test]
    fn the_order_of_repeats_changes_no_bit(weights in prop::collection::vec(1e-9..1e9, 1..9)) {
        let edges: Vec<_> = weights.iter().map(|&w| (0, 1, w)).chain([(0, 0, 0.1)]).collect();
        let forward = Graph::from_weighted_edges(2, edges.iter().copied()).unwrap();
        let backward = Graph::from_weighted_edges(2, edges.into_iter().rev()).unwrap();
        prop_assert_eq!(forward.checksum(), backward.checksum());
    }
}

#[test]
fn graphs_that_are_built_in_pieces() {
    let mut next = scattered(3000);
    let mut edge = |_| {
        (
            (next() * next() / 4000) as u32,
            (next() / 10 * 10) as u32,
            (next() % 4) as f64,
        )
    };
    let edges: Vec<_> = (0..100_000).map(&mut edge).collect();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(5)
        .build()
        .unwrap();
    pool.install(|| KINDS.into_iter().for_each(|kind| check(3000, kind, &edges)));
}
