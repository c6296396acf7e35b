//! The `certificate.json` of a bound. A vertex has at most a few parts in all its twins together, or
//! one for each of its edges.
//!
//! Version 2 adds `from`, `floor` and a twin's `edges`. It is written only for a pair, so that earlier
//! releases read all others.

use super::lower::Bound;
use crate::certificate::{Header, file};
use crate::error::{Error, Result};
use crate::twin::{Editor, OutSlot, Parts, Twin};
use pprlab_oracle::{Graph, Instance, Source, Summary};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub(super) const FORMAT: &str = "pprlab-bound";
const VERSION_FOR_A_TARGET: u64 = 1;
pub(super) const VERSION_FOR_A_PAIR: u64 = 2;

/// A [`Bound`] with all that is needed to derive it again. [`check_bound`](crate::check_bound) does so.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BoundCertificate {
    pub(super) format: String,
    pub(super) version: u64,
    pub(super) digest: String,
    #[serde(flatten)]
    pub(super) header: Header,
    pub(super) factor: f64,
    pub(super) failure: f64,
    pub(super) pi: f64,
    pub(super) t_star: f64,
    pub(super) lower: f64,
    pub(super) lower_basic: f64,
    pub(super) upper: Option<f64>,
    /// The edges that no donor gives up.
    pub(super) kept: Vec<OutSlot>,
    pub(super) twins: Vec<Parts>,
}

impl BoundCertificate {
    /// The certificate of `bound`, which was found on `instance`, read from `source`.
    pub fn new(source: &Source, instance: &Instance, bound: &Bound) -> Self {
        let mut certificate = Self {
            format: FORMAT.to_owned(),
            version: match instance.start().is_pair() {
                true => VERSION_FOR_A_PAIR,
                false => VERSION_FOR_A_TARGET,
            },
            digest: String::new(),
            header: Header::new(source, instance),
            factor: bound.asked.accuracy().factor(),
            failure: bound.asked.failure(),
            pi: instance.pi(),
            t_star: instance.t_star(),
            lower: bound.lower,
            lower_basic: bound.lower_basic,
            upper: bound.upper,
            kept: bound.family.editor.kept().to_vec(),
            twins: bound.family.members.clone(),
        };
        certificate.digest = file::digest(&certificate);
        certificate
    }

    /// Whether the file says that it is about a bound, and not about a verdict.
    pub fn is_at(path: &Path) -> bool {
        file::format_of(path).is_some_and(|format| format == FORMAT)
    }

    /// Reads a certificate of this or any earlier version.
    ///
    /// # Errors
    /// [`Error::Certificate`] if the file cannot be read, is malformed, or
    /// is of a later version.
    pub fn read(path: &Path) -> Result<Self> {
        file::read(path, VERSION_FOR_A_PAIR)
    }

    /// Writes it atomically, with a line for each twin.
    ///
    /// # Errors
    /// [`Error::Oracle`] if the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<()> {
        file::write(self, path)
    }

    /// The twin at `position`, counted from 0. This does not check its pi(t).
    ///
    /// # Errors
    /// [`Error::Certificate`] if `graph` is not the certificate's, or if there is no such twin.
    /// [`Error::Oracle`] if memory would run out.
    pub fn twin(&self, graph: &Graph, position: usize) -> Result<Twin> {
        self.header.problem_on(graph).map_err(Error::Certificate)?;
        let refuse = |flaw| Error::Certificate(format!("twins[{position}]: {flaw}"));
        let Some(parts) = self.twins.get(position) else {
            return Err(refuse(format!("there are only {}", self.twins.len())));
        };
        let editor = Editor::new(graph, self.kept.clone());
        editor.apply(parts)?.map_err(refuse)
    }

    /// All twins, each built when it is reached.
    ///
    /// # Errors
    /// As [`BoundCertificate::twin`].
    pub fn twins(&self, graph: &Graph) -> Result<impl Iterator<Item = Result<Twin>>> {
        self.header.problem_on(graph).map_err(Error::Certificate)?;
        let editor = Editor::new(graph, self.kept.clone());
        let twins = self.twins.iter();
        Ok(twins.map(move |parts| editor.apply(parts)?.map_err(Error::Certificate)))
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
}
