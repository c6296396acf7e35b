//! Two slips in the arithmetic of the lower bounds' proofs.

use super::entry::{Claim, Status::Gap};
use super::finding::{
    Finding,
    Relation::{AtLeast, Equal},
};
use super::subject::Subject;
use anyhow::Result;
use pprlab_query::Pair;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "slip-4",
        form: Gap,
        claim: "Section 3.3 bounds T_{A,G} from below by a sum over in-edges, which counts two opposite edges \
                as two pairs. Repair: a factor 1/2.",
        checked: "Pushback reads all of a complete graph of 8 vertices.",
        check: opposite_edges,
    },
    Claim {
        id: "slip-8",
        form: Gap,
        claim: "The last bound of Lemma 3.13 and of Theorem 6.1 keeps a factor 1 / eps that cancels. Repair: drop it.",
        checked: "Algebra only, with no graph as a witness: the substitution, evaluated at log n = 20 and eps = 0.01.",
        check: |subject| {
            let (log_n, eps, r, pi) = (20f64, 0.01, 0.1, 1e-6);
            let t_ag = r / pi * eps / log_n.powf(1.5);
            let growth = eps * r * (subject.delta)(log_n) / t_ag / pi;
            let finding = |stated| {
                Finding::single(
                    "the growth that follows",
                    growth,
                    Equal,
                    stated,
                    "eps = 0.01",
                )
            };
            Ok(finding(log_n.powf(1.3)).repairing(finding(log_n.powf(1.3) / eps)))
        },
    },
];

fn opposite_edges(subject: &Subject) -> Result<Finding> {
    let instance = subject.instance("complete,n=8")?;
    let profile = subject.with_runner("push,rmax=0.001", &instance, |runner| {
        runner.profile(&[subject.seed])
    })?;
    let graph = instance.graph();
    let edges = graph
        .edges()
        .map(|(u, slot)| profile.pair(Pair::of_edge(graph.kind(), u, slot.vertex, 0)));
    let sum: f64 = edges.chain((0..graph.n()).map(|v| profile.vertex(v))).sum();
    let finding = |bound| {
        Finding::single(
            "T_{A,G}",
            (subject.t_ag)(&profile),
            AtLeast,
            bound,
            "complete,n=8",
        )
    };
    Ok(finding(sum / 2.0).repairing(finding(sum)))
}
