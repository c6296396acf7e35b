//! A lower bound as a whole: Theorem 3.1, and the check that Theorems 6.1, 7.1 and 7.4 share with it.

use super::attacks::RANDOM_GRAPHS;
use super::hub_graphs::HubGraph;
use super::trial::Attacked;
use crate::claims::harness::Relation::AtLeast;
use crate::claims::harness::Status::Consistent;
use crate::claims::harness::{Claim, Finding, Subject};
use anyhow::{Context as _, Result};
use pprlab_adversary::Construction;
use pprlab_oracle::Kind;

/// What [`Theorem::check`] does, in words, given its graphs.
macro_rules! checked {
    ($graphs:literal) => {
        concat!(
            "At delta = 0.1, with ", $graphs, ": against a spot-check of 4 queries, the paper's W_iso \
             sends t what the proof counts on, and the tight W fools it. On a random graph of 65536 vertices, with budgets of T*, T*/4 \
             and T*/16: the blow-up grows as the budget falls, the last is fooled, and AdaptiveBiPR is not. Each \
             spot-check keeps its estimate on at least 1 - 3 delta of the seeds, by a confidence bound on 300."
        )
    };
}
pub(crate) use checked;

pub(super) const CLAIMS: &[Claim] = &[Claim {
    id: "theorem-3.1",
    form: Consistent,
    claim: "If degrees are at most (1 - eps) n, an estimator that visits much less than T* cannot tell G \
                from a G+ with a much larger pi(t).",
    checked: checked!("n = 65536 and eps = 0.1, 0.5 and 1"),
    check: |subject| THEOREM_3_1.check(subject),
}];

const THEOREM_3_1: Theorem = Theorem {
    construction: Construction::Simple,
    kind: Kind::Simple,
    graphs: &[
        HubGraph { tenths: 1, h: 0 },
        HubGraph { tenths: 5, h: 0 },
        HubGraph { tenths: 10, h: 0 },
    ],
};

pub(crate) struct Theorem {
    pub(crate) construction: Construction,
    pub(crate) kind: Kind,
    /// Those on which the proof's count is checked.
    pub(crate) graphs: &'static [HubGraph],
}

impl Theorem {
    /// The first failure ends the check, since each step is dear.
    pub(crate) fn check(&self, subject: &Subject) -> Result<Finding> {
        let mut finding = Finding::new("what W_iso sends to t in G+, over pi(t)", AtLeast);
        let trial = |name, instance| Attacked {
            subject,
            construction: self.construction,
            name,
            instance,
        };
        for shape in self.graphs {
            let name = shape.name(self.kind);
            let graph = shape.build(self.kind)?;
            finding.require(shape.describes(&graph), || {
                format!("{name} is of another class")
            });
            let instance = (subject.solve)(&graph, HubGraph::TARGET)?;
            trial(name, instance).count(&mut finding)?;
            if !finding.holds() {
                return Ok(finding);
            }
        }
        let (_, family) = RANDOM_GRAPHS
            .into_iter()
            .find(|(construction, _)| *construction == self.construction)
            .context("each construction has a random graph")?;
        trial(family.to_owned(), subject.instance(family)?).growth(&mut finding)?;
        Ok(finding)
    }
}
