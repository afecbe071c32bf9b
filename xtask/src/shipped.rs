//! The command as a release ships it, for each target.

use crate::dependencies::unpacked;
use crate::shell::{Execute, command, path};
use crate::toolchain::Toolchain;
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};

/// WASI and Windows have linkers of their own.
pub fn toolchain(target: &'static str) -> Result<Toolchain> {
    let toolchain = Toolchain::find(target)?;
    if target.contains("wasi") || target.contains("windows") {
        Ok(toolchain)
    } else {
        toolchain.with_zig()
    }
}

/// The program that goes into that target's archive.
pub fn program(target: &'static str) -> Result<PathBuf> {
    build(&toolchain(target)?, target, &path(""))
}

/// Builds the source in `root`, with none of this machine's paths in the program.
pub fn build(toolchain: &Toolchain, target: &str, root: &Path) -> Result<PathBuf> {
    let root: PathBuf = root.components().collect();
    let folder = root.join("target/dist-builds");
    let hidden = [(toolchain.sysroot()?, "rust"), (root.clone(), "."), (unpacked()?, "crates")];
    let mut flags: Vec<_> =
        hidden.map(|(from, to)| format!("--remap-path-prefix={}={to}", from.display())).into();
    if target.contains("wasi") {
        flags.push("-Ctarget-feature=+simd128".into());
    } else if target.contains("windows") {
        // The linker orders imports by their libraries' paths, so MinGW's must lie under the folder too.
        let library = command("x86_64-w64-mingw32-gcc", "-print-file-name=libkernel32.a").read()?;
        fs::create_dir_all(&folder)?;
        command("ln", "-sfn")
            .arg(Path::new(library.trim()).with_file_name(""))
            .arg(folder.join("mingw"))
            .run()?;
        flags.push(format!("-Clink-arg=-L{}", folder.join("mingw").display()));
        flags.push("-Clink-arg=-Wl,--no-insert-timestamp".into());
    } else if target.contains("musl") {
        // Zig brings the C runtime.
        flags.extend(["-Ctarget-feature=+crt-static".into(), "-Clink-self-contained=no".into()]);
    }
    let verb = if toolchain.zig.is_some() { "zigbuild" } else { "build" };
    let words = format!("{verb} --quiet --release --package bernoulli-cli");
    let mut cargo =
        toolchain.cargo(&words, &folder, &flags.iter().map(String::as_str).collect::<Vec<_>>())?;
    // Stripping a program for macOS takes a tool that not every toolchain has.
    let strip = if target.contains("apple") { "false" } else { "true" };
    cargo
        .current_dir(&root)
        .env("CARGO_PROFILE_RELEASE_STRIP", strip)
        .env("SOURCE_DATE_EPOCH", "0")
        .run()?;
    let extension = [("windows", "exe"), ("wasi", "wasm")]
        .into_iter()
        .find(|(system, _)| target.contains(system));
    Ok(folder
        .join(target)
        .join("release/bernoulli")
        .with_extension(extension.map_or("", |(_, extension)| extension)))
}
