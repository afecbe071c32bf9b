//! Cargo for another target: with rustup's standard library where that is installed, and otherwise
//! with one that Debian's compiler builds from source.

use crate::shell::{Execute, command, python_package};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A linker for Linux, Windows and macOS that needs nothing from those systems.
pub const ZIG: &str = "cargo-zigbuild==0.24.1 ziglang==0.17.1";

pub struct Toolchain {
    target: &'static str,
    /// Debian's cargo and rustc, where rustup lacks the target.
    debian: Option<[String; 2]>,
    /// Where pip has put zig, if that is the linker.
    pub zig: Option<PathBuf>,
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
    /// Prefers a standard library that is already built.
    pub fn find(target: &'static str) -> Result<Self> {
        let library = command("rustc", "--print target-libdir --target").arg(target).read()?;
        if Path::new(library.trim()).exists() {
            return Ok(Self { target, debian: None, zig: None });
        }
        Self::of_debian(target)
    }

    /// Builds the standard library from source, whatever rustup has.
    pub fn of_debian(target: &'static str) -> Result<Self> {
        let advice = || {
            format!(
                "run `rustup target add {target}`, or install Debian's rustc-web, cargo-web, rust-web-src and lld-22"
            )
        };
        let file = |package, ending| debian_file(package, ending).with_context(advice);
        let debian =
            Some([file("cargo-web", "/usr/bin/cargo")?, file("rustc-web", "/usr/bin/rustc")?]);
        Ok(Self { target, debian, zig: None })
    }

    /// Links with zig. The cargo command is then `zigbuild` in place of `build`.
    pub fn with_zig(self) -> Result<Self> {
        Ok(Self { zig: Some(python_package(ZIG)?), ..self })
    }

    pub fn sysroot(&self) -> Result<PathBuf> {
        let rustc = self.debian.as_ref().map_or("rustc", |[_, rustc]| rustc);
        Ok(command(rustc, "--print sysroot").read()?.trim().into())
    }

    /// The notices of the standard library and of what it depends on.
    pub fn notices(&self) -> Result<PathBuf> {
        Ok(match self.debian {
            Some(_) => debian_file("rust-web-src", "/copyright")?.into(),
            None => self.sysroot()?.join("share/doc/rust/COPYRIGHT-library.html"),
        })
    }

    /// A cargo command whose output goes under `folder`.
    pub fn cargo(&self, words: &str, folder: &Path, rustflags: &[&str]) -> Result<Command> {
        let zigbuild = self.zig.as_ref().map(|zig| zig.join("bin/cargo-zigbuild"));
        let mut command = command(zigbuild.unwrap_or(self.own_cargo().into()), words);
        command.envs(self.zig.iter().map(|zig| ("PYTHONPATH", zig)));
        self.aim(&mut command, folder, rustflags).map(|()| command)
    }

    fn own_cargo(&self) -> &str {
        self.debian.as_ref().map_or(env!("CARGO"), |[cargo, _]| cargo)
    }

    /// Has a command that takes cargo's arguments build for the target, under `folder`.
    pub fn aim(&self, command: &mut Command, folder: &Path, rustflags: &[&str]) -> Result<()> {
        let mut flags: Vec<String> = rustflags.iter().map(|&flag| flag.into()).collect();
        command.env("CARGO", self.own_cargo());
        if let Some([_, rustc]) = &self.debian {
            let crates =
                if self.target.contains("-none") { "core,alloc" } else { "std,panic_abort" };
            command.arg(format!("-Zbuild-std={crates}")).env("RUSTC_BOOTSTRAP", "1");
            command.env("RUSTC", rustc);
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
        }
        command.args(["--locked", "--target", self.target, "--target-dir"]).arg(folder);
        command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        Ok(())
    }
}
