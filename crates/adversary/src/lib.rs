//! The part of pprlab that exploits what was not asked. It finds what an estimator rarely visits,
//! and builds there the graphs G- and G+ of Thorup and Wang's *Instance-Optimality of
//! Bidirectional PageRank Estimation*: the estimator cannot tell them from G, yet pi(t) blows up.
//!
//! ```
//! use pprlab_adversary::{Options, Verdict, verify};
//! use pprlab_oracle::{Solver, Source};
//! use pprlab_query::Algorithm;
//!
//! let graph = Source::new("family:layers,n=16384").load()?.graph;
//! let instance = Solver::new(0.2)?.instance(&graph, 0)?;
//! let estimator = Algorithm::parse("spot-check")?.build(&instance);
//! let outcome = verify(&instance, &*estimator, &Options::default())?;
//! assert_eq!(outcome.verdict, Verdict::Fooled);
//! # Ok::<(), pprlab_adversary::Error>(())
//! ```
//!
//! A [`Certificate`] stores an outcome, and [`check`] derives it again. [`bound()`] goes beyond the
//! paper: it bounds the queries of every estimator on one instance, and [`check_bound`] confirms that.

mod binomial;
mod bound;
mod certificate;
mod check;
mod construct;
mod equivalence;
mod error;
mod hide;
mod options;
mod outcome;
mod place;
mod proof;
mod refutation;
mod replay;
mod sharp;
mod sketch;
mod twin;
mod verify;

pub use binomial::share_at_least;
pub use bound::{Bound, BoundCertificate, BoundReport, Guarantee, bound, check_bound};
pub use certificate::Certificate;
pub use check::{CheckOptions, CheckReport, check};
pub use construct::{Attachment, Built, Construction, construct};
pub use equivalence::{Equivalence, compare_good_queries};
pub use error::{Error, Result};
pub use hide::{RandomW, draw_w};
pub use options::{Adversary, Options, Split};
pub use outcome::{Attack, Outcome, Verdict};
pub use place::{Anchor, HidingPlace};
pub use proof::Step;
pub use refutation::Refutation;
pub use replay::{Agreement, replay};
pub use sharp::SharpAttack;
pub use sketch::{Sketch, SketchEdge, SketchNode};
pub use twin::Twin;
pub use verify::{Progress, verify, verify_with_progress};
