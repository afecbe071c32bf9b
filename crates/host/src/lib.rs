//! The memory and the threads that the system leaves to this process. The command and the Python package take
//! their default limits from here.

#![forbid(unsafe_code)]

mod control_groups;
mod fields;
mod resource_limits;

use bernoulli_core::Options;
use control_groups::left_by_control_groups;
use resource_limits::Limit;
use std::fs::read_to_string;
use std::path::Path;

/// Work this short fits in memory that the process has already, however full the system is.
const LEAST_LEFT: u64 = 1_000_000;

/// What some work may use.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    threads: usize,
    /// The bytes that work adapts to, or is refused by. It is `u64::MAX` where nothing sets a limit.
    pub limit: u64,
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
        let left = bounds.into_iter().flatten().min().unwrap_or(u64::MAX).max(LEAST_LEFT);
        Self { threads, limit: max_memory.unwrap_or(left) }
    }

    /// The options with these threads and this limit.
    pub fn applied_to(self, options: Options) -> Options {
        options.threads(self.threads).max_memory(self.limit)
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
