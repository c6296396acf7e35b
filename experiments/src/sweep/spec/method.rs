//! The keys that say how every job is done.

use super::estimators::MOST_SEEDS;
use super::keys::{Keys, refuse};
use anyhow::Result;
use pprlab_adversary::Options;
use pprlab_oracle::Guarantee;
use toml::Value;

/// In seconds, as is the next.
const DEFAULT_TIME_LIMIT: u64 = 60;
const LONGEST_TIME_LIMIT: u64 = 1 << 30;
const LARGEST_TOML_INTEGER: u64 = i64::MAX as u64;

#[derive(Clone, Copy)]
pub(crate) struct Method {
    /// Whether each run is repeated with the visit recorder.
    pub(crate) record: bool,
    /// Whether each instance gets its step function T_r.
    pub(crate) levels: bool,
    /// Whether each instance gets its lower and upper bound.
    pub(crate) bound: bool,
    /// Whether estimators get a memory, unless their entry says otherwise.
    pub(crate) memory: bool,
    /// Whether runs are made one at a time, so that none slows another.
    pub(crate) timed: bool,
    /// The seconds that one run of an external estimator may take.
    pub(crate) time_limit: u64,
    /// Its query limit holds for plain runs too.
    pub(crate) adversary: Options,
}

impl Method {
    pub(super) fn read(keys: &mut Keys) -> Result<Self> {
        let mut adversary = read_adversary(keys)?;
        if let Some(limit) = keys.count("query_limit", LARGEST_TOML_INTEGER)? {
            adversary.query_limit = limit;
        }
        let method = Self {
            bound: read_flag(keys, "bound")?,
            memory: read_flag(keys, "memory")?,
            timed: read_flag(keys, "timed")?,
            record: keys.take("record")?.unwrap_or(true),
            levels: keys.take("levels")?.unwrap_or(false),
            time_limit: keys
                .count("time_limit", LONGEST_TIME_LIMIT)?
                .unwrap_or(DEFAULT_TIME_LIMIT),
            adversary,
        };
        if method.bound {
            method.check_guarantee()?;
        }
        Ok(method)
    }

    /// The guarantee that the adversary attacks, and that the bounds are for.
    pub(crate) fn guarantee(&self) -> pprlab_adversary::Result<Guarantee> {
        self.adversary.guarantee()
    }

    /// Refuses a guarantee that can be attacked but has no bounds, such as a factor of exactly 1.
    pub(crate) fn check_guarantee(&self) -> Result<()> {
        self.guarantee()
            .and_then(pprlab_adversary::check_boundable)
            .map_err(|cause| refuse("adversary", cause))
    }
}

/// Any value but true or false makes `key` a variable, which older specs may have.
fn read_flag(keys: &mut Keys, key: &'static str) -> Result<bool> {
    let is_flag = keys.left().get(key).is_some_and(Value::is_bool);
    Ok(is_flag && keys.take(key)?.unwrap_or(false))
}

/// The table `[adversary]`.
fn read_adversary(outer: &mut Keys) -> Result<Options> {
    let table = outer.take("adversary")?.unwrap_or_default();
    let mut keys = Keys::new("adversary.", table);
    let mut options = Options::default();
    options.factor = keys.take("factor")?.unwrap_or(options.factor);
    options.failure = keys.take("failure")?.unwrap_or(options.failure);
    options.delta = keys.take("delta")?.unwrap_or(options.delta);
    if let Some(seeds) = keys.count("seeds", MOST_SEEDS)? {
        options.seeds = seeds as usize;
    }
    options.split = keys.take("split")?.unwrap_or_default();
    options.adversary = keys.take("name")?.unwrap_or_default();
    keys.finish()?;
    options
        .validate()
        .map_err(|cause| refuse("adversary", cause))?;
    Ok(options)
}
