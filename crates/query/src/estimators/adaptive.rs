//! Algorithms 5 and 6, AdaptiveBiPR. Its constants are keys, and are the paper's by default.
//!
//! The seed R_gamma is reused across rounds, so round i's first 2^(i-1) walks are those of round
//! i - 1. Their ends are remembered, and not asked for again. That changes no estimate.
//!
//! The one departure: when no residue is left, Algorithm 4 would halve r_push for ever. The
//! reserves are then exact, and their mean is returned.

use super::recipe::{Prepared, Recipe};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator, Round};
use crate::model::Queries;
use crate::push::BudgetedPush;
use crate::push::Pushback;
use crate::walk::walk;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Stream, Vertex};

pub(super) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "adaptive",
        "AdaptiveBiPR (Algorithm 6), as the paper writes it",
        &[
            Parameter::new(
                "pushes",
                "multiplies each round's budget for pushes (default 1)",
            ),
            Parameter::new("walks", "multiplies each round's walks (default 1)"),
            Parameter::new(
                "threshold",
                "multiplies tau, which an estimate must reach to stop (default 1)",
            ),
        ],
    ),
    prepare: |settings| {
        let factor =
            |key| settings.get(key, "from 1e-6 to 1e6", |x: &f64| (1e-6..=1e6).contains(x));
        let adaptive = Adaptive {
            pushes: factor("pushes")?.unwrap_or(1.0),
            walks: factor("walks")?.unwrap_or(1.0),
            threshold: factor("threshold")?.unwrap_or(1.0),
        };
        // log^(-1/4) n is from 0.54 to 0.42 for n from 2^12 to 2^32.
        let theorem = "error about 50%, in about half the runs, for large n";
        let guarantee = (adaptive == Adaptive::PAPER).then(|| theorem.to_owned());
        Ok(Prepared::ready(adaptive).guaranteeing(guarantee))
    },
};

/// Each field multiplies one of the paper's constants.
#[derive(PartialEq)]
pub(super) struct Adaptive {
    pushes: f64,
    walks: f64,
    threshold: f64,
}

impl Adaptive {
    pub(super) const PAPER: Self = Self {
        pushes: 1.0,
        walks: 1.0,
        threshold: 1.0,
    };
}

impl Estimator for Adaptive {
    fn name(&self) -> String {
        let keys = [
            ("pushes", self.pushes),
            ("walks", self.walks),
            ("threshold", self.threshold),
        ];
        let changed = keys.into_iter().filter(|&(_, factor)| factor != 1.0);
        changed.fold(RECIPE.entry.name.to_owned(), |name, (key, factor)| {
            format!("{name},{key}={factor}")
        })
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = f64::from(graph.n());
        let mut push = BudgetedPush::new(t, alpha).without_reserves();
        let mut walks = [1, 2, 3].map(|gamma| Walks {
            stream: seed.stream("adaptive walks", gamma),
            ends: Vec::new(),
        });
        let mut rounds = Vec::new();
        let mut i = 0;
        loop {
            i += 1;
            push.add_budget((self.pushes * 2f64.powi(i - 1)).ceil() as _);
            while push.push_once(graph)?.is_some() {}
            let count = (self.walks * 2f64.powi(i)).ceil() as usize;
            let exact = push.v_push().is_none();
            let mut x = [push.state().reserve_total() / n; 3];
            if !exact {
                for (x, walks) in x.iter_mut().zip(&mut walks) {
                    *x += walks.mean_residue(graph, alpha, push.state(), count)?;
                }
            }
            let r_push = push.state().threshold();
            let tau = self.threshold * r_push * n.log2() / (alpha * 2f64.powi(i - 2));
            let [x1, x2, x3] = x;
            rounds.push(Round {
                round: i as u32,
                r_push,
                budget: 1 << i,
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
