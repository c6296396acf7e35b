//! Derives every number of a certificate, and its verdict, again.

use super::report::{CheckOptions, CheckReport};
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use pprlab_oracle::Graph;
use pprlab_query::Estimator;
use std::fmt::Debug;

/// Finds what is wrong with `stated` as a certificate about `graph`.
///
/// A built-in estimator is rebuilt from its name. Any other must be passed as `estimator`: a
/// command that a certificate names is never run.
///
/// # Errors
/// [`Error::Oracle`] if an estimator is missing or passed needlessly, and [`Error::Query`] if it
/// fails.
pub fn check(
    stated: &Certificate,
    graph: &Graph,
    estimator: Option<&dyn Estimator>,
    options: &CheckOptions,
) -> Result<CheckReport> {
    if stated.built_in == estimator.is_some() {
        let kind = if stated.built_in {
            "built in, and takes no other"
        } else {
            "external, and must be supplied"
        };
        return Err(Error::parameter(format!(
            "the certificate's estimator is {kind}"
        )));
    }
    let mut audit = Audit {
        stated,
        report: CheckReport::default(),
    };
    if stated.digest != stated.computed_digest() {
        audit
            .report
            .failures
            .push("digest: the certificate was altered after it was written".to_owned());
    }
    match audit.rebuild(graph) {
        Ok(rebuilt) => audit.replay(&rebuilt, estimator, options)?,
        Err(failure) => audit.report.failures.push(failure),
    }
    Ok(audit.report)
}

pub(super) struct Audit<'a> {
    pub(super) stated: &'a Certificate,
    pub(super) report: CheckReport,
}

impl Audit<'_> {
    pub(super) fn equal<T: PartialEq + Debug>(&mut self, key: &str, stated: T, found: T) {
        if stated != found {
            self.report
                .failures
                .push(format!("{key}: stated {stated:?}, found {found:?}").replace("Some", ""));
        }
    }

    pub(super) fn near(
        &mut self,
        key: &str,
        stated: Option<f64>,
        found: Option<f64>,
        tolerance: f64,
    ) {
        let close = stated
            .zip(found)
            .is_some_and(|(a, b)| (a - b).abs() <= tolerance * b);
        if !close {
            self.equal(key, stated, found);
        }
    }
}
