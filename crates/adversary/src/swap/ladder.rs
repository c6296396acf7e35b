//! Proving a blueprint at each of several sizes, by its own swap or by a search.

use super::options::Options;
use super::proof::Proof;
use super::rules::{Parts, Rounds};
use super::rung::{ProvedSize, Rung};
use super::search::{Tuned, Tuner, Written, search, swap_as_toml};
use super::stated::Stated;
use crate::bound::check_boundable;
use crate::error::{Checked, Error, Result};
use crate::progress::Progress;
use pprlab_oracle::blueprint::Blueprint;
use pprlab_oracle::{Direction, Promise, Stop};
use rayon::prelude::*;

/// Bounds the queries of every right estimator on `blueprint`, at each size at which that works. It uses the
/// blueprint's swap if there is one, and otherwise searches. A swap that proves nothing is no error.
///
/// # Errors
/// [`Error::Oracle`] if a setting is out of range, if the blueprint is not simple or breaks the promise,
/// or if it or its swap works at none of the sizes.
pub fn prove(blueprint: &Blueprint, options: &Options, progress: &dyn Progress) -> Result<Proof> {
    check_boundable(options.guarantee)?;
    let refuse = |cause: String| Error::parameter(format!("{}: {cause}", blueprint.name()));
    let stated = Stated::read(blueprint.text()).map_err(refuse)?;
    let mut rungs = Vec::new();
    let mut skipped = Vec::new();
    for &n in &options.sizes {
        match blueprint.at(n) {
            Ok(layout) => rungs.push(Rung::new(layout, options.floor_at(n)?, options)?),
            Err(cause) => skipped.push(cause),
        }
    }
    if rungs.is_empty() {
        return Err(skipped
            .pop()
            .map_or(refuse("no size is given".to_owned()), Error::from));
    }
    let is_pair = rungs[0].layout.source().is_some();
    if options.floor.is_some() && !is_pair {
        return Err(refuse(
            "a floor goes with a pair, and this blueprint names no source".to_owned(),
        ));
    }

    progress.stage("proving", rungs.len());
    let (sizes, written) = match stated {
        Some(stated) => (
            by_stated_swap(&rungs, &stated, progress).map_err(refuse)?,
            None,
        ),
        None => by_search(&rungs, &options.promise, progress),
    };
    Stop::check()?;
    let mut proof = Proof::new(blueprint, options, sizes);
    proof.written = written;
    proof.skipped = skipped.iter().map(ToString::to_string).collect();
    Ok(proof)
}

fn by_stated_swap(
    rungs: &[Rung],
    stated: &Stated,
    progress: &dyn Progress,
) -> Checked<Vec<ProvedSize>> {
    let prove_rung = |rung: &Rung| {
        progress.step();
        let plan = stated.plan(&rung.layout, &rung.setting)?;
        rung.judge(&plan)
    };
    let outcomes: Vec<Checked<_>> = rungs.par_iter().map(prove_rung).collect();
    // A swap that only some sizes have no room for is no mistake.
    if outcomes.iter().all(Checked::is_err)
        && let Some((rung, Err(cause))) = rungs.iter().zip(&outcomes).next_back()
    {
        return Err(format!("at n = {}, {cause}", rung.layout.n()));
    }
    let or_nothing = |(rung, outcome): (&Rung, Checked<_>)| {
        outcome.unwrap_or_else(|cause| rung.unproved(format!("The swap cannot be drawn: {cause}.")))
    };
    Ok(rungs.iter().zip(outcomes).map(or_nothing).collect())
}

fn by_search(
    rungs: &[Rung],
    promise: &Promise,
    progress: &dyn Progress,
) -> (Vec<ProvedSize>, Option<Written>) {
    let search_rung = |rung: &Rung| {
        let found = Stop::check().ok().and_then(|()| search(&rung.setting));
        progress.step();
        found
    };
    let found: Vec<_> = rungs.par_iter().with_max_len(1).map(search_rung).collect();
    let size = |(rung, tuned): (&Rung, Option<&Tuned>)| match tuned {
        Some(tuned) => rung.proved(tuned.swap.clone(), &tuned.findings),
        None => rung.unproved(rung.why_nothing_counts().unwrap_or(NO_SWAP).to_owned()),
    };
    let own = found
        .iter()
        .map(|found| found.as_ref().map(|(_, tuned)| tuned));
    let mut sizes = Vec::from_iter(rungs.iter().zip(own).map(size));
    let Some((top, (idea, _))) = found
        .iter()
        .enumerate()
        .rev()
        .find_map(|(at, it)| Some((at, it.as_ref()?)))
    else {
        return (sizes, None);
    };

    // The idea of the largest size is carried down, so that one swap can be written for all.
    let top_setting = &rungs[top].setting;
    let mut plans = Vec::new();
    for ((rung, size), found) in rungs.iter().zip(&mut sizes).zip(&found).take(top + 1) {
        let setting = &rung.setting;
        let Some(idea) = idea.carried(top_setting, setting) else {
            continue;
        };
        let tune = |first| Tuner::new(setting).tune(|count| idea.plan(setting, count), first);
        let near = found.as_ref().and_then(|(_, own)| tune(own.count));
        let Some(tuned) = near.or_else(|| tune(1)) else {
            continue;
        };
        if tuned.findings.lower > size.lower {
            *size = rung.proved(tuned.swap, &tuned.findings);
        }
        plans.push((rung.layout.n(), tuned.plan));
    }
    let max_in = promise.degree_bound(Direction::In).map(ToString::to_string);
    let toml = swap_as_toml(&plans, top_setting, max_in.as_deref());
    let written = measured(toml, &rungs[..=top], &sizes[..=top]);
    (sizes, Some(written))
}

const NO_SWAP: &str = "The search found no swap. Where all degrees are near n, or a promise allows no \
    change, there may be none.";

/// Reads the `toml` back, and sees what it proves beside the search's own `sizes`.
fn measured(toml: String, rungs: &[Rung], sizes: &[ProvedSize]) -> Written {
    let stated = Stated::read(&toml).ok().flatten();
    let share_at = |(rung, size): (&Rung, &ProvedSize)| {
        let swap = stated
            .as_ref()?
            .plan(&rung.layout, &rung.setting)
            .ok()?
            .swap()
            .ok()?;
        let lower = Parts::new(&rung.setting, &swap)
            .ok()?
            .findings(Rounds::Enough)
            .lower;
        (lower > 0.0).then(|| (rung.layout.n(), (lower / size.lower).min(1.0)))
    };
    let shares = Vec::from_iter(rungs.iter().zip(sizes).rev().map_while(share_at));
    Written {
        toml,
        from_n: shares.last().map(|&(n, _)| n),
        share: shares.iter().map(|&(_, share)| share).reduce(f64::min),
    }
}
