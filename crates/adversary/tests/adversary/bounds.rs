//! The two bounds against the estimators, and the sharp adversary.

// These go through the former entry, `bound`, which must keep working.
#![allow(deprecated)]

use pprlab_adversary::{
    Adversary, Bound, Guarantee, Options, Outcome, Refutation, Twin, bound, share_at_least, verify,
};
use pprlab_oracle::{
    Access, Direction, Graph, Instance, Kind, Seed, Slot, Solver, Source, Vertex, family,
};
use pprlab_query::{Algorithm, Estimate, Estimator, Queries, Record, Result, Run, Runner};
use std::collections::BTreeSet;
use std::sync::Arc;

const KINDS: [&str; 5] = [
    "uniform,n=1024",
    "hubs,n=1024",
    "layers,n=1024",
    "parallel,n=1024",
    "uniform,n=1024,weights=random",
];

fn instance(family: &str) -> Instance {
    let loaded = Source::new(format!("family:{family}")).load().unwrap();
    Solver::new(0.2)
        .unwrap()
        .instance(&loaded.graph, loaded.target.unwrap())
        .unwrap()
}

fn bounds(instance: &Instance) -> Bound {
    bound(instance, Guarantee::default(), &()).unwrap()
}

fn build(algo: &str, instance: &Instance) -> Arc<dyn Estimator> {
    Algorithm::parse(algo).unwrap().build(instance)
}

