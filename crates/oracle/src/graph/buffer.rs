//! A shared, immutable array that lives on the heap or in a mapped file.
#![allow(unsafe_code)]

use bytemuck::Pod;
use std::any::Any;
use std::ptr::NonNull;
use std::sync::Arc;

/// Cloning is O(1), and reading costs what it costs on a slice.
#[derive(Clone)]
pub(crate) struct Buffer<T: Pod> {
    items: NonNull<[T]>,
    _owner: Arc<dyn Any + Send + Sync>,
}

// SAFETY: the items are plain data that nothing writes to, and their owner is Send and Sync.
unsafe impl<T: Pod> Send for Buffer<T> {}
// SAFETY: as for Send.
unsafe impl<T: Pod> Sync for Buffer<T> {}

impl<T: Pod> Buffer<T> {
    /// The items that `select` finds in `owner`, which is kept alive with them.
    pub(crate) fn within<O: Any + Send + Sync>(
        owner: Arc<O>,
        select: impl FnOnce(&O) -> &[T],
    ) -> Self {
        Self {
            items: NonNull::from(select(&owner)),
            _owner: owner,
        }
    }
}

impl<T: Pod + Send + Sync> From<Vec<T>> for Buffer<T> {
    fn from(items: Vec<T>) -> Self {
        Self::within(Arc::new(items), |items| items)
    }
}

impl<T: Pod> std::ops::Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the items are borrowed from the owner, which this value keeps alive and shared.
        unsafe { self.items.as_ref() }
    }
}
