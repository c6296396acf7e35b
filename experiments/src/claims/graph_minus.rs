//! The shape of G- and G+ on the small cases: Lemmas 3.12, 3.13, 7.3 and 7.6.

use super::entry::{Claim, Status::Confirmed};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost, Equal},
};
use super::small_cases::{Case, cases, is_hub};
use super::subject::{ALPHA, Subject};
use anyhow::Result;
use pprlab_adversary::{Anchor, Attachment, HidingPlace, Split};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Graph, Kind, Vertex};

const WEIGHTED_LOOPS: &str = "Small weighted graphs: nothing changes away from W, every vertex of W has its \
                              loop, and only hubs point to x* from outside W.";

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
        claim: "In G+, W_iso passes its walks to y'', so pi+(t) >= s (1 - alpha)^2 pi+(y'', t) |W_iso| / n.",
        checked: "Both sides, with exact values, on small graphs of each kind. The four theorems check the growth.",
        check: funnel,
    },
    Claim {
        id: "lemma-7.3",
        form: Confirmed,
        claim: "On a multigraph, G- differs from G only at W, keeps all other degrees, and isolates a constant share of W.",
        checked: "Each of these properties, with the share 1/8, on small multigraphs.",
        check: |subject| isolation(subject, Kind::Multi),
    },
    Claim {
        id: "lemma-7.6",
        form: Confirmed,
        claim: "On a weighted graph, G- gives each vertex of W a loop of weight 1 - 1/n^2, and frees x* of \
                in-edges from non-hubs. Repair: at least that weight.",
        checked: WEIGHTED_LOOPS,
        check: loops,
    },
    Claim {
        id: "slip-5",
        form: Confirmed,
        claim: "Lemma 3.5 lets x fall into W, where G- moves the anchor (x, y). Repair: leave x out.",
        checked: "The edge 1 -> 0 with 1 in W, then every small case with an edge as its anchor.",
        check: anchor_survives,
    },
    Claim {
        id: "slip-9",
        form: Confirmed,
        claim: "In section 6, x' may lie in W_iso and get the edge to x* twice. Repair: add it only where it is absent.",
        checked: "The last two steps as written, and as repaired, on small graphs with hubs.",
        check: parallel_edge,
    },
    Claim {
        id: "slip-10",
        form: Confirmed,
        claim: "In Lemma 7.6 (b), a vertex of W with no edge out of W has nowhere to put 1/n^2. Repair: its loop has weight 1.",
        checked: WEIGHTED_LOOPS,
        check: loops,
    },
];

fn copies(graph: &Graph, u: Vertex, v: Vertex) -> f64 {
    graph
        .neighbours(Out, u)
        .iter()
        .filter(|&&end| end == v)
        .count() as f64
}

/// Property (a) of all three lemmas.
fn require_same_outside(case: &Case, finding: &mut Finding) {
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

fn funnel(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("pi+(t)", AtLeast);
    for Case {
        name,
        instance,
        built,
    } in cases(subject)?.iter()
    {
        let (graph, n) = (instance.graph(), f64::from(instance.graph().n()));
        let s = match graph.kind() {
            Kind::Weighted => (1.0 - n.powi(-2)).powi(2),
            _ => graph
                .class()
                .map_or(1.0, |class| f64::from(class.h + 1).powi(-2)),
        };
        let passed =
            s * (1.0 - ALPHA).powi(2) * built.plus.column().values()[built.y_double_prime as usize];
        if passed > 0.0 {
            finding.observe(
                built.plus.pi(),
                passed * built.w_iso.len() as f64 / n,
                || name.clone(),
            );
        }
    }
    Ok(finding)
}

fn loops(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("the weight of a loop in W", AtLeast);
    let mut witness = Finding::new("the weight of a loop that is its vertex's only edge", Equal);
    for case in cases(subject)?
        .iter()
        .filter(|case| case.instance.graph().kind() == Kind::Weighted)
    {
        let (minus, w, hub) = (
            case.built.minus.graph(),
            case.built.place.w(),
            is_hub(case.instance.graph()),
        );
        let stated = 1.0 - f64::from(minus.n()).powi(-2);
        for &v in w {
            let weight = minus
                .slots(Out, v)
                .find(|slot| slot.vertex == v)
                .and_then(|slot| slot.probability);
            let name = || format!("{}, vertex {v}", case.name);
            finding.observe(weight.unwrap_or(0.0), stated, name);
            if minus.degree(Out, v) == 1 {
                witness.observe(weight.unwrap_or(0.0), stated, name);
            }
        }
        let free = minus
            .neighbours(In, case.built.x_star)
            .iter()
            .all(|u| hub(*u) || w.contains(u));
        finding.require(free, || format!("{}: a non-hub points to x*", case.name));
        require_same_outside(case, &mut finding);
    }
    Ok(finding.repairing(witness))
}

fn anchor_survives(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("copies of (x, y) left in G-", AtLeast);
    let mut witness = finding.clone();
    let instance = (subject.solve)(&Graph::from_edges(8, Kind::Simple, [(1, 0)])?, 0)?;
    // The constructor refuses x in W, so it is told of y alone. G- does not depend on the anchor.
    let place = HidingPlace::new(Anchor::vertex(0), vec![1, 2, 3, 4]);
    if let Some(built) = (subject.construct)(&instance, &place, Split::Paper)? {
        witness.observe(copies(built.minus.graph(), 1, 0), 1.0, || {
            "(x, y) = (1, 0) and W = [1, 2, 3, 4]".into()
        });
    }
    for Case { name, built, .. } in cases(subject)?.iter() {
        if let Anchor { x: Some(x), y, .. } = built.place.anchor() {
            finding.observe(copies(built.minus.graph(), x, y), 1.0, || name.clone());
        }
    }
    Ok(finding.repairing(witness))
}

fn parallel_edge(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("edges from a vertex of W_iso to x*", Equal);
    let mut witness = Finding::new("edges from x' to x*", AtMost);
    for Case { name, built, .. } in cases(subject)?
        .iter()
        .filter(|case| case.instance.graph().kind() == Kind::Simple)
    {
        let (minus, plus, goal) = (
            built.minus.graph(),
            built.plus.graph(),
            built.y_double_prime,
        );
        for &w in built.w_iso.iter().filter(|&&w| w != built.x_star) {
            finding.observe(copies(plus, w, built.x_star), 1.0, || name.clone());
            if built.attachment == Attachment::EdgeFromW
                && copies(minus, w, goal) > copies(plus, w, goal)
            {
                // As written: subdivide (x', y'), then join all the rest of W_iso to x*.
                let subdivided = minus.edges().map(|(u, slot)| match (u, slot.vertex) {
                    edge if edge == (w, goal) => (w, built.x_star),
                    edge => edge,
                });
                let joined = built.w_iso.iter().map(|&u| {
                    (
                        u,
                        if u == built.x_star {
                            goal
                        } else {
                            built.x_star
                        },
                    )
                });
                let literal = Graph::from_edges(minus.n(), Kind::Multi, subdivided.chain(joined))?;
                witness.observe(copies(&literal, w, built.x_star), 1.0, || {
                    format!("{name}, x' = {w}")
                });
            }
        }
    }
    Ok(finding.repairing(witness))
}
