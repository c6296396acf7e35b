//! Lemmas 3.2 to 3.4: small changes to a graph change PPR by bounded ratios.

use super::dense_solve::{Digraph, NOISE, is_ppr, members};
use super::entry::{
    Claim,
    Status::{Confirmed, Gap},
};
use super::finding::{
    Finding,
    Relation::{AtMost, Equal},
};
use super::subject::{ALPHA, Subject};
use anyhow::Result;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.2",
        form: Confirmed,
        claim: "Subdividing an edge lowers any pi(s, t) by a factor of at most (2 - alpha) / (1 - alpha).",
        checked: "Every edge, s and t of every digraph of up to 4 vertices (up to isomorphism) and of \
                  random ones of 5 to 8, at alpha 0.05, 0.2 and 0.6.",
        check: |subject| over_digraphs(subject, "pi(s, t) before over after", subdividing),
    },
    Claim {
        id: "lemma-3.3",
        form: Confirmed,
        claim: "Walks from s to t through a set U carry at most 1 / alpha times what the best exit of U \
                sends to t while avoiding U.",
        checked: "Every U, s and t of the same digraphs as for Lemma 3.2.",
        check: |subject| {
            over_digraphs(
                subject,
                "pi(s, U, t) over the best exit's pi(., not U, t)",
                exiting,
            )
        },
    },
    Claim {
        id: "lemma-3.4",
        form: Confirmed,
        claim: "Removing in-edges of v lowers pi(v, t), and pi(v, not U, t), by a factor of at most 1 / alpha.",
        checked: "Every v, set of its in-edges and t of the same digraphs, with every U among the first 4 vertices.",
        check: |subject| over_digraphs(subject, "pi(v, not U, t) before over after", removing),
    },
    Claim {
        id: "slip-3",
        form: Gap,
        claim: "The proof of Lemma 3.2 says that a lone self-loop attains the bound. Repair: it gives 2 - alpha.",
        checked: "The lone self-loop, subdivided, at alpha 0.2.",
        check: |subject| {
            let ratio = largest_ratio(subject, &Digraph(vec![1]), ALPHA, (0, 0));
            let finding = |bound| {
                Finding::single(
                    "the ratio",
                    ratio,
                    Equal,
                    bound,
                    "one vertex with a self-loop",
                )
            };
            Ok(finding(2.0 - ALPHA).repairing(finding((2.0 - ALPHA) / (1.0 - ALPHA))))
        },
    },
];

fn over_digraphs(
    subject: &Subject,
    quantity: &'static str,
    measure: fn(&Subject, &Digraph, f64, &mut Finding),
) -> Result<Finding> {
    let graphs = subject.shared(|subject| {
        let mut stream = subject.seed.stream("digraphs", 0);
        let random = (0..200).map(|index| Digraph::random(5 + index % 4, &mut stream));
        Ok((1..=4)
            .flat_map(Digraph::all)
            .chain(random)
            .collect::<Vec<Digraph>>())
    })?;
    let mut finding = Finding::new(quantity, AtMost);
    for (graph, alpha) in graphs
        .iter()
        .flat_map(|graph| [0.05, 0.2, 0.6].map(|alpha| (graph, alpha)))
    {
        measure(subject, graph, alpha, &mut finding);
        finding.require(
            is_ppr(graph, alpha, &(subject.ppr)(graph, alpha, 0)),
            || format!("{graph}: the values are not PPR at alpha {alpha}"),
        );
    }
    Ok(finding)
}

fn worst(ratios: impl Iterator<Item = (f64, f64)>) -> f64 {
    ratios
        .filter(|pair| pair.0 > NOISE)
        .map(|(above, below)| above / below.abs())
        .fold(0.0, f64::max)
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |s| (0..n).map(move |t| (s, t)))
}

fn largest_ratio(subject: &Subject, graph: &Digraph, alpha: f64, (u, v): (usize, usize)) -> f64 {
    let (n, mut longer) = (graph.0.len(), graph.clone());
    longer.0[u] ^= 1 << v | 1 << n;
    longer.0.push(1 << v);
    let [before, after] = [graph, &longer].map(|graph| (subject.ppr)(graph, alpha, 0));
    worst(pairs(n).map(|(s, t)| (before[s][t], after[s][t])))
}

fn subdividing(subject: &Subject, graph: &Digraph, alpha: f64, finding: &mut Finding) {
    for (u, v) in graph.edges() {
        let case = || format!("{graph}, subdividing {u}>{v}, alpha {alpha}");
        finding.observe(
            largest_ratio(subject, graph, alpha, (u, v)),
            (2.0 - alpha) / (1.0 - alpha),
            case,
        );
    }
}

fn exiting(subject: &Subject, graph: &Digraph, alpha: f64, finding: &mut Finding) {
    let (n, all) = (graph.0.len(), (subject.ppr)(graph, alpha, 0));
    for set in 1..(1u16 << n) - 1 {
        let avoiding = (subject.ppr)(graph, alpha, set);
        let exits = members(set).fold(0, |exits, u| exits | graph.0[u]) & !set;
        let best = |t: usize| members(exits).map(|v| avoiding[v][t]).fold(0.0, f64::max);
        let outside = pairs(n).filter(|(_, t)| set >> t & 1 == 0);
        let ratio = worst(outside.map(|(s, t)| (all[s][t] - avoiding[s][t], best(t))));
        finding.observe(ratio, 1.0 / alpha, || {
            format!(
                "{graph}, U = {:?}, alpha {alpha}",
                Vec::from_iter(members(set))
            )
        });
    }
}

fn removing(subject: &Subject, graph: &Digraph, alpha: f64, finding: &mut Finding) {
    let n = graph.0.len();
    for set in 0..1u16 << n.min(4) {
        let before = (subject.ppr)(graph, alpha, set);
        for v in members(!set).take_while(|&v| v < n) {
            let sources = graph
                .edges()
                .filter(|edge| edge.1 == v)
                .fold(0u16, |all, edge| all | 1 << edge.0);
            for cut in (1..=sources).filter(|cut| cut & !sources == 0) {
                let mut fewer = graph.clone();
                members(cut).for_each(|u| fewer.0[u] ^= 1 << v);
                let after = (subject.ppr)(&fewer, alpha, set);
                let case = || {
                    format!(
                        "{graph}, cutting {:?} from v = {v}, alpha {alpha}",
                        Vec::from_iter(members(cut))
                    )
                };
                finding.observe(
                    worst(before[v].into_iter().zip(after[v])),
                    1.0 / alpha,
                    case,
                );
            }
        }
    }
}
