//! The large arrays of a solve.

use bytemuck::Pod;
use memmap2::MmapMut;
use std::ops::{Deref, DerefMut};

const HUGE_PAGE: usize = 1 << 21;

/// Zeros at first. A large one is mapped: it then starts on a cache line, so that no row of eight
/// lanes straddles two, and on Linux it lies in huge pages, so that few reads miss the TLB.
pub(super) enum Vector<T: Pod> {
    Heap(Vec<T>),
    Mapped(MmapMut, usize),
}

impl<T: Pod> Vector<T> {
    pub(super) fn zeros(rows: usize) -> Self {
        let bytes = rows * size_of::<T>();
        let map =
            (bytes >= HUGE_PAGE / 2).then(|| MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE)));
        let Some(Ok(map)) = map else {
            return Self::Heap(vec![T::zeroed(); rows]);
        };
        // Only advice: without it all is the same, but slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Self::Mapped(map, bytes)
    }
}

impl<T: Pod> Deref for Vector<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Heap(rows) => rows,
            Self::Mapped(map, bytes) => bytemuck::cast_slice(&map[..*bytes]),
        }
    }
}

impl<T: Pod> DerefMut for Vector<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Heap(rows) => rows,
            Self::Mapped(map, bytes) => bytemuck::cast_slice_mut(&mut map[..*bytes]),
        }
    }
}
