//! The list of families, and the steps that they share.

use super::draft::{GeneratedEdges, Plan, Recipe};
use super::{
    dense, grid, hubs, layers, parallel, planted, preferential, rmat, shapes, uniform,
    weighted_trap,
};
use crate::error::Result;
use crate::graph::build::{Edges, build};
use crate::graph::labels::Labels;
use crate::graph::limits::{MAX_VERTICES, check_size};
use crate::graph::{Graph, Kind, Vertex};
use crate::random::Seed;
use crate::settings::{Entry, Parameter, Settings};

const RECIPES: &[Recipe] = &[
    shapes::SELF_LOOP,
    shapes::CYCLE,
    shapes::PATH,
    shapes::IN_STAR,
    shapes::IN_TREE,
    uniform::UNIFORM,
    rmat::RMAT,
    layers::LAYERS,
    dense::DENSE,
    hubs::HUBS,
    dense::COMPLETE,
    dense::MOSTLY_COMPLETE,
    parallel::PARALLEL,
    weighted_trap::WEIGHTED_TRAP,
    grid::GRID,
    preferential::PREFERENTIAL,
    planted::PLANTED,
];

/// The keys that every family takes.
pub const COMMON: &[Parameter] = &[
    Parameter::new("n", "the number of vertices (default 1024)"),
    Parameter::new("seed", "fixes the random choices (default 0)"),
    Parameter::new("weights", "`random` gives each edge a weight in (0, 1]"),
];

/// Every family, with its own keys.
pub fn catalogue() -> Vec<Entry> {
    RECIPES.iter().map(|recipe| recipe.entry).collect()
}

/// A family with its settings checked. Nothing is allocated until [`Family::generate`].
///
/// ```
/// use pprlab_oracle::family::Family;
///
/// let (star, centre) = Family::parse("in-star,n=10", None)?.generate()?;
/// assert_eq!(star.dangling(), [centre]);
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
pub struct Family {
    n: u32,
    seed: Seed,
    random_weights: bool,
    plan: Plan,
}

impl Family {
    /// Reads `NAME,key=value,...`. `kind` overrides the family's own kind.
    ///
    /// # Errors
    /// [`Error::Parameter`](crate::Error::Parameter) for a bad name, key or value, and
    /// [`Error::TooLarge`](crate::Error::TooLarge) beyond the limits or the free memory.
    pub fn parse(text: &str, kind: Option<Kind>) -> Result<Self> {
        let (position, settings) = Settings::parse(text, "family", &catalogue(), COMMON)?;
        let n = settings.count("n", 1, MAX_VERTICES as u32)?.unwrap_or(1024);
        let seed = Seed(settings.count("seed", 0, u64::MAX)?.unwrap_or(0));
        let weights = settings.get("weights", "`random`", |word: &String| word == "random")?;
        let random_weights = weights.is_some();
        let mut plan = (RECIPES[position].plan)(n, &settings)?;
        if random_weights && plan.kind == Kind::Weighted {
            return Err(settings.refuse("it has weights of its own"));
        }
        if let Some(kind) = kind.filter(|&kind| random_weights && kind != Kind::Weighted) {
            return Err(settings.refuse(format!("weights=random contradicts the kind {kind}")));
        }
        if random_weights {
            plan.kind = Kind::Weighted;
        } else if let Some(kind) = kind {
            plan.kind = kind;
        }
        check_size(n.into(), plan.edges, plan.kind)?;
        Ok(Self {
            n,
            seed,
            random_weights,
            plan,
        })
    }

    /// The graph and its natural target.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the memory is no longer free.
    pub fn generate(&self) -> Result<(Graph, Vertex)> {
        let mut draft = GeneratedEdges {
            pairs: Vec::with_capacity(self.plan.edges as usize),
            weights: Vec::new(),
            seed: self.seed,
        };
        (self.plan.fill)(&mut draft);
        if self.random_weights {
            let mut stream = draft.stream("weights");
            draft.weights = draft.pairs.iter().map(|_| 1.0 - stream.unit()).collect();
        } else if self.plan.kind != Kind::Weighted {
            draft.weights = Vec::new();
        }
        let GeneratedEdges { pairs, weights, .. } = draft;
        let labels = Labels::Range { first: 0 };
        let graph = build(self.n, self.plan.kind, Edges { pairs, weights }, labels)?;
        let target = (self.plan.target)(&graph);
        Ok((graph, target))
    }
}

impl std::fmt::Debug for Family {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Family({}, n = {})", self.plan.kind, self.n)
    }
}
