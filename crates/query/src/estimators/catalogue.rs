//! The list of estimators, and `NAME,key=value,...` for choosing one.

use super::advice::Degrees;
use super::keys::read_switch;
use super::recipe::{Maker, Prepared, Recipe};
use super::remembering::with_memory;
use super::rivals::{backmc, bippr, fast_ppr, setpush, subgraph, worst_case};
use super::{
    adaptive, advised, bipr, certified, dense_smart, frugal, guess, monte_carlo, push, spot_check,
    weighted_smart,
};
use crate::error::Result;
use crate::estimator::Estimator;
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::settings::{Entry, Parameter, Settings};
use pprlab_oracle::{Graph, Instance};
use std::sync::Arc;

const RECIPES: &[Recipe] = &[
    certified::RECIPE,
    adaptive::RECIPE,
    bipr::RECIPE,
    monte_carlo::RECIPE,
    push::RECIPE,
    spot_check::RECIPE,
    dense_smart::RECIPE,
    weighted_smart::RECIPE,
    advised::RECIPE,
    frugal::RECIPE,
    guess::RECIPE,
    fast_ppr::RECIPE,
    bippr::RECIPE,
    subgraph::RECIPE,
    worst_case::RECIPE,
    setpush::RECIPE,
    backmc::RECIPE,
];

/// The keys that every built-in estimator takes.
pub const COMMON: &[Parameter] = &[Parameter::new(
    "memory",
    "`yes` asks for no degree or neighbour twice, and draws random vertices without `jump`; no estimate changes",
)];

/// Every built-in estimator, with its keys.
pub fn catalogue() -> Vec<Entry> {
    RECIPES.iter().map(|recipe| recipe.entry).collect()
}

/// A built-in estimator with its settings checked.
///
/// ```
/// use pprlab_query::Algorithm;
///
/// let algorithm = Algorithm::parse("push,error=0.5")?;
/// assert_eq!(algorithm.promise(), "error 50%, always");
/// assert!(algorithm.without_advice().is_some());
/// assert!(Algorithm::parse("spot-check")?.without_advice().is_none());
/// # Ok::<(), pprlab_query::Error>(())
/// ```
#[derive(Clone)]
pub struct Algorithm {
    name: &'static str,
    /// As it was parsed, but for the key `memory`.
    settings: String,
    prepared: Prepared,
    memory: bool,
}

impl Algorithm {
    /// Reads `NAME,key=value,...`.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle), which names the unknown name or key or the bad value.
    pub fn parse(text: &str) -> Result<Self> {
        let (position, settings) = Settings::parse(text, "estimator", &catalogue(), COMMON)?;
        let recipe = &RECIPES[position];
        Ok(Self {
            name: recipe.entry.name,
            settings: settings.written_without("memory"),
            prepared: (recipe.prepare)(&settings)?,
            memory: read_switch(&settings, "memory")?.unwrap_or(false),
        })
    }

    /// Reads a name that [`Estimator::name`] gave, in this release or an earlier one.
    ///
    /// Once an estimator has revisions, its name states one. So a recorded name without the key
    /// `revision` stands for revision 1, where [`Algorithm::parse`] takes the newest.
    ///
    /// # Errors
    /// As [`Algorithm::parse`].
    pub fn parse_recorded(name: &str) -> Result<Self> {
        let algorithm = Self::parse(name)?;
        if algorithm.prepared.revision.is_some() && !name.contains("revision") {
            return Self::parse(&format!("{name},revision=1"));
        }
        Ok(algorithm)
    }

    /// The same, as if its settings held `memory=yes`.
    #[must_use]
    pub fn with_memory(self) -> Self {
        Self {
            memory: true,
            ..self
        }
    }

    /// A name that [`Algorithm::parse`] takes for the same estimator on every graph. It holds no
    /// advice, unlike the [name](Estimator::name) of an estimator that was built for one graph.
    pub fn name(&self) -> String {
        match self.without_advice() {
            Some(estimator) => estimator.name(),
            None if self.memory => format!("{},memory=yes", self.settings),
            None => self.settings.clone(),
        }
    }

    /// Which version of the estimator this is, from 1. A change to its queries makes a new one.
    pub fn revision(&self) -> u32 {
        self.prepared.revision.unwrap_or(1)
    }

    /// The estimator, unless it needs advice. Its name parses to the same estimator.
    pub fn without_advice(&self) -> Option<Arc<dyn Estimator>> {
        match &self.prepared.maker {
            Maker::Ready(estimator) => Some(self.equipped(estimator.clone())),
            Maker::FromDegrees(_) | Maker::FromInstance(_) => None,
        }
    }

    /// The estimator for use on `instance`. Only one that needs advice looks at it.
    pub fn build(&self, instance: &Instance) -> Arc<dyn Estimator> {
        self.equipped(match &self.prepared.maker {
            Maker::Ready(estimator) => estimator.clone(),
            Maker::FromDegrees(make) => make(&Degrees::of_instance(instance)),
            Maker::FromInstance(make) => make(instance),
        })
    }

    /// The estimator for use on a blueprint's `layout`, unless it must be told the whole graph.
    /// One that needs a degree or m gets that from the layout.
    pub fn build_for_layout(&self, layout: &Layout, alpha: f64) -> Option<Arc<dyn Estimator>> {
        match &self.prepared.maker {
            Maker::FromDegrees(make) => {
                Some(self.equipped(make(&Degrees::of_layout(layout, alpha))))
            }
            Maker::Ready(_) | Maker::FromInstance(_) => self.without_advice(),
        }
    }

    /// Whether it must be told the whole solved instance, so that it cannot run on a graph that is
    /// never stored.
    pub fn needs_whole_graph(&self) -> bool {
        matches!(self.prepared.maker, Maker::FromInstance(_))
    }

    /// As [`Estimator::takes_pairs`], before the estimator is built.
    pub fn takes_pairs(&self) -> bool {
        match &self.prepared.maker {
            Maker::Ready(estimator) => estimator.takes_pairs(),
            // The methods that are told degrees rest on a uniform start.
            Maker::FromDegrees(_) => false,
            Maker::FromInstance(_) => true,
        }
    }

    /// What it promises on every graph with these settings, in a few words, or "not stated".
    pub fn promise(&self) -> String {
        let promise = self.prepared.promise.as_deref();
        promise.unwrap_or("not stated").to_owned()
    }

    /// Whether it is made for graphs in which every edge has its reverse.
    pub fn assumes_symmetry(&self) -> bool {
        self.prepared.assumes_symmetry
    }

    /// A warning, if `graph` is not of the sort that the estimator is made for.
    pub fn warning(&self, graph: &Graph) -> Option<String> {
        if !self.assumes_symmetry() {
            return None;
        }
        let v = graph.first_asymmetry()?;
        Some(format!(
            "{} assumes an undirected graph, but the in-edges of {:?} do not mirror its out-edges, so the estimates may be far off",
            self.name,
            graph.label(v)
        ))
    }

    fn equipped(&self, estimator: Arc<dyn Estimator>) -> Arc<dyn Estimator> {
        if self.memory {
            with_memory(estimator)
        } else {
            estimator
        }
    }
}

impl std::fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Algorithm({})", self.name())
    }
}
