//! The part of pprlab that knows the whole graph: the store, file formats, instance families,
//! exact PageRank, and the instance complexity T* of Thorup and Wang's *Instance-Optimality of
//! Bidirectional PageRank Estimation*.
//!
//! ```
//! use pprlab_oracle::{Solver, Source};
//!
//! let cycle = Source::new("family:cycle,n=100").load()?.graph;
//! let instance = Solver::new(0.2)?.instance(&cycle, cycle.vertex("0")?)?;
//! assert!((instance.pi() - 0.01).abs() <= instance.column().pi_error());
//! assert!((instance.t_star() - 8.192).abs() < 1e-6);
//! # Ok::<(), pprlab_oracle::Error>(())
//! ```
//!
//! `alpha` is the probability that a walk *stops*, and a vertex without an out-edge gets a
//! self-loop.

mod atomic;
pub mod blueprint;
mod census;
mod class;
mod complexity;
mod error;
pub mod family;
mod flows;
pub mod format;
mod graph;
mod guarantee;
mod instance;
mod loaded;
mod memory;
mod opened;
mod prefetch;
mod problem;
mod promise;
mod random;
mod search;
pub mod settings;
mod solve;
mod source;
mod stop;
mod sum;
mod walk_cost;

pub use atomic::{check_writable, write_atomically};
pub use census::{Census, CensusRow};
pub use class::Class;
pub use complexity::Complexity;
pub use error::{Error, Result};
pub use flows::Flows;
pub use graph::limits::{MAX_EDGES, MAX_VERTICES};
pub use graph::{Access, Direction, Graph, Kind, NewLists, Slot, Summary, Vertex};
pub use guarantee::{Accuracy, Guarantee};
pub use instance::{Instance, Level};
pub use loaded::Loaded;
pub use memory::{Growth, check_memory};
pub use opened::{Exact, Opened};
pub use problem::{DEFAULT_ALPHA, Problem, Start, check_alpha, check_floor};
pub use promise::Promise;
pub use random::{Seed, Stream};
pub use solve::{Column, Dangling, Method, PageRank, Solver};
pub use source::Source;
pub use stop::Stop;
