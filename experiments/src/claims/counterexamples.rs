//! Where AdaptiveBiPR is not instance-optimal: section 5 and section 7.2.1.

use super::entry::{Claim, Status::Consistent};
use super::finding::{Finding, Relation::AtLeast};
use super::subject::{ALPHA, Subject, mean_queries, misses};
use anyhow::Result;
use pprlab_oracle::{Direction, Graph, Instance, Vertex};
use pprlab_query::{Pair, Record, Run};

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "dense-counterexample",
        form: Consistent,
        claim: "On a complete graph but for 2 partial vertices, AdaptiveBiPR reads all n in-edges of t, and \
                dense-smart asks O(log n) queries on average. With more partial vertices, see slip 12.",
        checked: "Mean queries on mostly-complete with partial=2, at n = 128 to 2048: 9 seeds of AdaptiveBiPR and 8000 \
                  of dense-smart. The latter may ask 3 log n, and fall back on twice the expected share 2 log n / n \
                  of its seeds. The ratio must grow with n.",
        check: |subject| {
            let gap = Gap {
                family: "mostly-complete,partial=2",
                sizes: [128, 512, 2048],
                smart: "dense-smart",
                seeds: 8000,
                least_read: |n| n,
                most_asked: |n, fallback| 3.0 * n.log2() + 2.0 * (2.0 * n.log2() / n) * fallback,
            };
            gap.check(subject)
        },
    },
    Claim {
        id: "weighted-counterexample",
        form: Consistent,
        claim: "On the weighted trap AdaptiveBiPR reads |H|^2 in-edges of P and t, and weighted-smart asks at most 8 |H| queries.",
        checked: "Both figures, and that the ratio of mean queries grows, for 9 seeds on weighted-trap at n = 512 to \
                  32768, where |H| = n^(1/3). With one heavy edge from H to P, weighted-smart must still be right.",
        check: |subject| {
            let gap = Gap {
                family: "weighted-trap",
                sizes: [512, 4096, 32768],
                smart: "weighted-smart",
                seeds: 9,
                least_read: |n| n.cbrt().round().powi(2),
                most_asked: |n, _| 8.0 * n.cbrt().round(),
            };
            let (mut finding, sprung) = (gap.check(subject)?, sprung_trap(subject)?);
            let missed = misses(&subject.runs(gap.smart, &sprung, 9)?, sprung.pi(), 512);
            finding.require(missed.hits == 0, || {
                format!("with a heavy edge, {missed} runs miss")
            });
            Ok(finding)
        },
    },
];

/// The trap at n = 512, but vertex 10 of H gives half its weight to vertex 2 of P. Every list
/// holds the same vertices as before, and pi(t) is more than twice as large.
fn sprung_trap(subject: &Subject) -> Result<Instance> {
    let (trap, t) = subject.graph("weighted-trap,n=512")?;
    let edges = trap
        .edges()
        .map(|(u, slot)| (u, slot.vertex, slot.probability.unwrap_or(1.0)));
    let graph = Graph::from_weighted_edges(trap.n(), edges.chain([(10, 2, 1.0)]))?;
    Ok((subject.solve)(&graph, t)?)
}

/// A family, and the estimator that was made for it.
struct Gap {
    family: &'static str,
    sizes: [u32; 3],
    smart: &'static str,
    seeds: usize,
    /// The in-edges near t that AdaptiveBiPR must read, given n.
    least_read: fn(f64) -> f64,
    /// The mean queries that the smart one may ask, given n and those of AdaptiveBiPR.
    most_asked: fn(f64, f64) -> f64,
}

/// Only what is read by going back from t counts: walks visit many pairs on any graph.
fn read_near_t(instance: &Instance, run: &Run) -> f64 {
    let graph = instance.graph();
    let near = |v: &Vertex| instance.column().values()[*v as usize] >= ALPHA * (1.0 - ALPHA) / 2.0;
    let pairs = (0..graph.n()).filter(near).flat_map(|v| {
        let sources = graph.neighbours(Direction::In, v).iter();
        sources.map(move |&u| Pair::of_edge(graph.kind(), u, v, 0))
    });
    let read = |pair: &Pair| {
        run.visits
            .as_ref()
            .is_some_and(|visits| visits.has_pair(*pair))
    };
    pairs.filter(read).count() as f64
}

impl Gap {
    fn check(&self, subject: &Subject) -> Result<Finding> {
        let mut finding = Finding::new(
            "mean queries of AdaptiveBiPR over those of the smart one",
            AtLeast,
        );
        let mut previous = 0.0;
        for n in self.sizes {
            let name = format!("{},n={n}", self.family);
            let (instance, seeds) = (subject.instance(&name)?, subject.seed.derive("claims", 9));
            let adaptive = subject.with_runner("adaptive", &instance, |runner| {
                runner.map(&seeds, Record::Visits, Ok)
            })?;
            let smart = subject.runs(self.smart, &instance, self.seeds)?;
            for (algo, runs) in [("adaptive", &adaptive), (self.smart, &smart)] {
                let missed = misses(runs, instance.pi(), n);
                finding.require(missed.hits == 0, || {
                    format!("{name}: {missed} runs of {algo} miss")
                });
            }
            let read = adaptive
                .iter()
                .map(|run| read_near_t(&instance, run))
                .fold(f64::INFINITY, f64::min);
            finding.require(read >= (self.least_read)(n.into()), || {
                format!("{name}: AdaptiveBiPR reads only {read} edges near t")
            });
            let (slow, fast) = (mean_queries(&adaptive), mean_queries(&smart));
            finding.require(slow / fast > previous, || {
                format!("{name}: the gap does not grow")
            });
            previous = slow / fast;
            finding.observe(previous, slow / (self.most_asked)(n.into(), slow), || {
                format!("{name}: {slow:.0} queries against {fast:.0}")
            });
        }
        Ok(finding)
    }
}
