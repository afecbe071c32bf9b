//! The memory that Linux's control groups leave, in version 1 and version 2.

use crate::fields::number_after;
use std::fs::read_to_string;
use std::path::Path;

/// A figure of a group: a file, and the label of its line there, if it has several.
type Figure = (&'static str, &'static str);

/// Past `memory.high` the kernel kills nothing, but slows the group down and pages it out. So a busy group
/// sits at that mark, and may still take one part in this many of it.
const THROTTLED_ONE_IN: u64 = 8;

/// The files that one version keeps for a group.
struct Files {
    /// Past these the kernel kills.
    limits: &'static [Figure],
    throttle: Option<Figure>,
    usage: Figure,
    /// The entries of `memory.stat` for what the kernel drops before it refuses memory. The entry `file`
    /// would also count tmpfs and shared memory, which it cannot drop.
    reclaimable: &'static [&'static str],
}

const VERSION_1: Files = Files {
    // Only the second tells a container of the groups above it.
    limits: &[("memory.limit_in_bytes", ""), ("memory.stat", "hierarchical_memory_limit ")],
    throttle: None,
    usage: ("memory.usage_in_bytes", ""),
    reclaimable: &["total_inactive_file ", "total_active_file "],
};
const VERSION_2: Files = Files {
    limits: &[("memory.max", "")],
    throttle: Some(("memory.high", "")),
    usage: ("memory.current", ""),
    reclaimable: &["inactive_file ", "active_file ", "slab_reclaimable "],
};

impl Files {
    fn left_in(&self, group: &Path) -> Option<u64> {
        let read =
            |(file, label): Figure| number_after(&read_to_string(group.join(file)).ok()?, label);
        let limit = self.limits.iter().copied().filter_map(read).min();
        let throttle = self.throttle.and_then(read);
        limit.or(throttle)?;
        let statistics = read_to_string(group.join("memory.stat")).unwrap_or_default();
        let reclaimable =
            self.reclaimable.iter().filter_map(|entry| number_after(&statistics, entry));
        let used = read(self.usage)?.saturating_sub(reclaimable.sum());
        let below_limit = limit.map(|limit| limit.saturating_sub(used));
        let below_throttle =
            throttle.map(|high| high.saturating_sub(used).max(high / THROTTLED_ONE_IN));
        below_limit.into_iter().chain(below_throttle).min()
    }

    /// The least that a group leaves, or any above it that the mount shows.
    fn left_under(&self, mount: &Path, group: &str) -> Option<u64> {
        // A container's mount starts at its own group, so the path there lacks the first names.
        let mut paths = group.match_indices('/').map(|(slash, _)| &group[slash + 1..]);
        let own = paths.find(|path| mount.join(path).is_dir()).unwrap_or("");
        Path::new(own).ancestors().filter_map(|path| self.left_in(&mount.join(path))).min()
    }
}

/// The least that this process's group, or any above it, leaves. `membership` is the text of
/// /proc/self/cgroup, whose lines are `number:controllers:group`.
pub fn left_by_control_groups(membership: &str, root: &Path) -> Option<u64> {
    let left = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        // Controllers that are mounted together have a folder named for all, or a link for each.
        let (mounts, files) = match controllers {
            "" => (["unified", ""], VERSION_2),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ([controllers, "memory"], VERSION_1)
            }
            _ => return None,
        };
        let mount = mounts.into_iter().map(|name| root.join(name)).find(|mount| mount.is_dir())?;
        files.left_under(&mount, group)
    });
    left.min()
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::Scratch;

    fn tree(files: &[(&str, &str)]) -> Scratch {
        let root = Scratch::create();
        for (file, text) in files {
            std::fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            std::fs::write(root.join(file), text).unwrap();
        }
        root
    }

    #[test]
    fn a_container_of_version_1_is_held_to_the_limits_above_and_below_its_mount() {
        const NO_LIMIT: &str = "9223372036854771712\n";
        let root = tree(&[
            ("memory/memory.limit_in_bytes", NO_LIMIT),
            ("memory/memory.usage_in_bytes", "100\n"),
            ("memory/memory.stat", "hierarchical_memory_limit 1000\nhierarchical_memsw_limit 5\n"),
            ("memory/worker/memory.limit_in_bytes", "300\n"),
            ("memory/worker/memory.usage_in_bytes", "40\n"),
        ]);
        assert_eq!(left_by_control_groups("4:memory:/pods/abc\n", &root), Some(900));
        assert_eq!(left_by_control_groups("4:memory:/pods/abc/worker\n", &root), Some(260));
        assert_eq!(left_by_control_groups("4:memory:/worker\n", &root), Some(260));
    }

    #[test]
    fn a_full_group_of_version_2_leaves_what_the_kernel_can_reclaim() {
        let root = tree(&[
            ("slabs/memory.max", "1000\n"),
            ("slabs/memory.current", "1000\n"),
            ("slabs/memory.stat", "slab_reclaimable 600\nslab_unreclaimable 50\nslab 650\n"),
            ("busy/memory.max", "max\n"),
            ("busy/memory.high", "800\n"),
            ("busy/memory.current", "810\n"),
            ("both/memory.max", "830\n"),
            ("both/memory.high", "800\n"),
            ("both/memory.current", "810\n"),
        ]);
        let left = ["slabs", "busy", "both"]
            .map(|name| left_by_control_groups(&format!("0::/{name}"), &root));
        assert_eq!(left, [Some(600), Some(100), Some(20)]);
    }

    #[test]
    fn the_tightest_control_group_decides() {
        let root = tree(&[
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
        ]);
        assert_eq!(left_by_control_groups("0::/job/task\n", &root), Some(700));
        assert_eq!(left_by_control_groups("5:cpu:/job\n4:memory:/old\n", &root), Some(480));
        assert_eq!(left_by_control_groups("0::/\n", &root), None);
        assert_eq!(left_by_control_groups("0::/slowed\n", &root), Some(250));
        assert_eq!(left_by_control_groups("3:cpu,memory:/both\n", &root), Some(85));
    }
}
