//! The instances of section 4's lemmas, each with its runs of AdaptiveBiPR and its i*.
//!
//! i* is the first round whose variance bound is at most pi(t)^2 / log n. No seed affects it.

use super::subject::{ALPHA, Subject, log_n};
use anyhow::Result;
use pprlab_oracle::{Instance, Vertex, family};
use pprlab_query::{Handle, Pushback, Record, Run};
use std::rc::Rc;

/// An instance with its runs of AdaptiveBiPR.
pub(super) struct Traced {
    pub(super) name: String,
    pub(super) instance: Instance,
    pub(super) runs: Vec<Run>,
    pub(super) i_star: i32,
    /// The later of i* and the last round of any run.
    pub(super) last_round: i32,
}

pub(super) fn trace(
    subject: &Subject,
    name: String,
    instance: Instance,
    seeds: usize,
) -> Result<Traced> {
    let runs = subject.runs("adaptive", &instance, seeds)?;
    let (needed, mut i_star) = (log_n(instance.graph()) / (ALPHA * instance.pi()), 0);
    let at_round_end = |i, r_push: Option<f64>| {
        i_star = i;
        r_push.is_some_and(|r_push| r_push * needed > 2f64.powi(i - 1))
    };
    watch(subject, &instance, |_, _, _| {}, at_round_end)?;
    let last_round = runs
        .iter()
        .map(|run| run.estimate.rounds.len() as i32)
        .fold(i_star, i32::max);
    Ok(Traced {
        name,
        instance,
        runs,
        i_star,
        last_round,
    })
}

/// Each family at n = 512, and three at n = 16384, with 60 seeds.
pub(super) fn traced(subject: &Subject) -> Result<Rc<Vec<Traced>>> {
    subject.shared(|subject| {
        let small = family::catalogue()
            .into_iter()
            .map(|entry| format!("{},n=512", entry.name));
        let large = ["uniform", "rmat", "layers"].map(|name| format!("{name},n=16384"));
        small
            .chain(large)
            .map(|name| trace(subject, name.clone(), subject.instance(&name)?, 60))
            .collect()
    })
}

/// Runs Algorithm 4 round by round while `at_round_end` says so.
/// That is given i and r_push, or `None` for r_push once no residue is left. `after_push` is given
/// the vertex, its former residue over the former r_push, and the new state.
pub(super) fn watch(
    subject: &Subject,
    instance: &Instance,
    mut after_push: impl FnMut(Vertex, f64, &Pushback),
    mut at_round_end: impl FnMut(i32, Option<f64>) -> bool,
) -> Result<()> {
    let mut graph = Handle::new(instance.graph(), subject.seed, Record::Count);
    let mut push = (subject.push)(instance.target(), ALPHA);
    for i in 1.. {
        push.add_budget((subject.budget)(i));
        while let Some(v) = push.v_push() {
            let height = push.state().residue(v) / (subject.r_push)(push.state());
            if push.push_once(&mut graph)?.is_none() {
                break;
            }
            after_push(v, height, push.state());
        }
        if !at_round_end(i, push.v_push().map(|_| (subject.r_push)(push.state()))) {
            break;
        }
    }
    Ok(())
}
