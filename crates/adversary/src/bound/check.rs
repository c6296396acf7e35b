//! Derives a bound again from its certificate, with no statistics and nothing of the search.

use super::certificate::{BoundCertificate, FORMAT, VERSION_FOR_A_PAIR};
use super::loads::Loads;
use super::lower::upper_bound;
use super::screen::Screen;
use super::terms::stated_guarantee;
use crate::certificate::{Findings, file};
use crate::error::{Checked, Result, require};
use crate::progress::Progress;
use crate::twin::{Editor, FarApart, Parts, Twin, TwinSolver};
use pprlab_oracle::{Graph, Guarantee, Method, Problem, Solver};
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// `upper` is a long sum over a solved vector, and is compared more loosely than pi(t).
const UPPER_TOLERANCE: f64 = 1e-6;
/// `lower` follows from counts, so only rounding can move it.
const LOWER_TOLERANCE: f64 = 1e-12;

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
    /// The question that the bound is about, unless that makes no sense on the graph.
    #[serde(skip)]
    pub problem: Option<Problem>,
}

/// Finds what is wrong with `stated` as a certificate about `graph`.
///
/// ```
/// use pprlab_adversary::{BoundCertificate, bound_for, check_bound};
/// use pprlab_oracle::{Guarantee, Solver, Source};
///
/// let source = Source::new("family:layers,n=1024");
/// let graph = source.load()?.graph;
/// let instance = Solver::new(0.2)?.instance(&graph, 0)?;
/// let found = bound_for(&instance, Guarantee::default(), &())?;
/// let certificate = BoundCertificate::new(&source, &instance, &found);
///
/// let report = check_bound(&certificate, &graph, &())?;
/// assert!(report.failures.is_empty() && report.twins == found.twin_count());
///
/// let other = Source::new("family:cycle,n=1024").load()?.graph;
/// assert!(check_bound(&certificate, &other, &())?.failures[0].contains("another graph"));
/// # Ok::<(), pprlab_adversary::Error>(())
/// ```
///
/// # Errors
/// [`Error::Oracle`](crate::Error::Oracle) if memory would run out.
pub fn check_bound(
    stated: &BoundCertificate,
    graph: &Graph,
    progress: &dyn Progress,
) -> Result<BoundReport> {
    let mut audit = Audit {
        stated,
        graph,
        progress,
        findings: Findings::default(),
        report: BoundReport {
            factor: stated.factor,
            failure: stated.failure,
            twins: stated.twins.len(),
            ..BoundReport::default()
        },
    };
    let is_intact = stated.format == FORMAT && stated.digest == file::digest(stated);
    audit.findings.digest(is_intact);
    match audit.claim() {
        Ok((problem, guarantee)) => audit.derive(problem, guarantee)?,
        Err(flaw) => audit.findings.add(flaw),
    }
    audit.report.failures = audit.findings.into_failures();
    Ok(audit.report)
}

struct Audit<'a> {
    stated: &'a BoundCertificate,
    graph: &'a Graph,
    progress: &'a dyn Progress,
    findings: Findings,
    report: BoundReport,
}

impl Audit<'_> {
    /// What the certificate is about, if that makes sense on the graph.
    fn claim(&self) -> Checked<(Problem, Guarantee)> {
        let problem = self.stated.header.problem_on(self.graph)?;
        require(
            problem.start().is_pair() == (self.stated.version == VERSION_FOR_A_PAIR),
            "from: it does not go with the version",
        )?;
        let guarantee = stated_guarantee(self.stated.factor, self.stated.failure);
        let guarantee = guarantee.map_err(|cause| cause.to_string())?;
        Ok((problem, guarantee))
    }

    fn derive(&mut self, problem: Problem, guarantee: Guarantee) -> Result<()> {
        let stated = self.stated;
        self.report.problem = Some(problem);
        self.progress.stage("solving", 0);
        let usual = Solver::new(problem.alpha())?;
        let power = usual.with_method(Method::Power);
        let instance = power.solve(self.graph, problem)?;
        let solver = TwinSolver::new(&instance, &power)?;
        // Advice is part of the estimator, so it comes from the solver that `advised` is built with.
        let advice = usual.solve(self.graph, problem)?;
        self.report.upper = upper_bound(&advice, guarantee)?;

        let editor = Editor::new(self.graph, stated.kept.clone());
        let far = FarApart::new(&instance, guarantee.accuracy());
        let suspects = self.check_twins(&editor, &solver, far)?;
        self.findings.pi("pi", Some(stated.pi), Some(&instance));
        self.findings.t_star(stated.t_star, &instance);
        let upper = self.report.upper;
        self.findings
            .near("upper", stated.upper, upper, UPPER_TOLERANCE);
        if let Some(suspects) = suspects {
            let loads = Loads::of(&editor, &stated.twins, &suspects, self.progress)?;
            self.check_lower(&loads, guarantee);
        }
        Ok(())
    }

    /// Confirms that all the stated twins are graphs of G's kind, and `far` from G. If so, returns
    /// the positions of those that may share a query.
    fn check_twins(
        &mut self,
        editor: &Editor,
        solver: &TwinSolver,
        far: FarApart,
    ) -> Result<Option<BTreeSet<u32>>> {
        let twins = &self.stated.twins;
        let progress = self.progress;
        progress.stage("bounding each twin's pi(t)", twins.len());
        let screen = Mutex::new(Screen::new(self.graph)?);
        let check = |(position, parts): (usize, &Parts)| -> Result<Checked<()>> {
            progress.step();
            let twin = match editor.apply(parts)? {
                Ok(twin) => twin,
                Err(flaw) => return Ok(Err(flaw)),
            };
            let outcome = far_enough(solver, &twin, far);
            let mut screen = screen.lock().unwrap_or_else(PoisonError::into_inner);
            screen.add(position as u32, &twin)?;
            Ok(outcome)
        };
        let checked = twins.par_iter().enumerate().map(check);
        let checked: Vec<_> = checked.collect::<Result<_>>()?;
        for (position, outcome) in checked.iter().enumerate() {
            if let Err(flaw) = outcome {
                self.findings.add(format!("twins[{position}]: {flaw}"));
            }
        }
        let screen = screen.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(checked.iter().all(Result::is_ok).then(|| screen.suspects()))
    }

    fn check_lower(&mut self, loads: &Loads, guarantee: Guarantee) {
        let stated = self.stated;
        let report = &mut self.report;
        report.lower = loads.all.lower(stated.twins.len(), guarantee);
        report.lower_basic = loads.basic.lower(stated.twins.len(), guarantee);
        for (key, stated, found) in [
            ("lower", stated.lower, report.lower),
            ("lower_basic", stated.lower_basic, report.lower_basic),
        ] {
            self.findings
                .near(key, Some(stated), Some(found), LOWER_TOLERANCE);
        }
    }
}

fn far_enough(solver: &TwinSolver, twin: &Twin, far: FarApart) -> Checked<()> {
    let interval = solver.decide(twin, far);
    if far.holds_for(interval) {
        return Ok(());
    }
    let start = solver.instance().start();
    let pi = solver.instance().raised_pi();
    Err(format!(
        "its {} is {:.4} to {:.4} times G's, which is not beyond c^2 either way",
        start.symbol(),
        start.raise(interval.low) / pi,
        start.raise(interval.high) / pi
    ))
}
