//! A search for the graphs on which an estimator is at its worst. `docs/hunt.md` has the method.
//!
//! AdaptiveBiPR asks O(T* log n) queries on every graph. So an estimator whose queries over T* grow
//! as a power of n, on any family, is not instance-optimal. The hunt looks for such a family among
//! [blueprints](pprlab_oracle::blueprint), or for a graph on which the estimator misses too often.
//!
//! ```
//! use pprlab_adversary::hunt::{Options, Subject, hunt};
//! use pprlab_query::Algorithm;
//!
//! let subject = Subject::BuiltIn(Algorithm::parse("monte-carlo")?);
//! let mut options = Options::default();
//! options.tries = 30;
//! options.query_limit = 1 << 20;
//! let report = hunt(&subject, &options, &())?;
//! assert!(report.is_find() && report.exponent() > Some(0.8));
//! # Ok::<(), pprlab_adversary::Error>(())
//! ```

// The steps, in the order in which `run` takes them:
// - `shape` is a small blueprint that can be drawn at random, changed and simplified;
// - `trial` runs the estimator on one shape at one n;
// - `search` keeps the shapes with the worst scores, and shrinks them;
// - `aim` says what is scored, and judges the finalists on new seeds;
// - `report` is what comes of it.
mod aim;
mod options;
mod report;
mod run;
mod search;
mod shape;
mod trial;

pub use options::{Fault, Options, Subject};
pub use report::{Crash, Doubt, Finding, Growth, Misses, Report, Size};
pub use run::{hunt, hunt_under};
