//! What can go wrong in a run.

/// The result of a fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refused query, a faulty estimator, or a bad argument.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A bad setting, or a damaged graph file.
    #[error(transparent)]
    Oracle(#[from] pprlab_oracle::Error),
    /// A query that the model does not allow, such as an index out of range.
    #[error("{0}")]
    BadQuery(String),
    /// A run asked more than the runner allows.
    #[error("it passed the query limit of {0}")]
    QueryLimit(u64),
    /// A run took more answers from its memory than the runner allows.
    #[error("it took over {0} answers from its memory, which is the limit on its work")]
    WorkLimit(u64),
    /// The estimator gave up or misbehaved. Estimators of your own can return this.
    #[error("{0}")]
    Estimator(String),
    /// An external estimator was told from outside to stop, as by a job scheduler. That is no
    /// fault of its own.
    #[error("{0}")]
    Interrupted(String),
    /// One of the above, with the run in which it happened.
    #[error("estimator `{estimator}`, seed {seed}: {cause}")]
    #[non_exhaustive]
    Run {
        /// The estimator's name.
        estimator: String,
        /// The seed of the run.
        seed: u64,
        /// What happened.
        cause: Box<Error>,
    },
    /// Two runs with the same seed and the same answers went different ways.
    #[error(
        "estimator `{estimator}` is not deterministic: on seed {seed}, after the same {agreed} \
         answers, it sent `{first}` in one run and `{second}` in another; the seed must be its \
         only source of randomness"
    )]
    #[non_exhaustive]
    NotDeterministic {
        /// The estimator's name.
        estimator: String,
        /// The seed of both runs.
        seed: u64,
        /// How many queries the runs shared.
        agreed: usize,
        /// What the first run did next.
        first: String,
        /// What the second run did next.
        second: String,
    },
}
