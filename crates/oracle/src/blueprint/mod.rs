//! Graphs that are described and never stored.
//!
//! A *blueprint* is a figure of boxes and arrows. A box is a *group* of vertices, and an arrow is a
//! *link*, which gives every vertex of one group the same number of edges into another. Sizes and
//! degrees are formulas in n. `docs/blueprints.md` describes the file.
//!
//! | type | what it is |
//! | --- | --- |
//! | [`Blueprint`] | the file, for every n |
//! | [`Layout`] | its groups and links at one n, up to 2^53 |
//! | [`Solution`] | the layout's exact values at one alpha |
//! | [`Wired`] | the layout's edges, which answer queries by arithmetic, for n below 2^32 |
//!
//! ```
//! use pprlab_oracle::blueprint::Blueprint;
//! use pprlab_oracle::{Access, Direction};
//!
//! let text = r#"
//!     version = 1
//!     target = "t"
//!     groups = { t = 1, near = "sqrt(n)", idle = "rest" }
//!     links = [{ from = "near", to = "t" }]
//! "#;
//! let blueprint = Blueprint::parse(text, "star")?;
//!
//! // A walk stops at t if it starts there, or if it starts near and moves once.
//! let solution = blueprint.at(10u64.pow(14))?.solve(0.2)?;
//! assert!((solution.pi() * 1e14 / (1.0 + 0.8 * 1e7) - 1.0).abs() < 1e-12);
//!
//! let graph = blueprint.at(4_000_000_000)?.wire()?;
//! assert_eq!(graph.read_degree(Direction::In, graph.target())?, 63_245 + 1);
//! # Ok::<(), pprlab_oracle::Error>(())
//! ```

mod built_in;
mod choice;
mod count;
mod file;
mod formula;
mod layout;
mod solution;
mod store;
mod wired;

pub use built_in::{BuiltIn, catalogue};
pub(crate) use choice::Choice;
pub use choice::{Named, read_n};
pub use count::Count;
pub use file::Blueprint;
pub use formula::FormulaInN;
pub use layout::{Class, Group, Layout, Link, MAX_N, Summary};
pub use solution::{Level, Solution};
pub use wired::{MAX_WIRED_N, Wired};
