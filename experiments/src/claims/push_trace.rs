//! The push side of AdaptiveBiPR, which no seed affects: Lemmas 4.2 and 4.7.

use super::entry::{Claim, Status::Confirmed};
use super::finding::{Finding, Relation::AtMost};
use super::subject::{ALPHA, Subject, log_n};
use super::traced::{Traced, traced, watch};
use anyhow::Result;
use pprlab_oracle::{Dangling, Solver};
use pprlab_query::Pushback;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-4.2",
        form: Confirmed,
        claim: "Only residues of at least r_push are pushed, and every residue stays below 2 r_push / alpha.",
        checked: "Both invariants after every push on each family at n = 512, and the push invariant against the oracle.",
        check: invariants,
    },
    Claim {
        id: "lemma-4.7",
        form: Confirmed,
        claim: "The first round i* with a small enough variance has 2^i* < 8 T* log n / alpha^2.",
        checked: "i* from the exact pi(t) and the trace of r_push, on each family.",
        check: |subject| {
            let mut finding = Finding::new("2^i*", AtMost);
            for case in traced(subject)?.iter() {
                let bound = 8.0 * (subject.t_star)(&case.instance) * log_n(case.instance.graph())
                    / ALPHA.powi(2);
                finding.observe(2f64.powi(case.i_star), bound, || case.name.clone());
            }
            Ok(finding)
        },
    },
];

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
                state.largest_residue() / (subject.r_push)(state),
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
        watch(subject, instance, after_push, |i, _| i < *last_round)?;
    }
    Ok(finding)
}
