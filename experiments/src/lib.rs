//! pprlab's commands as a library: the whole command line, or one [`Job`] on graphs and estimators
//! that are in memory. The Python package is built on it.
//!
//! A job takes the command's arguments, and gives the command's JSON.
//!
//! ```
//! use pprlab::{Job, Watch};
//! use pprlab_oracle::{Graph, Kind};
//!
//! let ring = Graph::from_edges(3, Kind::Simple, [(0, 1), (1, 2), (2, 0)])?;
//! let job = Job::new(["oracle", "ring", "--target", "0"]).with_graph(ring.into(), None);
//! let report = job.run(&Watch::default())?;
//! assert!((report.json["pi"].as_f64().unwrap() - 1.0 / 3.0).abs() < 1e-9);
//! assert_eq!(report.vectors["column"].len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod allocator;
mod args;
mod caveat;
mod census;
mod claims;
mod cli;
mod commands;
mod context;
mod difficulty;
mod job;
mod names;
mod number;
mod outputs;
mod pick;
mod plot;
mod progress;
mod proofs;
mod regress;
mod report;
mod screen;
mod span;
mod staging;
mod sweep;
mod table;
mod tabular;

pub use allocator::Allocator;
pub use cli::command;
pub use job::{Cause, Error, Job, Report, Watch};
