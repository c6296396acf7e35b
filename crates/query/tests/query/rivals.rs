//! The published estimators against the exact pi(t).

use crate::support::{all_families, assert_unbiased, instance, mean, mean_queries, misses, runs};
use pprlab_oracle::{Direction, Instance, Seed, Solver};
use pprlab_query::{Algorithm, Query, Record, Runner, catalogue};

const KINDS: [&str; 3] = [
    "rmat,n=512",
    "parallel,n=512",
    "uniform,n=512,weights=random",
];

#[test]
fn the_directed_rivals_are_unbiased_on_all_three_kinds() {
    for instance in KINDS.map(instance) {
        for algo in [
            "bippr,error=0.2",
            "subgraph,effort=0.3",
            "worst-case,effort=0.1",
            "bippr,error=0.3,balance=0.25,score=path",
        ] {
            assert_unbiased(algo, &instance);
        }
    }
}

#[test]
fn subgraph_stays_unbiased_with_a_blacklist() {
    let hubs = instance("hubs,n=256,h=1");
    let algo = "subgraph,error=0.9,failure=0.9,degree=10000";
    assert_unbiased(algo, &hubs);
    let [with, without] =
        ["", ",blacklist=no"].map(|more| mean_queries(&runs(&format!("{algo}{more}"), &hubs, 5)));
    assert!(with > 1.5 * without);
}

#[test]
fn fast_ppr_with_its_own_constants_is_within_a_tenth_on_average() {
    for instance in KINDS.map(instance) {
        let [mean, error] = mean("fast-ppr", &instance, 10);
        assert!(
            (mean - 1.0).abs() < 0.1 && error < 0.02,
            "{mean} +- {error}"
        );
    }
}

#[test]
fn the_rivals_with_a_guarantee_keep_it_on_every_family() {
    for instance in all_families() {
        for algo in [
            "bippr,error=0.5,failure=1/3",
            "subgraph,blacklist=no",
            "worst-case",
        ] {
            assert!(
                misses(&runs(algo, &instance, 12), &instance, 0.5) <= 4,
                "{algo} on {:?}",
                instance.graph()
            );
        }
    }
}

#[test]
fn the_undirected_rivals_are_unbiased_only_where_every_edge_has_its_reverse() {
    let undirected = instance("preferential,n=512");
    let directed = instance("in-tree,n=511");
    let hub = Solver::new(0.2)
        .unwrap()
        .instance(undirected.graph(), 1)
        .unwrap();
    for algo in [
        "backmc",
        "backmc,failure=0.001,effort=0.2",
        "setpush,effort=0.01",
    ] {
        match algo.contains("failure") {
            // A median is not unbiased.
            true => assert_eq!(misses(&runs(algo, &undirected, 10), &undirected, 0.2), 0),
            false => [&undirected, &hub]
                .into_iter()
                .for_each(|instance| assert_unbiased(algo, instance)),
        }
        assert_eq!(misses(&runs(algo, &directed, 5), &directed, 0.5), 5);
        let warning =
            |instance: &Instance| Algorithm::parse(algo).unwrap().warning(instance.graph());
        assert!(warning(&undirected).is_none() && warning(&directed).is_some());
    }
}

/// A self-loop has one degree and one neighbour to ask for, however many walks start there.
#[test]
fn with_memory_a_walk_pays_only_for_what_is_new() {
    let loops = instance("self-loop,n=4");
    let [plain, remembering] = ["", ",memory=yes"]
        .map(|more| mean_queries(&runs(&format!("monte-carlo,walks=500{more}"), &loops, 2)));
    assert!(plain > 500.0);
    assert_eq!(remembering, 2.0 * 4.0);
}

#[test]
fn memory_changes_no_estimate_and_saves_queries() {
    for instance in ["preferential,n=128", "parallel,n=128"].map(instance) {
        for entry in catalogue() {
            let [plain, remembering] = ["", ",memory=yes"]
                .map(|more| runs(&format!("{}{more}", entry.name), &instance, 2));
            for (plain, remembering) in plain.iter().zip(&remembering) {
                assert_eq!(
                    plain.estimate.value, remembering.estimate.value,
                    "{}",
                    entry.name
                );
                assert!(remembering.queries <= plain.queries, "{}", entry.name);
            }
            if ["adaptive", "bippr", "setpush"].contains(&entry.name) {
                assert!(mean_queries(&remembering) < mean_queries(&plain));
            }
        }
    }
}

#[test]
fn a_higher_balance_trades_walks_for_pushes() {
    let instance = instance("uniform,n=16384");
    for algo in [
        "bippr,error=0.5",
        "fast-ppr,effort=1e-5",
        "subgraph,blacklist=no,effort=0.1",
        "worst-case,effort=0.1",
    ] {
        let asked = |balance: f64, is_counted: fn(&Query) -> bool| {
            let settings = format!("{algo},balance={balance}");
            let estimator = Algorithm::parse(&settings).unwrap().build(&instance);
            assert!(Algorithm::parse(&estimator.name()).is_ok());
            let runner = Runner::for_problem(&*estimator, instance.graph(), instance.problem());
            let run = runner.unwrap().run(Seed(0), Record::Transcript).unwrap();
            let transcript = run.transcript.unwrap();
            transcript
                .iter()
                .filter(|(query, _)| is_counted(query))
                .count()
        };
        let is_walk = |query: &Query| *query == Query::Jump;
        let is_push = |query: &Query| matches!(query, Query::Neighbour(Direction::In, ..));
        assert!(asked(16.0, is_walk) < asked(1.0, is_walk), "{algo}");
        assert!(asked(16.0, is_push) > asked(1.0, is_push), "{algo}");
    }
}
