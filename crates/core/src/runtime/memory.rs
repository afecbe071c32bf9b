//! The memory limit. All work is counted without the program's own memory, and only this file adds that.

/// What a program takes before any work.
pub(crate) const PROGRAM_BYTES: u64 = 6_000_000;

/// Work of up to this size need only fit the limit by itself.
const SHORT_WORK_BYTES: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Memory {
    /// The caller's limit.
    limit: Option<u64>,
    /// What work adapts to. It is at most the room that the limit leaves.
    budget: f64,
}

impl Default for Memory {
    fn default() -> Self {
        Self { limit: None, budget: f64::INFINITY }
    }
}

impl Memory {
    pub(crate) fn limited_to(limit: u64) -> Self {
        if limit == u64::MAX {
            return Self::default();
        }
        let room = limit.saturating_sub(PROGRAM_BYTES).max(limit.min(SHORT_WORK_BYTES));
        Self { limit: Some(limit), budget: room as f64 }
    }

    pub(crate) fn limit(self) -> Option<u64> {
        self.limit
    }

    pub(crate) fn is_limited(self) -> bool {
        self.budget.is_finite()
    }

    pub(crate) fn budget(self) -> f64 {
        self.budget
    }

    pub(crate) fn within(self, bytes: f64) -> Self {
        Self { budget: self.budget.min(bytes.max(0.0)), ..self }
    }

    /// The limit, unless it holds work of that size.
    pub(crate) fn passed_by(self, work_bytes: u64) -> Option<u64> {
        self.limit.filter(|&limit| least_limit(work_bytes) > limit)
    }
}

/// The least limit that holds work of that size.
pub(crate) fn least_limit(work_bytes: u64) -> u64 {
    if work_bytes <= SHORT_WORK_BYTES {
        work_bytes
    } else {
        work_bytes.saturating_add(PROGRAM_BYTES)
    }
}
