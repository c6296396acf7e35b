//! From the twins to the bound.
//!
//! The *load* of a query is the number of twins that answer it differently from G. Each of K twins
//! is noticed with probability at least 1 - 2 f, so the loads of a run's distinct queries sum to at
//! least (1 - 2 f) K on average. The sum of the Q largest loads is concave in Q, so by Jensen's
//! inequality the mean number of queries is at least the Q at which that sum gets there.

use crate::twin::{Key, Twin};
use crate::verify::Progress;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// About how many queries one pass holds, at 12 bytes each.
const KEYS_PER_PASS: u64 = 1 << 25;

#[derive(Default)]
pub(super) struct Loads {
    /// How many queries have each load: of all, and of those but `adj`, `nonin` and `nonout`.
    counts: [BTreeMap<u64, u64>; 2],
    /// The queries with a load above 1.
    pub(super) shared: FxHashSet<Key>,
}

impl Loads {
    /// Builds each of `count` twins when it is needed, and holds none for longer. `size` is about
    /// the number of their differences; where that is large, several passes share out the queries.
    pub(super) fn of<E: Send>(
        count: usize,
        size: u64,
        twin: impl Fn(usize) -> Result<Twin, E> + Sync,
        progress: &dyn Progress,
    ) -> Result<Self, E> {
        let (passes, mut loads) = (size.div_ceil(KEYS_PER_PASS).max(1), Self::default());
        progress.stage("comparing answers", count * passes as usize);
        for pass in 0..passes {
            let all = Mutex::new(Vec::new());
            (0..count).into_par_iter().try_for_each(|index| {
                let mut own = Vec::new();
                twin(index)?.differences(|key| {
                    own.extend((u64::from(key.vertex()) % passes == pass).then_some(key))
                });
                all.lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .append(&mut own);
                progress.step();
                Ok(())
            })?;
            let mut all = all.into_inner().unwrap_or_else(PoisonError::into_inner);
            all.par_sort_unstable_by_key(|key| key.rank());
            all.chunk_by(|a, b| a == b)
                .for_each(|same| loads.add(same[0], same.len() as u64));
        }
        Ok(loads)
    }

    fn add(&mut self, key: Key, load: u64) {
        let basic = !matches!(key, Key::Adjacent(..) | Key::NonNeighbour(..));
        for counts in &mut self.counts[..1 + usize::from(basic)] {
            *counts.entry(load).or_default() += 1;
        }
        if load > 1 {
            self.shared.insert(key);
        }
    }

    /// The bound with all queries, and with the basic ones alone.
    pub(super) fn lower(&self, twins: usize, failure: f64) -> [f64; 2] {
        self.counts.each_ref().map(|counts| {
            let (mut left, mut queries) = ((1.0 - 2.0 * failure).max(0.0) * twins as f64, 0.0);
            for (&load, &count) in counts.iter().rev() {
                let taken = (left / load as f64).min(count as f64).max(0.0);
                (left, queries) = (left - taken * load as f64, queries + taken);
            }
            queries
        })
    }

    #[cfg(test)]
    pub(super) fn counts(&self) -> &[BTreeMap<u64, u64>; 2] {
        &self.counts
    }
}
