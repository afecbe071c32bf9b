//! The memory that is left to this process. Only Linux says; elsewhere there is no default limit.

mod size;

pub use size::parse_size;

use std::fs::read_to_string;
use std::path::Path;

/// Address space that a thread reserves but hardly uses: its stack and glibc's arena.
const RESERVED_PER_THREAD: u64 = 66 << 20;

/// The least that the system, the control groups and the resource limits leave, in bytes.
pub fn available(threads: Option<usize>) -> Option<u64> {
    let system = number_after(&read_to_string("/proc/meminfo").ok()?, "MemAvailable:")
        .map(|kibibytes| kibibytes << 10);
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let threads = threads.or_else(|| std::thread::available_parallelism().ok().map(usize::from));
    [
        system,
        control_groups(&groups, Path::new("/sys/fs/cgroup")),
        resource_limits(threads.unwrap_or(1)),
    ]
    .into_iter()
    .flatten()
    .min()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn resource_limits(threads: usize) -> Option<u64> {
    let (limits, status) =
        (read_to_string("/proc/self/limits").ok()?, read_to_string("/proc/self/status").ok()?);
    let left = |limit, used| {
        Some(number_after(&limits, limit)?.saturating_sub(number_after(&status, used)? << 10))
    };
    let reserved = if threads > 1 { RESERVED_PER_THREAD * threads as u64 } else { 0 };
    // A thread that cannot reserve an arena does without, so short work may always have a quarter.
    let addresses = left("Max address space", "VmSize:")
        .map(|left| left.saturating_sub(reserved).max(left / 4));
    addresses.into_iter().chain(left("Max data size", "VmData:")).min()
}

/// What this process's group, or any above it, leaves. Cached files count as free.
fn control_groups(membership: &str, root: &Path) -> Option<u64> {
    let left = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, [limit, usage, cached]) = match controllers {
            "" => ("", ["memory.max", "memory.current", "inactive_file "]),
            "memory" => (
                "memory",
                ["memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file "],
            ),
            _ => return None,
        };
        let left_in = |group: &Path| {
            let read = |file, label| {
                number_after(&read_to_string(root.join(mount).join(group).join(file)).ok()?, label)
            };
            let used = read(usage, "")?.saturating_sub(read("memory.stat", cached).unwrap_or(0));
            Some(read(limit, "")?.saturating_sub(used))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(left_in).min()
    });
    left.min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_control_group_decides() {
        let root = std::env::temp_dir().join(format!("bernoulli-cgroups-{}", std::process::id()));
        for (file, text) in [
            ("job/memory.max", "1000\n"),
            ("job/memory.current", "400\n"),
            ("job/memory.stat", "anon 300\ninactive_file 100\n"),
            ("job/task/memory.max", "max\n"),
            ("job/task/memory.current", "50\n"),
            ("memory/old/memory.limit_in_bytes", "500\n"),
            ("memory/old/memory.usage_in_bytes", "20\n"),
        ] {
            std::fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            std::fs::write(root.join(file), text).unwrap();
        }
        assert_eq!(control_groups("0::/job/task\n", &root), Some(700));
        assert_eq!(control_groups("5:cpu:/job\n4:memory:/old\n", &root), Some(480));
        assert_eq!(control_groups("0::/\n", &root), None);
        std::fs::remove_dir_all(root).unwrap();
    }
}
