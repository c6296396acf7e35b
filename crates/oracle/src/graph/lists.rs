//! All the lists of one direction.

use super::buffer::Buffer;
use super::kind::{Slot, Vertex};
use std::ops::Range;

/// Compressed sparse rows. `probabilities` runs beside `ends`, or is empty without weights.
#[derive(Clone)]
pub(crate) struct Lists {
    pub(crate) offsets: Buffer<u64>,
    pub(crate) ends: Buffer<Vertex>,
    pub(crate) probabilities: Buffer<f64>,
}

impl Lists {
    #[inline]
    pub(crate) fn range(&self, v: Vertex) -> Range<usize> {
        self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn slot(&self, position: usize) -> Slot {
        Slot {
            vertex: self.ends[position],
            probability: self.probabilities.get(position).copied(),
        }
    }

    /// The running sum of the probabilities within each list, which `step` searches.
    pub(crate) fn cumulative(&self) -> Vec<f64> {
        let mut sums = self.probabilities.to_vec();
        if !sums.is_empty() {
            for bounds in self.offsets.windows(2) {
                for position in bounds[0] as usize + 1..bounds[1] as usize {
                    sums[position] += sums[position - 1];
                }
            }
        }
        sums
    }
}
