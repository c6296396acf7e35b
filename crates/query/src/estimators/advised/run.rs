//! Making the checks, and falling back if one fails.

use super::flows::Flows;
use super::table::Table;
use super::tune::tune;
use super::weights::{BELOW_FLOOR, Check};
use crate::error::{Error, Result};
use crate::estimator::{Estimate, Estimator};
use crate::estimators::advice::is_familiar;
use crate::estimators::certified::Certified;
use crate::estimators::goal::Goal;
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Access, Accuracy, Graph, Instance, Seed, Vertex};
use rustc_hash::FxHashSet;

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "advised",
        "knows G, is right on every graph, and asks on G what `bound` calls upper",
        &[
            Parameter::new("factor", "be within this factor of pi(t) (default 2)"),
            Parameter::new("error", "in place of factor: a relative error"),
            Parameter::new("failure", "the chance of missing it (default 1/3)"),
        ],
    ),
    prepare: |settings| {
        let goal = Goal::read(settings, Goal::factor(2.0, 1.0 / 3.0))?;
        let prepared = Prepared::from_instance(move |instance| Advised::new(instance, goal));
        Ok(prepared.guaranteeing(goal.guarantee()))
    },
};

/// The share of the failure probability that is left to the fallback.
const FALLBACK: f64 = 0.01;

/// ln(1 / f'), where f' is the chance that a bad graph goes unnoticed.
fn rate(failure: f64) -> f64 {
    -(failure * (1.0 - FALLBACK)).ln()
}

/// The exact mean number of queries that `advised` asks on the instance that it was built for.
/// It takes time in proportion to n + m.
///
/// # Errors
/// [`Error::Oracle`] unless `factor` is above 1 and `failure` is strictly between 0 and 1, and if the
/// PageRank vector cannot be solved.
pub fn advised_queries(instance: &Instance, factor: f64, failure: f64) -> Result<f64> {
    if !(factor > 1.0 && factor.is_finite() && failure > 0.0 && failure < 1.0) {
        let cause = format!(
            "advised needs a factor above 1 and a failure between 0 and 1, not {factor} and {failure}"
        );
        return Err(pprlab_oracle::Error::Parameter(cause).into());
    }
    Ok(tune(&Flows::new(instance)?, factor, rate(failure)).mean_queries)
}

struct Advised {
    advice: Instance,
    accuracy: Accuracy,
    failure: f64,
    /// An estimator is built without a `Result`, so a failure waits here for the first run.
    table: Result<Table, String>,
}

impl Advised {
    fn new(instance: &Instance, goal: Goal) -> Self {
        let n = instance.graph().n();
        let accuracy = goal.accuracy(n);
        let failure = goal.failure(n);
        let table = Table::new(instance, accuracy.factor(), rate(failure));
        Self {
            advice: instance.clone(),
            accuracy,
            failure,
            table: table.map_err(|cause| cause.to_string()),
        }
    }

    /// The fallback may answer exactly c times a pair's floor. Turning that into a relative error
    /// rounds, so it then aims a little closer.
    fn fallback_factor(&self) -> f64 {
        let is_at_risk = self.advice.start().is_pair() && self.accuracy.error().is_some();
        self.accuracy.factor() * if is_at_risk { BELOW_FLOOR } else { 1.0 }
    }
}

/// Compares the graph of a run with the one that is known.
struct Inspector<'a> {
    graph: &'a mut dyn Queries,
    advice: &'a Instance,
    confirmed_degrees: FxHashSet<(Direction, Vertex)>,
}

impl<'a> Inspector<'a> {
    fn known(&self) -> &'a Graph {
        self.advice.graph()
    }

    fn passes_all(&mut self, checks: impl Iterator<Item = Check>) -> Result<bool> {
        for check in checks {
            if !self.passes(check)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn passes(&mut self, check: Check) -> Result<bool> {
        let needs_out_degree = check.needs_out_degree(self.advice);
        Ok(match check {
            Check::Source(z) => self.same_degree(In, z)?,
            Check::In(z, j) => {
                let source = self.known().neighbours(In, z)[j as usize];
                self.same_degree(In, z)?
                    && self.same_slot(In, z, j)?
                    && (!needs_out_degree || self.same_degree(Out, source)?)
            }
            Check::Out(u, i) if !needs_out_degree => self.same_step(u, i)?,
            Check::Out(u, i) => self.same_degree(Out, u)? && self.same_slot(Out, u, i)?,
        })
    }

    fn same_degree(&mut self, side: Direction, v: Vertex) -> Result<bool> {
        let is_new = self.confirmed_degrees.insert((side, v));
        Ok(!is_new || self.graph.degree(side, v)? == self.known().degree(side, v))
    }

    fn same_slot(&mut self, side: Direction, v: Vertex, index: u32) -> Result<bool> {
        let slot = self.graph.neighbour(side, v, index)?;
        Ok(Some(slot) == self.known().read_slot(side, v, index)?)
    }

    /// Asks for the middle of the edge's share.
    fn same_step(&mut self, u: Vertex, index: u32) -> Result<bool> {
        let mut shares = self
            .known()
            .slots(Out, u)
            .filter_map(|slot| slot.probability);
        let before: f64 = shares.by_ref().take(index as usize).sum();
        let own = shares.next().unwrap_or(0.0);
        let x = (before + own / 2.0).min(1f64.next_down());
        let expected = self.known().read_slot(Out, u, self.known().select(u, x)?)?;
        Ok(Some(self.graph.step(u, x)?) == expected)
    }
}

impl Estimator for Advised {
    fn name(&self) -> String {
        let failure = self.failure;
        match self.accuracy.error() {
            Some(error) => format!("advised,error={error:?},failure={failure:?}"),
            None => format!(
                "advised,factor={:?},failure={failure:?}",
                self.accuracy.factor()
            ),
        }
    }

    fn takes_pairs(&self) -> bool {
        true
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let table = self.table.as_ref();
        let table = table.map_err(|cause| Error::Estimator(cause.clone()))?;
        let is_familiar = is_familiar(&self.advice, graph, t, alpha);
        let mut inspector = Inspector {
            graph,
            advice: &self.advice,
            confirmed_degrees: FxHashSet::default(),
        };
        let value = if is_familiar && inspector.passes_all(table.draw(seed))? {
            table.answer
        } else {
            let goal = Goal::factor(self.fallback_factor(), FALLBACK * self.failure);
            Certified(goal).estimate(graph, t, alpha, seed)?.value
        };
        // This turns the range from pi / c to c pi into that from (1 - E) pi to (1 + E) pi.
        let shift = self
            .accuracy
            .error()
            .map_or(1.0, |error| (1.0 - error * error).sqrt());
        Ok((value * shift).into())
    }
}
