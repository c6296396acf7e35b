//! The error and the work of AdaptiveBiPR and of BiPR, over seeds.

use super::entry::{
    Claim, RISK,
    Status::{Confirmed, Consistent},
};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost, Equal},
};
use super::push_trace::{Traced, traced};
use super::subject::{ALPHA, Subject, log_n, mean};
use anyhow::Result;
use pprlab_adversary::share_at_least;
use pprlab_oracle::{Graph, Kind};
use pprlab_query::{Handle, Record, Run, paper_guarantee};

/// The mean queries for each unit of 2^i: two for a push, and three walks.
const UNIT: f64 = 2.0 + 3.0 * (1.0 + 2.0 * (1.0 - ALPHA) / ALPHA);

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "theorem-4.1",
        form: Consistent,
        claim: "AdaptiveBiPR is within log^(-1/4) n, except with that probability, in expected time O(T* log n).",
        checked: "60 seeds on each family: the failure rate, and the mean queries against the constants of Lemmas 4.4 and 4.7.",
        check: |subject| {
            each_instance(subject, "mean queries over T* log n", |case, finding| {
                let log_n = log_n(case.instance.graph());
                let holds = failure_rate(case) <= paper_guarantee(case.instance.graph().n());
                finding.require(holds, || format!("{}: it fails too often", case.name));
                (
                    queries(&case.runs) / (case.instance.t_star() * log_n),
                    work(log_n) * 8.0 / ALPHA.powi(2),
                )
            })
        },
    },
    Claim {
        id: "lemma-4.3",
        form: Consistent,
        claim: "The estimate is unbiased, and misses by log^(-1/4) n or more with at most that probability.",
        checked: "60 seeds on each family: an upper confidence bound on the failure rate, and the mean within \
                  4 of the standard errors that the proof allows.",
        check: |subject| {
            each_instance(subject, "the failure rate", |case, finding| {
                finding.require(is_unbiased(case), || {
                    format!("{}: the mean is biased", case.name)
                });
                (
                    failure_rate(case),
                    paper_guarantee(case.instance.graph().n()),
                )
            })
        },
    },
    Claim {
        id: "lemma-4.4",
        form: Consistent,
        claim: "The expected work is O(2^i*).",
        checked: "60 seeds on each family. The proof gives 4 + 16 / log^2 n budgets of 2^i*, at 29 queries to the unit.",
        check: |subject| {
            each_instance(subject, "mean queries over 2^i*", |case, _| {
                (
                    queries(&case.runs) / 2f64.powi(case.i_star),
                    work(log_n(case.instance.graph())),
                )
            })
        },
    },
    Claim {
        id: "round-bound",
        form: Confirmed,
        claim: "AdaptiveBiPR ends within log(2 n log n / alpha^2) rounds, rounded up. The proof needs a simple graph.",
        checked: "The longest of 60 runs on each family.",
        check: |subject| {
            each_instance(subject, "rounds", |case, _| {
                let graph = case.instance.graph();
                let rounds = case
                    .runs
                    .iter()
                    .map(|run| run.estimate.rounds.len() as f64)
                    .fold(0.0, f64::max);
                (
                    rounds,
                    (2.0 * f64::from(graph.n()) * log_n(graph) / ALPHA.powi(2))
                        .log2()
                        .ceil(),
                )
            })
        },
    },
    Claim {
        id: "bipr-variance",
        form: Consistent,
        claim: "The variance of BiPR with q walks is at most pi(t) r_max / q.",
        checked: "The mean squared error of 400 seeds on each family, with r_max = 0.02 and q = 200.",
        check: |subject| {
            let mut finding = Finding::new("the mean squared error", AtMost);
            for Traced { name, instance, .. } in traced(subject)?
                .iter()
                .filter(|case| case.instance.graph().n() == 512)
            {
                let runs = subject.runs("bipr,rmax=0.02,walks=200", instance, 400)?;
                let squares = runs
                    .iter()
                    .map(|run| (run.estimate.value - instance.pi()).powi(2));
                finding.observe(mean(squares), instance.pi() * 0.02 / 200.0, || name.clone());
            }
            Ok(finding)
        },
    },
    Claim {
        id: "self-loop",
        form: Consistent,
        claim: "On a target with only its self-loop, AdaptiveBiPR takes O(log n) time.",
        checked: "20 seeds at n = 2^8 to 2^20. Each push leaves 1 - alpha of the residue, so the last budget is \
                  at most 4 log(4 n log n / alpha^2) / log(1 / (1 - alpha)), at 29 queries to the unit.",
        check: lone_loop,
    },
    Claim {
        id: "slip-1",
        form: Confirmed,
        claim: "Once every residue is 0, Algorithm 4 halves r_push for ever. Repair: return the mean reserve, which is then exact.",
        checked: "The single edge 0 -> 1, with target 0.",
        check: no_residue,
    },
];

