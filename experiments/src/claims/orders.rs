//! How large T* can be. Each constant is derived here, since the paper gives only the order.

use super::entry::{
    Claim,
    Status::{Confirmed, Consistent},
};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost},
};
use super::subject::{ALPHA, Subject, mean};
use anyhow::Result;
use pprlab_oracle::{Graph, Kind, family};
use rayon::prelude::*;
use std::rc::Rc;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "t-star-range",
        form: Confirmed,
        claim: "Always 1 <= T* <= n.",
        checked: "Every target of each family at n = 64. T* is taken from the step function, where nothing clamps \
                  it, and the value that pprlab reports must equal that.",
        check: range,
    },
    Claim {
        id: "t-star-dense",
        form: Consistent,
        claim: "On mostly complete graphs T* is of order n.",
        checked: "mostly-complete at n = 64 to 1024. By Lemma 5.1, r = alpha gives T* >= alpha n / 2.",
        check: |subject| {
            let mut finding = Finding::new("T* over n", AtLeast);
            for n in [64u32, 256, 1024] {
                let name = format!("mostly-complete,n={n},partial={}", n / n.ilog2().pow(2));
                finding.observe(
                    (subject.t_star)(&subject.instance(&name)?) / f64::from(n),
                    ALPHA / 2.0,
                    || name,
                );
            }
            Ok(finding)
        },
    },
    Claim {
        id: "worst-case-order",
        form: Consistent,
        claim: "On simple graphs the worst case is of order n^(1/2) m^(1/4).",
        checked: "T*^2 <= n (1 + m^(1/2) (2 - alpha) / (1 - alpha)) for every target of each sparse simple family at \
                  n = 512, and on layers up to n = 2^20, where T* must also reach a third of n^(1/2) m^(1/4). \
                  The bound must be below n on every graph.",
        check: worst_case,
    },
    Claim {
        id: "average-order",
        form: Consistent,
        claim: "The average over targets is of order m^(1/2).",
        checked: "The mean T* of all targets of each sparse family at n = 512, against 2 ((n + m) / alpha)^(1/2), \
                  which must be below n on every graph.",
        // T* <= T_r + r n / alpha for any r, and a vertex is in V_r for at most 1 / r targets.
        check: |subject| {
            let mut finding = Finding::new("the mean T*", AtMost);
            for Sparse {
                name,
                graph,
                t_stars,
            } in sparse(subject)?.iter()
            {
                let bound = 2.0 * ((f64::from(graph.n()) + graph.m() as f64) / ALPHA).sqrt();
                require_below_n(&mut finding, bound, graph, name);
                finding.observe(mean(t_stars.iter().copied()), bound, || name.clone());
            }
            Ok(finding)
        },
    },
];

/// With about n^2 edges, both orders are n, which `t-star-range` checks.
const DENSE: [&str; 3] = ["dense", "complete", "mostly-complete"];

fn range(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("T*", AtMost);
    for entry in family::catalogue() {
        let (graph, _) = subject.graph(&format!("{},n=64", entry.name))?;
        for t in 0..graph.n() {
            let (instance, name) = (
                (subject.solve)(&graph, t)?,
                format!("{},n=64, t = {t}", entry.name),
            );
            let levels = instance.levels().into_iter();
            let t_star = levels
                .map(|level| (level.t_r as f64).min(level.r / instance.pi()))
                .fold(0.0, f64::max);
            finding.require(t_star >= 1.0 - 1e-8, || format!("{name}: T* is below 1"));
            finding.require(
                ((subject.t_star)(&instance) / t_star - 1.0).abs() < 1e-6,
                || format!("{name}: the reported T* departs from its definition"),
            );
            finding.observe(t_star, graph.n().into(), || name);
        }
    }
    Ok(finding)
}

/// A graph, with T* for each target.
struct Sparse {
    name: String,
    graph: Graph,
    t_stars: Vec<f64>,
}

fn sparse(subject: &Subject) -> Result<Rc<Vec<Sparse>>> {
    subject.shared(|subject| {
        let (solve, t_star) = (subject.solve, subject.t_star);
        let all_targets = |name: String| {
            let (graph, _) = subject.graph(&name)?;
            let t_stars = (0..graph.n())
                .into_par_iter()
                .map(|t| Ok(t_star(&solve(&graph, t)?)));
            Ok(Sparse {
                t_stars: t_stars.collect::<Result<_>>()?,
                name,
                graph,
            })
        };
        let names = family::catalogue().into_iter().map(|entry| entry.name);
        names
            .filter(|name| !DENSE.contains(name))
            .map(|name| all_targets(format!("{name},n=512")))
            .collect()
    })
}

/// T* <= n always, so a bound of n or more could not fail.
fn require_below_n(finding: &mut Finding, bound: f64, graph: &Graph, name: &str) {
    finding.require(bound < graph.n().into(), || {
        format!("{name}: the bound is not below n")
    });
}

/// V_r has at most n pi(t) / r members. At most m^(1/2) vertices have an out-degree above m^(1/2),
/// and each other u has at most m^(1/2) pi(u, t) / ((1 - alpha) r) edges into V_r. That bounds the
/// product of T_r and r / pi(t).
fn largest_t_star(graph: &Graph) -> f64 {
    (f64::from(graph.n()) * (1.0 + (graph.m() as f64).sqrt() * (2.0 - ALPHA) / (1.0 - ALPHA)))
        .sqrt()
}

fn worst_case(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("T*", AtMost);
    for Sparse {
        name,
        graph,
        t_stars,
    } in sparse(subject)?.iter()
    {
        if graph.kind() == Kind::Simple {
            require_below_n(&mut finding, largest_t_star(graph), graph, name);
            for (t, &t_star) in t_stars.iter().enumerate() {
                finding.observe(t_star, largest_t_star(graph), || format!("{name}, t = {t}"));
            }
        }
    }
    for name in [12, 16, 20].map(|log_n| format!("layers,n={}", 1 << log_n)) {
        let instance = subject.instance(&name)?;
        let (graph, t_star) = (instance.graph(), (subject.t_star)(&instance));
        let order = f64::from(graph.n()).sqrt() * (graph.m() as f64).powf(0.25);
        finding.require(t_star >= order / 3.0, || {
            format!("{name}: T* falls short of the order")
        });
        finding.observe(t_star, largest_t_star(graph), || name);
    }
    Ok(finding)
}
