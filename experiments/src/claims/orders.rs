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
use pprlab_oracle::{Graph, Instance, Kind, family};

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "t-star-range",
        form: Confirmed,
        claim: "Always 1 <= T* <= n.",
        checked: "Every target of each family at n = 64, with T* taken from the step function and not clamped.",
        check: |subject| {
            let mut finding = Finding::new("T*", AtMost);
            over_all_targets(subject, |name, graph, t_stars| {
                for (t, &t_star) in t_stars.iter().enumerate() {
                    finding.observe(t_star, graph.n().into(), || format!("{name}, t = {t}"));
                    finding.require(t_star >= 1.0 - 1e-8, || format!("{name}: T* is below 1"));
                }
            })?;
            Ok(finding)
        },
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
                    subject.instance(&name)?.t_star() / f64::from(n),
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
        checked: "T*^2 <= n (1 + m^(1/2) (2 - alpha) / (1 - alpha)) for every target of each simple family at \
                  n = 64, and on layers up to n = 2^20, where T* must also reach a third of n^(1/2) m^(1/4).",
        check: worst_case,
    },
    Claim {
        id: "average-order",
        form: Consistent,
        claim: "The average over targets is of order m^(1/2).",
        checked: "The mean T* of all targets of each family at n = 64, against 2 ((n + m) / alpha)^(1/2).",
        // T* <= T_r + r n / alpha for any r, and a vertex is in V_r for at most 1 / r targets.
        check: |subject| {
            let mut finding = Finding::new("the mean T*", AtMost);
            over_all_targets(subject, |name, graph, t_stars| {
                let bound = 2.0 * ((f64::from(graph.n()) + graph.m() as f64) / ALPHA).sqrt();
                finding.observe(mean(t_stars.iter().copied()), bound, || name.to_owned());
            })?;
            Ok(finding)
        },
    },
];

fn by_definition(instance: &Instance) -> f64 {
    let levels = instance.levels().into_iter();
    levels
        .map(|level| (level.t_r as f64).min(level.r / instance.pi()))
        .fold(0.0, f64::max)
}

fn over_all_targets(subject: &Subject, mut visit: impl FnMut(&str, &Graph, &[f64])) -> Result<()> {
    for name in family::catalogue()
        .iter()
        .map(|entry| format!("{},n=64", entry.name))
    {
        let (graph, _) = subject.graph(&name)?;
        let t_stars = (0..graph.n()).map(|t| Ok(by_definition(&(subject.solve)(&graph, t)?)));
        visit(&name, &graph, &t_stars.collect::<Result<Vec<_>>>()?);
    }
    Ok(())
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
    over_all_targets(subject, |name, graph, t_stars| {
        for (t, &t_star) in t_stars
            .iter()
            .enumerate()
            .filter(|_| graph.kind() == Kind::Simple)
        {
            finding.observe(t_star, largest_t_star(graph), || format!("{name}, t = {t}"));
        }
    })?;
    for name in [12, 16, 20].map(|log_n| format!("layers,n={}", 1 << log_n)) {
        let instance = subject.instance(&name)?;
        let (graph, t_star) = (instance.graph(), instance.t_star());
        let order = f64::from(graph.n()).sqrt() * (graph.m() as f64).powf(0.25);
        finding.require(t_star >= order / 3.0, || {
            format!("{name}: T* falls short of the order")
        });
        finding.observe(t_star, largest_t_star(graph), || name);
    }
    Ok(finding)
}
