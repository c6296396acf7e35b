//! Derives every number of a certificate, and its verdict, again.

use super::challenge::{Counts, RISK, Trial};
use super::edits::{Checked, Hidden, require, same_graph, vertex};
use super::report::{CheckOptions, CheckReport};
use super::tail::lower_bound;
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use crate::refutation::Refutation;
use pprlab_oracle::{Access, Graph, Instance, Kind, Method, Seed, Solver};
use pprlab_query::{Algorithm, Estimator, Pair, Record, Run, Runner};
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
        same_graph(&stated.checksum, stated.graph, graph)?;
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

        let plus = edited.as_ref().map(|(_, [_, plus])| plus);
        let trial = Trial {
            stated,
            runner,
            pi: g.pi(),
            plus: plus.map(|plus| (plus.graph() as &dyn Access, plus.pi())),
            apart: plus.is_some_and(|plus| {
                plus.pi() - plus.column().pi_error()
                    > stated.factor.powi(2) * (g.pi() + g.column().pi_error())
            }),
        };
        let right = |run: &Run, on: &Instance| trial.is_right(run, on.pi());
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

        let fooled = trial.apart && low.is_some_and(|low| low > 2.0 * stated.failure);
        self.equal(
            "verdict",
            &*stated.verdict,
            if fooled { "fooled" } else { "not-fooled" },
        );
        let counts = Counts {
            seeds: seeds.len(),
            same: count(3),
            wrong: [Some(count(0)), if_edited(4)]
                .map(|right| right.map_or(0, |right| seeds.len() - right)),
        };
        let grounds = trial.grounds(counts, RISK);
        let is_stated = stated.version > 1;
        self.equal(
            "refuted",
            stated.refuted,
            is_stated.then_some(!grounds.is_empty()),
        );
        self.equal(
            "refuted_by",
            stated.refuted_by.as_ref(),
            is_stated.then_some(&grounds),
        );
        if self.report.failures.is_empty() && (fooled || !grounds.is_empty()) {
            let mut required = stated.refuted_by.clone().unwrap_or_default();
            if fooled && !required.contains(&Refutation::Agreement) {
                required.push(Refutation::Agreement);
            }
            trial.challenge(&required, options, &mut self.report)?;
        }
        Ok(())
    }
}
