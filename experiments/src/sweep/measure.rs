//! One job: a run, an attack or a pair of bounds. A faulty estimator gives a row, and only other faults an error.

use super::rows::{Attack, Bounds, Run};
use super::spec::Method;
use super::task::Contender;
use anyhow::Result;
use pprlab_adversary::Adversary;
use pprlab_oracle::{Instance, Seed};
use pprlab_query::{Error, Estimator, Record, Runner};
use std::time::{Duration, Instant};

/// An estimator that is ready for an instance.
pub(super) struct Trial<'a> {
    pub(super) instance: &'a Instance,
    pub(super) contender: &'a Contender,
    pub(super) estimator: std::sync::Arc<dyn Estimator>,
    pub(super) method: Method,
}

impl Trial<'_> {
    pub(super) fn run(&self, seed: Seed) -> Result<Run> {
        let blank = Run {
            algo: self.contender.name.clone(),
            seed: seed.0,
            ..Run::default()
        };
        match undisturbed(|| self.measure(seed, blank.clone()), |cause| Some(cause)) {
            Ok(run) => Ok(run),
            Err(cause) => Ok(Run {
                error: fault(cause)?,
                ..blank
            }),
        }
    }

    /// The recorder costs more than the estimator, so a seed is timed first and recorded apart.
    fn measure(&self, seed: Seed, mut row: Run) -> Result<Run, Error> {
        let instance = self.instance;
        let runner = Runner::new(
            &*self.estimator,
            instance.graph(),
            instance.target(),
            instance.alpha(),
        )?
        .with_query_limit(self.method.adversary.query_limit);
        let start = Instant::now();
        let run = runner.run(seed, Record::Count)?;
        row.seconds = Some(start.elapsed().as_secs_f64());
        (row.estimate, row.queries) = (Some(run.estimate.value), Some(run.queries));
        if self.method.record {
            let again = runner.run(seed, Record::Visits)?;
            if (again.estimate.value, again.queries) != (run.estimate.value, run.queries) {
                return Err(Error::Estimator(NOT_DETERMINISTIC.to_owned()));
            }
            row.visited_vertices = again
                .visits
                .as_ref()
                .map(|visits| visits.vertices().len() as u64);
            row.visited_pairs = again
                .visits
                .as_ref()
                .map(|visits| visits.pair_count() as u64);
        }
        Ok(row)
    }

    pub(super) fn attack(&self, seed: Seed, adversary: Adversary) -> Result<Attack> {
        let mut options = self.method.adversary;
        options.adversary = adversary;
        (options.seed, options.seeds) = (seed, self.contender.seeds as usize);
        let start = Instant::now();
        let outcome = undisturbed(
            || pprlab_adversary::verify(self.instance, &*self.estimator, &options),
            |error| match error {
                pprlab_adversary::Error::Query(cause) => Some(cause),
                _ => None,
            },
        );
        let blank = Attack {
            algo: self.contender.name.clone(),
            adversary,
            seed: seed.0,
            factor: options.factor,
            failure: options.failure,
            delta: options.delta,
            seeds: options.seeds,
            seconds: start.elapsed().as_secs_f64(),
            ..Attack::default()
        };
        let outcome = match outcome {
            Err(pprlab_adversary::Error::Query(cause)) => {
                return Ok(Attack {
                    error: fault(cause)?,
                    ..blank
                });
            }
            other => other?,
        };
        let counts = outcome.agreement();
        let hidden = outcome
            .attack
            .as_ref()
            .map(|attack| attack.built.place.w().len());
        let grounds: Vec<_> = outcome
            .refuted_by()
            .iter()
            .map(ToString::to_string)
            .collect();
        Ok(Attack {
            refuted: Some(!grounds.is_empty()),
            refuted_by: grounds.join(" "),
            right_on_g_plus: counts.map(|counts| counts.right_on_g_plus),
            verdict: Some(outcome.verdict),
            construction: outcome.construction,
            queries: Some(outcome.queries),
            t_ag: Some(outcome.t_ag),
            right_on_g: Some(outcome.right_on_g),
            hidden: hidden.or(outcome.sharp.as_ref().map(|attack| attack.donors)),
            blow_up: outcome.blow_up(),
            seeds: outcome.replayed,
            same_transcript: counts.map(|counts| counts.same_transcript),
            same_estimate: counts.map(|counts| counts.same_estimate),
            same_estimate_low: counts.map(|counts| counts.same_estimate_low),
            reason: outcome.reason,
            ..blank
        })
    }
}

pub(super) fn bounds(instance: &Instance, method: Method) -> Result<Bounds> {
    let (start, guarantee) = (Instant::now(), method.guarantee());
    let found = pprlab_adversary::bound(instance, guarantee, &())?;
    Ok(Bounds {
        factor: guarantee.factor,
        failure: guarantee.failure,
        twins: found.twin_count(),
        lower: found.lower,
        lower_basic: found.lower_basic,
        upper: found.upper,
        seconds: start.elapsed().as_secs_f64(),
    })
}

/// Starts `job` again if its estimator was stopped from outside. A scheduler that stops the
/// estimator stops this process too, a moment later, and so the job leaves no row. Only an
/// estimator that is stopped every time has failed.
fn undisturbed<T, E>(
    job: impl Fn() -> Result<T, E>,
    cause_of: fn(&E) -> Option<&Error>,
) -> Result<T, E> {
    let is_interruption = |error: &E| matches!(cause_of(error), Some(Error::Run { cause, .. }) if matches!(**cause, Error::Interrupted(_)));
    for _ in 0..2 {
        match job() {
            Err(error) if is_interruption(&error) => std::thread::sleep(Duration::from_millis(500)),
            done => return done,
        }
    }
    job()
}

const NOT_DETERMINISTIC: &str = "it is not deterministic: two runs of one seed differ";

/// The estimator's fault in words, without the command, which holds a path of this machine.
fn fault(error: Error) -> Result<String> {
    match error {
        Error::Oracle(_) => Err(error.into()),
        Error::Run { cause, .. } => Ok(cause.to_string()),
        Error::NotDeterministic { .. } => Ok(NOT_DETERMINISTIC.to_owned()),
        other => Ok(other.to_string()),
    }
}
