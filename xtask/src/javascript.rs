//! The linter and the type checker, on each script that `unchecked-scripts.txt` does not name.

use crate::shell::{Execute, command, path};
use anyhow::Result;
use std::path::Path;
use walkdir::WalkDir;

const TYPE_CHECK: &str = "--noEmit --allowJs --checkJs --strict --skipLibCheck --target es2022 --module preserve --lib es2022,dom";

/// `tools` is the folder of the two programs.
pub fn check(tools: &Path) -> Result<()> {
    let scripts = checked_scripts()?;
    command(tools.join("biome"), "lint --error-on-warnings").args(&scripts).run()?;
    let source = scripts.iter().filter(|script| !script.contains("/tests/"));
    command(tools.join("tsc"), TYPE_CHECK).args(source).run()
}

fn checked_scripts() -> Result<Vec<String>> {
    let unchecked: Vec<&str> = include_str!("../unchecked-scripts.txt").lines().collect();
    let mut scripts = Vec::new();
    for entry in ["crates", "xtask"].into_iter().flat_map(|folder| WalkDir::new(path(folder))) {
        let name = entry?.path().strip_prefix(path(""))?.display().to_string();
        let is_script = name.ends_with(".js") || name.ends_with(".mjs");
        if is_script && !unchecked.contains(&name.as_str()) {
            scripts.push(name);
        }
    }
    Ok(scripts)
}
