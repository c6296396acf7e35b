//! What can go wrong in this crate.

use std::path::PathBuf;

/// The result of a fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal, with its cause and its place.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system could not read or write a file.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system reported.
        cause: std::io::Error,
    },
    /// A file does not hold the graph that it claims to.
    #[error("{file}{}: {cause}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
    #[non_exhaustive]
    Input {
        /// The file, as the user named it.
        file: String,
        /// The line, counted from 1, where the fault has one.
        line: Option<u64>,
        /// The fault.
        cause: String,
    },
    /// No vertex has this label.
    #[error("the graph has no vertex labelled {0:?}")]
    UnknownLabel(String),
    /// An argument or a `key=value` setting is unknown or out of range.
    #[error("{0}")]
    Parameter(String),
    /// Edges or lists do not form a graph of the stated kind.
    #[error("invalid graph: {0}")]
    InvalidGraph(String),
    /// The graph exceeds a limit of the store, or the work exceeds the free memory.
    #[error("too large: {0}")]
    TooLarge(String),
    /// Double precision cannot certify the accuracy that was asked for.
    #[error("accuracy out of reach: {0}")]
    Accuracy(String),
    /// A [`Stop`](crate::Stop) was raised.
    #[error("the work was stopped")]
    Stopped,
}

impl Error {
    pub(crate) fn io(path: impl Into<PathBuf>, cause: std::io::Error) -> Self {
        let path = path.into();
        Self::Io { path, cause }
    }
}
