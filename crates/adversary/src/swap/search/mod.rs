//! Finding a swap. Nothing here needs to be right, since the rules judge what it proposes.
//!
//! An `idea` is a swap but for its count. `forecast` ranks the ideas by G's own values, with the
//! cheapest `clearing` of each group. `tune` finds the least count that proves one, and `written`
//! spells the winner as TOML.

mod clearing;
mod forecast;
mod idea;
mod tune;
mod written;

pub(super) use idea::Idea;
pub(super) use tune::{Tuned, Tuner};
pub use written::Written;
pub(super) use written::swap_as_toml;

use super::outline::Setting;

/// The most ideas whose load is computed at one size.
const MOST_IDEAS: usize = 1500;
/// The most bounds on the PageRank at one size. On a blueprint at its limits, each takes some milliseconds.
const MOST_TRIALS: usize = 300;
/// A forecast may be too low by this factor, so an idea is tried unless it is further behind.
const DOUBT: f64 = 2.0;

/// The best idea, with its count.
pub(super) fn search(setting: &Setting) -> Option<(Idea, Tuned)> {
    let mut tuner = Tuner::new(setting);
    let mut best = None;
    for candidate in forecast::candidates(setting).into_iter().take(MOST_IDEAS) {
        if DOUBT * candidate.hope < tuner.to_beat || tuner.trials > MOST_TRIALS {
            break;
        }
        let idea = candidate.idea;
        let modest = (candidate.count / DOUBT).ceil() as u64;
        if let Some(tuned) = tuner.tune(|count| idea.plan(setting, count), modest) {
            tuner.to_beat = tuned.findings.lower;
            best = Some((idea, tuned));
        }
    }
    best
}
