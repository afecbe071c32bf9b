//! The memory that Linux's control groups leave, in version 1 and version 2.

use crate::fields::number_after;
use std::fs::read_to_string;
use std::path::Path;

/// The files that one version keeps for a group.
struct Files {
    /// Past `memory.high` the kernel does not kill a group, but slows it to a crawl.
    limits: &'static [&'static str],
    usage: &'static str,
    /// The entries of `memory.stat` for cached files, which the kernel drops before it refuses
    /// memory. The entry `file` would also count tmpfs and shared memory, which it cannot drop.
    cached: [&'static str; 2],
}

const VERSION_1: Files = Files {
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    cached: ["total_inactive_file ", "total_active_file "],
};
const VERSION_2: Files = Files {
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    cached: ["inactive_file ", "active_file "],
};

impl Files {
    fn left_in(&self, group: &Path) -> Option<u64> {
        let read = |file, label| number_after(&read_to_string(group.join(file)).ok()?, label);
        let cached: u64 = self.cached.iter().filter_map(|entry| read("memory.stat", entry)).sum();
        let limit = self.limits.iter().filter_map(|file| read(file, "")).min()?;
        Some(limit.saturating_sub(read(self.usage, "")?.saturating_sub(cached)))
    }
}

/// The least that this process's group, or any above it, leaves. `membership` is the text of
/// /proc/self/cgroup, whose lines are `number:controllers:group`.
pub fn left_by_control_groups(membership: &str, root: &Path) -> Option<u64> {
    let left = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        // Controllers that are mounted together have a folder named for all, or a link for each.
        let (mounts, files) = match controllers {
            "" => (["", "unified"], VERSION_2),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ([controllers, "memory"], VERSION_1)
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let folders = groups.flat_map(|group| mounts.map(|mount| root.join(mount).join(group)));
        folders.filter_map(|folder| files.left_in(&folder)).min()
    });
    left.min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_control_group_decides() {
        let root = bernoulli_tests::Scratch::create();
        for (file, text) in [
            ("job/memory.max", "1000\n"),
            ("job/memory.current", "400\n"),
            ("job/memory.stat", "anon 250\nfile 150\nshmem 50\ninactive_file 70\nactive_file 30\n"),
            ("slowed/memory.max", "max\n"),
            ("slowed/memory.high", "300\n"),
            ("slowed/memory.current", "50\n"),
            ("cpu,memory/both/memory.limit_in_bytes", "90\n"),
            ("cpu,memory/both/memory.usage_in_bytes", "10\n"),
            ("cpu,memory/both/memory.stat", "active_file 1\ntotal_active_file 5\n"),
            ("job/task/memory.max", "max\n"),
            ("job/task/memory.current", "50\n"),
            ("memory/old/memory.limit_in_bytes", "500\n"),
            ("memory/old/memory.usage_in_bytes", "20\n"),
        ] {
            std::fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            std::fs::write(root.join(file), text).unwrap();
        }
        assert_eq!(left_by_control_groups("0::/job/task\n", &root), Some(700));
        assert_eq!(left_by_control_groups("5:cpu:/job\n4:memory:/old\n", &root), Some(480));
        assert_eq!(left_by_control_groups("0::/\n", &root), None);
        assert_eq!(left_by_control_groups("0::/slowed\n", &root), Some(250));
        assert_eq!(left_by_control_groups("3:cpu,memory:/both\n", &root), Some(85));
    }
}
