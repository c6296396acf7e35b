//! SetPush, of Wang and Wei (VLDB 2023), as in their published code. For undirected graphs only.
//!
//! It pushes forwards from t, level by level. A vertex whose share for each neighbour is below theta
//! gives theta to a random few of them instead. It is unbiased, but for the levels that it leaves out.

use super::keys::{Aim, EFFORT, ERROR, FAILURE};
use super::undirected::{EDGES, degree, median};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::{Prepared, Recipe};
use crate::model::Queries;
use pprlab_oracle::settings::Entry;
use pprlab_oracle::{Direction, Kind, Promise, Seed, Stream, Vertex};
use rustc_hash::FxHashMap;

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "setpush",
        "SetPush, after Wang and Wei; for undirected graphs only",
        &[ERROR, FAILURE, EDGES, EFFORT],
    ),
    prepare: |settings| {
        let aim = Aim::read(settings)?;
        let prepared = match settings.count("m", 1, u64::MAX)? {
            Some(m) => Prepared::ready(SetPush { aim, m }),
            None => Prepared::from_degrees(move |degrees| SetPush { aim, m: degrees.m }),
        };
        let accuracy = aim.goal.guaranteed_accuracy();
        let guarantee = format!("{accuracy}, if undirected, by its authors' analysis");
        let holds = aim.effort.is_full() && settings.text("m").is_none();
        Ok(prepared
            .assuming(Promise::undirected())
            .guaranteeing(holds.then_some(guarantee)))
    },
};

struct SetPush {
    aim: Aim,
    m: u64,
}

impl SetPush {
    fn once(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        stream: &mut Stream,
    ) -> Result<f64> {
        let n = f64::from(graph.n());
        let error = self.aim.goal.relative_error(graph.n());
        let q = 1.0 - alpha;
        let own = degree(graph, t)?;
        // Longer walks carry less than half the error allowed in the least pi(t).
        let levels = (error * alpha / (2.0 * n)).log(q).ceil() + 1.0;
        // The bound by m counts distinct neighbours, so it fails on a multigraph.
        let by_edges = f64::from(graph.kind() == Kind::Simple) * (2.0 * q / self.m as f64).sqrt();
        let theta =
            alpha * error * error / (12.0 * levels * self.aim.effort.0) * (1.0 / own).max(by_edges);
        let mut level = vec![(t, 1.0)];
        let mut sum = 0.0;
        for _ in 0..levels as u64 {
            let mut next = FxHashMap::<Vertex, f64>::default();
            for (u, residue) in level {
                let d = degree(graph, u)?;
                sum += alpha * residue / d;
                let share = q * residue / d;
                // The gaps between the chosen neighbours are geometric.
                let mut gap = || match share < theta {
                    true => ((1.0 - stream.unit()).ln() / (-share / theta).ln_1p()).floor(),
                    false => 0.0,
                };
                let mut index = gap();
                while index < d {
                    let v = graph.neighbour(Direction::Out, u, index as u32)?.vertex;
                    *next.entry(v).or_default() += share.max(theta);
                    index += 1.0 + gap();
                }
            }
            level = next.into_iter().collect();
            level.sort_unstable_by_key(|entry| entry.0);
        }
        Ok(own / n * sum)
    }
}

impl Estimator for SetPush {
    fn name(&self) -> String {
        format!("setpush,{},m={}", self.aim, self.m)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let count = -self.aim.goal.failure(graph.n()).ln();
        let mut stream = seed.stream("setpush", 0);
        Ok(median(count, || self.once(graph, t, alpha, &mut stream))?.into())
    }
}
