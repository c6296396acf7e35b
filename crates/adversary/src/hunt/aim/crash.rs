//! A run in which the estimator fails is a find, whatever the hunt looks for.

use super::Verdict;
use crate::error::Result;
use crate::hunt::report::{Crash, Finding};
use crate::hunt::search::shrink;
use crate::hunt::trial::{Bench, Failure, Halt, Trial};
use pprlab_query::Error as QueryError;

/// Makes the graph of `failure` as small and as simple as its seed allows.
pub(in crate::hunt) fn judge_crash(bench: &Bench<'_>, failure: Failure) -> Result<Verdict> {
    bench.progress.stage("shrinking a crash", 0);
    let (failure, repeats) = match smallest(bench, &failure) {
        Ok(Some(smallest)) => (smallest, true),
        Ok(None) => (failure, false),
        Err(Halt::Crash(other)) => (*other, false),
        Err(Halt::Error(error)) => return Err(error),
    };
    let message = match failure.cause {
        QueryError::Run { cause, .. } => cause.to_string(),
        other => other.to_string(),
    };
    let crash = Crash {
        n: failure.trial.n(),
        seed: failure.seed.0,
        message,
        repeats,
    };
    Ok(Verdict {
        finding: Finding::Crash(crash),
        doubt: None,
        trial: failure.trial,
        sizes: Vec::new(),
    })
}

/// None if the failure does not repeat.
fn smallest(bench: &Bench<'_>, original: &Failure) -> Result<Option<Failure>, Halt> {
    let failure_on = |trial: &Trial| match bench.runs(trial, &[original.seed], original.limit) {
        Ok(_) => Ok(None),
        Err(Halt::Crash(failure)) => Ok(Some(*failure)),
        Err(error) => Err(error),
    };
    let simplest = shrink(bench, original.trial.clone(), |trial| {
        Ok(failure_on(trial)?.is_some())
    })?;
    let ladder = bench.ladder(&simplest.shape).into_iter();
    for trial in ladder.filter(|trial| trial.n() <= simplest.n()) {
        if let Some(failure) = failure_on(&trial)? {
            return Ok(Some(failure));
        }
    }
    Ok(None)
}
