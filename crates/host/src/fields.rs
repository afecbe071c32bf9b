//! Numbers in the files that Linux keeps about a process.

/// The number after the label that starts one of the lines.
pub fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
