//! The licences of all that is linked into a program or a wheel, and its list.

use super::archive::Entry;
use super::components;
use crate::notices::{self, Notice, file_name};
use crate::toolchain::{Toolchain, debian_file};
use anyhow::Result;
use std::fs;
use std::path::PathBuf;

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
    let linked = notices::linked(package, target)?;
    let runtimes: Vec<String> = terms.iter().map(|(name, _)| name.clone()).collect();
    let components = components::list(target, &linked, &runtimes);
    for Notice { name, licence, files } in notices::of(&linked)? {
        list += &format!("{name}: {licence}\n");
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
