//! The subgraph estimator, after Bressan, Peserico and Pretto (FOCS 2018), from our recollection.
//!
//! It grows a set H of k vertices from t, and reads each of their in-lists once. Within H, let a(v) be
//! the mean number of visits to t before a walk from v leaves H, and b(v) the mean number of visits in
//! all. With x = a - rho b, the residue r = [v = t] + (1 - alpha) P x - x is rho throughout H, and rho
//! is the least for which no residue outside is larger. For any x, pi(t) = alpha sum(x) / n + E[r(end)].
//! The vertex that decides rho joins H next. So rho only falls, x and r stay non-negative, and
//! pi(t) >= rho k alpha / n. Hence n / (alpha k error^2 failure) walks suffice.
//!
//! A vertex at which many earlier walks have stopped is *blacklisted*: it never joins H, since walks
//! find its PageRank well enough. Its residue may pass rho, so the argument above covers only
//! `blacklist=no`. Ours: the algebra, the solver, and k, which balances the two costs.

use super::degrees::{DEGREE, advised};
use super::explored::Explored;
use super::keys::{Aim, BALANCE, Balance, EFFORT, ERROR, FAILURE};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::keys::read_switch;
use crate::estimators::recipe::Recipe;
use crate::model::Queries;
use crate::walk::walk;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Seed, Stream, Vertex};
use rustc_hash::{FxHashMap, FxHashSet};

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "subgraph",
        "the subgraph estimator, after Bressan, Peserico and Pretto, with our constants",
        &[
            ERROR,
            FAILURE,
            DEGREE,
            EFFORT,
            BALANCE,
            Parameter::new(
                "blacklist",
                "`yes` (default), or `no` to skip the walks that find it",
            ),
        ],
    ),
    prepare: |settings| {
        let aim = Aim::read(settings)?;
        let balance = Balance::read(settings)?;
        let blacklist = read_switch(settings, "blacklist")?.unwrap_or(true);
        let prepared = advised(settings, move |degree| Subgraph {
            aim,
            degree,
            balance,
            blacklist,
        })?;
        Ok(prepared.guaranteeing(aim.guarantee("given the degrees").filter(|_| !blacklist)))
    },
};

struct Subgraph {
    aim: Aim,
    degree: u32,
    balance: Balance,
    blacklist: bool,
}

impl Subgraph {
    /// The vertices at which so many of `walks` walks stop that their PageRank is known well enough.
    fn blacklisted(
        &self,
        graph: &mut dyn Queries,
        alpha: f64,
        walks: f64,
        stream: &mut Stream,
    ) -> Result<FxHashSet<Vertex>> {
        let n = graph.n();
        let goal = self.aim.goal;
        // By Chernoff's bound, so many hits give all such vertices their PageRank within the error.
        let often =
            16.0 * (2.0 * f64::from(n) / goal.failure(n)).ln() / goal.relative_error(n).powi(2);
        let mut hits = FxHashMap::<Vertex, f64>::default();
        if self.blacklist && walks >= often {
            for _ in 0..walks as u64 {
                *hits.entry(walk(graph, alpha, stream)?).or_default() += 1.0;
            }
        }
        hits.retain(|_, hits| *hits >= often);
        Ok(hits.into_keys().collect())
    }
}

impl Estimator for Subgraph {
    fn name(&self) -> String {
        let blacklist = if self.blacklist { "" } else { ",blacklist=no" };
        format!(
            "subgraph,{}{},degree={}{blacklist}",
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
        let n = f64::from(graph.n());
        let product = n * self.aim.samples(graph.n()) / alpha;
        let k = (self.balance.0 * product / f64::from(self.degree))
            .sqrt()
            .ceil();
        let walks = (product / k).ceil();
        let mut stream = seed.stream("walks", 0);
        let blacklisted = self.blacklisted(graph, alpha, walks, &mut stream)?;

        let mut explored = Explored::new(t);
        let rho = loop {
            match explored.next(|v| !blacklisted.contains(&v)) {
                Some(next) if (explored.size() as f64) < k => {
                    explored.expand(graph, next, alpha)?
                }
                last => break last.map_or(0.0, |next| next.rho),
            }
        };
        let residues = explored.residues(rho);
        let mut sum = 0.0;
        // With no in-neighbour left outside H, the sum of x is pi(t) to the solver's accuracy.
        if !explored.is_closed() {
            for _ in 0..walks as u64 {
                let end = walk(graph, alpha, &mut stream)?;
                sum += residues.get(&end).unwrap_or(&0.0);
            }
        }
        Ok((alpha * explored.total(rho) / n + sum / walks).into())
    }
}
