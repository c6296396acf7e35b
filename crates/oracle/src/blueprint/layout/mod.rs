//! A blueprint at one n: its sizes and degrees, and all that follows from them alone.

mod bundles;
mod degrees;
mod evaluate;
mod parts;
mod reach;

pub use degrees::{Class, Summary};
pub(super) use parts::{Bundle, Origin};
pub use parts::{Group, Link, MAX_N};

use super::file::Blueprint;
use crate::error::{Error, Result};
use crate::graph::Kind;
use crate::promise::Promise;
use crate::random::Seed;

/// The groups and links of a [`Blueprint`] at one n. It takes no memory for vertices or edges.
#[derive(Clone, Debug)]
pub struct Layout {
    blueprint: Blueprint,
    n: u64,
    seed: Seed,
    /// Whether its graph serves each in-list by rising out-degree.
    pub(super) sorts_in_lists: bool,
    groups: Vec<Group>,
    links: Vec<Link>,
    bundles: Vec<Bundle>,
    target: usize,
    source: Option<usize>,
}

impl Blueprint {
    /// The layout with `n` vertices.
    ///
    /// # Errors
    /// [`Error::Input`], which names this n and the key that does not work there.
    pub fn at(&self, n: u64) -> Result<Layout> {
        if !(1..=MAX_N).contains(&n) {
            return Err(self.refuse(format!("n must be from 1 to 2^53, not {n}")));
        }
        let refuse = |cause: String| -> Error { self.refuse(format!("at n = {n}, {cause}")) };
        let drawn = evaluate::evaluate(&self.plan, n).map_err(refuse)?;
        let bundles = bundles::bundles(self.kind(), &drawn.groups, &drawn.links).map_err(refuse)?;
        Ok(Layout {
            blueprint: self.clone(),
            n,
            seed: Seed(0),
            sorts_in_lists: false,
            groups: drawn.groups,
            links: drawn.links,
            bundles,
            target: drawn.target,
            source: drawn.source,
        })
    }
}

impl Layout {
    /// The same layout with other ids, other ends of the edges and other orders of the lists.
    /// No exact value depends on the seed. The default is 0.
    pub fn with_seed(self, seed: Seed) -> Self {
        Self { seed, ..self }
    }

    /// The same layout as an estimator gets it under `promise`: with sorted in-lists, if it says so.
    ///
    /// # Errors
    /// [`Error::Input`], with a group or a link that breaks the promise.
    pub fn under(mut self, promise: &Promise) -> Result<Self> {
        self.sorts_in_lists |= promise.is_sorted();
        let Some(breach) = promise.breach_in_layout(&self) else {
            return Ok(self);
        };
        let cause = format!("at n = {} it breaks the promise: {breach}", self.n);
        Err(self.blueprint.refuse(cause))
    }

    /// The seed of its wiring.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// The blueprint that it follows.
    pub fn blueprint(&self) -> &Blueprint {
        &self.blueprint
    }

    /// The number of vertices.
    pub fn n(&self) -> u64 {
        self.n
    }

    /// The kind of graph.
    pub fn kind(&self) -> Kind {
        self.blueprint.kind()
    }

    /// The groups in the order of the file, and then the levels of the trees.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// The links in the order of the file. A tree has one for each level.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The position of the target among the groups.
    pub fn target(&self) -> usize {
        self.target
    }

    /// The position of the source, if the blueprint describes a pair.
    pub fn source(&self) -> Option<usize> {
        self.source
    }

    /// The value of a `formula` in n and the blueprint's values, rounded down as a size is.
    ///
    /// # Errors
    /// [`Error::Parameter`], which calls it `key`, if it is no formula or is not from 1 to 2^53.
    pub fn count(&self, key: &str, formula: &str) -> Result<u64> {
        evaluate::count(&self.blueprint.plan, self.n, key, formula).map_err(Error::Parameter)
    }

    pub(super) fn bundles(&self) -> &[Bundle] {
        &self.bundles
    }
}
