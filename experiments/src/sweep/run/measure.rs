//! One job: a run, an attack or a pair of bounds. A faulty estimator gives a row, and only other faults an error.

use super::faults::{self, NOT_DETERMINISTIC, undisturbed};
use crate::sweep::plan::Contender;
use crate::sweep::rows::{Attack, Bounds, Run};
use crate::sweep::spec::Method;
use anyhow::Result;
use pprlab_adversary::{Adversary, Outcome};
use pprlab_oracle::{Guarantee, Instance, Opened, Seed};
use pprlab_query::{Error, Estimator, Record, Runner};
use std::sync::Arc;
use std::time::Instant;

/// An estimator that is ready for one instance.
pub(super) struct Entrant<'a> {
    pub(super) contender: &'a Contender,
    pub(super) estimator: Arc<dyn Estimator>,
    pub(super) method: Method,
}

impl Entrant<'_> {
    pub(super) fn run(&self, opened: &Opened, seed: Seed) -> Result<Run> {
        match undisturbed(|| self.measure(opened, seed), faults::interrupts_run) {
            Ok(row) => Ok(row),
            Err(fault) => Ok(Run {
                error: faults::in_words(fault)?,
                ..self.blank_run(seed)
            }),
        }
    }

    fn blank_run(&self, seed: Seed) -> Run {
        Run {
            algo: self.contender.name.clone(),
            revision: self.contender.revision(),
            seed: seed.0,
            ..Run::default()
        }
    }

    /// The recorder costs more than the estimator, so a seed is timed first and recorded apart.
    fn measure(&self, opened: &Opened, seed: Seed) -> Result<Run, Error> {
        let runner = Runner::for_opened(&*self.estimator, opened)?
            .with_query_limit(self.method.adversary.query_limit);
        let start = Instant::now();
        let timed = runner.run(seed, Record::Count)?;
        let mut row = Run {
            seconds: Some(start.elapsed().as_secs_f64()),
            estimate: Some(timed.estimate.value),
            queries: Some(timed.queries),
            ..self.blank_run(seed)
        };
        if !self.method.record {
            return Ok(row);
        }

        let recorded = runner.run(seed, Record::Visits)?;
        if recorded.estimate.value != timed.estimate.value || recorded.queries != timed.queries {
            return Err(Error::Estimator(NOT_DETERMINISTIC.to_owned()));
        }
        if let Some(visits) = &recorded.visits {
            row.visited_vertices = Some(visits.vertices().len() as u64);
            row.visited_pairs = Some(visits.pair_count() as u64);
        }
        Ok(row)
    }

    pub(super) fn attack(
        &self,
        instance: &Instance,
        seed: Seed,
        adversary: Adversary,
    ) -> Result<Attack> {
        let mut options = self.method.adversary;
        options.adversary = adversary;
        options.seed = seed;
        options.seeds = self.contender.seeds as usize;
        let start = Instant::now();
        let outcome = undisturbed(
            || pprlab_adversary::verify(instance, &*self.estimator, &options),
            faults::interrupts_attack,
        );
        let settings = Attack {
            algo: self.contender.name.clone(),
            revision: self.contender.revision(),
            adversary,
            seed: seed.0,
            factor: options.factor,
            failure: options.failure,
            delta: options.delta,
            seeds: options.seeds,
            seconds: start.elapsed().as_secs_f64(),
            ..Attack::default()
        };
        match outcome {
            Ok(outcome) => Ok(with_outcome(settings, outcome)),
            Err(pprlab_adversary::Error::Query(fault)) => Ok(Attack {
                error: faults::in_words(fault)?,
                ..settings
            }),
            Err(other) => Err(other.into()),
        }
    }
}

fn with_outcome(settings: Attack, outcome: Outcome) -> Attack {
    let counts = outcome.agreement();
    let grounds: Vec<_> = outcome
        .refuted_by()
        .iter()
        .map(ToString::to_string)
        .collect();
    Attack {
        refuted: Some(!grounds.is_empty()),
        refuted_by: grounds.join(" "),
        right_on_g_plus: counts.map(|counts| counts.right_on_g_plus),
        verdict: Some(outcome.verdict),
        construction: outcome.construction,
        queries: Some(outcome.queries),
        t_ag: Some(outcome.t_ag),
        right_on_g: Some(outcome.right_on_g),
        hidden: hidden_vertices(&outcome),
        blow_up: outcome.blow_up(),
        seeds: outcome.replayed,
        same_transcript: counts.map(|counts| counts.same_transcript),
        same_estimate: counts.map(|counts| counts.same_estimate),
        same_estimate_low: counts.map(|counts| counts.same_estimate_low),
        reason: outcome.reason,
        ..settings
    }
}

/// The size of W for the paper's adversary, and the number of donors for the sharp one.
fn hidden_vertices(outcome: &Outcome) -> Option<usize> {
    match (&outcome.attack, &outcome.sharp) {
        (Some(paper), _) => Some(paper.built.place.w().len()),
        (None, Some(sharp)) => Some(sharp.donors),
        (None, None) => None,
    }
}

pub(super) fn bounds(instance: &Instance, guarantee: Guarantee) -> Result<Bounds> {
    let start = Instant::now();
    let found = pprlab_adversary::bound_for(instance, guarantee, &())?;
    Ok(Bounds {
        factor: guarantee.accuracy().factor(),
        failure: guarantee.failure(),
        twins: found.twin_count(),
        lower: found.lower,
        lower_basic: found.lower_basic,
        upper: found.upper,
        seconds: start.elapsed().as_secs_f64(),
    })
}
