//! What `ulimit` leaves, and what threads take of it before they do any work.

use crate::fields::number_after;
use std::fs::read_to_string;

/// glibc reserves this much address space for a thread, at its first allocation. What the thread has
/// once used of that arena counts as data from then on, even when it is free. Under musl a thread has no
/// arena, and only keeps some short blocks.
const ARENA_BYTES: u64 = if cfg!(target_env = "musl") { 4 << 20 } else { 64 << 20 };

/// A thread's arena and its stack.
const THREAD_BYTES: u64 = ARENA_BYTES + (2 << 20);

/// Threads may reserve one part in this many of a limit. An arena briefly takes twice its size while
/// it is aligned, and a thread that cannot have one takes a page for every allocation.
const RESERVED_ONE_IN: u64 = 3;

/// A limit that counts memory which is reserved, whether it is used or not.
#[derive(Clone, Copy)]
pub enum Limit {
    /// `ulimit -v`, which counts everything.
    Addresses,
    /// `ulimit -d`, which counts the heap and the stacks of threads.
    Data,
}

impl Limit {
    /// The bytes that are left, if the limit is set.
    fn left(self) -> Option<u64> {
        let (limit, used) = match self {
            Self::Addresses => ("Max address space", "VmSize:"),
            Self::Data => ("Max data size", "VmData:"),
        };
        let number = |path, label| number_after(&read_to_string(path).ok()?, label);
        let limit = number("/proc/self/limits", limit)?;
        Some(limit.saturating_sub(number("/proc/self/status", used)? << 10))
    }

    /// Lowers `threads` to those that fit, and returns the bytes that they leave for the work.
    pub fn share_out(self, threads: &mut usize) -> Option<u64> {
        let left = self.left()?;
        *threads = (left / RESERVED_ONE_IN / THREAD_BYTES).clamp(1, *threads as u64) as usize;
        Some(left - if *threads > 1 { THREAD_BYTES * *threads as u64 } else { 0 })
    }
}
