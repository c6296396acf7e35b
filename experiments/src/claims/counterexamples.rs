//! Where AdaptiveBiPR is not instance-optimal: section 5 and section 7.2.1.

use super::entry::{
    Claim, RISK,
    Status::{Confirmed, Consistent},
};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost},
};
use super::subject::{ALPHA, Subject, log_n};
use anyhow::Result;
use pprlab_adversary::share_at_least;
use pprlab_oracle::{Direction, Vertex};
use pprlab_query::{Pair, Record, paper_guarantee};
use rayon::prelude::*;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-5.1",
        form: Confirmed,
        claim: "If all but n / log n vertices have degree n, every pi(t) is within log^(-1/4) n of 1 / n.",
        checked: "A full and a partial vertex of mostly-complete graphs with as many partial ones as allowed, \
                  at n = 64 to 1024, against the statement and the two bounds in its proof.",
        check: near_uniform,
    },
    Claim {
        id: "lemma-5.2",
        form: Consistent,
        claim: "Testing log n random vertices for degree n passes a graph with n / log n others at most 1 / e of the time.",
        checked: "100000 seeds of dense-smart at each n from 16 to 1024, with an upper confidence bound.",
        check: |subject| {
            let mut finding = Finding::new("the false-positive rate", AtMost);
            for log_n in [4, 6, 8, 10] {
                let [_, high] = false_positives(subject, log_n, log_n)?;
                finding.observe(high, (-1f64).exp(), || format!("n = {}", 1 << log_n));
            }
            Ok(finding)
        },
    },
    Claim {
        id: "dense-counterexample",
        form: Consistent,
        claim: "On mostly complete graphs AdaptiveBiPR reads all n in-edges of t, and dense-smart asks 3 log n queries.",
        checked: "Both figures, and that their ratio grows, for the median of 9 seeds on mostly-complete at n = 256 to 1024.",
        check: |subject| {
            gap(
                subject,
                "dense-smart",
                "mostly-complete",
                [256, 512, 1024],
                |n| [n, 3.0 * n.log2()],
            )
        },
    },
    Claim {
        id: "weighted-counterexample",
        form: Consistent,
        claim: "On the weighted trap AdaptiveBiPR reads |H|^2 in-edges of P and t, and weighted-smart asks at most 8 |H| queries.",
        checked: "Both figures, and that their ratio grows, for the median of 9 seeds on weighted-trap at n = 512 to 32768, where |H| = n^(1/3).",
        check: |subject| {
            gap(
                subject,
                "weighted-smart",
                "weighted-trap",
                [512, 4096, 32768],
                |n| [n.cbrt().round().powi(2), 8.0 * n.cbrt().round()],
            )
        },
    },
    Claim {
        id: "slip-7",
        form: Consistent,
        claim: "Section 5 announces a false-positive rate of o(1), but that of Lemma 5.2 rises towards 1 / e. \
                Repair: log n times log log n samples give at most 1 / log n.",
        checked: "Whether the rate at n = 1024 is below that at n = 16, with confidence bounds; then the repair at n = 1024.",
        check: |subject| {
            let (small, large) = (
                false_positives(subject, 4, 4)?[1],
                false_positives(subject, 10, 10)?[0],
            );
            let witness = Finding::single(
                "the rate at n = 1024",
                large,
                AtMost,
                small,
                "the bound is the rate at n = 16",
            );
            let repaired = false_positives(subject, 10, 34)?[1];
            Ok(
                Finding::single("the rate at n = 1024", repaired, AtMost, 0.1, "34 samples")
                    .repairing(witness),
            )
        },
    },
];

