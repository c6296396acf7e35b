//! Whom to hunt, for what, and among which graphs.

use crate::error::{Error, Result};
use pprlab_oracle::blueprint::MAX_WIRED_N;
use pprlab_oracle::{DEFAULT_ALPHA, Guarantee, Kind, Promise, Seed, check_alpha};
use pprlab_query::{Algorithm, Estimator};
use std::sync::Arc;

/// Every blueprint of the hunt works from this n on.
pub(super) const LEAST_N: u64 = 256;

/// The estimator that is hunted.
#[derive(Clone)]
#[non_exhaustive]
pub enum Subject {
    /// A built-in one. If it needs advice, it gets that anew for each graph.
    BuiltIn(Algorithm),
    /// Any other.
    Own(Arc<dyn Estimator>),
}

impl Subject {
    pub(super) fn name(&self) -> String {
        match self {
            Self::BuiltIn(algorithm) => algorithm.name(),
            Self::Own(estimator) => estimator.name(),
        }
    }
}

/// What the hunt looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// A family on which the queries over T* grow as a power of n.
    Cost,
    /// A graph on which this guarantee is broken.
    Misses(Guarantee),
}

/// The settings of [`hunt`](super::hunt()). Start from `Options::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What to look for. Default [`Fault::Cost`].
    pub fault: Fault,
    /// The stop probability. Default 0.2.
    pub alpha: f64,
    /// The most graphs that the search runs the estimator on. Default 500.
    pub tries: usize,
    /// The seed from which all others derive. Default 0.
    pub seed: Seed,
    /// The kind of the graphs. Default simple.
    pub kind: Kind,
    /// Whether every edge must have its reverse. Default false.
    pub undirected: bool,
    /// Whether the estimator gets pairs, each with the floor 1 / n. Default false.
    pub pairs: bool,
    /// The largest in-degree and out-degree. Default none.
    pub max_degree: Option<u64>,
    /// The largest n. Default 2^32 - 1.
    pub max_n: u64,
    /// A run is cut off after this many queries, and during the search after fewer. Default 2^22.
    pub query_limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            fault: Fault::Cost,
            alpha: DEFAULT_ALPHA,
            tries: 500,
            seed: Seed(0),
            kind: Kind::Simple,
            undirected: false,
            pairs: false,
            max_degree: None,
            max_n: MAX_WIRED_N,
            query_limit: 1 << 22,
        }
    }
}

impl Options {
    /// `promise`, and what `undirected` and `max_degree` add to it.
    pub(super) fn joined_with(&self, promise: &Promise) -> Result<Promise> {
        let mut promise = promise.clone();
        if self.undirected {
            promise = promise.and("undirected")?;
        }
        if let Some(most) = self.max_degree {
            promise = promise.and(&format!("max-in={most}"))?;
            promise = promise.and(&format!("max-out={most}"))?;
        }
        Ok(promise)
    }

    pub(super) fn validate(&self) -> Result<()> {
        check_alpha(self.alpha)?;
        check_range("tries", self.tries as u64, 1, 10_000_000)?;
        // Growth is judged between two sizes that lie far apart.
        check_range("the largest n", self.max_n, LEAST_N * 16, MAX_WIRED_N)?;
        check_range("the query limit", self.query_limit, 1024, u64::MAX)?;
        check_range(
            "the largest degree",
            self.max_degree.unwrap_or(2),
            2,
            u64::MAX,
        )
    }
}

fn check_range(name: &str, value: u64, least: u64, most: u64) -> Result<()> {
    if value < least {
        return Err(Error::parameter(format!(
            "{name} must be at least {least}, not {value}"
        )));
    }
    if value > most {
        return Err(Error::parameter(format!(
            "{name} must be at most {most}, not {value}"
        )));
    }
    Ok(())
}
