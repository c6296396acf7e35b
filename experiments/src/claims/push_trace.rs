//! The push side of AdaptiveBiPR, which no seed affects: Lemmas 4.2 and 4.5 to 4.7.

use super::entry::{Claim, Status::Confirmed};
use super::finding::{Finding, Relation::AtMost};
use super::subject::{ALPHA, Subject, log_n};
use anyhow::Result;
use pprlab_oracle::{Dangling, Graph, Instance, Kind, Solver, Vertex, family};
use pprlab_query::{Handle, Pushback, Record, Run};
use std::rc::Rc;

const REPEATS: &str = "Every round that a run reaches on each family, and at n = 2^20 on a graph in which \
                       1124 sources and one looped vertex point to t.";

const BETWEEN: &str = "Both inequalities in every round that a run reaches on each family, while a residue is \
                       left; then on a lone self-loop at n = 2^20, up to round 10 of the 30 that the analysis runs.";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-4.2",
        form: Confirmed,
        claim: "Only residues of at least r_push are pushed, and every residue stays below 2 r_push / alpha.",
        checked: "Both invariants after every push on each family at n = 512, and the push invariant against the oracle.",
        check: invariants,
    },
    Claim {
        id: "lemma-4.5",
        form: Confirmed,
        claim: "No vertex is pushed more than (3 / alpha) log n times. Repair: stop pushing once \
                r_push < alpha^2 / (2 n log n).",
        checked: REPEATS,
        check: repeats,
    },
    Claim {
        id: "lemma-4.6",
        form: Confirmed,
        claim: "After round i, the budget 2^i lies between T_r at r = 2 r_push and (3 / alpha) log n times T_r at r = alpha r_push. Repair: for i < i*.",
        checked: BETWEEN,
        check: budget_between,
    },
    Claim {
        id: "lemma-4.7",
        form: Confirmed,
        claim: "The first round i* with a small enough variance has 2^i* < 8 T* log n / alpha^2.",
        checked: "i* from the exact pi(t) and the trace of r_push, on each family.",
        check: |subject| {
            let mut finding = Finding::new("2^i*", AtMost);
            for case in traced(subject)?.iter() {
                let bound =
                    8.0 * case.instance.t_star() * log_n(case.instance.graph()) / ALPHA.powi(2);
                finding.observe(2f64.powi(case.i_star), bound, || case.name.clone());
            }
            Ok(finding)
        },
    },
    Claim {
        id: "slip-2",
        form: Confirmed,
        claim: "Lemma 4.5 reads the stopping rule within a round, where the rest of the budget can go to one \
                vertex. Repair: stop pushing once r_push < alpha^2 / (2 n log n).",
        checked: REPEATS,
        check: repeats,
    },
    Claim {
        id: "slip-11",
        form: Confirmed,
        claim: "Lemma 4.6 is stated for every round, but on a lone self-loop T_r stays 2 while the budget doubles. \
                Repair: for i < i*, which is all that Lemma 4.7 uses.",
        checked: BETWEEN,
        check: budget_between,
    },
];

/// An instance with its runs of AdaptiveBiPR.
pub(super) struct Traced {
    pub(super) name: String,
    pub(super) instance: Instance,
    pub(super) runs: Vec<Run>,
    pub(super) i_star: i32,
    /// The later of i* and the last round of any run.
    last_round: i32,
}

fn trace(subject: &Subject, name: String, instance: Instance, seeds: usize) -> Result<Traced> {
    let runs = subject.runs("adaptive", &instance, seeds)?;
    let (needed, mut i_star) = (log_n(instance.graph()) / (ALPHA * instance.pi()), 0);
    let at_round_end = |i, r_push: Option<f64>| {
        i_star = i;
        r_push.is_some_and(|r_push| r_push * needed > 2f64.powi(i - 1))
    };
    watch(subject, &instance, 0.0, |_, _, _| {}, at_round_end)?;
    let last_round = runs
        .iter()
        .map(|run| run.estimate.rounds.len() as i32)
        .fold(i_star, i32::max);
    Ok(Traced {
        name,
        instance,
        runs,
        i_star,
        last_round,
    })
}

/// Each family at n = 512, and three at n = 16384, with 60 seeds.
pub(super) fn traced(subject: &Subject) -> Result<Rc<Vec<Traced>>> {
    subject.shared(|subject| {
        let small = family::catalogue()
            .into_iter()
            .map(|entry| format!("{},n=512", entry.name));
        let large = ["uniform", "rmat", "layers"].map(|name| format!("{name},n=16384"));
        small
            .chain(large)
            .map(|name| trace(subject, name.clone(), subject.instance(&name)?, 60))
            .collect()
    })
}

