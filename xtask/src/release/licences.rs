//! The licences of all that is linked into a program or a wheel, and its list.

use super::archive::Entry;
use super::components;
use crate::dependencies::{field, folder_of, packages};
use crate::shell::path;
use crate::toolchain::{Toolchain, debian_file};
use anyhow::{Result, ensure};
use std::fs;
use std::path::PathBuf;

/// How the files with a package's terms start, in capitals.
const STARTS: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];

/// What zig links, with a part of the name of the targets that have it, and its terms among zig's files.
const RUNTIMES: [(&str, &str, &str); 3] = [
    ("zig", "", "LICENSE"),
    ("musl", "musl", "lib/libc/musl/COPYRIGHT"),
    ("libunwind", "linux", "lib/libunwind/LICENSE.TXT"),
];

pub fn of(toolchain: &Toolchain, target: &str, package: &str) -> Result<Vec<Entry>> {
    let mut terms: Vec<(String, PathBuf)> = vec![("rust".into(), toolchain.notices()?)];
    match &toolchain.zig {
        Some(zig) => {
            let linked = RUNTIMES.into_iter().filter(|(_, part, _)| target.contains(part));
            terms.extend(
                linked.map(|(name, _, file)| (name.into(), zig.join("ziglang").join(file))),
            );
        }
        None => {
            let runtimes: &[&str] = if target.contains("wasi") {
                &["wasi-libc"]
            } else {
                &["mingw-w64-common", "gcc-mingw-w64-base"]
            };
            for &package in runtimes {
                terms.push((package.into(), debian_file(package, "/copyright")?.into()));
            }
        }
    }
    let mut list = String::new();
    let words = format!("--package {package} --edges normal,no-proc-macro --target {target}");
    let linked = packages(&path("Cargo.toml"), &words)?;
    let runtimes: Vec<String> = terms.iter().map(|(name, _)| name.clone()).collect();
    let components = components::list(target, &linked, &runtimes);
    for package in linked.iter().filter(|package| !package["source"].is_null()) {
        let name = format!("{}-{}", field(package, "name"), field(package, "version"));
        let mut files = folder_of(package)
            .read_dir()?
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>>>()?;
        files.retain(|file| {
            STARTS.iter().any(|start| file_name(file).to_uppercase().starts_with(start))
                && file.is_file()
        });
        if files.is_empty() {
            // Apache's text names no one, so any copy of it serves a package that has none.
            ensure!(field(package, "license").contains("Apache-2.0"), "{name} has no licence file");
            files.push(path("LICENSE-APACHE"));
        }
        files.sort();
        list += &format!("{name}: {}\n", field(package, "license"));
        terms.extend(files.into_iter().map(|file| (name.clone(), file)));
    }
    let entry = |(name, file): (String, PathBuf)| {
        Ok(Entry::text(format!("licences/{name}/{}", file_name(&file)), fs::read(file)?))
    };
    terms
        .into_iter()
        .map(entry)
        .chain([Ok(Entry::text("licences/crates.txt", list)), components])
        .collect()
}

fn file_name(file: &std::path::Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}
