//! Lane storage that starts on a cache line, so that no vector straddles two.

use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const LINE_BYTES: usize = 64;
const SLACK: usize = LINE_BYTES / size_of::<u32>();

pub(super) struct Buffer {
    storage: Vec<u32>,
    start: usize,
}

impl Buffer {
    pub(super) fn zeroed(len: usize) -> Self {
        let mut storage = vec![0u32; len + SLACK];
        let start = storage.as_ptr().align_offset(LINE_BYTES).min(SLACK);
        storage.truncate(start + len);
        Self { storage, start }
    }
}

impl Deref for Buffer {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.storage[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.storage[self.start..]
    }
}
