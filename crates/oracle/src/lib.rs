//! The part of pprlab that knows the whole graph.

mod atomic;
mod error;
pub mod format;
mod graph;
mod limits;
mod random;
mod search;
mod sum;

pub use atomic::write_atomically;
pub use error::{Error, Result};
pub use graph::{Access, Direction, Graph, Kind, NewLists, Slot, Summary, Vertex};
pub use limits::{MAX_EDGES, MAX_VERTICES};
pub use random::{Seed, Stream};
