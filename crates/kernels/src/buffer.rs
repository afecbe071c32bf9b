//! Lane storage that starts on a cache line, so that no vector straddles two.

use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut, Range};

const LINE_BYTES: usize = 64;

pub(crate) struct Buffer<T> {
    storage: Vec<T>,
    range: Range<usize>,
}

impl<T: Copy + Default> Buffer<T> {
    pub(crate) fn zeroed(len: usize) -> Self {
        Self::within(vec![T::default(); len + LINE_BYTES / size_of::<T>()], len)
    }

    /// Uses `storage`, which has a line's bytes to spare.
    fn within(storage: Vec<T>, len: usize) -> Self {
        let slack = LINE_BYTES / size_of::<T>();
        let start = storage.as_ptr().align_offset(LINE_BYTES).min(slack);
        Self { storage, range: start..start + len }
    }
}

impl<T: Copy + Default + 'static> Buffer<T> {
    /// Runs `work` with room for `len` values, which hold whatever was there before.
    ///
    /// Allocators hand long blocks back to the system, and their pages then cost as much to get
    /// again as a transform does. So during [`reusing_buffers`] each thread keeps its last block.
    pub(crate) fn borrowed<R>(len: usize, work: impl FnOnce(&mut [T]) -> R) -> R {
        #[cfg(feature = "std")]
        if IS_REUSING.get() {
            let spare = SPARE.take().and_then(|spare| spare.downcast::<Vec<T>>().ok());
            let fits = |spare: &Vec<T>| spare.len() >= len + LINE_BYTES / size_of::<T>();
            let mut buffer = spare
                .map(|spare| *spare)
                .filter(fits)
                .map_or_else(|| Self::zeroed(len), |spare| Self::within(spare, len));
            let result = work(&mut buffer);
            SPARE.set(Some(Box::new(buffer.storage)));
            return result;
        }
        work(&mut Self::zeroed(len))
    }
}

#[cfg(feature = "std")]
std::thread_local! {
    static IS_REUSING: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
    static SPARE: core::cell::Cell<Option<Box<dyn core::any::Any>>> = const { core::cell::Cell::new(None) };
}

/// Runs `work`, and lets the calling thread keep a block until that ends.
pub(crate) fn reusing_buffers<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "std")]
    let was_reusing = IS_REUSING.replace(true);
    let result = work();
    #[cfg(feature = "std")]
    IS_REUSING.set(was_reusing);
    release_buffer();
    result
}

/// Frees the block that the calling thread keeps, before work that needs a much shorter one.
pub fn release_buffer() {
    #[cfg(feature = "std")]
    SPARE.set(None);
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[self.range.clone()]
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.range.clone()]
    }
}
