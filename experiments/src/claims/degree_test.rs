//! The test of section 5, and why passing it lets one answer 1 / n: Lemmas 5.1 and 5.2.
//!
//! A vertex is *partial* if its in- or out-degree is below n.

use super::count::Count;
use super::entry::{
    Claim,
    Status::{Confirmed, Consistent, Gap},
};
use super::finding::{Finding, Relation::AtMost};
use super::subject::{ALPHA, Subject, log_n};
use anyhow::Result;
use pprlab_oracle::{Graph, Instance, Kind};
use pprlab_query::{Record, paper_guarantee};
use rayon::prelude::*;

pub(super) const PAPER: &str = "dense-smart";
pub(super) const TOLERANT: &str = "dense-smart,test=tolerant";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-5.1",
        form: Confirmed,
        claim: "If all but n / log n vertices have degree n, every pi(t) is within log^(-1/4) n of 1 / n.",
        checked: "A full and a partial vertex of mostly-complete graphs with as many partial ones as allowed, \
                  at n = 64 to 1024, against the statement, the two bounds in its proof, and a closed form.",
        check: near_uniform,
    },
    Claim {
        id: "lemma-5.2",
        form: Consistent,
        claim: "Testing log n random vertices for degree n passes a graph with n / log n others at most 1 / e of the time.",
        checked: "100000 seeds of dense-smart on mostly-complete with partial = n / log n, at n = 16 to 1024; then \
                  where only in-degrees fall short, and only out-degrees. The complete graph must always pass.",
        check: false_positives,
    },
    Claim {
        id: "slip-7",
        form: Gap,
        claim: "Section 5 announces a false-positive rate of o(1), but that of Lemma 5.2 rises towards 1 / e. \
                Repair: state 1 / e, or use the test of slip 12, whose rate is at most exp(-(log n) / 8).",
        checked: "With partial = n / log n. As written: whether the rate at n = 1024 is below that at n = 16, on \
                  100000 seeds. Repaired: dense-smart,test=tolerant at n = 16 to 1024, on 20000 seeds.",
        check: vanishing_rate,
    },
];

fn near_uniform(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("|n pi(t) - 1|", AtMost);
    for n in [64u32, 256, 1024] {
        let partial = n.div_ceil(n.ilog2()) - 1;
        let family = format!("mostly-complete,n={n},partial={partial}");
        let (graph, _) = subject.graph(&family)?;
        let kept = 1.0 - 1.0 / log_n(&graph);
        let [low, high] = [kept, 1.0 / kept].map(|ratio| ALPHA / (1.0 - (1.0 - ALPHA) * ratio));
        // Only full vertices lead to a partial one, and the scores sum to 1.
        let share = f64::from(partial) / f64::from(n);
        let of_partial = 1.0 / (1.0 + (1.0 - ALPHA) * share);
        let of_full = (1.0 - share * of_partial) / (1.0 - share);
        for (t, exact) in [(0, of_full), (n - 1, of_partial)] {
            let (scaled, name) = (
                f64::from(n) * (subject.solve)(&graph, t)?.pi(),
                format!("{family}, t = {t}"),
            );
            finding.require((low..=high).contains(&scaled), || {
                format!("{name}: outside the proof's bounds")
            });
            finding.require((scaled - exact).abs() < 1e-8, || {
                format!("{name}: not the closed form")
            });
            finding.observe((scaled - 1.0).abs(), paper_guarantee(n), || name);
        }
    }
    Ok(finding)
}

/// The seeds on which `algo` answers without falling back.
fn passes(subject: &Subject, algo: &str, instance: &Instance, seeds: usize) -> Result<Count> {
    let log_n = u64::from(instance.graph().n().ilog2());
    let samples = if algo == TOLERANT {
        log_n * log_n
    } else {
        log_n
    };
    subject.with_runner(algo, instance, |runner| {
        // A run that falls back passes this limit, which spares the rest of it.
        let runner = runner.with_query_limit(3 * samples);
        let passed = |seed: &_| {
            runner
                .run(*seed, Record::Count)
                .is_ok_and(|run| run.estimate.rounds.is_empty())
        };
        let hits = subject
            .seed
            .derive("claims", seeds)
            .into_par_iter()
            .filter(passed)
            .count();
        Ok(Count {
            hits,
            trials: seeds,
        })
    })
}

/// The mostly complete graph with the fewest partial vertices that the test should reject.
fn borderline(log_n: u32) -> String {
    let n = 1u32 << log_n;
    format!("mostly-complete,n={n},partial={}", n.div_ceil(log_n))
}

fn false_positives(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new(
        "an upper confidence bound on the false-positive rate",
        AtMost,
    );
    let mut observe = |name: &str, instance| -> Result<()> {
        finding.observe_share(
            passes(subject, PAPER, &instance, 100_000)?,
            (-1f64).exp(),
            name,
        );
        Ok(())
    };
    for name in [4, 6, 8, 10].map(borderline) {
        observe(&name, subject.instance(&name)?)?;
    }
    // The vertices 0 to 10 lack their edge to vertex 0, or their edge from it.
    let edges = (0..64)
        .flat_map(|u| (0..64).map(move |v| (u, v)))
        .filter(|&(u, v)| u > 10 || v > 0);
    for (side, reversed) in [("out", false), ("in", true)] {
        let edges = edges
            .clone()
            .map(|(u, v)| if reversed { (v, u) } else { (u, v) });
        let graph = Graph::from_edges(64, Kind::Simple, edges)?;
        observe(
            &format!("11 of 64 {side}-degrees fall short"),
            (subject.solve)(&graph, 0)?,
        )?;
    }
    let complete = passes(subject, PAPER, &subject.instance("complete,n=64")?, 1000)?;
    finding.require(complete.hits == complete.trials, || {
        format!("the complete graph passes on {complete} seeds")
    });
    Ok(finding)
}

fn vanishing_rate(subject: &Subject) -> Result<Finding> {
    let rate =
        |algo, log_n, seeds| passes(subject, algo, &subject.instance(&borderline(log_n))?, seeds);
    let (small, large) = (rate(PAPER, 4, 100_000)?, rate(PAPER, 10, 100_000)?);
    let mut witness = Finding::single(
        "a lower confidence bound on the rate at n = 1024",
        large.low(),
        AtMost,
        small.high(),
        &format!(
            "it is held against an upper confidence bound on the rate at n = 16, from {small}"
        ),
    );
    witness.count = Some(large);
    let mut finding = Finding::new("an upper confidence bound on the rate", AtMost);
    for log_n in [4, 6, 8, 10] {
        let chernoff = (-f64::from(log_n) / 8.0).exp();
        finding.observe_share(rate(TOLERANT, log_n, 20_000)?, chernoff, &borderline(log_n));
    }
    Ok(finding.repairing(witness))
}
