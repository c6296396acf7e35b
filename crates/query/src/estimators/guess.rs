//! A control: it answers the mean PageRank. An instance on which that is right tests no estimator.

use super::recipe::{Prepared, Recipe};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::model::Queries;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "guess",
        "answers 1/n, or a pair's floor, without a query, as a control",
        &[],
    ),
    prepare: |_| Ok(Prepared::ready(Guess).guaranteeing("none".to_owned())),
};

struct Guess;

impl Estimator for Guess {
    fn name(&self) -> String {
        RECIPE.entry.name.to_owned()
    }

    fn takes_pairs(&self) -> bool {
        true
    }

    fn estimate(&self, graph: &mut dyn Queries, _: Vertex, _: f64, _: Seed) -> Result<Estimate> {
        let start = graph.start();
        if start.is_pair() {
            return Ok(start.floor().into());
        }
        Ok((1.0 / f64::from(graph.n())).into())
    }
}
