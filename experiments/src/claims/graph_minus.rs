//! The shape of G- and G+ on the small cases: Lemmas 3.12, 3.13 and 7.3.

use super::entry::{Claim, Status::Confirmed};
use super::finding::{Finding, Relation::AtLeast};
use super::small_cases::{Case, cases};
use super::subject::{ALPHA, Subject};
use anyhow::Result;
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Kind, Vertex};

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.12",
        form: Confirmed,
        claim: "G- differs from G only at W, keeps all other degrees, and isolates the share eps / 2 of W.",
        checked: "Each of these properties, on small simple graphs without hubs. Isolated means with a self-loop only.",
        check: |subject| isolation(subject, Kind::Simple),
    },
    Claim {
        id: "lemma-3.13",
        form: Confirmed,
        claim: "In G+, each w in W_iso passes its walks to y'': pi+(w, t) >= s (1 - alpha)^2 pi+(y'', t). Here s is 1, or 1 / (h + 1)^2 with h hubs, or (1 - 1/n^2)^2 with weights.",
        checked: "Every w, with exact values, on small graphs of each kind. The four theorems check the growth.",
        check: funnel,
    },
    Claim {
        id: "lemma-7.3",
        form: Confirmed,
        claim: "On a multigraph, G- differs from G only at W, keeps all other degrees, and isolates a constant share of W.",
        checked: "Each of these properties, with the share 1/8, on small multigraphs.",
        check: |subject| isolation(subject, Kind::Multi),
    },
];

/// Property (a) of all three lemmas.
pub(super) fn require_same_outside(case: &Case, finding: &mut Finding) {
    let (before, after, w) = (
        case.instance.graph(),
        case.built.minus.graph(),
        case.built.place.w(),
    );
    let outside = |graph: &Graph, side, v| {
        Vec::from_iter(
            graph
                .slots(side, v)
                .map(|s| (!w.contains(&s.vertex)).then_some(s)),
        )
    };
    let same = |v| {
        w.contains(&v)
            || Direction::BOTH
                .iter()
                .all(|&side| outside(before, side, v) == outside(after, side, v))
    };
    finding.require((0..before.n()).all(same), || {
        format!("{}: G- differs away from W", case.name)
    });
}

fn isolation(subject: &Subject, kind: Kind) -> Result<Finding> {
    let mut finding = Finding::new("isolated vertices of W", AtLeast);
    for case in cases(subject)?.iter() {
        let (class, minus, w) = (
            case.instance.graph().class(),
            case.built.minus.graph(),
            case.built.place.w(),
        );
        if minus.kind() == kind && class.is_none_or(|class| class.h == 0) {
            let alone =
                |&&v: &&Vertex| minus.neighbours(In, v) == [v] && minus.neighbours(Out, v) == [v];
            let promised = (class.map_or(0.25, |class| class.eps) / 2.0 * w.len() as f64).ceil();
            finding.observe(w.iter().filter(alone).count() as f64, promised, || {
                case.name.clone()
            });
            require_same_outside(case, &mut finding);
        }
    }
    Ok(finding)
}

/// The factor s that the proofs lose on the two steps from W_iso to y''.
pub(super) fn loss(graph: &Graph) -> f64 {
    match (graph.kind(), graph.class()) {
        (Kind::Weighted, _) => (1.0 - f64::from(graph.n()).powi(-2)).powi(2),
        (_, class) => class.map_or(1.0, |class| f64::from(class.h + 1).powi(-2)),
    }
}

fn funnel(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("pi+(w, t)", AtLeast);
    for Case {
        name,
        instance,
        built,
    } in cases(subject)?.iter()
    {
        let column = built.plus.column();
        let value = |v: Vertex| column.values()[v as usize];
        let passed = loss(instance.graph()) * (1.0 - ALPHA).powi(2) * value(built.y_double_prime);
        for &w in built.w_iso.iter().filter(|_| passed > 0.0) {
            finding.observe(value(w), passed, || format!("{name}, w = {w}"));
        }
    }
    Ok(finding)
}
