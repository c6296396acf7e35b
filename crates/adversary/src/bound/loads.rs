//! From the twins to the bound.
//!
//! The *load* of a query is the number of twins that answer it differently from G. Each of K twins
//! is noticed with probability at least 1 - 2 f, so the loads of a run's distinct queries sum to at
//! least (1 - 2 f) K on average. The sum of the Q largest loads is concave in Q, so by Jensen's
//! inequality the mean number of queries is at least the Q at which that sum gets there.

use crate::twin::{Editor, Key, Parts};
use crate::verify::Progress;
use pprlab_oracle::Direction;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// About how many queries one pass holds, at 16 bytes each.
const KEYS_PER_PASS: u64 = 1 << 25;

#[derive(Default)]
pub(super) struct Loads {
    /// How many queries have each load: of all, and of those but `adj`, `nonin` and `nonout`.
    pub(super) counts: [BTreeMap<u64, u64>; 2],
    /// For each query with a load above 1, its twins.
    pub(super) shared: Vec<Vec<u32>>,
}

/// About how many queries tell a twin from G.
fn size(editor: &Editor, parts: &Parts) -> u64 {
    let degree = |&u: &u32| u64::from(editor.graph.degree(Direction::Out, u));
    let given: u64 = parts.whole.iter().chain(&parts.swapped).map(degree).sum();
    let added = parts
        .widened
        .iter()
        .map(|u| (1 + 4 * degree(u)).min(1 + parts.relays.len() as u64));
    8 * given + 5 * added.sum::<u64>()
}

impl Loads {
    /// Builds each twin when it is needed, and holds none for longer. Where their differences are
    /// many, several passes share out the queries.
    pub(super) fn of(
        editor: &Editor,
        twins: &[Parts],
        progress: &dyn Progress,
    ) -> Result<Self, String> {
        let total: u64 = twins.iter().map(|parts| size(editor, parts)).sum();
        let (passes, mut loads) = (total.div_ceil(KEYS_PER_PASS).max(1), Self::default());
        progress.stage("comparing answers", twins.len() * passes as usize);
        for pass in 0..passes {
            let all = Mutex::new(Vec::new());
            twins
                .par_iter()
                .enumerate()
                .try_for_each(|(index, parts)| {
                    let twin = editor
                        .apply(parts)
                        .map_err(|cause| format!("twins[{index}]: {cause}"))?;
                    let mut own = Vec::new();
                    twin.differences(|key| {
                        if passes == 1 || u64::from(key.vertex()) % passes == pass {
                            own.push(key.rank() << 32 | index as u128);
                        }
                    });
                    all.lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .append(&mut own);
                    progress.step();
                    Ok::<_, String>(())
                })?;
            let mut all = all.into_inner().unwrap_or_else(PoisonError::into_inner);
            all.par_sort_unstable();
            all.chunk_by(|a, b| a >> 32 == b >> 32)
                .for_each(|same| loads.add(same));
        }
        Ok(loads)
    }

    /// Counts one query, given as its rank followed by each twin that it tells from G.
    fn add(&mut self, same: &[u128]) {
        for counts in &mut self.counts[..1 + usize::from(Key::is_basic(same[0] >> 32))] {
            *counts.entry(same.len() as u64).or_default() += 1;
        }
        if same.len() > 1 {
            self.shared
                .push(same.iter().map(|&entry| entry as u32).collect());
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
}
