//! Twins of tiny graphs, and brute force to hold them against.

use crate::bound::{bound_for, terms::stated_guarantee};
use crate::paper::all_queries;
use crate::twin::{Donation, Editor, Gift, Key, Parts, Twin};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Access, Graph, Instance, Kind, Seed, Solver, Source, Stream};
use pprlab_query::{Handle, Queries, Query, Record};
use std::collections::BTreeSet;

const KINDS: [&str; 5] = [
    "uniform,degree=2",
    "hubs,degree=1",
    "dense",
    "parallel,degree=2",
    "uniform,degree=2,weights=random",
];

const FIRST_PAIR: u64 = 6;

pub(super) fn instance(family: &str) -> Instance {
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
    let mut up_to_two = || free.split_off(free.len() - stream.below(3) as usize);
    parts.relays = up_to_two();
    parts.heirs = up_to_two();
    for gift in [Gift::Whole, Gift::Swapped, Gift::Widened] {
        for vertex in up_to_two() {
            parts.add(Donation::of_vertex(vertex, gift));
        }
    }
    for vertex in up_to_two() {
        for index in (0..graph.degree(Out, vertex)).step_by(2) {
            parts.add(Donation::of_edge(vertex, index));
        }
    }
    parts
}

pub(super) fn all_lists(n: u32) -> impl Iterator<Item = (Direction, u32)> {
    (0..n).flat_map(|v| Direction::BOTH.map(|side| (side, v)))
}

fn with_reversed_lists(instance: &Instance) -> Instance {
    let graph = instance.graph();
    let reversed = all_lists(graph.n()).map(|(side, v)| {
        let mut list = Vec::from_iter(graph.slots(side, v));
        list.reverse();
        ((side, v), list)
    });
    let graph = graph.rewired(reversed.collect()).unwrap();
    let solver = Solver::new(0.2).unwrap();
    solver.instance(&graph, instance.target()).unwrap()
}

/// The search's twins on a tiny graph, and random ones.
pub(super) struct Case {
    pub(super) instance: Instance,
    pub(super) editor: Editor,
    pub(super) parts: Vec<Parts>,
}

impl Case {
    /// The graph of an odd seed has unsorted lists. From [`FIRST_PAIR`] on, the case is a pair.
    fn new(family: &str, seed: u64) -> Self {
        let mut instance = instance(&format!("{family},n=24,seed={seed}"));
        if seed % 2 == 1 {
            instance = with_reversed_lists(&instance);
        }
        if seed >= FIRST_PAIR {
            let source = (instance.target() + seed as u32) % 24;
            let pair = instance.problem().with_source(source, 1.0 / 24.0).unwrap();
            instance = pair.solve(instance.graph()).unwrap();
        }
        let guarantee = stated_guarantee(1.3, 0.2).unwrap();
        let found = bound_for(&instance, guarantee, &()).unwrap().family;
        let mut stream = Seed(seed).stream("parts", 0);
        let valid: Vec<_> = (0..40)
            .map(|_| random_parts(instance.graph(), &mut stream))
            .filter(|parts| found.editor.apply(parts).unwrap().is_ok())
            .collect();
        assert!(
            !found.members.is_empty() && valid.len() >= 10,
            "{family} {seed}: {}",
            valid.len()
        );
        Self {
            instance,
            editor: found.editor,
            parts: [found.members, valid].concat(),
        }
    }

    pub(super) fn twins(&self) -> impl Iterator<Item = Twin> {
        let build = |parts| self.editor.apply_again(parts).unwrap();
        self.parts.iter().map(build)
    }
}

pub(super) fn cases() -> impl Iterator<Item = Case> {
    let of_family = |family| (0..FIRST_PAIR + 4).map(move |seed| Case::new(family, seed));
    KINDS.into_iter().flat_map(of_family)
}

fn ask(graph: &dyn Access, query: Query) -> Option<pprlab_query::Answer> {
    Handle::new(graph, Seed(0), Record::Count).ask(query).ok()
}

/// The queries that tell `twin` from `graph`, found by asking all of them.
pub(super) fn telling_queries(graph: &Graph, twin: &Twin) -> BTreeSet<Key> {
    let whole = twin.to_graph().unwrap();
    let mut telling = BTreeSet::new();
    // The twin's own queries add the ends of its intervals for `step`.
    for query in all_queries(graph).into_iter().chain(all_queries(&whole)) {
        let on_g = ask(graph, query);
        let on_twin = ask(twin, query);
        assert!(
            matches!(query, Query::NonNeighbour(..)) || on_twin == ask(&whole, query),
            "{query}"
        );
        if on_g.is_some() && on_g != on_twin {
            // Not `extend`: a telling query that has no key would be missed by this test too.
            telling.insert(Key::of(graph, query).unwrap_or_else(|| panic!("{query} has no key")));
        }
    }
    // A twin that reweighs a list is charged for all its slots, even one that no `step` finds changed.
    for v in twin.changed(Out).filter(|_| graph.kind() == Kind::Weighted) {
        let probabilities = |of: &Graph| Vec::from_iter(of.slots(Out, v).map(|s| s.probability));
        if probabilities(graph) != probabilities(&whole) {
            telling.extend((0..graph.degree(Out, v)).map(|index| Key::Neighbour(Out, v, index)));
        }
    }
    telling
}