/// `count` runs on `graph`.
fn runs(
    estimator: &dyn Estimator,
    instance: &Instance,
    graph: &dyn Access,
    count: usize,
) -> Vec<Run> {
    let runner = Runner::new(estimator, graph, instance.target(), 0.2).unwrap();
    let seeds = Seed(1).derive("test", count);
    runner.map(&seeds, Record::Count, Ok).unwrap()
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

fn mean_queries(runs: &[Run]) -> f64 {
    mean(runs.iter().map(|run| run.queries as f64))
}

fn is_within_2(run: &Run, pi: f64) -> bool {
    (0.5..=2.0).contains(&(run.estimate.value / pi))
}

/// The twin's pi(t), by the solver on a whole copy.
fn solved(twin: &Twin, instance: &Instance) -> f64 {
    let solver = Solver::new(0.2).unwrap();
    let column = solver.column(&twin.to_graph().unwrap(), instance.target());
    column.unwrap().pi()
}

fn sharp(instance: &Instance, estimator: &dyn Estimator) -> Outcome {
    let mut options = Options::default();
    options.adversary = Adversary::Sharp;
    verify(instance, estimator, &options).unwrap()
}

#[test]
fn every_twin_is_far_enough_by_the_solver_and_no_right_estimator_asks_less() {
    for entry in family::catalogue() {
        let instance = instance(&format!("{},n=256", entry.name));
        let found = bounds(&instance);
        assert!(
            found.twin_count() > 0 && found.reason.is_some() == (found.twin_count() < 6),
            "{}",
            entry.name
        );
        for twin in found.twins() {
            let pi = solved(&twin.unwrap(), &instance);
            assert!(
                !(0.25..=4.0).contains(&(pi / instance.pi())),
                "{}",
                entry.name
            );
        }
        // A relative error of 1/2 is within a factor 2.
        for algo in [
            "adaptive",
            "certified,factor=2,failure=1/3",
            "advised",
            "monte-carlo,error=0.5,failure=1/3",
            "push,error=0.5",
        ] {
            let estimator = build(algo, &instance);
            let mean = mean_queries(&runs(&*estimator, &instance, instance.graph(), 20));
            assert!(
                mean >= found.lower,
                "{algo} on {}: {mean} < {}",
                entry.name,
                found.lower
            );
        }
    }
}

#[test]
fn long_walks_can_be_trapped_in_many_places() {
    let graph = instance("uniform,n=100");
    let slow = Solver::new(0.002).unwrap();
    let found = bounds(&slow.instance(graph.graph(), graph.target()).unwrap());
    assert!(found.twin_count() >= 10, "{}", found.twin_count());
}

#[test]
fn where_pi_cannot_rise_the_twins_fall_and_where_it_cannot_move_there_are_none() {
    let star = instance("in-star,n=256");
    let found = bounds(&star);
    assert!(found.lower > 0.0 && found.reason.unwrap().contains("too large to rise"));
    // With two vertices, pi(t) lies between 0.1 and 0.9.
    let pair = Graph::from_edges(2, Kind::Simple, [(0, 1), (1, 0)]).unwrap();
    let mut guarantee = Guarantee::default();
    guarantee.factor = 3.0;
    let found = bound(
        &Solver::new(0.2).unwrap().instance(&pair, 0).unwrap(),
        guarantee,
        &(),
    )
    .unwrap();
    assert!(found.lower == 0.0 && found.reason.unwrap().starts_with("No graph"));
}

#[test]
fn upper_is_what_advised_asks_and_it_is_always_right_on_g() {
    for family in KINDS
        .into_iter()
        .chain(["in-star,n=256", "path,n=256", "complete,n=32"])
    {
        let instance = instance(family);
        let upper = bounds(&instance).upper.unwrap();
        let advised = build("advised", &instance);
        let runs = runs(&*advised, &instance, instance.graph(), 2000);
        let asked = mean_queries(&runs);
        let variance = mean(runs.iter().map(|run| (run.queries as f64 - asked).powi(2)));
        let error = (variance / runs.len() as f64).sqrt();
        assert!(
            (asked - upper).abs() <= 4.0 * error,
            "{family}: {asked} for {upper}"
        );
        assert!(runs.iter().all(|run| is_within_2(run, instance.pi())));
    }
}

#[test]
fn advised_notices_each_twin_of_the_lower_bound() {
    for family in KINDS.into_iter().chain(["in-star,n=256"]) {
        let instance = instance(family);
        let advised = build("advised", &instance);
        for twin in bounds(&instance).twins().map(|twin| twin.unwrap()) {
            let pi = solved(&twin, &instance);
            let wrong = runs(&*advised, &instance, &twin, 60)
                .iter()
                .filter(|run| !is_within_2(run, pi))
                .count();
            assert!(
                share_at_least(wrong, 60, 1e-6) <= 1.0 / 3.0,
                "{family}: {wrong} of 60"
            );
        }
    }
}

/// `advised`, but a proxy answers from memory what it asks of a vertex that it did not reach from t.
struct WithoutWalks(Arc<dyn Estimator>, Graph);

struct Forgetful<'a> {
    real: &'a mut dyn Queries,
    known: &'a Graph,
    sources: BTreeSet<Vertex>,
}

impl Estimator for WithoutWalks {
    fn name(&self) -> String {
        "advised without walks".to_owned()
    }

    fn estimate(
        &self,
        real: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        self.0.estimate(
            &mut Forgetful {
                real,
                known: &self.1,
                sources: BTreeSet::new(),
            },
            t,
            alpha,
            seed,
        )
    }
}

impl Queries for Forgetful<'_> {
    fn n(&self) -> u32 {
        self.real.n()
    }

    fn kind(&self) -> Kind {
        self.real.kind()
    }

    fn asked(&self) -> u64 {
        self.real.asked()
    }

    fn degree(&mut self, side: Direction, v: Vertex) -> Result<u32> {
        match side == Direction::In || self.sources.contains(&v) {
            true => self.real.degree(side, v),
            false => Ok(self.known.degree(side, v)),
        }
    }

    fn neighbour(&mut self, side: Direction, v: Vertex, index: u32) -> Result<Slot> {
        if side == Direction::Out {
            return Ok(self
                .known
                .read_slot(side, v, index % self.known.degree(side, v))?
                .unwrap());
        }
        self.real
            .neighbour(side, v, index)
            .inspect(|slot| self.sources.extend([slot.vertex]))
    }

    fn jump(&mut self) -> Result<Vertex> {
        self.real.jump()
    }

    fn step(&mut self, v: Vertex, x: f64) -> Result<Slot> {
        self.neighbour(Direction::Out, v, self.known.select(v, x)?)
    }

    fn adjacent(&mut self, u: Vertex, v: Vertex) -> Result<bool> {
        self.real.adjacent(u, v)
    }

    fn non_neighbour(&mut self, side: Direction, v: Vertex, index: u32) -> Result<Vertex> {
        self.real.non_neighbour(side, v, index)
    }
}

