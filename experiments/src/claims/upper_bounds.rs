//! The error and the work of AdaptiveBiPR and of BiPR, over seeds.

use super::cost::work;
use super::count::Count;
use super::entry::{
    Claim,
    Status::{Confirmed, Consistent},
};
use super::finding::{Finding, Relation::AtMost};
use super::subject::{ALPHA, Subject, log_n, mean, mean_queries, misses};
use super::traced::{Traced, traced};
use anyhow::Result;
use pprlab_query::{Round, Run, paper_guarantee};

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-4.3",
        form: Consistent,
        claim: "The estimate is unbiased, and misses by log^(-1/4) n or more with at most that probability.",
        checked: "60 seeds on each family: the misses; the mean, within 4 of the standard errors that the proof \
                  allows; the runs that stop before round i*, against the proof's 4 / log n; and that each run \
                  returns X3 in the first round that meets the stopping rule.",
        check: goodness,
    },
    Claim {
        id: "lemma-4.4",
        form: Consistent,
        claim: "The expected work is O(2^i*).",
        checked: "60 seeds on each family. The proof gives 4 + 16 / log^2 n budgets of 2^i*, at 29 queries to the unit.",
        check: |subject| {
            each_instance(subject, "mean queries over 2^i*", |case| {
                (
                    mean_queries(&case.runs) / 2f64.powi(case.i_star),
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
            each_instance(subject, "rounds", |case| {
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
];

fn each_instance(
    subject: &Subject,
    quantity: &'static str,
    measure: impl Fn(&Traced) -> (f64, f64),
) -> Result<Finding> {
    let mut finding = Finding::new(quantity, AtMost);
    for case in traced(subject)?.iter() {
        let (measured, bound) = measure(case);
        finding.observe(measured, bound, || case.name.clone());
    }
    Ok(finding)
}

fn goodness(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("an upper confidence bound on the failure rate", AtMost);
    for case @ Traced {
        name,
        instance,
        runs,
        ..
    } in traced(subject)?.iter()
    {
        let (n, log_n) = (instance.graph().n(), log_n(instance.graph()));
        finding.observe_share(misses(runs, instance.pi(), n), paper_guarantee(n), name);
        finding.require(is_unbiased(case), || format!("{name}: the mean is biased"));
        let early = |run: &Run| (run.estimate.rounds.len() as i32) < case.i_star;
        let early = Count::of(runs.iter().map(early));
        finding.require(early.high() <= 4.0 / log_n, || {
            format!("{name}: {early} runs stop before round i*")
        });
        finding.require(runs.iter().all(|run| follows_the_rule(run, log_n)), || {
            format!("{name}: a run departs from the stopping rule")
        });
    }
    Ok(finding)
}

/// The last two lines of Algorithm 6. A last round with three equal estimates may be one in which
/// no residue was left, and needs no threshold.
fn follows_the_rule(run: &Run, log_n: f64) -> bool {
    let stops = |round: &Round| {
        round.x1.max(round.x2) >= round.r_push * log_n / (ALPHA * 2f64.powi(round.round as i32 - 2))
    };
    run.estimate
        .rounds
        .split_last()
        .is_some_and(|(last, earlier)| {
            let exact = last.x1 == last.x2 && last.x2 == last.x3;
            run.estimate.value == last.x3 && (exact || stops(last)) && !earlier.iter().any(stops)
        })
}

fn is_unbiased(Traced { instance, runs, .. }: &Traced) -> bool {
    let last_rounds = runs.iter().filter_map(|run| run.estimate.rounds.last());
    let variance: f64 = last_rounds
        .map(|last| 2.0 * instance.pi() * last.r_push / (ALPHA * last.budget as f64))
        .sum();
    let bias = mean(runs.iter().map(|run| run.estimate.value)) - instance.pi();
    bias.abs() <= 4.0 * variance.sqrt() / runs.len() as f64 + instance.column().pi_error()
}
