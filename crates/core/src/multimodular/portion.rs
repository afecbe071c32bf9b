//! A long sum is cut into parts, for threads and for progress.

/// One of `count` nearly equal parts.
#[derive(Clone, Copy)]
pub(crate) struct Portion {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl Portion {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    pub(crate) fn of(self, length: u64) -> core::ops::Range<u64> {
        length * self.index / self.count..length * (self.index + 1) / self.count
    }
}
