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
use super::keys::{Aim, EFFORT, ERROR, FAILURE};
use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::estimators::recipe::{Recipe, read_switch};
use crate::model::Queries;
use crate::pushback::in_edge;
use crate::walk::walk;
use pprlab_oracle::settings::{Entry, Parameter};
use pprlab_oracle::{Direction, Seed, Stop, Vertex};
use rustc_hash::FxHashMap;

pub(in crate::estimators) const RECIPE: Recipe = Recipe {
    entry: Entry::new(
        "subgraph",
        "the subgraph estimator, after Bressan, Peserico and Pretto, with our constants",
        &[
            ERROR,
            FAILURE,
            DEGREE,
            EFFORT,
            Parameter::new(
                "blacklist",
                "`yes` (default), or `no` to skip the walks that find it",
            ),
        ],
    ),
    prepare: |settings| {
        let (aim, blacklist) = (
            Aim::read(settings)?,
            read_switch(settings, "blacklist")?.unwrap_or(true),
        );
        advised(settings, move |degree| Subgraph {
            aim,
            degree,
            blacklist,
        })
    },
};

/// The solver stops at this relative change. The residues take up what it leaves.
const ACCURACY: f64 = 1e-6;

struct Subgraph {
    aim: Aim,
    degree: u32,
    blacklist: bool,
}

/// A vertex of H, or one with an edge into H.
#[derive(Default)]
struct Node {
    vertex: Vertex,
    inside: bool,
    /// Its edges into H: a node, and the probability times 1 - alpha.
    edges: Vec<(usize, f64)>,
    /// a and b, which are 0 outside H.
    visits: [f64; 2],
}

/// The first node is t.
#[derive(Default)]
struct Explored {
    index: FxHashMap<Vertex, usize>,
    nodes: Vec<Node>,
    members: Vec<usize>,
}

impl Explored {
    fn node(&mut self, vertex: Vertex) -> usize {
        *self.index.entry(vertex).or_insert_with(|| {
            self.nodes.push(Node {
                vertex,
                ..Node::default()
            });
            self.nodes.len() - 1
        })
    }

    /// What a and b are at `node`, if it is in H, given those of the others.
    fn inflow(&self, node: usize) -> [f64; 2] {
        let add = |[a, b]: [f64; 2], &(end, share): &(usize, f64)| {
            let visits = self.nodes[end].visits;
            [a + share * visits[0], b + share * visits[1]]
        };
        self.nodes[node]
            .edges
            .iter()
            .fold([f64::from(node == 0), 1.0], add)
    }

    fn expand(&mut self, graph: &mut dyn Queries, node: usize, alpha: f64) -> Result<()> {
        self.nodes[node].inside = true;
        self.members.push(node);
        let v = self.nodes[node].vertex;
        for index in 0..graph.degree(Direction::In, v)? {
            let (u, probability) = in_edge(graph, v, index)?;
            let source = self.node(u);
            self.nodes[source]
                .edges
                .push((node, (1.0 - alpha) * probability));
        }
        // Gauss-Seidel. The values only rise, and the newest member moves most.
        let mut moving = true;
        while std::mem::take(&mut moving) {
            Stop::check()?;
            for &member in self.members.iter().rev() {
                let new = self.inflow(member);
                let old = std::mem::replace(&mut self.nodes[member].visits, new);
                moving |= (0..2).any(|i| new[i] - old[i] > ACCURACY * alpha * new[i]);
            }
        }
        Ok(())
    }

    /// The node outside H that decides rho, and rho.
    fn next(&self, is_allowed: impl Fn(Vertex) -> bool) -> Option<(usize, f64)> {
        let outside = (0..self.nodes.len()).filter(|&node| !self.nodes[node].inside);
        let ratios = outside
            .map(|node| (node, self.inflow(node)))
            .map(|(node, [a, b])| (node, a / b));
        ratios.fold(None, |best, (node, ratio)| {
            let is_better =
                best.is_none_or(|(_, most)| ratio > most) && is_allowed(self.nodes[node].vertex);
            if is_better { Some((node, ratio)) } else { best }
        })
    }

