//! Twins against brute force, and forged certificates. Each forgery is sealed with a fresh digest.

use super::loads::Loads;
use super::{BoundCertificate, Guarantee, bound, check_bound};
use crate::certificate::file;
use crate::equivalence::all_queries;
use crate::twin::{Change, Editor, Gauge, Gift, Key, Parts, Twin};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Access, Graph, Instance, Kind, Seed, Slot, Solver, Source, Stream};
use pprlab_query::{Handle, Queries, Query, Record};
use std::collections::{BTreeMap, BTreeSet};

const KINDS: [&str; 5] = [
    "uniform,degree=2",
    "hubs,degree=1",
    "dense",
    "parallel,degree=2",
    "uniform,degree=2,weights=random",
];

fn instance(family: &str) -> Instance {
    let loaded = Source::new(format!("family:{family}")).load().unwrap();
    Solver::new(0.2)
        .unwrap()
        .instance(&loaded.graph, loaded.target.unwrap())
        .unwrap()
}

/// Any parts at all, so that twins overlap and every rule of the editor is met.
fn random_parts(graph: &Graph, stream: &mut Stream) -> Parts {
    let mut free = Vec::from_iter(0..graph.n());
    stream.shuffle(&mut free);
    let mut parts = Parts {
        y: stream.below(graph.n()),
        cut: stream.below(4) == 0,
        ..Parts::default()
    };
    parts.collector = free.pop().filter(|_| stream.below(2) == 0);
    parts.slot = parts
        .collector
        .map(|_| stream.below(graph.degree(In, parts.y)));
    (parts.relays, parts.heirs) = [0; 2]
        .map(|_| free.split_off(free.len() - stream.below(3) as usize))
        .into();
    for gift in [Gift::Whole, Gift::Swapped, Gift::Widened] {
        *parts.donors(gift) = free.split_off(free.len() - stream.below(3) as usize);
    }
    parts
}

/// The search's twins on a tiny graph, and random ones. Every other graph has unsorted lists.
fn cases() -> impl Iterator<Item = (Instance, Editor, Vec<Parts>)> {
    KINDS
        .into_iter()
        .flat_map(|family| (0..6).map(move |seed| (family, seed)))
        .map(|(family, seed)| {
            let (mut instance, mut stream) = (
                instance(&format!("{family},n=24,seed={seed}")),
                Seed(seed).stream("parts", 0),
            );
            if seed % 2 == 1 {
                let graph = instance.graph();
                let lists = (0..graph.n()).flat_map(|v| Direction::BOTH.map(|side| (side, v)));
                let reversed = lists.map(|(side, v)| {
                    (
                        (side, v),
                        Vec::from_iter(graph.slots(side, v))
                            .into_iter()
                            .rev()
                            .collect(),
                    )
                });
                let graph = graph.rewired(reversed.collect()).unwrap();
                instance = Solver::new(0.2)
                    .unwrap()
                    .instance(&graph, instance.target())
                    .unwrap();
            }
            let found = bound(
                &instance,
                Guarantee {
                    factor: 1.3,
                    failure: 0.2,
                },
                &(),
            )
            .unwrap();
            let random = (0..40).map(|_| random_parts(instance.graph(), &mut stream));
            let valid: Vec<_> = random
                .filter(|parts| found.editor.apply(parts).is_ok())
                .collect();
            assert!(
                !found.parts.is_empty() && valid.len() >= 10,
                "{family} {seed}: {}",
                valid.len()
            );
            (instance, found.editor, [found.parts, valid].concat())
        })
}

fn ask(graph: &dyn Access, query: Query) -> Option<pprlab_query::Answer> {
    Handle::new(graph, Seed(0), Record::Count).ask(query).ok()
}

