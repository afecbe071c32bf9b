//! The packages that cargo builds into a program.

use crate::shell::{Execute, cargo, path};
use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Cargo's description of each package that `cargo tree` lists when it is given those words.
pub fn packages(manifest: &Path, tree_words: &str) -> Result<Vec<Value>> {
    let metadata = cargo("metadata --quiet --format-version 1 --all-features --manifest-path")
        .arg(manifest)
        .read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo lists no packages")?;
    // Unlike the metadata, the tree leaves out features that only tests and tools turn on.
    let tree = cargo(&format!("tree --quiet --prefix none {tree_words} --manifest-path"))
        .arg(manifest)
        .read()?;
    let used: BTreeSet<_> = tree
        .lines()
        .filter_map(|line| line.split(' ').next().zip(line.split(' ').nth(1)?.strip_prefix('v')))
        .collect();
    let describe = |(name, version)| {
        let package = packages
            .iter()
            .find(|package| package["name"] == name && package["version"] == version);
        package.cloned().with_context(|| format!("cargo does not describe {name} {version}"))
    };
    used.into_iter().map(describe).collect()
}

/// A field of a package that is text.
pub fn field<'a>(package: &'a Value, name: &str) -> &'a str {
    package[name].as_str().unwrap_or("none")
}

pub fn folder_of(package: &Value) -> PathBuf {
    Path::new(field(package, "manifest_path")).with_file_name("")
}

/// The folder in which cargo unpacks dependencies.
pub fn unpacked() -> Result<PathBuf> {
    let dashu = packages(&path("Cargo.toml"), "--package dashu-int --depth 0")?;
    Ok(folder_of(dashu.first().context("cargo does not list dashu")?)
        .with_file_name("")
        .components()
        .collect())
}
