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
//! A [`Certificate`] stores an outcome, and [`check`] derives it again. [`bound_for`] goes beyond the
//! paper: it bounds the queries of every estimator on one instance, and [`check_bound`] confirms that.
//! [`swap`] does so for a whole family.

mod agreement;
mod binomial;
mod bound;
mod certificate;
mod error;
mod fit;
pub mod hunt;
mod memory;
mod options;
mod paper;
mod progress;
mod sharp;
pub mod swap;
mod task;
mod twin;
mod verdict;

pub use agreement::Agreement;
pub use binomial::share_at_least;
pub use bound::{Bound, BoundCertificate, BoundReport, bound_for, check_bound, check_boundable};
#[allow(deprecated)]
pub use bound::{Guarantee, bound};
pub use error::{Error, Result};
pub use options::{Adversary, Options, Split};
pub use paper::{
    Anchor, Attachment, Attack, Built, Construction, Equivalence, HidingPlace, RandomW, Sketch,
    SketchEdge, SketchNode, Step, compare_good_queries, construct, draw_w, replay,
};
pub use progress::Progress;
pub use sharp::SharpAttack;
pub use twin::{Roles, Twin};
pub use verdict::{
    AnyAttack, Certificate, CheckOptions, CheckReport, Outcome, Refutation, Verdict, check, verify,
    verify_with_progress,
};
