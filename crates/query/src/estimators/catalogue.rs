//! The list of estimators, and `NAME,key=value,...` for choosing one.

use super::advice::Degrees;
use super::keys::read_switch;
use super::recipe::{Maker, Prepared, Recipe};
use super::remembering::{MEMORY_SUFFIX, with_memory};
use super::rivals::{backmc, bippr, fast_ppr, rbs, rounding_push, setpush, subgraph, worst_case};
use super::{
    adaptive, advised, bipr, certified, dense_smart, frugal, guess, monte_carlo, push, spot_check,
    weighted_smart,
};
use crate::error::Result;
use crate::estimator::Estimator;
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::settings::{Entry, Parameter, Settings};
use pprlab_oracle::{Graph, Instance, Kind, Opened, Promise};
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
    frugal::SYMMETRIC,
    rbs::RECIPE,
    rounding_push::RECIPE,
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
/// assert_eq!(algorithm.guarantee(), "error 50%, always");
/// assert!(algorithm.without_advice().is_some());
/// assert!(Algorithm::parse("spot-check")?.without_advice().is_none());
/// # Ok::<(), pprlab_query::Error>(())
/// ```
#[derive(Clone)]
pub struct Algorithm {
    name: &'static str,
    settings: Settings,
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
            prepared: (recipe.prepare)(&settings)?,
            memory: read_switch(&settings, "memory")?.unwrap_or(false),
            settings,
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
        if algorithm.prepared.revision.is_some() && !algorithm.states("revision") {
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
        let settings = self.settings.written_without("memory");
        match self.without_advice() {
            Some(estimator) => estimator.name(),
            None if self.memory => settings + MEMORY_SUFFIX,
            None => settings,
        }
    }

    /// Whether the text that it was parsed from sets `key`.
    pub fn states(&self, key: &str) -> bool {
        self.settings.text(key).is_some()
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
            Maker::FromDegrees(make) => {
                make(&Degrees::of_graph(instance.graph(), instance.alpha()))
            }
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

    /// The estimator for use on `opened`, unless it needs advice that this form of the graph lacks.
    pub fn build_for(&self, opened: &Opened) -> Option<Arc<dyn Estimator>> {
        if let Some(instance) = opened.instance() {
            return Some(self.build(instance));
        }
        match (&self.prepared.maker, opened.graph(), opened.layout()) {
            (_, _, Some(layout)) => self.build_for_layout(layout, opened.alpha()),
            (Maker::FromDegrees(make), Some(graph), _) => {
                Some(self.equipped(make(&Degrees::of_graph(graph, opened.alpha()))))
            }
            _ => self.without_advice(),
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

    /// What these settings guarantee, in a few words, or "not stated".
    pub fn guarantee(&self) -> String {
        let guarantee = self.prepared.guarantee.as_deref();
        guarantee.unwrap_or("not stated").to_owned()
    }

    /// The graphs that it is made for.
    pub fn assumes(&self) -> &Promise {
        &self.prepared.assumes
    }

    /// A warning, if the graph of `opened` is not one that it is made for.
    pub fn warning_for(&self, opened: &Opened) -> Option<String> {
        self.warning_of(opened.breach(self.assumes()), opened.summary().kind)
    }

    /// The same for a stored graph.
    pub fn warning(&self, graph: &Graph) -> Option<String> {
        self.warning_of(self.assumes().breach_in_graph(graph), graph.kind())
    }

    fn warning_of(&self, breach: Option<String>, kind: Kind) -> Option<String> {
        let promise = self.assumes();
        let name = self.name;
        let Some(breach) = breach else {
            let is_at_risk = self.prepared.needs_simple_graph && kind == Kind::Multi;
            return is_at_risk.then(|| {
                format!("{name} has no guarantee on a multigraph, so the estimates may be far off")
            });
        };
        let mut text =
            format!("{name} assumes {promise}, but {breach}, so the estimates may be far off");
        if promise.is_sorted() {
            text += "; under the promise `sorted`, the lists are served in that order";
        }
        Some(text)
    }

    /// As [`Algorithm::guarantee`].
    #[deprecated = "use `guarantee`; a promise is about the graph"]
    pub fn promise(&self) -> String {
        self.guarantee()
    }

    /// Whether it is made for graphs in which every edge has its reverse.
    #[deprecated = "use `assumes`"]
    pub fn assumes_symmetry(&self) -> bool {
        self.assumes().is_undirected()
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
