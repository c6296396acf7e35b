//! A layout as a stored graph, for the jobs that need all of it.

use super::layout::Layout;
use crate::error::{Error, Result};
use crate::graph::Kind;
use crate::graph::build::{Edges, build};
use crate::graph::labels::Labels;
use crate::graph::limits::{bytes_of_build, check_size};
use crate::loaded::Loaded;
use crate::memory::check_memory;

/// The room for a job, as a multiple of the memory of building its graph. A bound on a star takes 20,
/// since one twin changes every slot. The rest is for what the allocator reserves.
const JOB_OVER_BUILD: u64 = 32;
/// Each thread of a search has tables of its own, with up to so many bytes for each vertex.
const THREAD_BYTES_PER_VERTEX: u64 = 64;

impl Layout {
    /// The graph with the ids and the edges of [`Layout::wire`], with its target and source. Its lists are
    /// sorted by id, as those of every stored graph are, unless a [promise](Layout::under) says otherwise.
    ///
    /// # Errors
    /// [`Error::TooLarge`], which names a smaller n that leaves room for work on the graph.
    pub fn store(&self) -> Result<Loaded> {
        self.check_storable()?;
        let wired = self.wire()?;
        let is_weighted = self.kind() == Kind::Weighted;
        let mut edges = Edges::default();
        let m = self.edge_count() as usize;
        edges.pairs.reserve_exact(m);
        if is_weighted {
            edges.weights.reserve_exact(m);
        }
        wired.for_each_edge(|pair, probability| {
            edges.pairs.push(pair);
            if is_weighted {
                edges.weights.push(probability);
            }
        });
        let mut graph = build(
            self.n() as u32,
            self.kind(),
            edges,
            Labels::Range { first: 0 },
        )?;
        if self.sorts_in_lists {
            graph = graph.with_sorted_in_lists()?;
        }
        Ok(Loaded {
            target: Some(wired.target()),
            source: wired.source(),
            ..graph.into()
        })
    }

    /// Tells whether [`Layout::store`] would refuse, and stores nothing.
    ///
    /// # Errors
    /// As [`Layout::store`].
    pub fn check_storable(&self) -> Result<()> {
        match self.check_fit() {
            Err(Error::TooLarge(cause)) => Err(self.too_large(&cause)),
            _ => Ok(()),
        }
    }

    fn edge_count(&self) -> u64 {
        u64::try_from(self.summary().m.0).unwrap_or(u64::MAX)
    }

    fn check_fit(&self) -> Result<()> {
        check_size(self.n(), self.edge_count(), self.kind())
    }

    /// A graph that only just fits is of no use, since the job on it would be refused next.
    fn leaves_room_for_a_job(&self) -> bool {
        if self.check_fit().is_err() {
            return false;
        }
        let build = bytes_of_build(self.n(), self.edge_count(), self.kind());
        let threads = rayon::current_num_threads() as u64;
        let needed = JOB_OVER_BUILD * build + THREAD_BYTES_PER_VERTEX * threads * self.n();
        check_memory(needed, String::new).is_ok()
    }

    fn too_large(&self, cause: &str) -> Error {
        let advice = match self.largest_fit() {
            Some(n) => format!(
                "about n = {n} leaves room for heavy jobs here, and light ones can go higher"
            ),
            None => "no smaller n was found that fits".to_owned(),
        };
        Error::TooLarge(format!(
            "{}: this job needs the whole graph, which at n = {} is too large to store ({cause}); {advice}. For T* or a lower bound at any n, use `oracle` or `prove`",
            self.blueprint().name(),
            self.n(),
        ))
    }

    /// The largest smaller n that leaves room, among the powers of 2 and the numbers of two leading digits.
    /// A bisection would be misled by the n at which the blueprint does not work.
    fn largest_fit(&self) -> Option<u64> {
        let round = (0..9).flat_map(|zeros| (10..100).map(move |digits| digits * 10u64.pow(zeros)));
        let mut sizes = Vec::from_iter(round.chain((0..32).map(|bits| 1 << bits)));
        sizes.retain(|&n| n < self.n());
        sizes.sort_unstable();
        let layouts = Vec::from_iter(
            sizes
                .into_iter()
                .filter_map(|n| self.blueprint().at(n).ok()),
        );
        let fitting = layouts.partition_point(Self::leaves_room_for_a_job);
        Some(layouts.get(fitting.checked_sub(1)?)?.n())
    }
}