#[test]
fn asking_every_query_of_every_twin_gives_the_same_loads() {
    for (instance, editor, twins) in cases() {
        let (graph, mut loads) = (instance.graph(), BTreeMap::<Key, u64>::new());
        for parts in &twins {
            let (twin, mut different) = (editor.apply(parts).unwrap(), BTreeSet::new());
            let whole = twin.to_graph().unwrap();
            // The twin's own queries add the ends of its intervals for `step`.
            for query in all_queries(graph).into_iter().chain(all_queries(&whole)) {
                let (ours, theirs) = (ask(graph, query), ask(&twin, query));
                assert!(
                    matches!(query, Query::NonNeighbour(..)) || theirs == ask(&whole, query),
                    "{query}"
                );
                different.extend(Key::of(query).filter(|_| ours.is_some() && ours != theirs));
            }
            different
                .into_iter()
                .for_each(|key| *loads.entry(key).or_default() += 1);
        }
        let histogram = |basic: bool| {
            let counted = loads.iter().filter(|(key, _)| {
                !basic || !matches!(key, Key::Adjacent(..) | Key::NonNeighbour(..))
            });
            counted.fold(BTreeMap::new(), |mut counts, (_, &load)| {
                *counts.entry(load).or_default() += 1;
                counts
            })
        };
        assert_eq!(
            Loads::of(&editor, &twins, &()).unwrap().counts,
            [false, true].map(histogram),
            "{graph:?}"
        );
        assert!(loads.values().any(|&load| load > 1));
    }
}

#[test]
fn a_twin_lists_exactly_its_non_neighbours() {
    for (_, editor, twins) in cases().filter(|case| case.1.graph.kind() == Kind::Simple) {
        for twin in twins.iter().map(|parts| editor.apply(parts).unwrap()) {
            for (side, v) in (0..twin.n()).flat_map(|v| Direction::BOTH.map(|side| (side, v))) {
                let mut all = Vec::from_iter(twin.slots(side, v).map(|slot| slot.vertex));
                let others = 0..twin.n() - all.len() as u32;
                all.extend(others.map(|index| twin.non_neighbour(side, v, index).unwrap()));
                all.sort_unstable();
                assert_eq!(all, Vec::from_iter(0..twin.n()));
            }
        }
    }
}

#[test]
fn every_interval_of_the_gauge_holds_the_solved_value() {
    for (instance, editor, twins) in cases() {
        let solver = Solver::new(0.2).unwrap();
        let gauge = Gauge::new(&instance, &solver).unwrap();
        for twin in twins.iter().map(|parts| editor.apply(parts).unwrap()) {
            let exact = solver
                .column(&twin.to_graph().unwrap(), instance.target())
                .unwrap();
            let holds = |[low, high]: [f64; 2]| {
                low - exact.pi_error() <= exact.pi() && exact.pi() <= high + exact.pi_error()
            };
            let last = gauge.measure(&twin, |interval| !holds(interval));
            assert!(
                holds(last) && last[1] - last[0] < 1e-7,
                "{last:?} for {}",
                exact.pi()
            );
        }
    }
}

#[test]
fn the_bound_follows_the_largest_loads() {
    let counts = BTreeMap::from([(1, 100), (3, 2)]);
    let loads = Loads {
        counts: [counts, BTreeMap::from([(1, 100)])],
        shared: Vec::new(),
    };
    // 30 twins at f = 1/3 need a sum of 10: two queries give 6, and four more the rest.
    assert!(
        (loads.lower(30, 1.0 / 3.0)[0] - 6.0).abs() < 1e-12
            && (loads.lower(30, 1.0 / 3.0)[1] - 10.0).abs() < 1e-12
    );
    assert_eq!(
        (loads.lower(3, 0.25)[0], loads.lower(30, 0.5)[0]),
        (0.5, 0.0)
    );
}

