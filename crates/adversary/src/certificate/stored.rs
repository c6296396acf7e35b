//! `certificate.json`. Vertices are named by their labels.
//!
//! Version 1 lacks `refuted` and `refuted_by`, and knows only the paper's adversary.

use super::file;
use crate::error::Result;
use crate::refutation::Refutation;
use pprlab_oracle::{Direction, Source, Summary};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub(crate) const VERSION: u64 = 2;

/// A verdict with all that is needed to derive it again. [`check`](crate::check) does so.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub(crate) version: u64,
    /// The SHA-256 of the other keys, as canonical JSON. It reveals accidents only.
    pub(crate) digest: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) refuted: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) refuted_by: Option<Vec<Refutation>>,
    pub(crate) verdict: String,
    /// Only for the sharp adversary, whose certificates have no anchor, no W and no G-.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sharp: Option<Sharp>,
    pub(crate) construction: Option<String>,
    pub(crate) source: Source,
    pub(crate) graph: Summary,
    pub(crate) checksum: String,
    pub(crate) target: String,
    pub(crate) alpha: f64,
    pub(crate) estimator: String,
    pub(crate) built_in: bool,
    pub(crate) factor: f64,
    pub(crate) failure: f64,
    pub(crate) pi: f64,
    pub(crate) t_star: f64,
    pub(crate) t_ag: f64,
    pub(crate) pi_minus: Option<f64>,
    pub(crate) pi_plus: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) seeds: usize,
    pub(crate) good_seeds: Option<usize>,
    pub(crate) same_transcript: Option<usize>,
    pub(crate) same_estimate: Option<usize>,
    pub(crate) right_on_g: usize,
    pub(crate) right_on_g_plus: Option<usize>,
    pub(crate) same_estimate_low: Option<f64>,
    pub(crate) anchor: Option<StoredAnchor>,
    pub(crate) x_star: Option<String>,
    pub(crate) w_iso: Vec<String>,
    pub(crate) w_ext: Vec<String>,
    pub(crate) replay_seeds: Vec<u64>,
    /// From G to G+.
    pub(crate) edits: Vec<Edit>,
    /// From G to G-.
    pub(crate) edits_minus: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredAnchor {
    pub(crate) x: Option<String>,
    pub(crate) y: String,
    pub(crate) copy: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sharp {
    /// The number of seeds behind `t_ag`.
    pub(crate) profiled: usize,
}

/// One slot of one list. `old` is null where the list grows, and `new` where it shrinks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Edit {
    pub(crate) list: Direction,
    pub(crate) vertex: String,
    pub(crate) slot: usize,
    pub(crate) old: Option<String>,
    pub(crate) new: Option<String>,
    /// That of the new entry, on a weighted graph.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) probability: Option<f64>,
}

impl Certificate {
    /// Reads a certificate of this or any earlier version.
    ///
    /// # Errors
    /// [`Error::Certificate`](crate::Error::Certificate) if the file cannot be read, is malformed, or is of a later version.
    pub fn read(path: &Path) -> Result<Self> {
        file::read(path, VERSION)
    }

    /// Writes it atomically, with a line for each key and for each edit.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle) if the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<()> {
        file::write(self, path)
    }

    /// Where the graph was read from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The checksum of the graph that it is about.
    pub fn checksum(&self) -> &str {
        &self.checksum
    }

    /// The size and kind of that graph.
    pub fn graph(&self) -> Summary {
        self.graph
    }

    /// The estimator's name, which for an external one is its command.
    pub fn estimator(&self) -> &str {
        &self.estimator
    }

    /// Whether [`check`](crate::check) can build the estimator from its name.
    pub fn is_built_in(&self) -> bool {
        self.built_in
    }

    /// The verdict that it states: `fooled` or `not-fooled`, if it is valid.
    pub fn verdict(&self) -> &str {
        &self.verdict
    }

    pub(crate) fn computed_digest(&self) -> String {
        file::digest(self)
    }
}
