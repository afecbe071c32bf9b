//! Cargo for another target: with rustup's standard library where that is installed, and otherwise
//! with Debian's compiler, which builds the standard library from source.

use crate::shell::{Run, cargo, command};
use anyhow::{Context, Result};
use std::path::Path;
use std::process::{Command, Stdio};

pub struct Toolchain {
    target: &'static str,
    /// Debian's cargo and rustc.
    debian: Option<[String; 2]>,
}

/// The file of that name among those of a Debian package.
pub fn debian_file(package: &str, ending: &str) -> Result<String> {
    let listing = command("dpkg", "-L").arg(package).stdin(Stdio::null()).read()?;
    listing
        .lines()
        .find(|file| file.ends_with(ending))
        .map(String::from)
        .with_context(|| format!("{package} has no {ending}"))
}

impl Toolchain {
    pub fn find(target: &'static str) -> Result<Self> {
        let library = command("rustc", "--print target-libdir --target").arg(target).read()?;
        if Path::new(library.trim()).exists() {
            return Ok(Self { target, debian: None });
        }
        let advice = || {
            format!(
                "run `rustup target add {target}`, or install Debian's rustc-web, cargo-web, rust-web-src and lld-22"
            )
        };
        let cargo = debian_file("cargo-web", "/usr/bin/cargo").with_context(advice)?;
        Ok(Self {
            target,
            debian: Some([cargo, debian_file("rustc-web", "/usr/bin/rustc").with_context(advice)?]),
        })
    }

    /// A cargo command whose output goes under `folder`.
    pub fn cargo(&self, words: &str, folder: &Path, rustflags: &[&str]) -> Result<Command> {
        let mut flags: Vec<String> = rustflags.iter().map(|&flag| flag.into()).collect();
        let mut command = match &self.debian {
            None => cargo(words),
            Some([cargo, rustc]) => {
                let is_bare = self.target.contains("-none");
                let mut command = command(cargo, words);
                command.arg(if is_bare {
                    "-Zbuild-std=core,alloc"
                } else {
                    "-Zbuild-std=std,panic_abort"
                });
                command.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1");
                if self.target.starts_with("wasm32") {
                    flags.push("-Clinker=wasm-ld-22".into());
                }
                if self.target.contains("wasi") {
                    let start = debian_file("wasi-libc", "/crt1-command.o")?;
                    let library = Path::new(&start).with_file_name("");
                    flags.extend([
                        "-Clink-self-contained=no".into(),
                        format!("-L{}", library.display()),
                        format!("-Clink-arg={start}"),
                    ]);
                }
                command
            }
        };
        command.args(["--locked", "--target", self.target, "--target-dir"]).arg(folder);
        command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        Ok(command)
    }
}
