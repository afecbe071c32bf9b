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

/// What a [`Loan`] is for. A thread keeps one block for each.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Transform,
    Product,
}

/// Room for some values, which hold whatever was there before.
///
/// Allocators hand long blocks back to the system, and their pages then cost as much to get again
/// as a transform does. So during `reusing_buffers` each thread keeps its last blocks.
pub struct Loan<T: 'static> {
    buffer: Buffer<T>,
    #[cfg_attr(not(feature = "std"), expect(dead_code))]
    purpose: Purpose,
}

impl<T: Copy + Default> Loan<T> {
    pub(crate) fn new(purpose: Purpose, len: usize) -> Self {
        #[cfg(feature = "std")]
        if let Some(spare) = SPARES.with(|spares| spares[purpose as usize].take())
            && let Ok(spare) = spare.downcast::<Vec<T>>()
            && spare.len() >= len + LINE_BYTES / size_of::<T>()
        {
            return Self { buffer: Buffer::within(*spare, len), purpose };
        }
        Self { buffer: Buffer::zeroed(len), purpose }
    }
}

#[cfg(feature = "std")]
impl<T> Drop for Loan<T> {
    fn drop(&mut self) {
        if IS_REUSING.get() {
            let storage = Box::new(core::mem::take(&mut self.buffer.storage));
            SPARES.with(|spares| spares[self.purpose as usize].set(Some(storage)));
        }
    }
}

#[cfg(feature = "std")]
type Spare = core::cell::Cell<Option<Box<dyn core::any::Any>>>;

#[cfg(feature = "std")]
std::thread_local! {
    static IS_REUSING: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
    static SPARES: [Spare; 2] = const { [Spare::new(None), Spare::new(None)] };
}

/// Runs `work`, and lets the calling thread keep blocks until that ends.
pub(crate) fn reusing_buffers<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "std")]
    let was_reusing = IS_REUSING.replace(true);
    let result = work();
    #[cfg(feature = "std")]
    IS_REUSING.set(was_reusing);
    release_buffer();
    result
}

/// Frees the blocks that the calling thread keeps, before work that needs much shorter ones.
pub fn release_buffer() {
    #[cfg(feature = "std")]
    SPARES.with(|spares| spares.iter().for_each(|spare| spare.set(None)));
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

impl<T> Deref for Loan<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.buffer
    }
}

impl<T> DerefMut for Loan<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.buffer
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_lent_again_only_while_reusing_and_for_its_own_purpose() {
        let first_of = |purpose, len| core::mem::replace(&mut Loan::<u64>::new(purpose, len)[0], 7);
        reusing_buffers(|| {
            assert_eq!(first_of(Purpose::Product, 100), 0);
            assert_eq!(first_of(Purpose::Product, 50), 7);
            assert_eq!(first_of(Purpose::Transform, 50), 0);
            assert_eq!(first_of(Purpose::Product, 101), 0);
            release_buffer();
            assert_eq!(first_of(Purpose::Transform, 50), 0);
        });
        assert_eq!([first_of(Purpose::Transform, 50), first_of(Purpose::Transform, 50)], [0, 0]);
    }
}
