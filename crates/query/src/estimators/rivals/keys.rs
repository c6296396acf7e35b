//! The keys that the rivals share.

use crate::error::Result;
use crate::estimators::goal::Goal;
use crate::estimators::keys::Tolerance;
use crate::model::Queries;
use pprlab_oracle::settings::{Parameter, Settings};
use std::fmt;

pub(super) const ERROR: Parameter = Parameter::new("error", "the relative error (default 0.5)");
pub(super) const FAILURE: Parameter =
    Parameter::new("failure", "the chance of missing it (default 1/3)");
pub(super) const EFFORT: Parameter = Parameter::new(
    "effort",
    "multiplies its constant; below 1 the guarantee is void (default 1)",
);

pub(super) const BALANCE: Parameter = Parameter::new(
    "balance",
    "multiplies the ratio of its backward work to its walks (default 1)",
);

/// A relative error, a failure probability, and a multiple of the work that they call for.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub(super) goal: Goal,
    pub(super) effort: Effort,
}

impl Aim {
    pub(super) fn read(settings: &Settings) -> Result<Self> {
        let default = Goal::error(Tolerance::Fixed(0.5), Tolerance::Fixed(1.0 / 3.0));
        Ok(Self {
            goal: Goal::read(settings, default)?,
            effort: Effort::read(settings)?,
        })
    }

    /// By Chebyshev's inequality, this many samples suffice for each unit of relative variance.
    pub(super) fn samples(self, n: u32) -> f64 {
        self.effort.0 / (self.goal.relative_error(n).powi(2) * self.goal.failure(n))
    }

    /// The goal in words and then `condition`, unless too little effort voids it.
    pub(super) fn guarantee(self, condition: &str) -> Option<String> {
        let guarantee = format!("{}, {condition}", self.goal.guarantee());
        self.effort.is_full().then_some(guarantee)
    }
}

impl fmt::Display for Aim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.goal, self.effort)
    }
}

/// It prints as a further key, or as nothing if it is 1.
#[derive(Clone, Copy)]
pub(super) struct Effort(pub(super) f64);

impl Effort {
    pub(super) fn read(settings: &Settings) -> Result<Self> {
        let effort = settings.get("effort", "from 1e-12 to 1e6", |x| (1e-12..=1e6).contains(x))?;
        Ok(Self(effort.unwrap_or(1.0)))
    }

    pub(super) fn is_full(self) -> bool {
        self.0 >= 1.0
    }
}

impl fmt::Display for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&optional(
            "effort",
            Some(self.0).filter(|&effort| effort != 1.0),
        ))
    }
}

/// How far an estimator leans from walks towards pushes. It prints as a further key, or as nothing if it is 1.
#[derive(Clone, Copy)]
pub(super) struct Balance(pub(super) f64);

impl Balance {
    pub(super) fn read(settings: &Settings) -> Result<Self> {
        let balance = settings.get("balance", "from 1e-6 to 1e6", |x| (1e-6..=1e6).contains(x))?;
        Ok(Self(balance.unwrap_or(1.0)))
    }
}

impl fmt::Display for Balance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let changed = Some(self.0).filter(|&balance| balance != 1.0);
        f.write_str(&optional("balance", changed))
    }
}

/// The least pi(t) that an estimator is to serve.
pub(super) fn read_delta(settings: &Settings) -> Result<Option<f64>> {
    Ok(settings.get("delta", "from 1e-15 to 1", |x| (1e-15..=1.0).contains(x))?)
}

/// The default of `delta`: the floor of a pair, and for pi(t) this multiple of 1 / n.
pub(super) fn least_to_serve(graph: &dyn Queries, multiple: f64) -> f64 {
    match graph.start() {
        start if start.is_pair() => start.floor(),
        _ => multiple / f64::from(graph.n()),
    }
}

/// `,key=value`, if there is a value.
pub(super) fn optional(key: &str, value: Option<impl fmt::Display>) -> String {
    value.map_or(String::new(), |value| format!(",{key}={value}"))
}
