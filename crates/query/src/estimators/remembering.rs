//! `memory=yes`: any estimator, with no degree or neighbour asked for twice, and no `jump` at all.

use crate::error::Result;
use crate::estimator::{Estimate, Estimator};
use crate::model::{Memory, Queries};
use pprlab_oracle::{Seed, Vertex};
use std::sync::Arc;

/// What a memory adds to an estimator's name.
pub(super) const MEMORY_SUFFIX: &str = ",memory=yes";

/// `estimator` with a memory: it pays for no degree or neighbour twice, and for no `jump`.
///
/// It gets the same answers as without, and [`Queries::asked`] still counts every question. So it
/// gives the same estimate, and only the queries of its [`Run`](crate::Run) fall. Its name gains
/// `,memory=yes`.
pub fn with_memory(estimator: Arc<dyn Estimator>) -> Arc<dyn Estimator> {
    Arc::new(Remembering(estimator))
}

/// `estimator` as it was when it went by the `recorded` name: with a memory, if it had one then.
pub fn as_recorded(estimator: Arc<dyn Estimator>, recorded: &str) -> Arc<dyn Estimator> {
    let had_memory = recorded.ends_with(MEMORY_SUFFIX) && estimator.name() != recorded;
    if had_memory {
        with_memory(estimator)
    } else {
        estimator
    }
}

struct Remembering(Arc<dyn Estimator>);

impl Estimator for Remembering {
    fn name(&self) -> String {
        self.0.name() + MEMORY_SUFFIX
    }

    fn takes_pairs(&self) -> bool {
        self.0.takes_pairs()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> Result<Estimate> {
        let memory = &mut Memory::new(graph).with_own_jumps(seed);
        self.0.estimate(memory, t, alpha, seed)
    }
}
