//! The four lower bounds as wholes, and two remarks on the counting in their proofs.

use super::attacks::KINDS;
use super::entry::{
    Claim,
    Status::{Confirmed, Consistent},
};
use super::finding::{
    Finding,
    Relation::{AtLeast, Equal},
};
use super::subject::Subject;
use anyhow::Result;
use pprlab_adversary::{Construction, Options, Verdict};
use pprlab_query::Pair;

const BUDGETS: &str = "spot-check with budgets of T*, T*/4 and T*/16 at n = 65536 and delta = 0.1: the proof trace \
                       holds, at least 1 - 3 delta of the estimates stay the same, the blow-up grows as the budget falls, and the last is fooled. AdaptiveBiPR gets \
                       no blow-up above 4.";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "theorem-3.1",
        form: Consistent,
        claim: "If degrees are at most (1 - eps) n, an estimator that visits much less than T* cannot tell G \
                from a G+ with a much larger pi(t).",
        checked: BUDGETS,
        check: |subject| theorem(subject, KINDS[0], Construction::Simple),
    },
    Claim {
        id: "theorem-6.1",
        form: Consistent,
        claim: "The lower bound holds with h hubs too, at a loss of (h + 1)^2.",
        checked: BUDGETS,
        check: |subject| theorem(subject, KINDS[1], Construction::Hubs),
    },
    Claim {
        id: "theorem-7.1",
        form: Consistent,
        claim: "The lower bound holds on every multigraph, whatever its degrees.",
        checked: BUDGETS,
        check: |subject| theorem(subject, KINDS[2], Construction::Multi),
    },
    Claim {
        id: "theorem-7.4",
        form: Consistent,
        claim: "The lower bound holds on weighted graphs with few vertices of nearly full out-degree.",
        checked: BUDGETS,
        check: |subject| theorem(subject, KINDS[3], Construction::Weighted),
    },
    Claim {
        id: "slip-4",
        form: Confirmed,
        claim: "Section 3.3 bounds T_{A,G} from below by a sum over in-edges, which counts two opposite edges \
                as two pairs. Repair: a factor 1/2.",
        checked: "Pushback reads all of a complete graph of 8 vertices.",
        check: opposite_edges,
    },
    Claim {
        id: "slip-8",
        form: Confirmed,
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

fn theorem(subject: &Subject, family: &str, construction: Construction) -> Result<Finding> {
    let instance = subject.instance(family)?;
    let attack = |algo: &str, seeds| -> Result<_> {
        let mut options = Options::default();
        (options.delta, options.seeds, options.seed) = (0.1, seeds, subject.seed);
        let outcome =
            (subject.verify)(&instance, &*(subject.estimator)(algo, &instance)?, &options)?;
        Ok((
            outcome.attack.as_ref().map_or(1.0, |attack| attack.blow_up),
            outcome,
        ))
    };
    let [dear, middle, cheap] =
        ["1", "0.25", "0.0625"].map(|share| attack(&format!("spot-check,share={share}"), 150));
    let [(dear, first), (middle, second), (cheap, outcome)] = [dear?, middle?, cheap?];
    let (adaptive, _) = attack("adaptive", 20)?;
    let case = format!(
        "{family}: blow-ups {dear:.2}, {middle:.2} and {cheap:.2}, and {adaptive:.2} for AdaptiveBiPR"
    );
    let mut finding = Finding::single("the blow-up at T*/16", cheap, AtLeast, 4.0, &case);
    finding.cases = 4;
    let mut attacks = [&first, &second, &outcome]
        .into_iter()
        .flat_map(|outcome| &outcome.attack);
    let agreed = attacks.all(|attack| attack.agreement.same_estimate_low >= 0.7);
    finding.require(agreed, || {
        format!("{family}: too few estimates stay the same")
    });
    finding.require(outcome.construction == Some(construction), || {
        format!("{family}: another theorem applies")
    });
    finding.require(outcome.verdict == Verdict::Fooled, || {
        format!("{family}: {}", outcome.reason)
    });
    finding.require(dear < middle && middle < cheap && adaptive <= 4.0, || {
        case.clone()
    });
    Ok(finding)
}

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
