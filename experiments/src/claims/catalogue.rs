//! All claims, in the paper's order.

use super::entry::{Claim, Entry};
use super::subject::Subject;
use super::{
    attacks, counterexamples, graph_minus, lower_bounds, orders, push_trace, ratios, small_cases,
    upper_bounds,
};
use crate::progress::Progress;
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::Seed;

/// The numbered results by number, then the unnumbered claims, then the slips by number.
pub(super) fn all() -> Vec<&'static Claim> {
    let lists = [
        ratios::CLAIMS,
        attacks::CLAIMS,
        small_cases::CLAIMS,
        graph_minus::CLAIMS,
        lower_bounds::CLAIMS,
        push_trace::CLAIMS,
        upper_bounds::CLAIMS,
        orders::CLAIMS,
        counterexamples::CLAIMS,
    ];
    let mut claims: Vec<_> = lists.into_iter().flatten().collect();
    claims.sort_by_key(|claim| {
        let numbers: Vec<u32> = claim
            .id
            .split(['-', '.'])
            .filter_map(|part| part.parse().ok())
            .collect();
        (claim.id.starts_with("slip"), numbers.is_empty(), numbers)
    });
    claims
}

/// Checks every claim, or those in `only`, a list of ids with commas between.
pub(crate) fn run(only: Option<&str>, seed: Seed, progress: &Progress) -> Result<Vec<Entry>> {
    let mut claims = all();
    if let Some(only) = only {
        let ids: Vec<_> = claims.iter().map(|claim| claim.id).collect();
        for id in only.split(',') {
            ensure!(
                ids.contains(&id),
                "unknown claim {id:?}; choose from {}",
                ids.join(", ")
            );
        }
        claims.retain(|claim| only.split(',').any(|id| id == claim.id));
    }
    let subject = Subject::new(seed);
    progress.stage("checking claims", claims.len());
    let check = |claim: &Claim| {
        claim
            .entry(&subject)
            .context(claim.id)
            .inspect(|_| progress.step())
    };
    claims.into_iter().map(check).collect()
}
