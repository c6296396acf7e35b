//! Derives every number of a certificate, and its verdict, again.

use super::challenge::Challenge;
use super::rebuild::{Rebuilt, rebuild};
use super::replay::Replay;
use super::report::{CheckOptions, CheckReport};
use crate::certificate::Findings;
use crate::error::{Error, Result};
use crate::verdict::certificate::Certificate;
use pprlab_oracle::Graph;
use pprlab_query::{Estimator, Runner};

/// Finds what is wrong with `stated` as a certificate about `graph`.
///
/// A built-in estimator is rebuilt from its name. Any other must be passed as `estimator`: a
/// command that a certificate names is never run.
///
/// ```
/// use pprlab_adversary::{Certificate, CheckOptions, Options, check, verify};
/// use pprlab_oracle::{Solver, Source};
/// use pprlab_query::Algorithm;
///
/// let source = Source::new("family:complete,n=64");
/// let graph = source.load()?.graph;
/// let instance = Solver::new(0.2)?.instance(&graph, 0)?;
/// // One walk gives the estimate 0 or 1, and both are far from 1/64.
/// let estimator = Algorithm::parse("monte-carlo,walks=1")?.build(&instance);
/// let outcome = verify(&instance, &*estimator, &Options::default())?;
/// let certificate = Certificate::new(&source, &instance, &outcome, true);
///
/// let report = check(&certificate, &graph, None, &CheckOptions::default())?;
/// assert!(report.failures.is_empty() && report.challenge_seeds >= 300);
/// assert_eq!(report.refuted_by, outcome.refuted_by());
/// # Ok::<(), pprlab_adversary::Error>(())
/// ```
///
/// # Errors
/// [`Error::Oracle`] if an estimator is missing or passed needlessly, or if memory would run out.
/// [`Error::Query`] if the estimator fails.
pub fn check(
    stated: &Certificate,
    graph: &Graph,
    estimator: Option<&dyn Estimator>,
    options: &CheckOptions,
) -> Result<CheckReport> {
    if stated.built_in == estimator.is_some() {
        let kind = match stated.built_in {
            true => "built in, and takes no other",
            false => "external, and must be supplied",
        };
        return Err(Error::parameter(format!(
            "the certificate's estimator is {kind}"
        )));
    }
    let mut findings = Findings::default();
    findings.digest(stated.digest == stated.computed_digest());
    match rebuild(stated, graph, &mut findings)? {
        Some(rebuilt) => run(stated, &rebuilt, estimator, options, findings),
        None => Ok(CheckReport::of(findings)),
    }
}

/// Runs the estimator: on the stated seeds, and then on new ones if those refute it.
fn run(
    stated: &Certificate,
    rebuilt: &Rebuilt,
    external: Option<&dyn Estimator>,
    options: &CheckOptions,
    mut findings: Findings,
) -> Result<CheckReport> {
    let graph = rebuilt.g.graph();
    let problem = rebuilt.g.problem();
    // Advice is part of the estimator, so it comes from the solver that gave it the first time.
    let advice = problem.solve(graph)?;
    let built_in = rebuilt.algorithm.as_ref().map(|named| named.build(&advice));
    let estimator = external.or(built_in.as_deref());
    let estimator = estimator.ok_or_else(|| Error::Invariant("no estimator to run".to_owned()))?;
    let runner = Runner::for_problem(estimator, graph, problem)?;
    let trial = rebuilt.trial(runner.with_query_limit(options.query_limit));

    let replay = Replay {
        stated,
        rebuilt,
        trial: &trial,
    };
    let to_challenge = replay.audit(&mut findings)?;
    let mut report = CheckReport::of(findings);
    if let Some(required) = to_challenge.filter(|_| report.failures.is_empty()) {
        let challenge = Challenge {
            stated,
            trial: &trial,
            options,
            required,
        };
        challenge.run(&mut report)?;
    }
    report.problem = Some(problem);
    report.g_plus = rebuilt
        .attack
        .as_ref()
        .map(|attack| attack.plus().graph().clone());
    report.guarantee = Some(rebuilt.claim.guarantee);
    Ok(report)
}
