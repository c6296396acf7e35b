//! Large arrays on huge pages.
//!
//! Sorting edges writes to hundreds of places in turn, and a solver reads at random. With small
//! pages, page faults and misses of the address cache would cost more than that work.
#![allow(unsafe_code)]

use bytemuck::Zeroable;

/// `len` zeros, none of which has been touched.
pub(crate) fn zeros<T: Zeroable>(len: usize) -> Vec<T> {
    let items = bytemuck::zeroed_vec(len);
    advise(&items);
    items
}

/// Makes room for `more` items.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve(more);
        advise(items);
    }
}

#[cfg(target_os = "linux")]
fn advise<T>(items: &Vec<T>) {
    use rustix::mm::{Advice, madvise};

    let bytes = items.capacity() * size_of::<T>();
    if bytes >= 1 << 22 {
        // Whole pages, so that the mapping stays in one piece and can still grow in place.
        let start = items.as_ptr().map_addr(|address| address & !4095);
        let len = bytes + (items.as_ptr().addr() - start.addr());
        // SAFETY: this advice changes no content. If it is refused, the small pages stay.
        let _ = unsafe { madvise(start.cast_mut().cast(), len, Advice::LinuxHugepage) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise<T>(_: &Vec<T>) {}