#[test]
fn the_sharp_adversary_refutes_advised_only_without_its_walks() {
    for family in KINDS {
        let instance = instance(family);
        let advised = build("advised", &instance);
        let aimed = sharp(&instance, &*advised);
        assert!(
            aimed.sharp.is_some() && aimed.refuted_by().is_empty(),
            "{family}: {}",
            aimed.reason
        );
        let crippled = sharp(&instance, &WithoutWalks(advised, instance.graph().clone()));
        assert!(
            crippled.refuted_by().contains(&Refutation::WrongOnGPlus),
            "{family}: {}",
            crippled.reason
        );
    }
}

#[test]
fn advised_holds_against_falling_twins_and_a_laxer_one_does_not() {
    // On these, pi(t) is too large to rise beyond the answer.
    for family in [
        "in-star,n=256",
        "in-tree,n=15",
        "in-star,n=64,weights=random",
    ] {
        let instance = instance(family);
        let right = sharp(&instance, &*build("advised", &instance));
        let lax = sharp(&instance, &*build("advised,failure=0.8", &instance));
        assert!(
            right.blow_up().unwrap() < 1.0 && right.refuted_by().is_empty(),
            "{family}: {}",
            right.reason
        );
        assert!(
            lax.blow_up().unwrap() < 1.0 && !lax.refuted_by().is_empty(),
            "{family}: {}",
            lax.reason
        );
    }
}

#[test]
fn the_sharp_adversary_refutes_what_the_paper_cannot_and_stops_early() {
    for family in KINDS {
        let instance = instance(family);
        let found = sharp(&instance, &*build("spot-check,share=1", &instance));
        assert!(
            !found.refuted_by().is_empty() && found.replayed < 300,
            "{family}: {}",
            found.reason
        );
        let found = sharp(
            &instance,
            &*build("certified,factor=2,failure=1/3", &instance),
        );
        assert!(
            found.refuted_by().is_empty() && found.replayed < 300,
            "{family}: {}",
            found.reason
        );
    }
}

#[test]
fn an_estimator_below_the_lower_bound_is_refuted_or_told_how_many_seeds_that_takes() {
    let instance = instance("uniform,n=4096");
    let lower = bounds(&instance).lower;
    // The laxer `advised` is, the less it asks, and it asks where it matters most.
    let cheap = build("advised,factor=2,failure=0.98", &instance);
    let found = sharp(&instance, &*cheap);
    assert!(
        found.queries < lower && !found.refuted_by().is_empty(),
        "{}",
        found.reason
    );

    let mut options = Options::default();
    options.adversary = Adversary::Sharp;
    options.seeds = 1;
    options.failure = 0.48;
    let pair = Graph::from_edges(2, Kind::Simple, [(0, 1), (1, 0)]).unwrap();
    let found = verify(
        &Solver::new(0.2).unwrap().instance(&pair, 0).unwrap(),
        &Coin,
        &options,
    )
    .unwrap();
    assert!(
        found.refuted_by().is_empty() && found.reason.contains("below the lower bound"),
        "{}",
        found.reason
    );
}

/// Asks nothing. On two vertices one of its answers is always right, so it misses half the time.
struct Coin;

impl Estimator for Coin {
    fn name(&self) -> String {
        "coin".to_owned()
    }

    fn estimate(&self, _: &mut dyn Queries, _: Vertex, _: f64, seed: Seed) -> Result<Estimate> {
        Ok(if seed.0.is_multiple_of(2) { 0.5 } else { 0.125 }.into())
    }
}