fn near_uniform(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("|n pi(t) - 1|", AtMost);
    for n in [64u32, 256, 1024] {
        let family = format!(
            "mostly-complete,n={n},partial={}",
            n.div_ceil(n.ilog2()) - 1
        );
        let (graph, _) = subject.graph(&family)?;
        let kept = 1.0 - 1.0 / log_n(&graph);
        let [low, high] = [kept, 1.0 / kept].map(|ratio| ALPHA / (1.0 - (1.0 - ALPHA) * ratio));
        for t in [0, n - 1] {
            let scaled = f64::from(n) * (subject.solve)(&graph, t)?.pi();
            finding.observe((scaled - 1.0).abs(), paper_guarantee(n), || {
                format!("{family}, t = {t}")
            });
            finding.require((low..=high).contains(&scaled), || {
                format!("{family}: outside the proof's bounds")
            });
        }
    }
    Ok(finding)
}

/// Confidence bounds on the chance that dense-smart passes a graph with n / log n partial vertices.
fn false_positives(subject: &Subject, log_n: u32, samples: u32) -> Result<[f64; 2]> {
    const SEEDS: usize = 100_000;
    let n = 1u32 << log_n;
    let instance = subject.instance(&format!(
        "mostly-complete,n={n},partial={}",
        n.div_ceil(log_n)
    ))?;
    let passed = subject.with_runner(
        &format!("dense-smart,samples={samples}"),
        &instance,
        |runner| {
            // A run that falls back passes this limit, which spares the rest of it.
            let runner = runner.with_query_limit(3 * u64::from(samples));
            let passes = |seed: &_| {
                runner
                    .run(*seed, Record::Count)
                    .is_ok_and(|run| run.estimate.rounds.is_empty())
            };
            Ok(subject
                .seed
                .derive("claims", SEEDS)
                .into_par_iter()
                .filter(passes)
                .count())
        },
    )?;
    Ok([
        share_at_least(passed, SEEDS, RISK),
        1.0 - share_at_least(SEEDS - passed, SEEDS, RISK),
    ])
}

fn gap(
    subject: &Subject,
    smart: &str,
    family: &str,
    sizes: [u32; 3],
    bounds: fn(f64) -> [f64; 2],
) -> Result<Finding> {
    let mut finding = Finding::new(
        "queries of AdaptiveBiPR over those of the smart one",
        AtLeast,
    );
    let mut previous = 0.0;
    for n in sizes {
        let name = format!("{family},n={n}");
        let (instance, seeds) = (subject.instance(&name)?, subject.seed.derive("claims", 9));
        let [adaptive, smart] = ["adaptive", smart].map(|algo| -> Result<_> {
            let mut runs = subject.with_runner(algo, &instance, |runner| {
                runner.map(&seeds, Record::Visits, Ok)
            })?;
            runs.sort_by_key(|run| run.queries);
            let median = runs.swap_remove(4);
            let right = (median.estimate.value / instance.pi() - 1.0).abs() < paper_guarantee(n);
            finding.require(right, || format!("{name}: {algo} is wrong"));
            // Only what is read by going back from t counts: walks visit many pairs on any graph.
            let near =
                |v: &Vertex| instance.column().values()[*v as usize] >= ALPHA * (1.0 - ALPHA) / 2.0;
            let graph = instance.graph();
            let edges = (0..n).filter(near).flat_map(|v| {
                graph
                    .neighbours(Direction::In, v)
                    .iter()
                    .map(move |&u| (u, v))
            });
            let read = |&(u, v): &_| {
                median
                    .visits
                    .as_ref()
                    .is_some_and(|visits| visits.has_pair(Pair::of_edge(graph.kind(), u, v, 0)))
            };
            Ok((median.queries as f64, edges.filter(read).count() as f64))
        });
        let ((adaptive, pairs), (smart, _), [least, most]) = (adaptive?, smart?, bounds(n.into()));
        finding.require(pairs >= least, || {
            format!("{name}: AdaptiveBiPR reads only {pairs} edges near t")
        });
        finding.require(smart <= most, || {
            format!("{name}: the smart one asks {smart} queries")
        });
        finding.require(adaptive / smart > previous, || {
            format!("{name}: the gap does not grow")
        });
        previous = adaptive / smart;
        finding.observe(previous, least / most, || name);
    }
    Ok(finding)
}
