//! BiPR at the worst-case cost of Wang, Wei, Wen and Yang (STOC 2024), O(sqrt(n M)).
//!
//! The bound is theirs, and all the tuning is ours. A vertex is pushed at most pi(v, t) / (alpha rho)
//! times while the largest residue stays above rho. So within B edge updates, that residue falls to
//! n pi(t) M / (alpha B) at some moment. From there alpha B walks have a relative variance of at most
//! n M / (alpha B)^2, which B = sqrt(n M / (error^2 failure)) / alpha makes small enough.
//! Only the product of the updates and the walks matters to that, so `balance` keeps it.

use super::degrees::{DEGREE, advised};
use super::keys::{Aim, BALANCE, Balance, EFFORT, ERROR, FAILURE};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::Recipe;
use crate::model::{Memory, Queries};
use crate::push::Greedy;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Seed, Vertex};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "worst-case",
        "BiPR at the worst-case cost of Wang, Wei, Wen and Yang, with our constants",
        &[ERROR, FAILURE, DEGREE, EFFORT, BALANCE],
    ),
    prepare: |settings| {
        let aim = Aim::read(settings)?;
        let balance = Balance::read(settings)?;
        let prepared = advised(settings, move |degree| WorstCase {
            aim,
            degree,
            balance,
        })?;
        Ok(prepared.guaranteeing(aim.guarantee("given the degrees")))
    },
};

struct WorstCase {
    aim: Aim,
    degree: u32,
    balance: Balance,
}

impl Estimator for WorstCase {
    fn name(&self) -> String {
        format!(
            "worst-case,{}{},degree={}",
            self.aim, self.balance, self.degree
        )
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let n = graph.n();
        let even = (f64::from(n) * f64::from(self.degree) * self.aim.samples(n)).sqrt();
        let updates = even / alpha * self.balance.0.sqrt();
        let walks = even / self.balance.0.sqrt();
        let memory = &mut Memory::new(graph);
        let mut push = Greedy::new(t, alpha);
        let mut pushes = 0u64;
        let mut least_residue = 1.0;
        let mut pushes_at_least = 0;
        while push.push_within(memory, updates)? {
            pushes += 1;
            if push.largest() <= least_residue {
                least_residue = push.largest();
                pushes_at_least = pushes;
            }
        }
        // A push can raise the largest residue, so go back to the moment at which it was least.
        if pushes_at_least < pushes {
            push = Greedy::new(t, alpha);
            for _ in 0..pushes_at_least {
                push.push_within(memory, f64::INFINITY)?;
            }
        }
        Ok(push.finish(graph, walks, seed)?.into())
    }
}
