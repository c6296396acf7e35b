//! The four lower bounds as wholes.

use super::attacks::KINDS;
use super::entry::{Claim, Status::Consistent};
use super::finding::{Finding, Relation::AtLeast};
use super::hub_graphs::HubGraph;
use super::subject::Subject;
use super::trial::Trial;
use anyhow::Result;
use pprlab_adversary::Construction;
use pprlab_oracle::Kind;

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

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "theorem-3.1",
        form: Consistent,
        claim: "If degrees are at most (1 - eps) n, an estimator that visits much less than T* cannot tell G \
                from a G+ with a much larger pi(t).",
        checked: checked!("n = 65536 and eps = 0.1, 0.5 and 1"),
        check: |subject| {
            theorem(
                subject,
                Construction::Simple,
                Kind::Simple,
                &[(1, 0), (5, 0), (10, 0)],
                KINDS[0],
            )
        },
    },
    Claim {
        id: "theorem-6.1",
        form: Consistent,
        claim: "The lower bound holds with h hubs too, at a loss of (h + 1)^2.",
        checked: checked!("n = 65536 and (eps, h) = (0.2, 1), (0.5, 3) and (1, 6)"),
        check: |subject| {
            theorem(
                subject,
                Construction::Hubs,
                Kind::Simple,
                &[(2, 1), (5, 3), (10, 6)],
                KINDS[1],
            )
        },
    },
    Claim {
        id: "theorem-7.1",
        form: Consistent,
        claim: "The lower bound holds on every multigraph, whatever its degrees.",
        checked: checked!("n = 8192, and 3 vertices of degree 0.9 n or 6 of degree n"),
        check: |subject| {
            theorem(
                subject,
                Construction::Multi,
                Kind::Multi,
                &[(1, 0), (10, 6)],
                KINDS[2],
            )
        },
    },
    Claim {
        id: "theorem-7.4",
        form: Consistent,
        claim: "The lower bound holds on weighted graphs with few vertices of nearly full out-degree.",
        checked: checked!("n = 65536 and (eps, h) = (0.2, 0), (0.5, 2) and (1, 6)"),
        check: |subject| {
            theorem(
                subject,
                Construction::Weighted,
                Kind::Weighted,
                &[(2, 0), (5, 2), (10, 6)],
                KINDS[3],
            )
        },
    },
];

/// `classes` holds eps in tenths, and h. The first failure ends the check, since each step is dear.
fn theorem(
    subject: &Subject,
    construction: Construction,
    kind: Kind,
    classes: &[(u32, u32)],
    family: &str,
) -> Result<Finding> {
    let mut finding = Finding::new("what W_iso sends to t in G+, over pi(t)", AtLeast);
    let trial = |name, instance| Trial {
        subject,
        construction,
        name,
        instance,
    };
    for &(tenths, h) in classes {
        let shape = HubGraph { kind, tenths, h };
        let graph = shape.build()?;
        finding.require(shape.describes(&graph), || {
            format!("{shape} is of another class")
        });
        trial(
            shape.to_string(),
            (subject.solve)(&graph, HubGraph::TARGET)?,
        )
        .count(&mut finding)?;
        if !finding.holds() {
            return Ok(finding);
        }
    }
    trial(family.to_owned(), subject.instance(family)?).growth(&mut finding)?;
    Ok(finding)
}
