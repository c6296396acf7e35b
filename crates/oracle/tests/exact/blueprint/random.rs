//! Random blueprints of each kind: every answer against the stored graph, and every value against
//! the solver.

use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::blueprint::{self, Blueprint, Layout, Wired};
use pprlab_oracle::{Access, Graph, Kind, Problem, Seed, Slot, Solver, Stream, Vertex};
use std::collections::BTreeSet;

fn random_text(kind: Kind, stream: &mut Stream) -> String {
    let mut sizes = vec![1];
    sizes.extend((0..1 + stream.below(4)).map(|_| 1 + stream.below(12)));
    let mut text = format!("kind = '{kind}'\ntarget = 'g0'\n[groups]\nidle = 'rest'\n");
    for (group, size) in sizes.iter().enumerate() {
        text += &format!("g{group} = {size}\n");
    }
    for _ in 0..stream.below(8) {
        let from = stream.below(sizes.len() as u32);
        let to = stream.below(sizes.len() as u32);
        text += &format!("[[links]]\nfrom = 'g{from}'\nto = 'g{to}'\n");
        let most = sizes[to as usize] * if kind == Kind::Multi { 3 } else { 1 };
        text += &match stream.below(5) {
            0 => format!("tree = {}\n", 2 + stream.below(2)),
            _ => format!("degree = {}\n", 1 + stream.below(most)),
        };
        text += &format!("both = {}\n", stream.below(3) == 0);
        if kind == Kind::Weighted {
            text += &format!("weight = {}\n", 0.01 + stream.unit());
        }
    }
    text
}

/// The first 150 of each kind that are not refused.
fn layouts() -> impl Iterator<Item = Layout> {
    [Kind::Simple, Kind::Multi, Kind::Weighted]
        .into_iter()
        .flat_map(|kind| {
            let attempts = (0..20_000).filter_map(move |seed| {
                let mut stream = Seed(seed).stream("blueprint test", 0);
                let blueprint =
                    Blueprint::parse(&random_text(kind, &mut stream), "random").unwrap();
                let layout = blueprint.at(10 + u64::from(stream.below(60))).ok()?;
                (layout.links().len() > 1).then(|| layout.with_seed(Seed(seed)))
            });
            let found = Vec::from_iter(attempts.take(150));
            assert_eq!(found.len(), 150);
            assert!(
                found
                    .iter()
                    .any(|layout| layout.links().iter().any(|link| link.both))
            );
            assert!(
                found
                    .iter()
                    .any(|layout| layout.groups().iter().any(|g| g.formula.is_none()))
            );
            found
        })
}

fn slots(graph: &Wired, side: Direction, v: Vertex) -> Vec<Slot> {
    let list = Vec::from_iter((0..).map_while(|index| graph.read_slot(side, v, index).unwrap()));
    assert_eq!(list.len() as u32, graph.read_degree(side, v).unwrap());
    list
}

/// The stored in-lists come from sorting the out-edges, so they also test that both sides agree.
#[test]
fn every_list_holds_the_edges_of_the_stored_graph() {
    for layout in layouts() {
        let wired = layout.wire().unwrap();
        let loaded = layout.store().unwrap();
        let stored = loaded.graph;
        let target = loaded.target.unwrap();
        assert_eq!(target, wired.target());
        assert_eq!(layout.summary(), stored.summary().into());
        for side in Direction::BOTH {
            for v in 0..stored.n() {
                let mut list = slots(&wired, side, v);
                list.sort_by_key(|slot| slot.vertex);
                assert_eq!(list, Vec::from_iter(stored.slots(side, v)), "{layout:?}");
            }
            let degrees = || (0..stored.n()).map(|v| u128::from(stored.degree(side, v)));
            assert_eq!(Some(layout.largest_degree(side).0), degrees().max());
            assert_eq!(Some(layout.least_degree(side).0), degrees().min());
        }
        assert!(!layout.is_symmetric() || stored.is_symmetric());
    }
}

#[test]
fn each_link_gives_its_degree_and_spreads_it_evenly() {
    for layout in layouts().filter(|layout| layout.kind() != Kind::Multi) {
        let wired = layout.wire().unwrap();
        let count = |side, v, group| {
            let list = slots(&wired, side, v);
            list.iter()
                .filter(|slot| wired.group_of(slot.vertex) == group)
                .count() as u64
        };
        for link in layout.links() {
            let members =
                |group| Vec::from_iter((0..wired.n()).filter(|&v| wired.group_of(v) == group));
            assert!(
                members(link.from)
                    .iter()
                    .all(|&v| count(Out, v, link.to) == link.degree)
            );
            let received =
                BTreeSet::from_iter(members(link.to).iter().map(|&v| count(In, v, link.from)));
            assert!(received.last().unwrap() - received.first().unwrap() <= 1);
        }
    }
}

fn check_simple(wired: &Wired, stored: &Graph, v: Vertex) {
    let n = stored.n();
    for u in 0..n {
        assert_eq!(
            wired.has_edge(u, v).unwrap(),
            stored.has_edge(u, v).unwrap()
        );
    }
    for side in Direction::BOTH {
        let lacking = |graph: &dyn Access| {
            let indices = 0..n - stored.degree(side, v);
            BTreeSet::from_iter(indices.map(|index| graph.non_neighbour(side, v, index).unwrap()))
        };
        assert_eq!(lacking(wired), lacking(stored));
    }
}

