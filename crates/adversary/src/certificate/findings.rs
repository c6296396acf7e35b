//! The list of what a checker has found wrong with a certificate.

use pprlab_oracle::{Instance, Start};
use std::fmt::Debug;

/// Both the checker's solver and the one that wrote the figures are within 1e-9 of pi(t).
const PI_TOLERANCE: f64 = 3e-9;
/// T* is a ratio of two solved values.
const T_STAR_TOLERANCE: f64 = 1e-8;
/// The most that the flows of a pair add to that, for both solvers together.
const FLOW_TOLERANCE: f64 = 1e-4;
/// Below this floor, stored certificates may rest on flows that were coarser than the checker's.
const LOW_FLOOR: f64 = 1e-8;

/// Each failure begins with the key that it is about, where there is one.
#[derive(Default)]
pub(crate) struct Findings(Vec<String>);

impl Findings {
    pub(crate) fn add(&mut self, failure: String) {
        self.0.push(failure);
    }

    pub(crate) fn into_failures(self) -> Vec<String> {
        self.0
    }

    pub(crate) fn digest(&mut self, is_intact: bool) {
        if !is_intact {
            self.add("digest: the certificate was altered after it was written".to_owned());
        }
    }

    pub(crate) fn equal<T: PartialEq + Debug>(&mut self, key: &str, stated: T, found: T) {
        if stated != found {
            self.add(format!("{key}: stated {stated:?}, found {found:?}").replace("Some", ""));
        }
    }

    /// The two must both be missing, or agree within the relative `tolerance`.
    pub(crate) fn near(
        &mut self,
        key: &str,
        stated: Option<f64>,
        found: Option<f64>,
        tolerance: f64,
    ) {
        match (stated, found) {
            (Some(stated), Some(found)) if (stated - found).abs() <= tolerance * found => {}
            _ => self.equal(key, stated, found),
        }
    }

    /// Compares a stated answer with that of the solved instance, if there is one.
    pub(crate) fn pi(&mut self, key: &str, stated: Option<f64>, found: Option<&Instance>) {
        // Below the floor of a pair, the solvers are accurate only relative to the floor.
        let is_near = |(stated, found): (f64, &Instance)| {
            (stated - found.pi()).abs() <= PI_TOLERANCE * found.raised_pi()
        };
        if !stated.zip(found).is_some_and(is_near) {
            self.equal(key, stated, found.map(Instance::pi));
        }
    }

    pub(crate) fn t_star(&mut self, stated: f64, found: &Instance) {
        let complexity = found.complexity();
        // Either solver may lie anywhere in its interval.
        let width = (complexity.t_star_high - complexity.t_star_low) / complexity.t_star;
        let from_flows = match found.start() {
            Start::Source { floor, .. } if floor < LOW_FLOOR => FLOW_TOLERANCE,
            Start::Source { .. } => FLOW_TOLERANCE.min(2.0 * width),
            _ => 0.0,
        };
        let tolerance = T_STAR_TOLERANCE + from_flows;
        self.near("t_star", Some(stated), Some(complexity.t_star), tolerance);
    }
}
