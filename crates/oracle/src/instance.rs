//! A solved instance (G, t), or a pair (G, s, t): its column, its levels V_r and T_r, and its complexity.

use crate::complexity::{Complexity, Entry, Truth};
use crate::error::Result;
use crate::flows::Flows;
use crate::graph::{Direction, Graph, Kind, Vertex};
use crate::problem::{Problem, Start};
use crate::solve::{Column, Solver};
use crate::walk_cost::{FlowError, WalkCost};
use serde::Serialize;

/// If the error of a pair's flows could be more than this share of T*, they are solved again by a
/// slower method. That takes a very low floor, at which edges count that hardly a walk takes.
const FLOW_SHARE: f64 = 1e-5;
/// That method leaves this share, as the column does of pi(s, t).
const FINE_FLOW_SHARE: f64 = 1e-9;

/// A graph with the column of one target. Cloning is O(1).
///
/// ```
/// use pprlab_oracle::{Graph, Kind, Solver};
///
/// // Three vertices point to vertex 0, which has a self-loop by the dangling rule.
/// let star = Graph::from_edges(4, Kind::Simple, [(1, 0), (2, 0), (3, 0)])?;
/// let instance = Solver::new(0.2)?.instance(&star, 0)?;
/// assert!((instance.pi() - (1.0 + 3.0 * 0.8) / 4.0).abs() < 1e-9);
/// assert_eq!(instance.level(0.9).t_r, 1 + 4);
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance {
    graph: Graph,
    problem: Problem,
    column: Column,
    walk_cost: WalkCost,
    complexity: Complexity,
}

/// V_r and T_r at one r. A vertex within the error bound of r counts as reaching it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Level {
    /// The threshold.
    pub r: f64,
    /// The size of V_r.
    pub v_r: u64,
    /// T_r.
    pub t_r: u64,
}

impl Level {
    fn empty(r: f64) -> Self {
        Self { r, v_r: 0, t_r: 0 }
    }
}

impl Problem {
    /// Solves it on `graph`, by the default method and to the default accuracy.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    pub fn solve(self, graph: &Graph) -> Result<Instance> {
        Solver::new(self.alpha())?.solve(graph, self)
    }
}

impl Solver {
    /// Solves `problem` at its own alpha, by this solver's method. For a pair, the tolerance is
    /// relative to the larger of pi(s, t) and the floor, and T* takes one PageRank vector more.
    ///
    /// # Errors
    /// As [`Solver::column`].
    pub fn solve(&self, graph: &Graph, problem: Problem) -> Result<Instance> {
        problem.check_vertices(graph.n())?;
        let solver = self.suited_to(problem);
        let start = problem.start();
        let Some(source) = start.source() else {
            return solver.instance(graph, problem.target());
        };
        let alpha = problem.alpha();
        let column = solver.column(graph, problem.target())?;
        let error = FlowError {
            // Not the error that this solve happened to reach, so that two methods' intervals are alike.
            absolute: solver.tolerance_from(start) / alpha,
            relative: 0.0,
        };
        let walk_cost = WalkCost::of_flows(graph, &solver.flows(graph, start)?, error);
        let instance = Instance::with_walk_cost(graph, problem, column, walk_cost);
        // That many walks are charged, and each adds the error of the flows to their cost.
        let walks = instance.complexity.r_star / instance.raised_pi();
        if walks * error.absolute <= FLOW_SHARE * instance.t_star() {
            return Ok(instance);
        }

        let l1_error = FINE_FLOW_SHARE * alpha * instance.raised_pi();
        let (rank, relative) = solver.pagerank_by_steps(graph, source, l1_error)?;
        let flows = Flows::of_scores(graph, alpha, &rank);
        let error = FlowError {
            absolute: flows.error(),
            relative,
        };
        let walk_cost = WalkCost::of_flows(graph, &flows, error);
        let column = instance.column;
        Ok(Instance::with_walk_cost(graph, problem, column, walk_cost))
    }

    /// Solves one target and computes T*.
    ///
    /// # Errors
    /// As [`Solver::column`].
    pub fn instance(&self, graph: &Graph, target: Vertex) -> Result<Instance> {
        Ok(Instance::new(graph, self.column(graph, target)?))
    }

    /// Solves many targets, eight to a pass, and keeps what `keep` makes of each instance.
    /// Each agrees with [`Solver::instance`] within the two error bounds, not bit for bit.
    ///
    /// # Errors
    /// As [`Solver::column`].
    pub fn instances<R: Send>(
        &self,
        graph: &Graph,
        targets: &[Vertex],
        keep: impl Fn(Instance) -> R + Sync,
    ) -> Result<Vec<R>> {
        self.columns(graph, targets, |column| keep(Instance::new(graph, column)))
    }
}

impl Instance {
    fn new(graph: &Graph, column: Column) -> Self {
        let problem = Problem::with_checked_alpha(column.target(), column.alpha());
        let walk_cost = WalkCost::Walks {
            n: graph.n().into(),
        };
        Self::with_walk_cost(graph, problem, column, walk_cost)
    }