/// In a list, the parallel edges to one vertex are numbered 0, 1, 2 and so on, each once.
fn check_multi(wired: &Wired, stored: &Graph, v: Vertex) {
    for side in Direction::BOTH {
        let copies = |graph: &dyn Access| {
            BTreeSet::from_iter((0..stored.degree(side, v)).map(|index| {
                let end = graph.read_slot(side, v, index).unwrap().unwrap().vertex;
                (end, graph.copy_number(side, v, index).unwrap())
            }))
        };
        assert_eq!(copies(wired), copies(stored));
    }
}

/// Each edge is selected by one or two intervals of x, so a grid finds its share within two points.
fn check_weighted(wired: &Wired, v: Vertex) {
    let list = slots(wired, Out, v);
    let mut hits = vec![0.0; list.len()];
    for point in 0..1000 {
        hits[wired.select(v, f64::from(point) / 1000.0).unwrap() as usize] += 1.0;
    }
    for (slot, hits) in list.iter().zip(hits) {
        assert!((hits - 1000.0 * slot.probability.unwrap()).abs() <= 2.0);
    }
}

#[test]
fn the_queries_of_each_kind_agree_with_the_stored_graph() {
    for layout in layouts() {
        let wired = layout.wire().unwrap();
        let stored = layout.store().unwrap().graph;
        for v in 0..stored.n() {
            match layout.kind() {
                Kind::Simple => check_simple(&wired, &stored, v),
                Kind::Multi => check_multi(&wired, &stored, v),
                Kind::Weighted => check_weighted(&wired, v),
            }
        }
    }
}

#[test]
fn the_values_are_the_solvers() {
    let built_in = blueprint::catalogue()
        .iter()
        .map(|file| file.blueprint().unwrap());
    let built_in = built_in.map(|blueprint| blueprint.at(700).unwrap());
    for (layout, alpha) in layouts()
        .chain(built_in)
        .zip([0.2, 0.01, 0.9].into_iter().cycle())
    {
        let wired = layout.wire().unwrap();
        let loaded = layout.store().unwrap();
        let stored = loaded.graph;
        let target = loaded.target.unwrap();
        let solution = layout.solve(alpha).unwrap();
        let mut problem = Problem::new(target, alpha).unwrap();
        if let Some((source, floor)) = loaded.source.zip(solution.floor()) {
            problem = problem.with_source(source, floor).unwrap();
        }
        let instance = Solver::new(alpha).unwrap().solve(&stored, problem).unwrap();
        let column = instance.column();
        assert!((solution.pi() - instance.pi()).abs() <= instance.pi_error() + solution.pi_error());
        assert!(
            (solution.t_star() / instance.t_star() - 1.0).abs() < 1e-8,
            "{layout:?}"
        );
        for (v, &x) in (0..).zip(column.values()) {
            let exact = solution.column()[wired.group_of(v)];
            assert!(
                (exact - x).abs() <= column.error_at(x) + 1e-13 * x,
                "{layout:?}"
            );
        }
        for level in solution.levels().into_iter().filter(|level| level.r > 1e-4) {
            // Two groups may be closer than the solver can tell.
            let r = level.r * (1.0 - 1e-6);
            assert_eq!(solution.level(r), instance.level(r).into());
        }
        assert_eq!(solution.levels().pop(), Some(instance.level(0.0).into()));
        assert_eq!(layout.class(), stored.class().map(Into::into), "{layout:?}");
    }
}

#[test]
fn the_values_of_an_even_pair_equal_the_solvers() {
    let mut reaching = 0;
    let mut uneven = 0;
    for (seed, kind) in (0..3000).zip(
        [Kind::Simple, Kind::Multi, Kind::Weighted]
            .into_iter()
            .cycle(),
    ) {
        let text = random_text(kind, &mut Seed(seed).stream("pair test", 0));
        let source = ["g0", "g1"][seed as usize % 2];
        let blueprint = Blueprint::parse(&format!("source = '{source}'\n{text}"), "pair").unwrap();
        let Ok(layout) = blueprint.at(70) else {
            continue;
        };
        let Ok(solution) = layout.solve(0.2) else {
            assert!(layout.unevenness().is_some());
            uneven += 1;
            continue;
        };
        let loaded = layout.store().unwrap();
        let problem = pprlab_oracle::Problem::new(loaded.target.unwrap(), 0.2).unwrap();
        let pair = problem
            .with_source(loaded.source.unwrap(), 1.0 / 70.0)
            .unwrap();
        let instance = pair.solve(&loaded.graph).unwrap();
        assert!((solution.pi() - instance.pi()).abs() < 1e-10, "{text}");
        let range = solution.complexity();
        let t_star = instance.t_star();
        assert!(
            range.t_star_low - 1e-6 <= t_star && t_star <= range.t_star_high + 1e-6,
            "{text}"
        );
        reaching += usize::from(t_star > 1.5);
    }
    assert!(reaching > 20 && uneven > 20, "{reaching} {uneven}");
}
