//! Two sets of attacks.
//!
//! An estimator that is newly refuted has got worse. One that no longer is has got better, unless
//! it is built in and at the same revision: then it is the adversary that has got worse.

use super::findings::{Measure, Name};
use super::judge::{Judge, Measured, Test, Worse};
use super::significance::rank_test;
use crate::sweep::built_in_of_row;
use crate::sweep::cell::Metric;
use crate::sweep::{Attack, Place, Row};
use pprlab_adversary::Adversary;

/// For each ground on which an estimator can be refuted, the number of seeds that speak for it.
const GROUNDS: [fn(&Attack) -> usize; 3] = [indistinguishable, wrong_on_g, wrong_on_g_plus];

impl Measured for Row<Attack> {
    const NOUN: &str = "attack";

    fn place(&self) -> &Place {
        &self.place
    }

    fn subject(&self) -> String {
        match self.body.adversary {
            Adversary::Paper => format!("the attack on {}", self.body.algo),
            _ => format!("the sharp attack on {}", self.body.algo),
        }
    }
}

pub(super) fn compare(judge: &mut Judge, baseline: &[Row<Attack>], new: &[Row<Attack>]) {
    let pairs = judge.pair(baseline, new);
    judge.found.attacks = pairs.len();
    for pair in pairs {
        compare_one(judge, &pair.name, &pair.old.body, &pair.new.body);
    }
}

fn compare_one(judge: &mut Judge, name: &Name, old: &Attack, new: &Attack) {
    if old.factor != new.factor || old.failure != new.failure {
        judge.miss(name, "it is on another factor or failure");
        return;
    }
    if !old.error.is_empty() {
        return;
    }
    if !new.error.is_empty() {
        judge.miss(name, format!("the new one failed: {}", new.error));
        return;
    }
    compare_outcomes(judge, name, old, new);
    if is_repeat(old, new) {
        compare_figures(judge, name, old, new);
    }
}

fn compare_outcomes(judge: &mut Judge, name: &Name, old: &Attack, new: &Attack) {
    // A row of version 1 knows only the paper's verdict, so both are then judged by that.
    let is_refuted = if old.refuted.is_none() || new.refuted.is_none() {
        Attack::is_fooled
    } else {
        Attack::is_refuted
    };
    let before = is_refuted(old);
    let after = is_refuted(new);
    if before == after {
        return;
    }
    let change = name.change(Measure::Refuted, before.into(), after.into());
    let is_worse = after || is_unchanged(old, new);
    if is_repeat(old, new) {
        judge.record(change, is_worse);
    } else {
        judge.defer(Test {
            change,
            is_worse,
            is_large: true,
            p: evidence_differs(old, new),
            least_p: 0.0,
            is_told: true,
        });
    }
}

/// Compares T_{A,G} and the blow-up of two attacks with the same seeds.
fn compare_figures(judge: &mut Judge, name: &Name, old: &Attack, new: &Attack) {
    if let (Some(old), Some(new)) = (old.t_ag, new.t_ag) {
        let change = name.change(Measure::Of(Metric::TAg), old, new);
        judge.exact(change, Worse::IfHigher);
    }
    // The sharp adversary stops at the least blow-up that will do.
    let aims_high = is_unchanged(old, new) && old.adversary == Adversary::Paper;
    if aims_high && let (Some(old), Some(new)) = (old.blow_up, new.blow_up) {
        judge.exact(name.change(Measure::BlowUp, old, new), Worse::IfLower);
    }
}

/// Whether both used the same seeds, so that chance has no part in what differs.
fn is_repeat(old: &Attack, new: &Attack) -> bool {
    old.seed == new.seed && old.seeds == new.seeds && old.delta == new.delta
}

/// Whether both attacked the very same estimator, which is known only of a built-in one.
fn is_unchanged(old: &Attack, new: &Attack) -> bool {
    built_in_of_row(&old.algo).is_some() && old.revision == new.revision
}

/// The least p-value of Fisher's test on each ground, with Bonferroni's correction for their number.
fn evidence_differs(old: &Attack, new: &Attack) -> f64 {
    let mut least: f64 = 1.0;
    for ground in GROUNDS {
        let shift = rank_test(&indicators(old, ground), &indicators(new, ground));
        least = least.min(GROUNDS.len() as f64 * shift.p);
    }
    least
}

/// A 1 for each seed that speaks for `ground`, and a 0 for each other.
fn indicators(attack: &Attack, ground: fn(&Attack) -> usize) -> Vec<f64> {
    let ones = ground(attack);
    let seeds = 0..attack.seeds;
    seeds.map(|seed| f64::from(seed < ones)).collect()
}

/// The seeds with one estimate on G and G+, if no estimate can be right on both.
fn indistinguishable(attack: &Attack) -> usize {
    let is_far_enough = attack.blow_up > Some(attack.factor.powi(2));
    attack.same_estimate.filter(|_| is_far_enough).unwrap_or(0)
}

fn wrong_on_g(attack: &Attack) -> usize {
    let wrong = |right| attack.seeds.saturating_sub(right);
    attack.right_on_g.map_or(0, wrong)
}

fn wrong_on_g_plus(attack: &Attack) -> usize {
    let wrong = |right| attack.seeds.saturating_sub(right);
    attack.right_on_g_plus.map_or(0, wrong)
}
