//! Lower bounds for a whole family of graphs, at any n and with no graph stored. This is our own;
//! `docs/proofs.md` has the rules and their proof.
//!
//! A *swap* picks a few vertices and edges of a [blueprint](pprlab_oracle::blueprint) at random, and
//! links them anew. If the PageRank then jumps, and no one query is likely to notice, every right
//! estimator must ask many.
//!
//! ```
//! use pprlab_adversary::swap::{Options, prove};
//! use pprlab_oracle::blueprint::BuiltIn;
//!
//! let layers = BuiltIn::named("layers").unwrap().blueprint()?;
//! let proof = prove(&layers, &Options::default(), &())?;
//! assert!((proof.exponent.unwrap() - 0.75).abs() < 0.01);
//! assert!(proof.check().is_empty());
//! # Ok::<(), pprlab_adversary::Error>(())
//! ```

// `outline` is the blueprint at one n, and `recipe` the swap, both as plain numbers. `rules` turns
// them into the bound, and is all that a proof rests on. `stated` reads a swap from the file, and
// `search` finds one. `ladder` does one or the other at each `rung`, and `proof` is what comes of it.
// `draw` makes real twins of a stored graph, by editing its `lists`.
mod draw;
mod ladder;
mod lists;
mod options;
mod outline;
mod proof;
mod recipe;
mod rules;
mod rung;
mod search;
mod stated;
#[cfg(test)]
mod tests;

pub use draw::Urn;
pub use ladder::prove;
pub use options::Options;
pub use outline::{Group, Link, Outline};
pub use proof::{Proof, as_fraction};
pub use recipe::{NewLink, Pick, Place, Swap};
pub use rung::ProvedSize;
pub use search::Written;
