//! Algorithms 5 and 6, AdaptiveBiPR, with the paper's constants.
//!
//! The seed R_gamma is reused across rounds, so round i's first 2^(i-1) walks are those of round
//! i - 1. Their ends are remembered, and not asked for again. That changes no estimate.
//!
//! The one departure: when no residue is left, Algorithm 4 would halve r_push for ever. The
//! reserves are then exact, and their mean is returned.

use super::recipe::{Recipe, ready};
use crate::budgeted_push::BudgetedPush;
use crate::error::Result;
use crate::estimator::{Estimate, Estimator, Round};
use crate::model::Queries;
use crate::pushback::Pushback;
use crate::walk::walk;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Stream, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "adaptive",
        "AdaptiveBiPR (Algorithm 6), as the paper writes it",
        &[],
    ),
    prepare: |_| ready(Adaptive),
};

pub(super) struct Adaptive;

impl Estimator for Adaptive {
    fn name(&self) -> String {
        RECIPE.entry.name.to_owned()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = f64::from(graph.n());
        let mut push = BudgetedPush::new(t, alpha);
        let mut walks = [1, 2, 3].map(|gamma| Walks {
            stream: seed.stream("adaptive walks", gamma),
            ends: Vec::new(),
        });
        let (mut rounds, mut i) = (Vec::new(), 0);
        loop {
            i += 1;
            push.add_budget(1 << (i - 1));
            while push.push_once(graph)?.is_some() {}
            let exact = push.v_push().is_none();
            let mut x = [push.state().reserve_total() / n; 3];
            if !exact {
                for (x, walks) in x.iter_mut().zip(&mut walks) {
                    *x += walks.mean_residue(graph, alpha, push.state(), 1 << i)?;
                }
            }
            let r_push = push.state().threshold();
            let tau = r_push * n.log2() / (alpha * 2f64.powi(i - 2));
            let [x1, x2, x3] = x;
            let (round, budget) = (i as u32, 1 << i);
            rounds.push(Round {
                round,
                r_push,
                budget,
                x1,
                x2,
                x3,
                tau,
            });
            if exact || x1.max(x2) >= tau {
                return Ok(Estimate {
                    rounds,
                    ..x3.into()
                });
            }
        }
    }
}

/// The walks of one R_gamma.
struct Walks {
    stream: Stream,
    ends: Vec<Vertex>,
}

impl Walks {
    /// The loop of Algorithm 5.
    fn mean_residue(
        &mut self,
        graph: &mut dyn Queries,
        alpha: f64,
        state: &Pushback,
        count: usize,
    ) -> Result<f64> {
        while self.ends.len() < count {
            self.ends.push(walk(graph, alpha, &mut self.stream)?);
        }
        Ok(self.ends.iter().map(|&v| state.residue(v)).sum::<f64>() / count as f64)
    }
}