    /// The sum of x, and the residues.
    fn mix(&self, rho: f64) -> (f64, FxHashMap<Vertex, f64>) {
        let x = |[a, b]: [f64; 2]| a - rho * b;
        let residue = |(index, node): (usize, &Node)| {
            (node.vertex, x(self.inflow(index)) + rho - x(node.visits))
        };
        let total = self.nodes.iter().map(|node| x(node.visits)).sum();
        (total, self.nodes.iter().enumerate().map(residue).collect())
    }
}

impl Estimator for Subgraph {
    fn name(&self) -> String {
        let blacklist = if self.blacklist { "" } else { ",blacklist=no" };
        format!("subgraph,{},degree={}{blacklist}", self.aim, self.degree)
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let (n, aim) = (f64::from(graph.n()), self.aim);
        let product = n * aim.samples(graph.n()) / alpha;
        let k = (product / f64::from(self.degree)).sqrt().ceil();
        let (walks, mut stream) = ((product / k).ceil(), seed.stream("walks", 0));

        let often =
            16.0 * (2.0 * n / aim.failure.at(graph.n())).ln() / aim.error.at(graph.n()).powi(2);
        let mut hits = FxHashMap::<Vertex, f64>::default();
        if self.blacklist && walks >= often {
            for _ in 0..walks as u64 {
                *hits.entry(walk(graph, alpha, &mut stream)?).or_default() += 1.0;
            }
        }
        let is_allowed = |v| hits.get(&v).is_none_or(|&hits| hits < often);

        let mut explored = Explored::default();
        explored.node(t);
        let rho = loop {
            match explored.next(is_allowed) {
                Some((node, _)) if (explored.members.len() as f64) < k => {
                    explored.expand(graph, node, alpha)?
                }
                last => break last.map_or(0.0, |(_, rho)| rho),
            }
        };
        let (total, residues) = explored.mix(rho);
        // With no in-neighbour left outside H, the sum of x is pi(t) to the solver's accuracy.
        let is_closed = explored.members.len() == explored.nodes.len();
        let mut sum = 0.0;
        for _ in 0..if is_closed { 0 } else { walks as u64 } {
            sum += residues
                .get(&walk(graph, alpha, &mut stream)?)
                .unwrap_or(&0.0);
        }
        Ok((alpha * total / n + sum / walks).into())
    }
}

#[cfg(test)]
mod tests {
    use super::Explored;
    use crate::model::{Handle, Record};
    use pprlab_oracle::{Dangling, Seed, Solver, Source};

    #[test]
    fn the_identity_holds_and_rho_is_the_largest_residue_that_is_not_blacklisted() {
        for family in [
            "rmat,n=128",
            "parallel,n=128",
            "uniform,n=128,weights=random",
        ] {
            let loaded = Source::new(format!("family:{family}")).load().unwrap();
            let (graph, t) = (&loaded.graph, loaded.target.unwrap());
            let pi = Solver::new(0.2)
                .unwrap()
                .pagerank(graph, Dangling::SelfLoop)
                .unwrap()
                .scores;
            for modulus in [u32::MAX, 3] {
                let is_allowed = |v: u32| v == t || v % modulus != modulus - 1;
                let (mut explored, mut handle) = (
                    Explored::default(),
                    Handle::new(graph, Seed(0), Record::Count),
                );
                explored.node(t);
                for _ in 0..20 {
                    let (node, rho) = explored.next(is_allowed).unwrap();
                    let (total, residues) = explored.mix(rho);
                    let mean: f64 = residues.iter().map(|(&v, r)| r * pi[v as usize]).sum();
                    assert!((0.2 * total / 128.0 + mean - pi[t as usize]).abs() < 1e-9);
                    for (&v, &residue) in residues.iter().filter(|(v, _)| is_allowed(**v)) {
                        let least = if explored.nodes[explored.index[&v]].inside {
                            rho
                        } else {
                            0.0
                        };
                        assert!(least - 1e-6 <= residue && residue <= rho + 1e-6, "{family}");
                    }
                    explored.expand(&mut handle, node, 0.2).unwrap();
                }
            }
        }
    }
}
