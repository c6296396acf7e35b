//! The vectors that sweeps read at random.

use super::kernel::Lanes;
use memmap2::MmapMut;
use std::ops::{Deref, DerefMut};

const HUGE_PAGE: usize = 1 << 21;

/// Zeros at first. A large one is mapped: it then starts on a cache line, so that no row of eight
/// lanes straddles two, and on Linux it lies in huge pages, so that few reads miss the TLB.
pub(super) enum Vector<const L: usize> {
    Heap(Vec<Lanes<L>>),
    Mapped(MmapMut, usize),
}

impl<const L: usize> Vector<L> {
    pub(super) fn zeros(rows: usize) -> Self {
        let bytes = rows * size_of::<Lanes<L>>();
        let map =
            (bytes >= HUGE_PAGE / 2).then(|| MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE)));
        let Some(Ok(map)) = map else {
            return Self::Heap(vec![[0.0; L]; rows]);
        };
        // Only advice: without it all is the same, but slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Self::Mapped(map, bytes)
    }
}

impl<const L: usize> Deref for Vector<L> {
    type Target = [Lanes<L>];

    fn deref(&self) -> &[Lanes<L>] {
        match self {
            Self::Heap(rows) => rows,
            Self::Mapped(map, bytes) => bytemuck::cast_slice(&map[..*bytes]).as_chunks().0,
        }
    }
}

impl<const L: usize> DerefMut for Vector<L> {
    fn deref_mut(&mut self) -> &mut [Lanes<L>] {
        match self {
            Self::Heap(rows) => rows,
            Self::Mapped(map, bytes) => {
                bytemuck::cast_slice_mut(&mut map[..*bytes])
                    .as_chunks_mut()
                    .0
            }
        }
    }
}
