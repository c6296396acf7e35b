//! The part of pprlab that knows only what it asks: the query model, a recorder of what each run
//! visits, and the PageRank estimators of Thorup and Wang's *Instance-Optimality of Bidirectional
//! PageRank Estimation*.
//!
//! ```
//! use pprlab_oracle::{Seed, Solver, Source};
//! use pprlab_query::{Algorithm, Record, Runner};
//!
//! let graph = Source::new("family:uniform,n=4096").load()?.graph;
//! let instance = Solver::new(0.2)?.instance(&graph, 0)?;
//! let estimator = Algorithm::parse("certified,error=0.1,failure=1e-6")?.build(&instance);
//! let runner = Runner::new(&*estimator, &graph, 0, 0.2)?;
//!
//! let run = runner.run(Seed(1), Record::Count)?;
//! assert!((run.estimate.value / instance.pi() - 1.0).abs() <= 0.1);
//! let t_ag = runner.profile(&Seed(1).derive("example", 10))?.t_ag();
//! assert!(t_ag > instance.t_star());
//! # Ok::<(), pprlab_query::Error>(())
//! ```
//!
//! To test an estimator of your own, implement [`Estimator`], or give [`External`] a command.

mod error;
mod estimator;
mod estimators;
mod external;
mod interval;
mod model;
mod profile;
mod push;
mod runner;
mod walk;

pub use error::{Error, Result};
pub use estimator::{Estimate, Estimator, Round};
pub use estimators::{
    Algorithm, COMMON, Fraction, advised_queries, as_recorded, catalogue, factor_for_error,
    paper_guarantee, with_memory,
};
pub use external::External;
pub use model::{Answer, Exchange, Handle, Pair, Queries, Query, Record, Visits};
pub use profile::Profile;
pub use push::{BudgetedPush, Pushback};
pub use runner::{Run, Runner};
pub use walk::{walk, walk_from};
