//! Fresh seeds on G, G- and G+, and the invariant of Lemma 3.8.

use crate::binomial::share_at_least;
use crate::construct::Built;
use crate::error::{Error, Result};
use pprlab_oracle::{Instance, Seed};
use pprlab_query::{Record, Run, Runner};
use serde::Serialize;

/// Counts of replayed seeds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Agreement {
    /// Those that touched neither the anchor nor W on G.
    pub good_seeds: usize,
    /// Those with the same queries, answers and estimate on G and G+.
    pub same_transcript: usize,
    /// Those with the same estimate on G and G+.
    pub same_estimate: usize,
    /// Those whose estimate on G was within the factor of pi(t).
    pub right_on_g: usize,
    /// Those whose estimate on G+ was within the factor of pi+(t).
    pub right_on_g_plus: usize,
    /// A lower bound on the chance of the same estimate (Clopper-Pearson, one-sided, 95%).
    pub same_estimate_low: f64,
}

pub(crate) fn is_right(run: &Run, instance: &Instance, factor: f64) -> bool {
    let (pi, error) = (instance.pi(), instance.column().pi_error());
    ((pi - error) / factor..=(pi + error) * factor).contains(&run.estimate.value)
}

/// Runs `seeds` on all three graphs. `runner` is on G, the graph of `instance`.
///
/// # Errors
/// [`Error::Invariant`] if a good seed is answered differently on G- or G+, and [`Error::Query`]
/// if the estimator fails or is not deterministic.
pub fn replay(
    runner: &Runner<'_>,
    instance: &Instance,
    built: &Built,
    seeds: &[Seed],
    factor: f64,
) -> Result<Agreement> {
    let facts = runner.map(seeds, Record::Transcript, |run| {
        let kind = instance.graph().kind();
        let good = run
            .visits
            .as_ref()
            .is_some_and(|visits| !built.place.is_touched(kind, visits));
        let again = |other: &Instance| runner.on(other.graph()).run(run.seed, Record::Transcript);
        let same_on_minus = runner.same_answers(&run, &again(&built.minus)?)?;
        let on_plus = again(&built.plus)?;
        let same_on_plus = runner.same_answers(&run, &on_plus)?;
        let counted = [
            good,
            same_on_plus,
            run.estimate.value == on_plus.estimate.value,
            is_right(&run, instance, factor),
            is_right(&on_plus, &built.plus, factor),
        ];
        let differs = [(same_on_minus, "G-"), (same_on_plus, "G+")]
            .into_iter()
            .find(|(same, _)| !same);
        Ok((
            counted,
            differs.filter(|_| good).map(|(_, name)| (run.seed.0, name)),
        ))
    })?;
    if let Some((seed, name)) = facts.iter().find_map(|fact| fact.1) {
        let cause =
            format!("seed {seed} touches nothing hidden, yet {name} answers it differently");
        return Err(Error::Invariant(cause));
    }
    let count = |which: usize| facts.iter().filter(|fact| fact.0[which]).count();
    Ok(Agreement {
        good_seeds: count(0),
        same_transcript: count(1),
        same_estimate: count(2),
        right_on_g: count(3),
        right_on_g_plus: count(4),
        same_estimate_low: share_at_least(count(2), seeds.len(), 0.05),
    })
}
