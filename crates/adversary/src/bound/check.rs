//! Derives a bound again from its certificate, with no statistics and nothing of the search.

use super::certificate::{BoundCertificate, FORMAT};
use super::loads::Loads;
use super::lower::Guarantee;
use crate::certificate::file;
use crate::check::same_graph;
use crate::error::Result;
use crate::twin::{Editor, Gauge, Side};
use crate::verify::Progress;
use pprlab_oracle::{Graph, Method, Solver};
use pprlab_query::advised_queries;
use rayon::prelude::*;
use serde::Serialize;

/// What [`check_bound`] found. The figures are its own, and 0 where it did not get that far.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct BoundReport {
    /// What is wrong with the certificate: nothing, if it is valid.
    pub failures: Vec<String>,
    /// The factor of the guarantee.
    pub factor: f64,
    /// Its failure probability.
    pub failure: f64,
    /// The number of twins.
    pub twins: usize,
    /// As [`Bound::lower`](crate::Bound::lower).
    pub lower: f64,
    /// As [`Bound::lower_basic`](crate::Bound::lower_basic).
    pub lower_basic: f64,
    /// As [`Bound::upper`](crate::Bound::upper).
    pub upper: Option<f64>,
}

/// Finds what is wrong with `stated` as a certificate about `graph`.
///
/// # Errors
/// [`Error::Oracle`](crate::Error::Oracle) if memory would run out.
pub fn check_bound(
    stated: &BoundCertificate,
    graph: &Graph,
    progress: &dyn Progress,
) -> Result<BoundReport> {
    let mut report = BoundReport {
        factor: stated.factor,
        failure: stated.failure,
        twins: stated.twins.len(),
        ..BoundReport::default()
    };
    if stated.format != FORMAT || stated.digest != file::digest(stated) {
        report
            .failures
            .push("digest: the certificate was altered after it was written".to_owned());
    }
    let guarantee = Guarantee {
        factor: stated.factor,
        failure: stated.failure,
    };
    let setting = same_graph(&stated.checksum, stated.graph, graph).and_then(|()| {
        guarantee.validate().map_err(|cause| cause.to_string())?;
        let both = Solver::new(stated.alpha)
            .and_then(|solver| Ok((solver, graph.vertex(&stated.target)?)));
        both.map_err(|cause| cause.to_string())
    });
    let (solver, t) = match setting {
        Ok(setting) => setting,
        Err(failure) => {
            report.failures.push(failure);
            return Ok(report);
        }
    };
    progress.stage("solving", 0);
    let plain = solver.with_method(Method::Power);
    let gauge = Gauge::new(&plain.instance(graph, t)?, &plain)?;
    // Advice is part of the estimator, so it comes from the solver that `advised` is built with.
    let upper = || advised_queries(&solver.instance(graph, t)?, stated.factor, stated.failure);
    report.upper = (stated.failure > 0.0).then(upper).transpose()?;

    let mut kept = stated.kept.clone();
    kept.sort_unstable();
    let editor = Editor {
        graph: graph.clone(),
        kept,
    };
    progress.stage("bounding each twin's pi(t)", stated.twins.len());
    let faults = stated
        .twins
        .par_iter()
        .enumerate()
        .filter_map(|(index, parts)| {
            let fault = editor
                .apply(parts)
                .and_then(|twin| far_enough(&gauge, &twin, stated.factor))
                .err();
            progress.step();
            Some(format!("twins[{index}]: {}", fault?))
        });
    let faults: Vec<_> = faults.collect();
    let loads = faults
        .is_empty()
        .then(|| Loads::of(&editor, &stated.twins, progress));
    report.failures.extend(faults);
    let mut figures = vec![
        ("pi", Some(stated.pi), Some(gauge.instance.pi()), 3e-9),
        (
            "t_star",
            Some(stated.t_star),
            Some(gauge.instance.t_star()),
            1e-8,
        ),
        ("upper", stated.upper, report.upper, 1e-6),
    ];
    if let Some(Ok(loads)) = loads {
        [report.lower, report.lower_basic] = loads.lower(stated.twins.len(), stated.failure);
        figures.push(("lower", Some(stated.lower), Some(report.lower), 1e-12));
        figures.push((
            "lower_basic",
            Some(stated.lower_basic),
            Some(report.lower_basic),
            1e-12,
        ));
    }
    for (key, stated, found, tolerance) in figures {
        if !stated
            .zip(found)
            .map_or(stated == found, |(a, b)| (a - b).abs() <= tolerance * b)
        {
            report
                .failures
                .push(format!("{key}: stated {stated:?}, found {found:?}").replace("Some", ""));
        }
    }
    Ok(report)
}

fn far_enough(gauge: &Gauge, twin: &crate::twin::Twin, factor: f64) -> Result<(), String> {
    let sides = gauge.apart(factor);
    let passes = |interval| {
        sides
            .iter()
            .any(|side: &Side| side.shortfall(interval) < 0.0)
    };
    let fails = |[low, high]: [f64; 2]| !passes([high, low]);
    let interval = gauge.measure(twin, |interval| passes(interval) || fails(interval));
    let [low, high] = interval.map(|end| end / gauge.instance.pi());
    match passes(interval) {
        true => Ok(()),
        false => Err(format!(
            "its pi(t) is {low:.4} to {high:.4} times G's, which is not beyond c^2 either way"
        )),
    }
}
