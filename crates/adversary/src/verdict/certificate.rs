//! `certificate.json`. Vertices are named by their labels.
//!
//! Version 1 lacks `refuted` and `refuted_by`, and knows only the paper's adversary. Version 3 adds
//! `error`, and is written only for a claim that has one, so that earlier releases read all others.
//! Likewise version 4 adds `from` and `floor`, and is written only for a pair.

use super::refutation::Refutation;
use crate::certificate::{Header, file};
use crate::error::Result;
use pprlab_oracle::{Direction, Source, Summary};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub(super) const VERSION_WITH_FACTOR: u64 = 2;
pub(super) const VERSION_WITH_ERROR: u64 = 3;
pub(super) const VERSION_FOR_A_PAIR: u64 = 4;

/// A verdict with all that is needed to derive it again. [`check`](crate::check) does so.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub(super) version: u64,
    /// The SHA-256 of the other keys, as canonical JSON. It reveals accidents only.
    pub(super) digest: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) refuted: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) refuted_by: Option<Vec<Refutation>>,
    pub(super) verdict: String,
    /// Only for the sharp adversary, whose certificates have no anchor, no W and no G-.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) sharp: Option<Sharp>,
    pub(super) construction: Option<String>,
    #[serde(flatten)]
    pub(super) header: Header,
    pub(super) estimator: String,
    pub(super) built_in: bool,
    /// With an `error`, the factor that is as hard to meet.
    pub(super) factor: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) error: Option<f64>,
    pub(super) failure: f64,
    pub(super) pi: f64,
    pub(super) t_star: f64,
    pub(super) t_ag: f64,
    pub(super) pi_minus: Option<f64>,
    pub(super) pi_plus: Option<f64>,
    pub(super) seed: u64,
    pub(super) seeds: usize,
    pub(super) good_seeds: Option<usize>,
    pub(super) same_transcript: Option<usize>,
    pub(super) same_estimate: Option<usize>,
    pub(super) right_on_g: usize,
    pub(super) right_on_g_plus: Option<usize>,
    pub(super) same_estimate_low: Option<f64>,
    pub(super) anchor: Option<StoredAnchor>,
    pub(super) x_star: Option<String>,
    pub(super) w_iso: Vec<String>,
    pub(super) w_ext: Vec<String>,
    pub(super) replay_seeds: Vec<u64>,
    /// From G to G+.
    pub(super) edits: Vec<Edit>,
    /// From G to G-.
    pub(super) edits_minus: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredAnchor {
    pub(super) x: Option<String>,
    pub(super) y: String,
    pub(super) copy: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sharp {
    /// The number of seeds behind `t_ag`.
    pub(super) profiled: usize,
}

/// One slot of one list. `old` is null where the list grows, and `new` where it shrinks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Edit {
    pub(super) list: Direction,
    pub(super) vertex: String,
    pub(super) slot: usize,
    pub(super) old: Option<String>,
    pub(super) new: Option<String>,
    /// That of the new entry, on a weighted graph.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) probability: Option<f64>,
}

impl Certificate {
    /// Reads a certificate of this or any earlier version.
    ///
    /// # Errors
    /// [`Error::Certificate`](crate::Error::Certificate) if the file cannot be read, is malformed, or
    /// is of a later version.
    pub fn read(path: &Path) -> Result<Self> {
        file::read(path, VERSION_FOR_A_PAIR)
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
        &self.header.source
    }

    /// The checksum of the graph that it is about.
    pub fn checksum(&self) -> &str {
        &self.header.checksum
    }

    /// The size and kind of that graph.
    pub fn graph(&self) -> Summary {
        self.header.graph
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

    pub(super) fn computed_digest(&self) -> String {
        file::digest(self)
    }
}
