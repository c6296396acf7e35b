//! What a hunt comes back with.

use crate::fit;
use pprlab_oracle::Promise;
use pprlab_oracle::blueprint::Blueprint;
use serde::Serialize;

/// The worst family that a hunt saw, and what is established about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The estimator's name. It holds no advice, since that differs from graph to graph.
    pub estimator: String,
    /// What every graph kept.
    pub promise: Promise,
    pub(super) is_against_u_star: bool,
    /// What was found.
    pub finding: Finding,
    /// If nothing was found although the family's ratio rises, why that is no find.
    pub doubt: Option<Doubt>,
    /// The family of the find, or else the worst that was measured.
    pub blueprint: Blueprint,
    /// That family by rising n, on seeds that the search did not use.
    pub sizes: Vec<Size>,
    /// The graphs that the search ran the estimator on.
    pub tries: usize,
    /// The largest n that it could try.
    pub max_n: u64,
    /// The queries of all runs together.
    pub queries: u64,
    /// A bound on the chance of a find against an estimator that does not have the fault.
    pub risk: f64,
}

/// What a hunt established.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Finding {
    /// No fault. That is no proof that there is none.
    Nothing,
    /// The queries over T* grow faster than a small power of log n.
    Growth(Growth),
    /// The estimator misses more often than its guarantee allows.
    Misses(Misses),
    /// The estimator failed.
    Crash(Crash),
}

/// Why a ratio that rises faster than log^3 n does not show growth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Doubt {
    /// It no longer rises at the largest sizes that could be run.
    LevelsOff,
    /// So does that of AdaptiveBiPR, which is instance-optimal. So the sizes are too small.
    SmallSizes,
    /// The test would need runs beyond the query limit.
    QueryLimit,
}

/// The test that established growth. A run's *ratio* is its queries over the [yardstick](Size::yardstick).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Growth {
    /// The smaller of the two sizes that were compared.
    pub small_n: u64,
    /// The larger.
    pub large_n: u64,
    /// The number of runs at the smaller size, and the most that were made at the larger.
    pub runs: usize,
    /// The largest ratio among the runs at the smaller size.
    pub small_ratio: f64,
    /// The largest ratio that log^3 n, or the worst constant seen, explains at the larger size.
    pub explained_ratio: f64,
    /// The runs at the larger size that passed it.
    pub runs_above: usize,
    /// The runs that were made there.
    pub large_runs: usize,
}

/// The test that established misses.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Misses {
    /// The size of the graph.
    pub n: u64,
    /// The runs on new seeds.
    pub runs: usize,
    /// Those whose estimate was wrong.
    pub misses: usize,
    /// The seed of one of them.
    pub seed: u64,
}

/// A run that failed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Crash {
    /// The size of the graph.
    pub n: u64,
    /// The seed of the run.
    pub seed: u64,
    /// What happened.
    pub message: String,
    /// Whether it failed again when the run was repeated.
    pub repeats: bool,
}

/// The runs on one family at one n.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Size {
    /// The number of vertices.
    pub n: u64,
    /// T*.
    pub t_star: f64,
    /// U*, where the promise makes it the measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub u_star: Option<f64>,
    /// The mean number of queries. It is a lower bound if a run was cut off.
    pub queries: f64,
    /// The number of runs.
    pub runs: usize,
    /// Those that were cut off at the limit on queries, or on answers from a memory.
    pub cut_off: usize,
    /// Those whose estimate was wrong, in a hunt for misses.
    pub misses: Option<usize>,
}

impl Size {
    /// U* if there is one, and otherwise T*.
    pub fn yardstick(&self) -> f64 {
        self.u_star.unwrap_or(self.t_star)
    }

    /// The mean queries over that.
    pub fn ratio(&self) -> f64 {
        self.queries / self.yardstick()
    }
}

impl Report {
    /// What the ratios are taken over: "U*" or "T*".
    pub fn yardstick(&self) -> &'static str {
        if self.is_against_u_star { "U*" } else { "T*" }
    }

    /// Whether anything was found.
    pub fn is_find(&self) -> bool {
        self.finding != Finding::Nothing
    }

    /// The n at which the family shows the finding, or else its worst ratio.
    pub fn telling_n(&self) -> u64 {
        match &self.finding {
            Finding::Growth(growth) => growth.large_n,
            Finding::Misses(misses) => misses.n,
            Finding::Crash(crash) => crash.n,
            Finding::Nothing => self.worst().map_or(self.max_n, |size| size.n),
        }
    }

    /// The size with the largest ratio.
    pub fn worst(&self) -> Option<&Size> {
        self.sizes
            .iter()
            .max_by(|a, b| a.ratio().total_cmp(&b.ratio()))
    }

    /// The power of n with which the ratio grows: the slope of a least-squares line through the
    /// logarithms. It takes the upper half of the sizes at which no run was cut off.
    pub fn exponent(&self) -> Option<f64> {
        exponent(&self.sizes)
    }
}

pub(super) fn exponent(sizes: &[Size]) -> Option<f64> {
    let whole = sizes.iter().filter(|size| size.cut_off == 0);
    // An estimator that asks nothing has no growth.
    let points = whole.map(|size| (size.n as f64, size.queries.max(1.0) / size.yardstick()));
    fit::power(fit::upper_half(&Vec::from_iter(points)))
}
