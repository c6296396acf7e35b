//! The counts, the verdict and the grounds of a certificate, derived again from its seeds.

use super::challenge::{Counts, RISK, Trial};
use super::derive::Audit;
use super::rebuild::Rebuilt;
use super::report::CheckOptions;
use super::tail::lower_bound;
use crate::error::Result;
use crate::refutation::Refutation;
use pprlab_oracle::{Instance, Seed, Solver};
use pprlab_query::{Estimator, Pair, Record, Run, Runner};

/// What one replayed seed showed.
#[derive(Default)]
struct Facts {
    right_on_g: bool,
    right_on_g_plus: bool,
    good: bool,
    same_transcript: bool,
    same_estimate: bool,
    /// It is good, and yet answered differently on G- or G+.
    leak: bool,
}

fn facts(trial: &Trial<'_>, rebuilt: &Rebuilt, run: &Run) -> pprlab_query::Result<Facts> {
    let (runner, right_on_g) = (&trial.runner, trial.is_right(run, trial.pi));
    let Some((graph, pi)) = trial.plus else {
        return Ok(Facts {
            right_on_g,
            ..Facts::default()
        });
    };
    let plus = runner.on(graph).run(run.seed, Record::Transcript)?;
    let same_transcript = runner.same_answers(run, &plus)?;
    let (mut good, mut leak) = (same_transcript, false);
    if let Some(((hidden, minus), visits)) = rebuilt.hidden.as_ref().zip(run.visits.as_ref()) {
        let pair = |x| Pair::of_edge(graph.kind(), x, hidden.y, hidden.copy);
        good = !hidden
            .x
            .map_or(visits.has_vertex(hidden.y), |x| visits.has_pair(pair(x)))
            && !visits.vertices().iter().any(|v| hidden.w.contains(v));
        let minus = runner.on(minus.graph()).run(run.seed, Record::Transcript)?;
        leak = good && !(runner.same_answers(run, &minus)? && same_transcript);
    }
    let same_estimate = run.estimate.value == plus.estimate.value;
    Ok(Facts {
        right_on_g,
        right_on_g_plus: trial.is_right(&plus, pi),
        good,
        same_transcript,
        same_estimate,
        leak,
    })
}

impl Audit<'_> {
    pub(super) fn replay(
        &mut self,
        rebuilt: &Rebuilt,
        given: Option<&dyn Estimator>,
        options: &CheckOptions,
    ) -> Result<()> {
        let (stated, g) = (self.stated, &rebuilt.g);
        // Advice is part of the estimator, so it comes from the solver that gave it the first time.
        let advice = Solver::new(g.alpha())?.instance(g.graph(), g.target())?;
        let built_in = rebuilt
            .algorithm
            .as_ref()
            .map(|algorithm| algorithm.build(&advice));
        let Some(estimator) = given.or(built_in.as_deref()) else {
            return Ok(());
        };
        let runner = Runner::new(estimator, g.graph(), g.target(), g.alpha())?
            .with_query_limit(options.query_limit);
        let profiled = stated.sharp.map_or(stated.seeds, |sharp| sharp.profiled);
        let profile = runner.profile(&Seed(stated.seed).derive("profile", profiled))?;
        self.near("t_ag", Some(stated.t_ag), Some(profile.t_ag()), 1e-12);

        let above = |a: &Instance, b: &Instance| {
            a.pi() - a.column().pi_error()
                > stated.factor.powi(2) * (b.pi() + b.column().pi_error())
        };
        let apart = rebuilt
            .plus
            .as_ref()
            .is_some_and(|plus| above(plus, g) || stated.sharp.is_some() && above(g, plus));
        let trial = Trial {
            stated,
            runner,
            pi: g.pi(),
            plus: rebuilt.opponent(),
            apart,
        };
        let seeds: Vec<Seed> = stated.replay_seeds.iter().copied().map(Seed).collect();
        let rows = runner.map(&seeds, Record::Transcript, |run| {
            facts(&trial, rebuilt, &run)
        })?;
        let count = |fact: fn(&Facts) -> bool| rows.iter().filter(|row| fact(row)).count();
        let on_plus = |fact| rebuilt.plus.as_ref().map(|_| count(fact));
        let (right, same) = (
            [
                Some(count(|row| row.right_on_g)),
                on_plus(|row| row.right_on_g_plus),
            ],
            on_plus(|row| row.same_estimate),
        );
        self.equal("right_on_g", Some(stated.right_on_g), right[0]);
        self.equal("good_seeds", stated.good_seeds, on_plus(|row| row.good));
        self.equal(
            "same_transcript",
            stated.same_transcript,
            on_plus(|row| row.same_transcript),
        );
        self.equal("same_estimate", stated.same_estimate, same);
        self.equal("right_on_g_plus", stated.right_on_g_plus, right[1]);
        self.equal("good seeds that see a difference", 0, count(|row| row.leak));

        // The sharp adversary looks after 25, 50, 100, ... seeds, and shares out each risk among the looks.
        let looks = f64::from((seeds.len() / 25).max(1).ilog2() + 1);
        let share = stated.sharp.map_or(1.0, |_| 1.0 / (looks * (looks + 1.0)));
        let low = same.map(|same| lower_bound(same, seeds.len(), 0.05 * share));
        self.near("same_estimate_low", stated.same_estimate_low, low, 1e-8);
        let fooled = apart && low.is_some_and(|low| low > 2.0 * stated.failure);
        self.equal(
            "verdict",
            &*stated.verdict,
            if fooled { "fooled" } else { "not-fooled" },
        );
        let wrong = right.map(|right| right.map_or(0, |right| seeds.len() - right));
        let grounds = trial.grounds(
            Counts {
                seeds: seeds.len(),
                same: same.unwrap_or(0),
                wrong,
            },
            RISK * share,
        );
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
