//! The memory and the threads that the system leaves to this process. The command and the Python package take
//! their default limits from here.

#![forbid(unsafe_code)]

mod control_groups;
mod fields;
mod resource_limits;

use bernoulli_core::{Error, Estimate, Options, Result};
use control_groups::left_by_control_groups;
use resource_limits::Limit;
use std::fs::read_to_string;
use std::path::Path;

/// What some work may use.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    threads: usize,
    /// The bytes that work adapts to. It is `u64::MAX` where nothing sets a limit.
    pub limit: u64,
    /// The bytes that no work may pass: what the system leaves, unless the user's limit promises more.
    ceiling: u64,
}

impl Allowance {
    /// Looks at the system now. The user may have given the most threads and the most bytes.
    pub fn measure(threads: Option<usize>, max_memory: Option<u64>) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let mut threads = threads.unwrap_or_else(cores);
        let membership = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let bounds = [
            left_by_machine(),
            left_by_control_groups(&membership, Path::new("/sys/fs/cgroup")),
            Limit::Addresses.share_out(&mut threads),
            Limit::Data.share_out(&mut threads),
        ];
        let left = bounds.into_iter().flatten().min().unwrap_or(u64::MAX);
        let limit = max_memory.unwrap_or(left);
        Self { threads, limit, ceiling: left.max(limit) }
    }

    /// The options with these threads and this limit.
    pub fn applied_to(self, options: Options) -> Options {
        options.threads(self.threads).max_memory(self.limit)
    }

    /// Refuses work that the system cannot hold. The options' own limit refuses only some kinds.
    pub fn admit(self, expected: Estimate) -> Result<Estimate> {
        // The program had its own memory already when the rest was measured.
        if expected.bytes.saturating_sub(Estimate::PROGRAM_BYTES) <= self.ceiling {
            return Ok(expected);
        }
        let megabytes = self.ceiling / 1_000_000;
        Err(Error::Limit(format!(
            "this request takes {expected} of memory, and the limit is {megabytes} MB; allow more, or ask for less"
        )))
    }
}

/// These systems compress memory or page it out before they refuse any, so all that is installed counts.
#[cfg(any(windows, target_os = "macos"))]
fn left_by_machine() -> Option<u64> {
    system_memory::Snapshot::get().ok().map(|memory| memory.total)
}

/// What Linux has free, or can free by dropping cached files. Other systems do not say.
#[cfg(not(any(windows, target_os = "macos")))]
fn left_by_machine() -> Option<u64> {
    let kibibytes = fields::number_after(&read_to_string("/proc/meminfo").ok()?, "MemAvailable:")?;
    Some(kibibytes << 10)
}
