//! The instance-smart algorithm of section 5, for graphs whose degrees are mostly n.
//!
//! It samples vertices, and answers 1 / n if all have in- and out-degree n (Lemmas 5.1 and 5.2).
//! Otherwise it runs AdaptiveBiPR. On the other kinds of graph a degree of n proves nothing.

use super::adaptive::Adaptive;
use super::recipe::{Recipe, ready};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::model::Queries;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Direction, Kind, Seed, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "dense-smart",
        "answers 1/n if sampled vertices all have degree n (section 5)",
        &[Parameter::new(
            "samples",
            "the vertices to test (default log n, rounded up)",
        )],
    ),
    prepare: |settings| ready(DenseSmart(settings.count("samples", 1, u32::MAX)?)),
};

struct DenseSmart(Option<u32>);

impl DenseSmart {
    fn passes(&self, graph: &mut dyn Queries) -> Result<bool> {
        let n = graph.n();
        for _ in 0..self.0.unwrap_or(f64::from(n).log2().ceil() as u32) {
            let v = graph.jump()?;
            if graph.degree(Direction::In, v)? != n || graph.degree(Direction::Out, v)? != n {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Estimator for DenseSmart {
    fn name(&self) -> String {
        let samples = self.0.map(|samples| format!(",samples={samples}"));
        format!("dense-smart{}", samples.unwrap_or_default())
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        if graph.kind() == Kind::Simple && self.passes(graph)? {
            return Ok((1.0 / f64::from(graph.n())).into());
        }
        Adaptive.estimate(graph, t, alpha, seed)
    }
}
