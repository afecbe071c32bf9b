//! Builds all that is published into one folder, and tries each that can run here. It uploads nothing.

mod archive;
mod components;
mod licences;
mod packages;
mod programs;

use crate::cross::{self, Host, chosen};
use crate::shell::path;
use anyhow::Result;
use bernoulli_tests::{files, sha256};
use std::fs;

const VERSION: &str = env!("CARGO_PKG_VERSION");
const SUMS: &str = "SHA256SUMS";
const NO_REPOSITORY: &str = "warning: `repository` is empty in Cargo.toml, so no package will link to its source; set it before you upload";

/// The targets that neither CI nor an archive runs in full.
const OTHER_TARGETS: [&str; 6] =
    ["debian-wasi", "nehalem", "aarch64", "armv7", "s390x", "wasm32v1"];

#[derive(Clone, Copy)]
enum Part {
    Crates,
    Sdist,
    /// The npm package and the page.
    Web,
    Component,
    Wheel(&'static str),
    /// The archive for the target that names the part, with the host that can run its program here.
    Program(Option<Host<'static>>),
    Cross,
}

const PARTS: [(&str, Part); 14] = [
    ("crates", Part::Crates),
    ("sdist", Part::Sdist),
    ("web", Part::Web),
    ("component", Part::Component),
    ("wheel-linux-x86_64", Part::Wheel("x86_64-unknown-linux-gnu")),
    ("wheel-linux-aarch64", Part::Wheel("aarch64-unknown-linux-gnu")),
    ("wheel-macos", Part::Wheel("aarch64-apple-darwin")),
    ("wheel-windows", Part::Wheel("x86_64-pc-windows-gnu")),
    ("x86_64-unknown-linux-musl", Part::Program(Some(Host::Qemu("x86_64")))),
    ("aarch64-unknown-linux-musl", Part::Program(Some(Host::Qemu("aarch64")))),
    ("x86_64-pc-windows-gnu", Part::Program(Some(Host::Wine))),
    ("aarch64-apple-darwin", Part::Program(None)),
    ("wasm32-wasip1", Part::Program(Some(Host::Wasi))),
    ("cross", Part::Cross),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// Parts, or the start of their names [default: all, into an emptied folder]
    parts: Vec<String>,
    /// Build each archive's program again in another folder, and fail unless the bytes are the same
    #[arg(long)]
    reproduce: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    if env!("CARGO_PKG_REPOSITORY").is_empty() {
        eprintln!("{NO_REPOSITORY}");
    }
    let folder = path("target/dist");
    if arguments.parts.is_empty() && folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    for (name, part) in chosen(&PARTS, &arguments.parts)? {
        println!("== {name}, which takes a few minutes");
        match part {
            Part::Crates => packages::crates(&folder),
            Part::Sdist => packages::sdist(&folder),
            Part::Web => packages::web(&folder),
            Part::Component => packages::component(&folder),
            Part::Wheel(target) => packages::wheel(target, &folder),
            Part::Program(host) => programs::archive(name, host, &folder, arguments.reproduce),
            Part::Cross => cross::run(&OTHER_TARGETS.map(String::from)),
        }?;
    }
    let published = files(&folder).into_iter().filter(|(name, _)| name != SUMS);
    let sums: String =
        published.map(|(name, bytes)| format!("{}  {name}\n", sha256(bytes))).collect();
    Ok(fs::write(folder.join(SUMS), sums)?)
}