/// Lemma 4.4's bound on the mean queries, over 2^i*.
fn work(log_n: f64) -> f64 {
    UNIT * (4.0 + 16.0 / log_n.powi(2))
}

fn queries(runs: &[Run]) -> f64 {
    mean(runs.iter().map(|run| run.queries as f64))
}

fn each_instance(
    subject: &Subject,
    quantity: &'static str,
    measure: impl Fn(&Traced, &mut Finding) -> (f64, f64),
) -> Result<Finding> {
    let mut finding = Finding::new(quantity, AtMost);
    for case in traced(subject)?.iter() {
        let (measured, bound) = measure(case, &mut finding);
        finding.observe(measured, bound, || case.name.clone());
    }
    Ok(finding)
}

/// An upper confidence bound.
fn failure_rate(Traced { instance, runs, .. }: &Traced) -> f64 {
    let error = paper_guarantee(instance.graph().n());
    let right = runs
        .iter()
        .filter(|run| (run.estimate.value / instance.pi() - 1.0).abs() < error);
    1.0 - share_at_least(right.count(), runs.len(), RISK)
}

fn is_unbiased(Traced { instance, runs, .. }: &Traced) -> bool {
    let last_rounds = runs.iter().filter_map(|run| run.estimate.rounds.last());
    let variance: f64 = last_rounds
        .map(|last| 2.0 * instance.pi() * last.r_push / (ALPHA * last.budget as f64))
        .sum();
    let bias = mean(runs.iter().map(|run| run.estimate.value)) - instance.pi();
    bias.abs() <= 4.0 * variance.sqrt() / runs.len() as f64 + instance.column().pi_error()
}

fn lone_loop(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("mean queries", AtMost);
    for log_n in [8, 12, 16, 20] {
        let (n, name) = (f64::from(1 << log_n), format!("self-loop,n={}", 1 << log_n));
        let budget = 4.0 * (4.0 * n * f64::from(log_n) / ALPHA.powi(2)).ln() / -(1.0 - ALPHA).ln();
        finding.observe(
            queries(&subject.runs("adaptive", &subject.instance(&name)?, 20)?),
            UNIT * budget,
            || name,
        );
    }
    Ok(finding)
}

fn no_residue(subject: &Subject) -> Result<Finding> {
    let instance = (subject.solve)(&Graph::from_edges(2, Kind::Simple, [(0, 1)])?, 0)?;
    let mut push = (subject.push)(0, ALPHA);
    push.push_once(&mut Handle::new(
        instance.graph(),
        subject.seed,
        Record::Count,
    ))?;
    let left = (0..2).filter(|&v| push.state().residue(v) > 0.0).count() as f64;
    let case = "the edge 0 -> 1, after the first push";
    let witness = Finding::single(
        "vertices that a small enough r_push would find",
        left,
        AtLeast,
        1.0,
        case,
    );
    let estimate = mean(
        subject
            .runs("adaptive", &instance, 1)?
            .iter()
            .map(|run| run.estimate.value),
    );
    Ok(Finding::single("the estimate", estimate, Equal, instance.pi(), case).repairing(witness))
}
