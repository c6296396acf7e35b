//! Derives every number of a certificate, and its verdict, again.

use super::edits::{Checked, Hidden, require, vertex};
use super::report::{CheckOptions, CheckReport};
use super::tail::lower_bound;
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use pprlab_oracle::{Graph, Instance, Kind, Method, Seed, Solver};
use pprlab_query::{Algorithm, Estimator, Pair, Record, Run, Runner};
use std::fmt::Debug;

/// The least number of seeds in a challenge, and its chance to reject a true bound.
const CHALLENGE_SEEDS: usize = 300;
const CHALLENGE_RISK: f64 = 1e-4;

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

struct Audit<'a> {
    stated: &'a Certificate,
    report: CheckReport,
}

struct Rebuilt {
    g: Instance,
    /// What is hidden, G- and G+.
    edited: Option<(Hidden, [Instance; 2])>,
    algorithm: Option<Algorithm>,
}

impl Audit<'_> {
    fn equal<T: PartialEq + Debug>(&mut self, key: &str, stated: T, found: T) {
        if stated != found {
            self.report
                .failures
                .push(format!("{key}: stated {stated:?}, found {found:?}").replace("Some", ""));
        }
    }

    fn near(&mut self, key: &str, stated: Option<f64>, found: Option<f64>, tolerance: f64) {
        let close = stated
            .zip(found)
            .is_some_and(|(a, b)| (a - b).abs() <= tolerance * b);
        if !close {
            self.equal(key, stated, found);
        }
    }

    fn rebuild(&mut self, graph: &Graph) -> Checked<Rebuilt> {
        let stated = self.stated;
        require(
            stated.checksum == graph.checksum(),
            "checksum: this is another graph",
        )?;
        self.equal("graph", stated.graph, graph.summary());
        require(stated.factor >= 1.0, "factor: it is below 1")?;
        require(
            (0.0..0.5).contains(&stated.failure),
            "failure: it is outside [0, 1/2)",
        )?;
        let count = stated.replay_seeds.len();
        require(
            stated.seeds == count && count > 0,
            "seeds: it is not the number of replay_seeds",
        )?;
        let derived = Seed(stated.seed)
            .derive("replay", count)
            .into_iter()
            .map(|seed| seed.0);
        require(
            derived.eq(stated.replay_seeds.iter().copied()),
            "replay_seeds: not those of seed",
        )?;
        let theorem = match (graph.kind(), graph.class()) {
            (_, None) => Some("theorem-7.1"),
            (_, Some(class)) if class.h == graph.n() => None,
            (Kind::Weighted, _) => Some("theorem-7.4"),
            (_, Some(class)) => Some(if class.h == 0 {
                "theorem-3.1"
            } else {
                "theorem-6.1"
            }),
        };
        self.equal("construction", stated.construction.as_deref(), theorem);

        let t = vertex(graph, &stated.target)?;
        let solve = |graph: &Graph| {
            let solver = Solver::new(stated.alpha).map(|solver| solver.with_method(Method::Power));
            solver
                .and_then(|solver| solver.instance(graph, t))
                .map_err(|cause| cause.to_string())
        };
        let mut edited = None;
        if let Some(anchor) = &stated.anchor {
            let hidden = Hidden::read(stated, anchor, graph)?;
            let minus = hidden
                .apply(graph, &stated.edits_minus)
                .map_err(|e| format!("edits_minus: {e}"))?;
            let plus = hidden
                .apply(graph, &stated.edits)
                .map_err(|e| format!("edits: {e}"))?;
            hidden.check_roles(graph, &minus, &plus)?;
            edited = Some((hidden, [solve(&minus)?, solve(&plus)?]));
        } else {
            let parts = stated.w_iso.len()
                + stated.w_ext.len()
                + stated.edits.len()
                + stated.edits_minus.len();
            require(
                parts == 0 && stated.x_star.is_none(),
                "anchor: it is missing",
            )?;
        }
        let g = solve(graph)?;
        // Both this solver and the one that wrote the figures are within 1e-9.
        let pi_of = |which: usize| edited.as_ref().map(|(_, both)| both[which].pi());
        self.near("pi", Some(stated.pi), Some(g.pi()), 3e-9);
        self.near("pi_minus", stated.pi_minus, pi_of(0), 3e-9);
        self.near("pi_plus", stated.pi_plus, pi_of(1), 3e-9);
        self.near("t_star", Some(stated.t_star), Some(g.t_star()), 1e-8);
        let algorithm = stated.built_in.then(|| Algorithm::parse(&stated.estimator));
        let algorithm = algorithm
            .transpose()
            .map_err(|cause| format!("estimator: {cause}"))?;
        Ok(Rebuilt {
            g,
            edited,
            algorithm,
        })
    }

    fn replay(
        &mut self,
        rebuilt: &Rebuilt,
        given: Option<&dyn Estimator>,
        options: &CheckOptions,
    ) -> Result<()> {
        let (
            stated,
            Rebuilt {
                g,
                edited,
                algorithm,
            },
        ) = (self.stated, rebuilt);
        // Advice is part of the estimator, so it comes from the solver that gave it the first time.
        let advice = Solver::new(g.alpha())?.instance(g.graph(), g.target())?;
        let built_in = algorithm.as_ref().map(|algorithm| algorithm.build(&advice));
        let Some(estimator) = given.or(built_in.as_deref()) else {
            return Ok(());
        };
        let runner = Runner::new(estimator, g.graph(), g.target(), g.alpha())?
            .with_query_limit(options.query_limit);
        let profile = runner.profile(&Seed(stated.seed).derive("profile", stated.seeds))?;
        self.near("t_ag", Some(stated.t_ag), Some(profile.t_ag()), 1e-12);

        let right = |run: &Run, on: &Instance| {
            let ratio = run.estimate.value / on.pi();
            ratio > 0.0 && ratio.max(1.0 / ratio) <= stated.factor * (1.0 + 3e-9)
        };
        let seeds: Vec<Seed> = stated.replay_seeds.iter().copied().map(Seed).collect();
        let rows = runner.map(&seeds, Record::Transcript, |run| {
            let Some(((hidden, both), visits)) = edited.as_ref().zip(run.visits.as_ref()) else {
                return Ok([right(&run, g), false, false, false, false, false]);
            };
            let pair = |x| Pair::of_edge(g.graph().kind(), x, hidden.y, hidden.copy);
            let good = !hidden
                .x
                .map_or(visits.has_vertex(hidden.y), |x| visits.has_pair(pair(x)))
                && !visits.vertices().iter().any(|v| hidden.w.contains(v));
            let [minus, plus] = both
                .each_ref()
                .map(|on| runner.on(on.graph()).run(run.seed, Record::Transcript));
            let plus = plus?;
            let (same_minus, same) = (
                runner.same_answers(&run, &minus?)?,
                runner.same_answers(&run, &plus)?,
            );
            let equal = run.estimate.value == plus.estimate.value;
            Ok([
                right(&run, g),
                good,
                same,
                equal,
                right(&plus, &both[1]),
                good && !(same && same_minus),
            ])
        })?;
        let count = |column: usize| rows.iter().filter(|row| row[column]).count();
        let if_edited = |column: usize| edited.as_ref().map(|_| count(column));
        self.equal("right_on_g", stated.right_on_g, count(0));
        self.equal("good_seeds", stated.good_seeds, if_edited(1));
        self.equal("same_transcript", stated.same_transcript, if_edited(2));
        self.equal("same_estimate", stated.same_estimate, if_edited(3));
        self.equal("right_on_g_plus", stated.right_on_g_plus, if_edited(4));
        self.equal("good seeds that see a difference", 0, count(5));
        let low = if_edited(3).map(|same| lower_bound(same, seeds.len(), 0.05));
        self.near("same_estimate_low", stated.same_estimate_low, low, 1e-8);

        let apart = edited.as_ref().is_some_and(|(_, [_, plus])| {
            plus.pi() - plus.column().pi_error()
                > stated.factor.powi(2) * (g.pi() + g.column().pi_error())
        });
        let fooled = apart && low.is_some_and(|low| low > 2.0 * stated.failure);
        self.equal(
            "verdict",
            &*stated.verdict,
            if fooled { "fooled" } else { "not-fooled" },
        );
        match edited
            .as_ref()
            .zip(low)
            .filter(|_| fooled && self.report.failures.is_empty())
        {
            Some(((_, [_, plus]), low)) => self.challenge(&runner, plus, low, options.seed),
            None => Ok(()),
        }
    }

    /// The stated seeds were known when W was chosen, so W could have been fitted to them. These
    /// depend on the whole certificate, and must not contradict its bound `low`.
    fn challenge(
        &mut self,
        runner: &Runner<'_>,
        plus: &Instance,
        low: f64,
        seed: Seed,
    ) -> Result<()> {
        let count = self.stated.seeds.max(CHALLENGE_SEEDS);
        let seeds = seed.derive(&format!("challenge {}", self.stated.digest), count);
        let differs = |run: Run| {
            let on_plus = runner.on(plus.graph()).run(run.seed, Record::Count)?;
            Ok(usize::from(on_plus.estimate.value != run.estimate.value))
        };
        let different: usize = runner.map(&seeds, Record::Count, differs)?.iter().sum();
        (
            self.report.challenge_seeds,
            self.report.challenge_same_estimate,
        ) = (count, count - different);
        if 1.0 - lower_bound(different, count, CHALLENGE_RISK) < low {
            self.report.failures.push(format!(
                "same_estimate_low: on {count} new seeds the estimate changed {different} times, \
                 which contradicts {low:.3}"
            ));
        }
        Ok(())
    }
}
