//! The steps of one hunt.

use super::aim::{Cost, RISK, Verdict, Wrongness, judge_crash};
use super::options::{Fault, LEAST_N, Options, Subject};
use super::report::Report;
use super::search::{Scored, search};
use super::shape::Shape;
use super::trial::{Bench, Halt, Trial};
use crate::error::{Error, Result};
use crate::progress::Progress;
use pprlab_oracle::Promise;

/// Searches for a family of graphs on which `subject` has the fault of `options`, and tests the
/// worst ones on new seeds. The result does not depend on the number of threads.
///
/// # Errors
/// [`Error::Oracle`] for a setting that is out of range, and [`Error::Query`] if the estimator fails
/// even on the easiest graphs. A failure on any other graph is a find.
pub fn hunt(subject: &Subject, options: &Options, progress: &dyn Progress) -> Result<Report> {
    hunt_under(subject, options, &Promise::default(), progress)
}

/// As [`hunt`], among the graphs that keep `promise`. On undirected simple graphs, the queries for pi(t)
/// are measured against U* in place of T*.
///
/// # Errors
/// As [`hunt`].
pub fn hunt_under(
    subject: &Subject,
    options: &Options,
    promise: &Promise,
    progress: &dyn Progress,
) -> Result<Report> {
    options.validate()?;
    let promise = options.joined_with(promise)?;
    let bench = Bench::new(subject, options, promise.clone(), progress);
    let easy = [Shape::empty(), Shape::plain()].map(|shape| bench.trial(&shape, LEAST_N));
    let easy = Vec::from_iter(easy.into_iter().flatten());
    let no_graph = || Error::parameter("no graph was found that has these settings".to_owned());
    if easy.is_empty() {
        return Err(no_graph());
    }
    let usual_queries = warm_up(&bench, &easy)?;

    let mut ranking = Vec::new();
    let verdict = match search_and_judge(&bench, usual_queries, &mut ranking) {
        Ok(verdict) => verdict.ok_or_else(no_graph)?,
        Err(Halt::Crash(failure)) => judge_crash(&bench, *failure)?,
        Err(Halt::Error(error)) => return Err(error),
    };
    Ok(Report {
        estimator: subject.name(),
        promise,
        is_against_u_star: verdict.trial.u_star.is_some(),
        finding: verdict.finding,
        doubt: verdict.doubt,
        blueprint: verdict.trial.blueprint().clone(),
        sizes: verdict.sizes,
        tries: ranking.len(),
        max_n: bench.space.max_n(),
        queries: bench.queries(),
        risk: RISK,
    })
}

/// The fewest queries that the estimator asks on an `easy` graph. One that fails on all of them does
/// not work at all, such as a command with a typing error, and that is an error and no find.
fn warm_up(bench: &Bench<'_>, easy: &[Trial]) -> Result<u64> {
    let options = bench.options;
    let mut queries = Vec::new();
    let mut last_failure = None;
    for trial in easy {
        match bench.runs(trial, &[options.seed], options.query_limit) {
            Ok(runs) => queries.push(runs[0].queries),
            Err(Halt::Crash(failure)) => last_failure = Some(failure.cause),
            Err(Halt::Error(error)) => return Err(error),
        }
    }
    match (queries.into_iter().min(), last_failure) {
        (None, Some(cause)) => Err(cause.into()),
        (fewest, _) => Ok(fewest.unwrap_or(0)),
    }
}

/// A program often forgets a target that is alone, or that has no in-edge. The search would rarely
/// try those, since it breeds shapes that lead to the target.
fn try_corners(bench: &Bench<'_>) -> Result<(), Halt> {
    let options = bench.options;
    for shape in [Shape::empty(), Shape::unreached()] {
        if let Some(trial) = bench.trial(&shape, LEAST_N) {
            bench.runs(&trial, &[options.seed], options.query_limit)?;
        }
    }
    Ok(())
}

fn search_and_judge(
    bench: &Bench<'_>,
    usual_queries: u64,
    ranking: &mut Vec<Scored>,
) -> Result<Option<Verdict>, Halt> {
    try_corners(bench)?;
    match bench.options.fault {
        Fault::Cost => {
            let cost = Cost::new(bench);
            search(bench, &cost, ranking)?;
            cost.judge(ranking)
        }
        Fault::Misses(guarantee) => {
            let wrongness = Wrongness::new(bench, guarantee, usual_queries);
            search(bench, &wrongness, ranking)?;
            wrongness.judge(ranking)
        }
    }
}