/// Runs Algorithm 4 round by round, with no push below `floor`, while `at_round_end` says so.
/// That is given i and r_push, or `None` for r_push once no residue is left. `after_push` is given
/// the vertex, its former residue over the former r_push, and the new state.
fn watch(
    subject: &Subject,
    instance: &Instance,
    floor: f64,
    mut after_push: impl FnMut(Vertex, f64, &Pushback),
    mut at_round_end: impl FnMut(i32, Option<f64>) -> bool,
) -> Result<()> {
    let mut graph = Handle::new(instance.graph(), subject.seed, Record::Count);
    let mut push = (subject.push)(instance.target(), ALPHA);
    for i in 1.. {
        push.add_budget(1 << (i - 1));
        while let Some(v) = push.v_push().filter(|_| push.state().threshold() >= floor) {
            let height = push.state().residue(v) / push.state().threshold();
            if push.push_once(&mut graph)?.is_none() {
                break;
            }
            after_push(v, height, push.state());
        }
        if !at_round_end(i, push.v_push().map(|_| push.state().threshold())) {
            break;
        }
    }
    Ok(())
}

fn invariants(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("the largest residue, over r_push", AtMost);
    for Traced {
        name,
        instance,
        last_round,
        ..
    } in traced(subject)?
        .iter()
        .filter(|case| case.instance.graph().n() == 512)
    {
        let scores = Solver::new(ALPHA)?
            .pagerank(instance.graph(), Dangling::SelfLoop)?
            .scores;
        let after_push = |v, height: f64, state: &Pushback| {
            finding.observe(
                state.largest_residue() / state.threshold(),
                2.0 / ALPHA,
                || format!("{name}, pushing {v}"),
            );
            finding.require(height >= 1.0, || {
                format!("{name}: {v} was pushed below r_push")
            });
            let residues: f64 = (0..)
                .zip(&scores)
                .map(|(u, score)| score * state.residue(u))
                .sum();
            let total = state.reserve_total() / scores.len() as f64 + residues;
            finding.require((total - instance.pi()).abs() < 1e-9, || {
                format!("{name}: the push invariant broke")
            });
        };
        watch(subject, instance, 0.0, after_push, |i, _| i < *last_round)?;
    }
    Ok(finding)
}

fn repeats(subject: &Subject) -> Result<Finding> {
    // The target 0 points to the sink 1, and vertex 2 has the loop.
    let edges = [(0, 1), (2, 2)]
        .into_iter()
        .chain((2..1127).map(|source| (source, 0)));
    let instance = (subject.solve)(&Graph::from_edges(1 << 20, Kind::Simple, edges)?, 0)?;
    let (witness, families) = (
        trace(subject, "1124 sources and a loop".into(), instance, 1)?,
        traced(subject)?,
    );
    let [repaired, as_written] = [1.0, 0.0].map(|repair| -> Result<_> {
        let mut finding = Finding::new("pushes of one vertex", AtMost);
        for Traced {
            name,
            instance,
            last_round,
            ..
        } in families.iter().chain([&witness])
        {
            let (n, log_n) = (instance.graph().n(), log_n(instance.graph()));
            let (floor, mut counts) = (
                repair * ALPHA.powi(2) / (2.0 * f64::from(n) * log_n),
                vec![0.0; n as usize],
            );
            watch(
                subject,
                instance,
                floor,
                |v, _, _| counts[v as usize] += 1.0,
                |i, _| i < *last_round,
            )?;
            finding.observe(
                counts.into_iter().fold(0.0, f64::max),
                3.0 / ALPHA * log_n,
                || name.clone(),
            );
        }
        Ok(finding)
    });
    Ok(repaired?.repairing(as_written?))
}

fn budget_between(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("the smaller side of an inequality", AtMost);
    let mut witness = finding.clone();
    let observe = |finding: &mut Finding, name: &str, instance: &Instance, last_round: i32| {
        let at_round_end = |i, r_push: Option<f64>| {
            if let Some(r_push) = r_push {
                let (t_r, budget) = (|r| instance.level(r).t_r as f64, 2f64.powi(i));
                finding.observe(t_r(2.0 * r_push), budget, || {
                    format!("{name}, round {i}, the first inequality")
                });
                let most = 3.0 / ALPHA * log_n(instance.graph()) * t_r(ALPHA * r_push);
                finding.observe(budget, most, || {
                    format!("{name}, round {i}, the second inequality")
                });
            }
            i < last_round
        };
        watch(subject, instance, 0.0, |_, _, _| {}, at_round_end)
    };
    for case in traced(subject)?.iter() {
        observe(&mut finding, &case.name, &case.instance, case.last_round)?;
    }
    let lone = "self-loop,n=1048576";
    observe(&mut witness, lone, &subject.instance(lone)?, 10)?;
    Ok(finding.repairing(witness))
}