    fn with_walk_cost(
        graph: &Graph,
        problem: Problem,
        column: Column,
        walk_cost: WalkCost,
    ) -> Self {
        Self {
            complexity: complexity(graph, &column, truth(&column, problem.start()), &walk_cost),
            graph: graph.clone(),
            problem,
            column,
            walk_cost,
        }
    }

    /// The graph G.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// pi(v, t) for every v.
    pub fn column(&self) -> &Column {
        &self.column
    }

    /// The question that was solved.
    pub fn problem(&self) -> Problem {
        self.problem
    }

    /// Where walks start.
    pub fn start(&self) -> Start {
        self.problem.start()
    }

    /// The target t.
    pub fn target(&self) -> Vertex {
        self.column.target()
    }

    /// The stop probability.
    pub fn alpha(&self) -> f64 {
        self.column.alpha()
    }

    /// The answer: pi(t), or for a pair pi(s, t), which may be 0.
    pub fn pi(&self) -> f64 {
        truth(&self.column, self.start()).pi
    }

    /// A bound on the error of [`Instance::pi`].
    pub fn pi_error(&self) -> f64 {
        truth(&self.column, self.start()).error
    }

    /// The answer, raised to the floor if it is a pair. Estimates are held against this.
    pub fn raised_pi(&self) -> f64 {
        self.start().raise(self.pi())
    }

    /// What the walks cost after pushing down to `r`: r / pi(t), or for a pair about the number of
    /// different edges that they read. T* is the largest min of this and T_r.
    pub fn walk_cost(&self, r: f64) -> f64 {
        self.walk_cost.at(r / self.raised_pi(), 0.0)
    }

    /// T*. For a pair, it is our conjecture.
    pub fn t_star(&self) -> f64 {
        self.complexity.t_star
    }

    /// U* = d(t) / (n pi(t)), which takes the place of T* if the graph is promised to be undirected.
    /// It is for pi(t) on a simple graph.
    pub fn u_star(&self) -> Option<f64> {
        let graph = &self.graph;
        let degree = f64::from(graph.degree(Direction::Out, self.target()));
        let applies = graph.kind() == Kind::Simple && !self.start().is_pair();
        applies.then(|| degree / (f64::from(graph.n()) * self.pi()))
    }

    /// T* with its interval, and r*.
    pub fn complexity(&self) -> Complexity {
        self.complexity
    }

    /// V_r and T_r, in O(n). An entry of exactly 0 reaches only r = 0.
    pub fn level(&self, r: f64) -> Level {
        let members = (0..self.graph.n()).filter(|&v| self.reaches(v, r));
        members.fold(Level::empty(r), |level, v| self.admit(level, v))
    }

    /// The whole step function, by falling r and down to r = 0. Each level holds from its r down
    /// to just above the next. Entries that the error bound cannot tell apart share a level.
    pub fn levels(&self) -> Vec<Level> {
        let mut levels: Vec<Level> = Vec::new();
        for v in self.column.ranking(0.0) {
            let r = self.column.values()[v as usize];
            match levels.last_mut() {
                Some(last) if self.reaches(v, last.r) => *last = self.admit(*last, v),
                last => {
                    let above = last.map_or(Level::empty(r), |last| Level { r, ..*last });
                    levels.push(self.admit(above, v));
                }
            }
        }
        levels.push(self.level(0.0));
        levels
    }

    fn reaches(&self, v: Vertex, r: f64) -> bool {
        let x = self.column.values()[v as usize];
        r <= 0.0 || (x > 0.0 && x + self.column.error_at(x) >= r)
    }

    fn admit(&self, level: Level, v: Vertex) -> Level {
        Level {
            v_r: level.v_r + 1,
            t_r: level.t_r + cost(&self.graph, v),
            ..level
        }
    }
}

fn cost(graph: &Graph, v: Vertex) -> u64 {
    1 + u64::from(graph.degree(Direction::In, v))
}

fn truth(column: &Column, start: Start) -> Truth {
    let pi = match start.source() {
        // The solver's error may leave an entry just below 0.
        Some(s) => column.values()[s as usize].max(0.0),
        None => column.pi(),
    };
    Truth {
        pi,
        error: column.error_at(pi),
        floor: start.floor(),
    }
}

fn complexity(graph: &Graph, column: &Column, truth: Truth, walk_cost: &WalkCost) -> Complexity {
    let x = column.values();
    let t = column.target();
    let p = truth.pi.max(truth.floor);
    // T* is at least what the target alone gives. Entries under half of the r at which the walks
    // cost that much cannot beat it, even with their error, so they need no sorting.
    let by_target = (cost(graph, t) as f64).min(walk_cost.at(x[t as usize] / p, 0.0));
    let least_walks = walk_cost.walks_for(by_target.max(1.0));
    let ranking = column.ranking((least_walks * p).min(x[t as usize]) / 2.0);
    let entries = ranking.iter().map(|&v| Entry {
        value: x[v as usize],
        error: column.error_at(x[v as usize]),
        cost: cost(graph, v) as f64,
    });
    Complexity::of(entries, truth, walk_cost)
}
