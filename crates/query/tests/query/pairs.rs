//! The estimators on pairs, against the oracle.

use crate::support::{instance, mean_queries};
use pprlab_oracle::{Accuracy, Graph, Instance, Kind, Problem, Seed, Solver, Start};
use pprlab_query::{Algorithm, Record, Run, Runner, advised_queries, catalogue};

fn solve(graph: &Graph, s: u32, t: u32, floor: f64) -> Instance {
    let pair = Problem::new(t, 0.2).unwrap().with_source(s, floor);
    pair.unwrap().solve(graph).unwrap()
}

/// On each kind of graph: s = t, and targets well above the floor, near it, and at the very bottom.
fn pairs() -> Vec<Instance> {
    let floor = 1.0 / 256.0;
    let mut pairs = Vec::new();
    for family in [
        "rmat,n=256",
        "parallel,n=256",
        "uniform,n=256,weights=random",
        "in-tree,n=256",
    ] {
        let graph = instance(family).graph().clone();
        let s = 3;
        let start = Start::at(s, floor).unwrap();
        let scores = Solver::new(0.2)
            .unwrap()
            .pagerank_from(&graph, start)
            .unwrap()
            .scores;
        for wanted in [0.02, 1.3 * floor, 0.7 * floor, 0.0] {
            let distance = |&v: &u32| (scores[v as usize] - wanted).abs();
            let t = (0..graph.n()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
            pairs.push(solve(&graph, s, t.unwrap(), floor));
        }
        pairs.push(solve(&graph, s, s, floor));
    }
    pairs
}

/// Runs on `instance`, with any advice from `advice`.
fn runs_on(algo: &str, advice: &Instance, instance: &Instance, count: usize) -> Vec<Run> {
    let estimator = Algorithm::parse(algo).unwrap().build(advice);
    let runner = Runner::for_problem(&*estimator, instance.graph(), instance.problem()).unwrap();
    runner
        .map(&Seed(1).derive("test", count), Record::Count, Ok)
        .unwrap()
}

fn misses(runs: &[Run], pair: &Instance, accuracy: Accuracy) -> usize {
    let is_wrong = |run: &&Run| !accuracy.accepts_from(pair.start(), run.estimate.value, pair.pi());
    runs.iter().filter(is_wrong).count()
}

#[test]
fn each_guarantee_holds_for_pairs() {
    for pair in pairs() {
        for algo in ["certified", "frugal", "advised", "monte-carlo", "bippr"] {
            let runs = runs_on(&format!("{algo},error=0.3,failure=0.1"), &pair, &pair, 30);
            // At a rate of 0.1, 12 of 30 has a chance below 1 in 50,000.
            assert!(
                misses(&runs, &pair, Accuracy::Error(0.3)) < 12,
                "{algo} {:?}",
                pair.problem()
            );
        }
        let pushed = runs_on("push,error=0.05", &pair, &pair, 1);
        assert_eq!(misses(&pushed, &pair, Accuracy::Error(0.05)), 0);
        let biased = runs_on("fast-ppr,effort=0.1", &pair, &pair, 1);
        assert_eq!(misses(&biased, &pair, Accuracy::Factor(2.0)), 0);
    }
}

#[test]
fn the_intervals_hold_the_value_itself_and_not_only_the_raised_one() {
    for pair in pairs() {
        for algo in ["certified", "frugal"] {
            for run in runs_on(&format!("{algo},error=0.03,failure=1e-6"), &pair, &pair, 3) {
                let [low, high] = run.estimate.interval.unwrap();
                let slack = pair.pi_error();
                assert!(
                    (low - slack..=high + slack).contains(&pair.pi()),
                    "{algo} {:?}",
                    pair.problem()
                );
            }
        }
    }
}

#[test]
fn the_estimators_with_a_fixed_effort_have_no_bias() {
    for pair in pairs() {
        for algo in ["bipr,rmax=0.05,walks=300", "bippr,error=0.3,score=path"] {
            let runs = runs_on(algo, &pair, &pair, 100);
            let errors = Vec::from_iter(runs.iter().map(|run| run.estimate.value - pair.pi()));
            let mean = errors.iter().sum::<f64>() / 100.0;
            let spread = (errors.iter().map(|error| error * error).sum::<f64>() / 100.0).sqrt();
            // A rare hit may not have shown in the spread at all.
            assert!(
                mean.abs() <= 0.5 * spread + 0.02 * pair.raised_pi(),
                "{algo} {:?}",
                pair.problem()
            );
        }
    }
}

#[test]
fn advised_asks_what_it_says_and_is_right_from_another_source() {
    for pair in pairs() {
        let stated = advised_queries(&pair, 2.0, 1.0 / 3.0).unwrap();
        let asked = mean_queries(&runs_on("advised", &pair, &pair, 400));
        assert!(
            (asked - stated).abs() <= 0.1 * stated + 0.3,
            "{asked} {stated}"
        );

        let other = solve(
            pair.graph(),
            pair.target(),
            pair.target(),
            pair.start().floor(),
        );
        let runs = runs_on("advised", &pair, &other, 10);
        assert_eq!(misses(&runs, &other, Accuracy::Factor(2.0)), 0);
    }
}

/// Rounding hides the light edges of vertex 0 from every `step`, yet they can carry 19 floors.
#[test]
fn advised_notices_edges_that_are_too_light_for_a_step() {
    let with_light_ends = |ends: std::ops::Range<u32>| {
        let heavy = [(0, 1, 0.75), (0, 500, 0.25)];
        let light = ends.map(|v| (0, v, 5e-17));
        let crowd = (102..500).map(|v| (v, 101, 1.0));
        let edges = heavy.into_iter().chain(light).chain(crowd);
        let graph = Graph::from_weighted_edges(501, edges).unwrap();
        solve(&graph, 0, 101, 1e-16)
    };
    let known = with_light_ends(2..62);
    let other = with_light_ends(102..162);
    assert!(known.pi() == 0.0 && other.pi() > 1e-15);
    let runs = runs_on("advised", &known, &other, 3);
    assert_eq!(misses(&runs, &other, Accuracy::Factor(2.0)), 0);

    let stated = advised_queries(&known, 2.0, 1.0 / 3.0).unwrap();
    let asked = mean_queries(&runs_on("advised", &known, &known, 100));
    assert!((asked / stated - 1.0).abs() < 0.02, "{asked} {stated}");
}

/// Walks alone would need 10^15 steps to rule this target out, and pushes 2,000 queries.
#[test]
fn frugal_pays_only_for_the_few_edges_that_its_source_reaches() {
    let crowd = (4..1000).map(|v| (v, 3));
    let graph =
        Graph::from_edges(1000, Kind::Simple, crowd.chain([(0, 1), (1, 2), (2, 0)])).unwrap();
    let pair = solve(&graph, 0, 3, 1e-15);
    for run in runs_on("frugal", &pair, &pair, 5) {
        assert!(run.queries <= 7 && run.estimate.value <= 1e-15, "{run:?}");
    }
}

#[test]
fn an_estimator_that_is_made_for_one_target_says_so() {
    let pair = &pairs()[0];
    let mut taking = Vec::new();
    for entry in catalogue() {
        let algorithm = Algorithm::parse(entry.name).unwrap();
        let estimator = algorithm.build(pair);
        assert_eq!(
            algorithm.takes_pairs(),
            estimator.takes_pairs(),
            "{}",
            entry.name
        );
        match Runner::for_problem(&*estimator, pair.graph(), pair.problem()) {
            Ok(_) => taking.push(entry.name),
            Err(refusal) => assert!(refusal.to_string().contains("does not apply to a pair")),
        }
    }
    let expected =
        "certified bipr monte-carlo push spot-check advised frugal guess fast-ppr bippr rbs";
    assert_eq!(taking.join(" "), expected);
}
