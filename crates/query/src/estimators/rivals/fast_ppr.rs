//! Balanced FAST-PPR, of Lofgren, Banerjee, Goel and Seshadhri (KDD 2014), as in their published code.
//!
//! Pushback gives each vertex an estimate e of pi(v, t). The *frontier* holds the vertices with e of
//! at least eps, and their in-neighbours. A walk scores e at the first of these that it meets, so
//! the estimate is biased. For a pair, delta is the floor. Ours, for pi(t): walks start at a uniform
//! vertex, the starts within the frontier are added up and not sampled, and delta is alpha / n.

use super::keys::{BALANCE, Balance, Effort, least_to_serve, optional, read_delta};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use crate::push::Greedy;
use crate::push::in_edge;
use crate::walk::{first_vertex, mean_at_start, step};
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Direction, Seed, Vertex};
use std::collections::{BTreeMap, BTreeSet};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "fast-ppr",
        "balanced FAST-PPR, after Lofgren, Banerjee, Goel and Seshadhri; it is biased",
        &[
            Parameter::new(
                "delta",
                "the least value to serve (default alpha/n; for a pair, the floor)",
            ),
            Parameter::new("effort", "multiplies its constant (default 1)"),
            BALANCE,
        ],
    ),
    prepare: |settings| {
        let fast_ppr = FastPpr {
            delta: read_delta(settings)?,
            effort: Effort::read(settings)?,
            balance: Balance::read(settings)?,
        };
        Ok(Prepared::ready(fast_ppr).guaranteeing("none here: it is biased".to_owned()))
    },
};

/// The largest residue, as a share of eps.
const BETA: f64 = 1.0 / 6.0;
/// The edge updates that take as long as one step of a walk.
const UPDATES_PER_STEP: f64 = 6.7;

struct FastPpr {
    delta: Option<f64>,
    effort: Effort,
    balance: Balance,
}

/// The frontier, with e for each of its vertices.
fn frontier(graph: &mut dyn Queries, push: &Greedy, alpha: f64) -> Result<BTreeMap<Vertex, f64>> {
    let eps = push.largest() / BETA;
    let residues = push
        .residues
        .iter()
        .map(|(&v, residue)| (v, alpha * residue));
    let mut e: BTreeMap<Vertex, f64> = residues.collect();
    for (&v, reserve) in &push.reserves {
        *e.entry(v).or_default() += reserve;
    }
    let above =
        |e: &BTreeMap<Vertex, f64>| Vec::from_iter(e.keys().copied().filter(|v| e[v] > eps));
    let mut members = BTreeSet::new();
    let mut read = BTreeSet::new();
    // e is too low by at most beta eps, so the code adds half of that. The vertices that this lifts
    // above eps bring their in-neighbours too.
    for lift in [BETA * eps / 2.0, 0.0] {
        for v in above(&e).into_iter().filter(|&v| read.insert(v)) {
            *e.entry(v).or_default() += lift;
            members.insert(v);
            for index in 0..graph.degree(Direction::In, v)? {
                let (u, probability) = in_edge(graph, v, index)?;
                *e.entry(u).or_default() += (1.0 - alpha) * lift * probability;
                members.insert(u);
            }
        }
    }
    e.retain(|v, _| members.contains(v));
    Ok(e)
}

impl Estimator for FastPpr {
    fn name(&self) -> String {
        let delta = optional("delta", self.delta);
        format!("fast-ppr{delta}{}{}", self.effort, self.balance)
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
        let delta = self.delta.unwrap_or(least_to_serve(graph, alpha));
        // The published code takes 24 ln(10^6) walks for each eps / delta.
        let constant = self.effort.0 * 24.0 * 1e6f64.ln();
        let walks = |push: &Greedy| constant * push.largest() / BETA / delta;
        let mut push = Greedy::new(t, alpha);
        while push.updates <= self.balance.0 * UPDATES_PER_STEP * walks(&push) / alpha
            && push.largest() / BETA >= delta
            && push.push_within(graph, f64::INFINITY)?
        {}
        let frontier = frontier(graph, &push, alpha)?;
        let walks = walks(&push).ceil();
        let mut stream = seed.stream("walks", 0);
        let mut scores = 0.0;
        for _ in 0..walks as u64 {
            let mut v = first_vertex(graph)?;
            while !frontier.contains_key(&v) && stream.unit() >= alpha {
                v = step(graph, v, &mut stream)?;
                scores += frontier.get(&v).unwrap_or(&0.0);
            }
        }
        let within = mean_at_start(graph, frontier.values().sum(), |s| {
            frontier.get(&s).copied().unwrap_or(0.0)
        });
        Ok((within + scores / walks.max(1.0)).into())
    }
}
