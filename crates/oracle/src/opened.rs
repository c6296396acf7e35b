//! A problem on a graph, in whichever form the graph is at hand.

use crate::blueprint::{Layout, Solution, Summary, Wired};
use crate::error::{Error, Result};
use crate::format::MappedGraph;
use crate::graph::{Access, Graph};
use crate::instance::Instance;
use crate::problem::Problem;
use crate::promise::Promise;

/// A [`Problem`] on a stored graph, on a binary file that stays on disk, or on a blueprint.
///
/// | form | answers queries | has exact values | can be bounded and attacked |
/// | --- | --- | --- | --- |
/// | [`Opened::stored`], [`Opened::mapped`] | yes | no | no |
/// | from an [`Instance`] | yes | yes | yes |
/// | [`Opened::blueprint`] | for n below 2^32 | yes | no |
/// | [`Opened::wired`] | yes | for the blueprint's own target and source | no |
///
/// ```
/// use pprlab_oracle::{Opened, Source};
///
/// let layout = Source::new("blueprint:in-star,n=1e15").blueprint()?.unwrap();
/// let opened = Opened::blueprint(layout.solve(0.2)?);
/// assert!(opened.exact().is_some() && opened.queries().is_err());
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
pub struct Opened(Form);

enum Form {
    Stored(Box<Graph>, Problem),
    Mapped(Box<MappedGraph>, Problem),
    Solved(Box<Instance>),
    Wired(Box<Wired>, Problem, Option<Box<Solution>>),
    /// It is too large for vertex ids.
    Unwired(Box<Solution>),
}

/// The true answer and the instance complexity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exact {
    /// pi(t), or for a pair pi(s, t), which is not raised to the floor.
    pub pi: f64,
    /// T*.
    pub t_star: f64,
}

impl From<Instance> for Opened {
    fn from(instance: Instance) -> Self {
        Self(Form::Solved(Box::new(instance)))
    }
}

impl Opened {
    /// A graph in memory, which is not solved.
    pub fn stored(graph: Graph, problem: Problem) -> Self {
        Self(Form::Stored(Box::new(graph), problem))
    }

    /// A graph that is read from its file as it is used.
    pub fn mapped(graph: MappedGraph, problem: Problem) -> Self {
        Self(Form::Mapped(Box::new(graph), problem))
    }

    /// The problem that a blueprint's `solution` is about.
    pub fn blueprint(solution: Solution) -> Self {
        let wire = || -> Result<_> {
            let graph = solution.layout().wire()?;
            let mut problem = Problem::new(graph.target(), solution.alpha())?;
            if let Some((source, floor)) = graph.source().zip(solution.floor()) {
                problem = problem.with_source(source, floor)?;
            }
            Ok((Box::new(graph), problem))
        };
        Self(match wire() {
            Ok((graph, problem)) => Form::Wired(graph, problem, Some(Box::new(solution))),
            // `queries` gives the cause.
            Err(_) => Form::Unwired(Box::new(solution)),
        })
    }

    /// Any problem on a blueprint's graph.
    ///
    /// # Errors
    /// As [`Layout::solve`].
    pub fn wired(graph: Wired, problem: Problem) -> Result<Self> {
        let start = problem.start();
        let is_own = problem.target() == graph.target() && start.source() == graph.source();
        let mut solution = None;
        if is_own && graph.layout().unevenness().is_none() {
            let floor = start.is_pair().then_some(start.floor());
            solution = Some(Box::new(graph.layout().solve_at(problem.alpha(), floor)?));
        }
        Ok(Self(Form::Wired(Box::new(graph), problem, solution)))
    }

    /// What an estimator runs on.
    ///
    /// # Errors
    /// As [`Layout::wire`].
    pub fn queries(&self) -> Result<(&dyn Access, Problem)> {
        Ok(match &self.0 {
            Form::Stored(graph, problem) => (&**graph, *problem),
            Form::Mapped(graph, problem) => (&**graph, *problem),
            Form::Solved(instance) => (instance.graph(), instance.problem()),
            Form::Wired(graph, problem, _) => (&**graph, *problem),
            Form::Unwired(solution) => {
                let refusal = solution.layout().wire().err();
                return Err(refusal.unwrap_or(Error::TooLarge("it has no ids".to_owned())));
            }
        })
    }

    /// The stop probability.
    pub fn alpha(&self) -> f64 {
        match &self.0 {
            Form::Stored(_, problem) | Form::Mapped(_, problem) => problem.alpha(),
            Form::Wired(_, problem, _) => problem.alpha(),
            Form::Solved(instance) => instance.alpha(),
            Form::Unwired(solution) => solution.alpha(),
        }
    }

    /// The size and kind of the graph.
    pub fn summary(&self) -> Summary {
        match &self.0 {
            Form::Stored(graph, _) => graph.summary().into(),
            Form::Mapped(graph, _) => graph.summary().into(),
            Form::Solved(instance) => instance.graph().summary().into(),
            Form::Wired(graph, ..) => graph.layout().summary(),
            Form::Unwired(solution) => solution.layout().summary(),
        }
    }

    /// The exact values, if they are known.
    pub fn exact(&self) -> Option<Exact> {
        let of_instance = self.instance().map(|instance| Exact {
            pi: instance.pi(),
            t_star: instance.t_star(),
        });
        of_instance.or_else(|| {
            self.solution().map(|solution| Exact {
                pi: solution.pi(),
                t_star: solution.t_star(),
            })
        })
    }

    /// [U*](Instance::u_star), if it is known and `promise` makes it the measure in place of T*.
    pub fn u_star(&self, promise: &Promise) -> Option<f64> {
        let of_instance = self.instance().and_then(Instance::u_star);
        let u_star = of_instance.or_else(|| self.solution()?.u_star());
        u_star.filter(|_| promise.is_undirected())
    }

    /// The graph, if it is in memory.
    pub fn graph(&self) -> Option<&Graph> {
        match &self.0 {
            Form::Stored(graph, _) => Some(graph),
            _ => self.instance().map(Instance::graph),
        }
    }

    /// The instance, if the graph is in memory and solved.
    pub fn instance(&self) -> Option<&Instance> {
        match &self.0 {
            Form::Solved(instance) => Some(instance),
            _ => None,
        }
    }

    /// The layout, if it is a blueprint that is not stored.
    pub fn layout(&self) -> Option<&Layout> {
        match &self.0 {
            Form::Wired(graph, ..) => Some(graph.layout()),
            _ => self.solution().map(Solution::layout),
        }
    }

    /// That layout's exact values, if the problem is its own.
    pub fn solution(&self) -> Option<&Solution> {
        match &self.0 {
            Form::Wired(.., solution) => solution.as_deref(),
            Form::Unwired(solution) => Some(solution),
            _ => None,
        }
    }

    /// How the graph breaks `promise`. That is not looked for in a file that stays on disk.
    pub fn breach(&self, promise: &Promise) -> Option<String> {
        match self.graph() {
            Some(graph) => promise.breach_in_graph(graph),
            None => promise.breach_in_layout(self.layout()?),
        }
    }
}
