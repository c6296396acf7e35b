//! What `bound` prints.

use crate::caveat::Copies;
use crate::context::{Printed, Seconds};
use crate::difficulty::{self, Difficulty};
use crate::names::Ends;
use crate::number::{rounded_down, rounded_up};
use crate::screen::{CONJECTURE, evidence_row, instance_rows, row, row_if};
use anyhow::Result;
use pprlab_adversary::Bound;
use pprlab_oracle::{Guarantee, Instance, Summary};
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
pub(super) struct Bounded<'a> {
    graph: Summary,
    #[serde(flatten)]
    ends: Ends,
    alpha: f64,
    factor: f64,
    error: Option<f64>,
    failure: f64,
    pi: f64,
    t_star: f64,
    twins: usize,
    lower: f64,
    lower_basic: f64,
    upper: Option<f64>,
    /// Why `lower` is small, where it is.
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
    difficulty: String,
    #[serde(skip_serializing_if = "Seconds::is_empty")]
    pub(super) seconds: Seconds,
    /// The folder of `--out`, once it is written.
    #[serde(skip)]
    pub(super) evidence: Option<&'a Path>,
    #[serde(skip)]
    name: &'a str,
    #[serde(skip)]
    instance: &'a Instance,
    #[serde(skip)]
    pub(super) guarantee: Guarantee,
}

impl<'a> Bounded<'a> {
    /// `name` is that of the graph.
    pub(super) fn new(
        name: &'a str,
        instance: &'a Instance,
        guarantee: Guarantee,
        found: &'a Bound,
    ) -> Result<Self> {
        Ok(Self {
            graph: instance.graph().summary(),
            ends: Ends::of(instance),
            alpha: instance.alpha(),
            factor: guarantee.accuracy().factor(),
            error: guarantee.accuracy().error(),
            failure: guarantee.failure(),
            pi: instance.pi(),
            t_star: instance.t_star(),
            twins: found.twin_count(),
            lower: found.lower,
            lower_basic: found.lower_basic,
            upper: found.upper,
            reason: found.reason.as_deref(),
            caveat: Copies::twins(instance.graph(), found.twins())?.caveat(),
            difficulty: Difficulty::of(instance).in_words(),
            seconds: Seconds::new(),
            evidence: None,
            name,
            instance,
            guarantee,
        })
    }

    fn result_row(&self) -> String {
        let mut text = format!(
            "Every estimator that is right on all graphs needs at least {} queries here, on average.",
            rounded_down(self.lower)
        );
        if let Some(upper) = self.upper {
            text += &format!(" One such estimator asks {}.", rounded_up(upper));
        }
        text += &match self.ends.pair {
            Some(_) => format!(" T*(s, t) is {:.0}, by {CONJECTURE}.", self.t_star),
            None => format!(" T* is {:.0}.", self.t_star),
        };
        row("result", &text)
    }

    fn bound_rows(&self) -> String {
        let start = self.instance.start();
        let guarantee = self.guarantee.in_words(start);
        let right = format!("means {guarantee}, on every graph of this kind with as many vertices");
        let lower = format!(
            "{}. Twins found: {}. A twin is a graph whose {} is so far from this one's that no \
             answer suits both. No query tells more than one of them from this graph.",
            rounded_down(self.lower),
            self.twins,
            start.symbol()
        );
        let upper = match self.upper {
            Some(upper) => format!(
                "{}, the mean queries of the estimator `advised`, which is told this graph beforehand",
                rounded_up(upper)
            ),
            None => "none: the estimator `advised` needs a failure probability above 0".to_owned(),
        };
        [
            row("right", &right),
            row("lower", &lower),
            row_if("why", self.reason),
            row("upper", &upper),
        ]
        .concat()
    }
}

impl Printed for Bounded<'_> {
    fn summary(&self) -> String {
        [
            self.result_row(),
            "\n".to_owned(),
            instance_rows(self.name, self.instance),
            row(difficulty::HEADING, &self.difficulty),
            self.bound_rows(),
            row_if("caveat", self.caveat.as_ref()),
            evidence_row(self.evidence),
        ]
        .concat()
    }
}