#[test]
fn changes_that_make_no_graph_are_refused() {
    let edges = [(0, 1), (0, 2), (1, 2), (2, 0)];
    let simple = Graph::from_edges(3, Kind::Simple, edges).unwrap();
    let weighted = Graph::from_edges(3, Kind::Weighted, edges).unwrap();
    let set = |owner, index, vertex, probability| Change {
        owner,
        index,
        new: Some(Slot {
            vertex,
            probability,
        }),
    };
    let cut = |owner, index| Change {
        owner,
        index,
        new: None,
    };
    for (graph, incoming, outgoing, cause) in [
        (&simple, vec![], vec![set(1, 1, 0, None)], "different edges"),
        (
            &simple,
            vec![set(2, 2, 1, None)],
            vec![set(1, 1, 2, None)],
            "parallel",
        ),
        (
            &simple,
            vec![set(0, 1, 1, None)],
            vec![set(1, 2, 0, None)],
            "gap",
        ),
        (&simple, vec![cut(1, 0)], vec![cut(0, 0)], "gap"),
        (&simple, vec![cut(0, 0)], vec![cut(2, 0)], "empty"),
        (&simple, vec![], vec![set(1, 1, 3, None)], "no vertex"),
        (
            &simple,
            vec![],
            vec![set(1, 0, 0, None), set(1, 0, 1, None)],
            "twice",
        ),
        (
            &weighted,
            vec![set(0, 1, 1, Some(0.5))],
            vec![set(1, 1, 0, Some(0.5))],
            "sum to 1",
        ),
        (
            &weighted,
            vec![set(1, 0, 0, Some(0.25))],
            vec![set(0, 0, 1, Some(0.75))],
            "different edges",
        ),
    ] {
        let refusal = Twin::new(graph, [incoming, outgoing]).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let grown = Twin::new(
        &simple,
        [vec![set(0, 1, 1, None)], vec![set(1, 1, 0, None)]],
    )
    .unwrap();
    assert_eq!(grown.read_degree(Out, 1).unwrap(), 2);
}

#[test]
fn a_genuine_certificate_is_valid_and_each_forgery_is_not() {
    type Forgery = (fn(&mut BoundCertificate), &'static str);
    let forgeries: [Forgery; 11] = [
        (|_| {}, ""),
        (
            |forged| {
                let last = forged.twins.last_mut().unwrap();
                for donors in [&mut last.whole, &mut last.swapped, &mut last.widened] {
                    donors.truncate(donors.len() / 2);
                }
            },
            "not beyond c^2",
        ),
        (|forged| forged.factor *= 1.2, "not beyond c^2"),
        (
            |forged| forged.twins[0].heirs = vec![forged.graph.n],
            "no vertex",
        ),
        (|forged| forged.twins[0].heirs = vec![1, 1], "two parts"),
        (
            |forged| forged.twins.push(forged.twins[0].clone()),
            "lower:",
        ),
        (|forged| forged.lower *= 1.001, "lower:"),
        (|forged| forged.lower_basic *= 1.001, "lower_basic:"),
        (
            |forged| forged.upper = forged.upper.map(|upper| upper * 0.999),
            "upper:",
        ),
        (|forged| forged.failure = 0.3, "upper:"),
        (|forged| forged.checksum.push('0'), "another graph"),
    ];
    for family in ["uniform", "hubs", "parallel", "uniform,weights=random"] {
        let instance = instance(&format!("{family},n=1024"));
        let found = bound(&instance, Guarantee::default(), &()).unwrap();
        for (forge, cause) in forgeries {
            let mut forged = BoundCertificate::new(&Source::new("-"), &instance, &found);
            forge(&mut forged);
            forged.digest = file::digest(&forged);
            let failures = check_bound(&forged, instance.graph(), &())
                .unwrap()
                .failures;
            assert!(
                failures.is_empty() == cause.is_empty() && failures.concat().contains(cause),
                "{family}, {cause}: {failures:?}"
            );
        }
    }
}

#[test]
fn a_collector_that_doubles_an_edge_makes_no_simple_graph() {
    let graph = Graph::from_edges(4, Kind::Simple, [(1, 0), (1, 2), (2, 3)]).unwrap();
    let parts = Parts {
        collector: Some(2),
        slot: Some(1),
        heirs: vec![0],
        ..Parts::default()
    };
    let refusal = Editor {
        graph,
        kept: Vec::new(),
    }
    .apply(&parts)
    .unwrap_err();
    assert!(
        refusal.contains("parallel edges from vertex 1 to 2"),
        "{refusal}"
    );
}
