//! Stands in for the transforms' buffers in the lean build, which has none.

pub(crate) fn reusing_buffers<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Frees the blocks that the calling thread keeps.
pub fn release_buffer() {}
