//! Drawing the checks, and making them.

use super::tune::{Tuned, tune};
use super::weights::{Check, Flows, Weights};
use crate::error::{Error, Result};
use crate::estimator::{Estimate, Estimator};
use crate::estimators::certified::Certified;
use crate::estimators::guarantee::{Tolerance, factor_for_error, read_factor};
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Access, Instance, Kind, Seed, Vertex};
use rustc_hash::FxHashSet;
use std::sync::Arc;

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
        let (factor, unset) = (read_factor(settings)?.unwrap_or(2.0), Tolerance::Paper);
        let error = settings
            .text("error")
            .map(|_| Tolerance::read(settings, "error", unset));
        let error = error.transpose()?;
        let failure = Tolerance::read(settings, "failure", Tolerance::Fixed(1.0 / 3.0))?;
        Ok(Prepared::NeedsAdvice(Arc::new(move |instance| {
            let n = instance.graph().n();
            let (error, failure) = (error.map(|error| error.at(n)), failure.at(n));
            let factor = error.map_or(factor, factor_for_error);
            let table = Table::new(instance, factor, failure).map_err(|cause| cause.to_string());
            Arc::new(Advised {
                advice: instance.clone(),
                factor,
                error,
                failure,
                table,
            })
        })))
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

/// The checks, laid end to end on a line with their weights as lengths.
struct Table {
    /// Where each ends.
    ends: Vec<f64>,
    /// The first checks are those of S. A check for each out-slot follows.
    inner: Vec<Check>,
    /// The position of each vertex's first out-slot.
    starts: Vec<usize>,
    answer: f64,
}

impl Table {
    fn new(instance: &Instance, factor: f64, failure: f64) -> Result<Self> {
        let flows = &Flows::new(instance)?;
        let Tuned { rings, range, .. } = tune(flows, factor, rate(failure));
        let (mut ends, mut inner, mut starts) = (Vec::<f64>::new(), Vec::new(), Vec::new());
        Weights {
            flows,
            rings: &rings,
            range,
        }
        .each(|check, weight, _| {
            match check {
                Check::Out(_, 0) => starts.push(ends.len()),
                Check::Out(..) => {}
                Check::Source(_) | Check::In(..) => inner.push(check),
            }
            ends.push(ends.last().unwrap_or(&0.0) + weight);
        });
        Ok(Self {
            ends,
            inner,
            starts,
            answer: range.least * factor,
        })
    }

    /// The checks that a Poisson process on the line hits, in time that follows their number.
    fn draw(&self, rate: f64, seed: Seed) -> impl Iterator<Item = Check> {
        let (mut stream, mut at) = (seed.stream("advised", 0), 0.0);
        std::iter::from_fn(move || {
            at -= (1.0 - stream.unit()).ln() / rate;
            let position = self.ends.partition_point(|&end| end <= at);
            at = *self.ends.get(position)?;
            Some(self.inner.get(position).copied().unwrap_or_else(|| {
                let u = self.starts.partition_point(|&start| start <= position) - 1;
                Check::Out(u as Vertex, (position - self.starts[u]) as u32)
            }))
        })
    }
}

struct Advised {
    advice: Instance,
    factor: f64,
    /// The relative error that `factor` stands for, if it does.
    error: Option<f64>,
    failure: f64,
    table: Result<Table, String>,
}

impl Advised {
    fn all_pass(
        &self,
        graph: &mut dyn Queries,
        checks: impl Iterator<Item = Check>,
    ) -> Result<bool> {
        let (known, mut asked) = (self.advice.graph(), FxHashSet::default());
        let weighted = known.kind() == Kind::Weighted;
        let mut same_degree = |graph: &mut dyn Queries, side: Direction, v| -> Result<bool> {
            Ok(!asked.insert((side, v)) || graph.degree(side, v)? == known.degree(side, v))
        };
        let same_slot = |graph: &mut dyn Queries, side, v, index| -> Result<bool> {
            Ok(Some(graph.neighbour(side, v, index)?) == known.read_slot(side, v, index)?)
        };
        for check in checks {
            let passes = match check {
                Check::Source(z) => same_degree(graph, In, z)?,
                Check::In(z, j) => {
                    same_degree(graph, In, z)?
                        && same_slot(graph, In, z, j)?
                        && (weighted
                            || same_degree(graph, Out, known.neighbours(In, z)[j as usize])?)
                }
                // `step` is valid whatever the degree is. An edge that no x selects carries no walk.
                Check::Out(u, i) if weighted => {
                    let shares = known.slots(Out, u).filter_map(|slot| slot.probability);
                    let (before, own) = shares
                        .take(i as usize + 1)
                        .fold((0.0, 0.0), |(a, b), p| (a + b, p));
                    let x = (before + own / 2.0).min(1f64.next_down());
                    Some(graph.step(u, x)?) == known.read_slot(Out, u, known.select(u, x)?)?
                }
                Check::Out(u, i) => same_degree(graph, Out, u)? && same_slot(graph, Out, u, i)?,
            };
            if !passes {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Estimator for Advised {
    fn name(&self) -> String {
        match self.error {
            Some(error) => format!("advised,error={error:?},failure={:?}", self.failure),
            None => format!(
                "advised,factor={:?},failure={:?}",
                self.factor, self.failure
            ),
        }
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let table = self
            .table
            .as_ref()
            .map_err(|cause| Error::Estimator(cause.clone()))?;
        let (advice, known) = (&self.advice, self.advice.graph());
        let familiar = (graph.n(), graph.kind(), t, alpha)
            == (known.n(), known.kind(), advice.target(), advice.alpha());
        let value = if familiar && self.all_pass(graph, table.draw(rate(self.failure), seed))? {
            table.answer
        } else {
            let fallback = Certified::within_factor(self.factor, FALLBACK * self.failure);
            fallback.estimate(graph, t, alpha, seed)?.value
        };
        // This turns the range from pi / c to c pi into that from (1 - E) pi to (1 + E) pi.
        Ok((value * self.error.map_or(1.0, |error| (1.0 - error * error).sqrt())).into())
    }
}
