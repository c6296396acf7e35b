//! Two sets of attacks.
//!
//! An estimator that is newly refuted has got worse. One that no longer is has got better, unless
//! it is built in: those never change, so it is the adversary that has got worse.

use super::compare::{Judge, Test};
use super::findings::Measure;
use super::significance::rank_test;
use crate::sweep::cell::Metric;
use crate::sweep::{Attack, Row};
use pprlab_adversary::Adversary;
use pprlab_query::Algorithm;

pub(super) fn compare(judge: &mut Judge, baseline: &[Row<Attack>], new: &[Row<Attack>]) {
    let pairs = judge.pair([baseline, new], "attack", |row| {
        let sharp = if row.body.adversary == Adversary::Paper {
            ""
        } else {
            "sharp "
        };
        (
            &row.place,
            format!("the {sharp}attack on {}", row.body.algo),
        )
    });
    judge.found.attacks = pairs.len();
    for (name, Row { body: old, .. }, Row { body: new, .. }) in pairs {
        if (old.factor, old.failure) != (new.factor, new.failure) {
            judge.miss(&name, "it is on another factor or failure");
            continue;
        }
        if !old.error.is_empty() {
            continue;
        }
        if !new.error.is_empty() {
            judge.miss(&name, format!("the new one failed: {}", new.error));
            continue;
        }
        let is_built_in = Algorithm::parse(&old.algo).is_ok();
        let is_repeat = (old.seed, old.seeds, old.delta) == (new.seed, new.seeds, new.delta);
        // A row of version 1 knows only the paper's verdict.
        let by_verdict = old.refuted.is_none() || new.refuted.is_none();
        let [was, is] = [old, new].map(|attack| match by_verdict {
            true => attack.is_fooled(),
            false => attack.is_refuted(),
        });
        if was != is {
            let change = name.change(Measure::Refuted, was.into(), is.into());
            let is_worse = is || is_built_in;
            match is_repeat {
                true => judge.record(change, is_worse),
                false => judge.tests.push(Test {
                    change,
                    is_worse,
                    is_large: true,
                    p: evidence_differs(old, new),
                    least_p: 0.0,
                    is_told: true,
                }),
            }
        }
        if let Some((old, new)) = old.t_ag.zip(new.t_ag).filter(|_| is_repeat) {
            judge.exact(name.change(Measure::Of(Metric::TAg), old, new), true);
        }
        // The sharp adversary stops at the least blow-up that will do.
        let aims_high = is_repeat && is_built_in && old.adversary == Adversary::Paper;
        if let Some((old, new)) = old.blow_up.zip(new.blow_up).filter(|_| aims_high) {
            judge.exact(name.change(Measure::BlowUp, old, new), false);
        }
    }
}

/// The p-value of Fisher's test on the seeds that speak for each of the three grounds.
fn evidence_differs(old: &Attack, new: &Attack) -> f64 {
    let [old, new] = [old, new].map(|attack| {
        let wrong = |right: Option<usize>| right.map(|right| attack.seeds.saturating_sub(right));
        let agreeing = attack
            .same_estimate
            .filter(|_| attack.blow_up > Some(attack.factor.powi(2)));
        [
            agreeing,
            wrong(attack.right_on_g),
            wrong(attack.right_on_g_plus),
        ]
        .map(|count| {
            let ones = (0..attack.seeds).map(|seed| f64::from(Some(seed) < count));
            ones.collect::<Vec<_>>()
        })
    });
    let each = old.iter().zip(&new).map(|(old, new)| rank_test(old, new).p);
    each.fold(1.0, |least, p| least.min(3.0 * p))
}
