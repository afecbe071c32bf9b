//! The memory that is left to this process. Only Linux says; elsewhere there is no default limit.

mod control_groups;
mod size;

pub use size::parse_size;

use control_groups::left_by_control_groups;
use std::fs::read_to_string;
use std::path::Path;

/// Address space that a thread reserves but hardly uses: its stack and glibc's arena. A thread that
/// cannot have an arena takes a page for every allocation, and soon has none.
const RESERVED_PER_THREAD: u64 = 66 << 20;

const STACK_BYTES: u64 = 2 << 20;

/// Threads may reserve one part in this many of a limited address space. An arena briefly takes
/// twice its size while it is aligned.
const RESERVED_ONE_IN: u64 = 3;

/// What this process may use.
pub struct Allowance {
    pub threads: usize,
    pub bytes: Option<u64>,
}

/// At most that many threads, or one a core, and the least memory that the system, the control
/// groups and the resource limits leave for them.
pub fn allowance(threads: Option<usize>) -> Allowance {
    let read = |path| read_to_string(path).unwrap_or_default();
    let (limits, status) = (read("/proc/self/limits"), read("/proc/self/status"));
    let left = |limit, used| {
        Some(number_after(&limits, limit)?.saturating_sub(number_after(&status, used)? << 10))
    };
    let mut threads =
        threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let addresses = left("Max address space", "VmSize:").map(|left| {
        threads = (left / RESERVED_ONE_IN / RESERVED_PER_THREAD).clamp(1, threads as u64) as usize;
        left - if threads > 1 { RESERVED_PER_THREAD * threads as u64 } else { 0 }
    });
    let bounds = [
        number_after(&read("/proc/meminfo"), "MemAvailable:").map(|kibibytes| kibibytes << 10),
        left_by_control_groups(&read("/proc/self/cgroup"), Path::new("/sys/fs/cgroup")),
        addresses,
        left("Max data size", "VmData:").map(|left| {
            // Stacks count as data, though few of their pages are used.
            threads = (left / RESERVED_ONE_IN / STACK_BYTES).clamp(1, threads as u64) as usize;
            left - if threads > 1 { STACK_BYTES * threads as u64 } else { 0 }
        }),
    ];
    Allowance { threads, bytes: bounds.into_iter().flatten().min() }
}

/// The number after the label that starts one of the lines.
fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
