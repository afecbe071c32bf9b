//! The terms of the crates that are linked into something, which must travel with it.

use crate::dependencies::{field, folder_of, packages};
use crate::shell::path;
use anyhow::{Result, ensure};
use serde_json::Value;
use std::path::{Path, PathBuf};

/// How the files with a package's terms start, in capitals.
const STARTS: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];

pub struct Notice {
    /// With its version.
    pub name: String,
    pub licence: String,
    pub files: Vec<PathBuf>,
}

/// The packages that are linked into one of ours for that target, itself included.
pub fn linked(package: &str, target: &str) -> Result<Vec<Value>> {
    let words = format!("--package {package} --edges normal,no-proc-macro --target {target}");
    packages(&path("Cargo.toml"), &words)
}

/// The notice of each package that is not ours.
pub fn of(packages: &[Value]) -> Result<Vec<Notice>> {
    packages.iter().filter(|package| !package["source"].is_null()).map(notice).collect()
}

fn notice(package: &Value) -> Result<Notice> {
    let name = format!("{}-{}", field(package, "name"), field(package, "version"));
    let licence = field(package, "license").to_owned();
    let mut files = Vec::new();
    for entry in folder_of(package).read_dir()? {
        let file = entry?.path();
        let capitals = file_name(&file).to_uppercase();
        if file.is_file() && STARTS.iter().any(|start| capitals.starts_with(start)) {
            files.push(file);
        }
    }
    if files.is_empty() {
        // Apache's text names no one, so any copy of it serves a package that has none.
        ensure!(licence.contains("Apache-2.0"), "{name} has no licence file");
        files.push(path("LICENSE-APACHE"));
    }
    files.sort();
    Ok(Notice { name, licence, files })
}

/// All the notices as one text. A file that several crates have alike is given once.
pub fn text(notices: &[Notice]) -> Result<String> {
    let mut terms: Vec<(Vec<&str>, String)> = Vec::new();
    let mut text = String::new();
    for Notice { name, licence, files } in notices {
        text += &format!("{name}: {licence}\n");
        for file in files {
            let own = std::fs::read_to_string(file)?;
            match terms.iter_mut().find(|(_, known)| *known == own) {
                Some((names, _)) => names.push(name),
                None => terms.push((vec![name], own)),
            }
        }
    }
    for (names, own) in terms {
        text += &format!("\n==== {}\n\n{own}", names.join(", "));
    }
    Ok(text)
}

pub fn file_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}
