//! G- of a weighted graph: Lemma 7.6.

use super::entry::{Claim, Status::Gap};
use super::finding::{Finding, Relation::Equal};
use super::graph_minus::require_same_outside;
use super::small_cases::{cases, is_hub};
use super::subject::Subject;
use anyhow::Result;
use pprlab_adversary::{Anchor, HidingPlace, Split};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Graph, Kind, Vertex};

pub(super) const CLAIMS: &[Claim] = &[Claim {
    id: "lemma-7.6",
    form: Gap,
    claim: "On a weighted graph, G- gives each vertex of W a loop of weight 1 - 1/n^2, and frees x* of in-edges \
            from non-hubs. A vertex with no edge out of W has nowhere to put the other 1/n^2. Repair: its loop has weight 1.",
    checked: "As written: the path 1 -> 2 -> 0 among 8 vertices, with W = {1, 2}. Repaired, on small weighted graphs: \
              the weight of every loop, that nothing changes away from W, and that only hubs point to x* from outside W.",
    check: loops,
}];

fn loop_weight(graph: &Graph, v: Vertex) -> f64 {
    let slot = graph.slots(Out, v).find(|slot| slot.vertex == v);
    slot.and_then(|slot| slot.probability).unwrap_or(0.0)
}

fn stated_weight(graph: &Graph) -> f64 {
    1.0 - f64::from(graph.n()).powi(-2)
}

fn loops(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("the weight of a loop in W", Equal);
    let mut witness = finding.clone();
    let path = Graph::from_edges(8, Kind::Weighted, [(1, 2), (2, 0)])?;
    let place = HidingPlace::new(Anchor::vertex(0), vec![1, 2]);
    if let Some(built) = (subject.construct)(&(subject.solve)(&path, 0)?, &place, Split::Paper)? {
        witness.observe(
            loop_weight(built.minus.graph(), 1),
            stated_weight(&path),
            || "vertex 1 of the path 1 -> 2 -> 0".into(),
        );
    }
    for case in cases(subject)?.iter() {
        let (graph, minus, w) = (
            case.instance.graph(),
            case.built.minus.graph(),
            case.built.place.w(),
        );
        if graph.kind() != Kind::Weighted {
            continue;
        }
        for &v in w {
            let leaves = graph.neighbours(Out, v).iter().any(|u| !w.contains(u));
            let weight = if leaves { stated_weight(graph) } else { 1.0 };
            finding.observe(loop_weight(minus, v), weight, || {
                format!("{}, vertex {v}", case.name)
            });
        }
        let (hub, into_x_star) = (is_hub(graph), minus.neighbours(In, case.built.x_star));
        finding.require(into_x_star.iter().all(|u| hub(*u) || w.contains(u)), || {
            format!("{}: a non-hub points to x*", case.name)
        });
        require_same_outside(case, &mut finding);
    }
    Ok(finding.repairing(witness))
}
