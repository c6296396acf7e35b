//! What every row begins with: its job, and its instance.

use super::text;
use crate::names::Ends;
use anyhow::{Context as _, Result};
use pprlab_oracle::{Opened, Promise};
use serde::{Deserialize, Serialize};

/// One line of a table.
#[derive(Clone, Debug)]
pub(crate) struct Row<Body> {
    pub(crate) job: u64,
    pub(crate) place: Place,
    pub(crate) body: Body,
}

/// The instance on which a row was measured.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Place {
    #[serde(with = "text")]
    pub(crate) graph: String,
    #[serde(with = "text")]
    pub(crate) family: String,
    pub(crate) kind: String,
    #[serde(with = "text")]
    pub(crate) target: String,
    /// Only the rows of pairs have these two columns.
    #[serde(default, with = "text", skip_serializing_if = "String::is_empty")]
    pub(crate) from: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) floor: Option<f64>,
    pub(crate) n: u64,
    /// A dense blueprint has more than 2^64 edges.
    pub(crate) m: u128,
    pub(crate) alpha: f64,
    pub(crate) pi: f64,
    pub(crate) t_star: f64,
    /// Only the rows under a promise have these two columns. The cell for U* may then be empty.
    #[serde(default, with = "text", skip_serializing_if = "String::is_empty")]
    pub(crate) promise: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) u_star: Option<Option<f64>>,
}

/// What tells instances apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct InstanceKey<'a> {
    graph: &'a str,
    target: &'a str,
    from: &'a str,
    floor_bits: Option<u64>,
    alpha_bits: u64,
}

impl Place {
    pub(crate) fn new(
        graph: &str,
        family: &str,
        promise: &Promise,
        opened: &Opened,
    ) -> Result<Self> {
        let solved = opened.exact().zip(Ends::of_solved(opened));
        let (exact, Ends { target, pair, .. }) = solved.context("the instance is not solved")?;
        let summary = opened.summary();
        Ok(Self {
            graph: graph.to_owned(),
            family: family.to_owned(),
            kind: summary.kind.to_string(),
            target,
            floor: pair.as_ref().map(|pair| pair.floor),
            from: pair.map(|pair| pair.from).unwrap_or_default(),
            n: summary.n,
            m: summary.m.0,
            alpha: opened.alpha(),
            pi: exact.pi,
            t_star: exact.t_star,
            promise: promise.parts().join(" and "),
            u_star: (!promise.is_empty()).then(|| opened.u_star(promise)),
        })
    }

    pub(crate) fn u_star(&self) -> Option<f64> {
        self.u_star.flatten()
    }

    /// U* where the promise makes that the measure, and otherwise T*.
    pub(crate) fn yardstick(&self) -> f64 {
        self.u_star().unwrap_or(self.t_star)
    }

    pub(crate) fn yardstick_name(&self) -> &'static str {
        if self.u_star().is_some() { "U*" } else { "T*" }
    }

    pub(crate) fn key(&self) -> InstanceKey<'_> {
        InstanceKey {
            graph: &self.graph,
            target: &self.target,
            from: &self.from,
            floor_bits: self.floor.map(f64::to_bits),
            alpha_bits: self.alpha.to_bits(),
        }
    }

    /// `value`, or the floor of a pair if that is larger.
    pub(crate) fn raise(&self, value: f64) -> f64 {
        self.floor.map_or(value, |floor| value.max(floor))
    }

    /// What estimates are held against.
    pub(crate) fn raised_pi(&self) -> f64 {
        self.raise(self.pi)
    }

    /// The target, or for a pair "S to T".
    pub(crate) fn vertices(&self) -> String {
        match self.floor {
            Some(_) => format!("{} to {}", self.from, self.target),
            None => self.target.clone(),
        }
    }

    /// A row on this instance.
    pub(crate) fn row<Body>(&self, job: u64, body: Body) -> Row<Body> {
        Row {
            job,
            place: self.clone(),
            body,
        }
    }
}
