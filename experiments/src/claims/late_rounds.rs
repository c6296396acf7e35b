//! Lemmas 4.5 and 4.6, which are stated for every round and hold for the rounds i < i*.
//!
//! Both proofs count the halvings of r_push. For i < i*, the definition of i* and pi(t) >= alpha / n
//! give r_push > alpha^2 / (n log n), which bounds that count. From round i* on nothing does.
//! Lemma 4.7 needs only round i* - 1.

use super::entry::{Claim, Status::Gap};
use super::finding::{Finding, Relation::AtMost};
use super::subject::{ALPHA, Subject, log_n};
use super::traced::{Traced, trace, traced, watch};
use anyhow::Result;
use pprlab_oracle::{Graph, Kind};
use std::collections::BTreeMap;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-4.5",
        form: Gap,
        claim: "No vertex is pushed more than (3 / alpha) log n times. From round i* on, one vertex with a \
                self-loop can take the rest of a budget. Repair: state it for the rounds i < i*.",
        checked: "As written: a whole run at n = 2^20, where 1547 sources and one looped vertex point to t. \
                  Repaired: the rounds i < i* on that graph and on each family.",
        check: repeats,
    },
    Claim {
        id: "lemma-4.6",
        form: Gap,
        claim: "After round i, the budget 2^i lies between T_r at r = 2 r_push and (3 / alpha) log n times T_r at \
                r = alpha r_push. The second bound rests on Lemma 4.5, and shares its repair: state it for i < i*.",
        checked: "As written: a lone self-loop at n = 2^20, up to round 10 of the 30 that the analysis runs. \
                  Repaired: both bounds in the rounds i < i*, on that graph and on each family.",
        check: budget_between,
    },
];

/// The target 0 points to the sink 1, and vertex 2 has the loop. By the end of round 12, the
/// target and the sources have left enough of the budget for 2047 - `sources` pushes of vertex 2.
fn sources_and_a_loop(subject: &Subject, sources: u32) -> Result<Traced> {
    let into_t = (2..sources + 3).map(|source| (source, 0));
    let graph = Graph::from_edges(1 << 20, Kind::Simple, into_t.chain([(0, 1), (2, 2)]))?;
    let name = format!("{sources} sources and a loop");
    trace(subject, name, (subject.solve)(&graph, 0)?, 1)
}

/// The most pushes of one vertex up to round `last`, and whether any residue is left after it.
fn most_pushes(subject: &Subject, case: &Traced, last: i32) -> Result<(f64, bool)> {
    let (mut counts, mut left) = (BTreeMap::new(), true);
    let at_round_end = |i, r_push: Option<f64>| {
        left = r_push.is_some();
        i < last
    };
    watch(
        subject,
        &case.instance,
        |v, _, _| *counts.entry(v).or_insert(0.0) += 1.0,
        at_round_end,
    )?;
    Ok((counts.into_values().fold(0.0, f64::max), left))
}

fn repeats(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("pushes of one vertex", AtMost);
    let (mut witness, looped) = (finding.clone(), sources_and_a_loop(subject, 1547)?);
    let observe = |finding: &mut Finding, case: &Traced, last: i32| -> Result<bool> {
        let (pushes, left) = most_pushes(subject, case, last)?;
        finding.observe(pushes, 3.0 / ALPHA * log_n(case.instance.graph()), || {
            format!(
                "{}, up to round {last}, with i* = {}",
                case.name, case.i_star
            )
        });
        Ok(left)
    };
    let rounds = looped.runs[0].estimate.rounds.len() as i32;
    let left = observe(&mut witness, &looped, rounds)?;
    finding.require(left, || "the witness's residue underflowed".into());
    for case in traced(subject)?.iter().chain([&looped]) {
        if case.i_star > 1 {
            observe(&mut finding, case, case.i_star - 1)?;
        }
    }
    Ok(finding.repairing(witness))
}

fn budget_between(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("the side that should be the smaller", AtMost);
    let mut witness = finding.clone();
    let observe = |finding: &mut Finding, case: &Traced, last: i32| {
        let Traced {
            name,
            instance,
            i_star,
            ..
        } = case;
        let at_round_end = |i, r_push: Option<f64>| {
            if let Some(r_push) = r_push.filter(|_| i <= last) {
                let (t_r, budget) = (|r| instance.level(r).t_r as f64, 2f64.powi(i));
                let place =
                    |which| format!("{name}, the {which} bound in round {i}, with i* = {i_star}");
                let most = 3.0 / ALPHA * log_n(instance.graph()) * t_r(ALPHA * r_push);
                finding.observe(t_r(2.0 * r_push), budget, || place("first"));
                finding.observe(budget, most, || place("second"));
            }
            i < last
        };
        watch(subject, instance, |_, _, _| {}, at_round_end)
    };
    let name = "self-loop,n=1048576";
    let lone = trace(subject, name.into(), subject.instance(name)?, 1)?;
    observe(&mut witness, &lone, 10)?;
    for case in traced(subject)?.iter().chain([&lone]) {
        observe(&mut finding, case, case.i_star - 1)?;
    }
    Ok(finding.repairing(witness))
}

#[cfg(test)]
mod tests {
    use super::*;
    use pprlab_oracle::Seed;

    #[test]
    fn the_budget_ends_the_pushes_of_the_witness_where_fewer_sources_would_underflow() {
        let subject = Subject::new(Seed(0));
        let pushes = |sources| {
            most_pushes(
                &subject,
                &sources_and_a_loop(&subject, sources).unwrap(),
                12,
            )
            .unwrap()
        };
        assert_eq!(pushes(1547), (2047.0 - 1547.0, true));
        // The budget would pay for 2047 - 1124 = 923, but each push leaves 0.4 of the residue.
        let until_underflow = f64::MIN_POSITIVE.log(0.4).floor();
        assert_eq!((pushes(1124), until_underflow), ((773.0, false), 773.0));
    }
}
