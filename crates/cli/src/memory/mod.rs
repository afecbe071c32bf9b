//! The memory that is left to this process. Only Linux says; elsewhere there is no default limit.

mod control_groups;
mod fields;
mod resource_limits;
mod size;

pub use size::parse_size;

use control_groups::left_by_control_groups;
use fields::number_after;
use resource_limits::Limit;
use std::fs::read_to_string;
use std::path::Path;

/// What this process may use.
pub struct Allowance {
    pub threads: usize,
    /// `u64::MAX` where nothing sets a limit.
    pub bytes: u64,
}

/// At most that many threads, or one a core, and the least memory that the system, the control
/// groups and the resource limits leave for them.
pub fn allowance(threads: Option<usize>) -> Allowance {
    let read = |path| read_to_string(path).unwrap_or_default();
    let mut threads =
        threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let bounds = [
        number_after(&read("/proc/meminfo"), "MemAvailable:").map(|kibibytes| kibibytes << 10),
        left_by_control_groups(&read("/proc/self/cgroup"), Path::new("/sys/fs/cgroup")),
        Limit::Addresses.share_out(&mut threads),
        Limit::Data.share_out(&mut threads),
    ];
    Allowance { threads, bytes: bounds.into_iter().flatten().min().unwrap_or(u64::MAX) }
}
