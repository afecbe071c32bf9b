//! Archives of the command for people who have no Rust.

use super::archive::{Entry, pack};
use super::{VERSION, licences};
use crate::bench::Checkout;
use crate::cross::{Host, check};
use crate::dependencies::unpacked;
use crate::shell::{Execute, command, path};
use crate::toolchain::Toolchain;
use anyhow::{Result, ensure};
use bernoulli_tests::Scratch;
use std::fs;
use std::path::{Path, PathBuf};

/// Each shell, with the name under which it looks for completions.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "bernoulli.bash"),
    ("zsh", "_bernoulli"),
    ("fish", "bernoulli.fish"),
    ("elvish", "bernoulli.elv"),
    ("powershell", "_bernoulli.ps1"),
];

/// Writes a target's archive. Its program is then unpacked outside the checkout and checked, if a host can run it.
pub fn archive(
    target: &'static str,
    host: Option<Host<'_>>,
    folder: &Path,
    reproduces: bool,
) -> Result<()> {
    let toolchain = toolchain(target)?;
    let program = build(&toolchain, target, &path(""))?;
    let bytes = fs::read(&program)?;
    if reproduces {
        ensure!(
            fs::read(build(&toolchain, target, &copy_of_source()?)?)? == bytes,
            "a second build in another folder differs"
        );
    }
    let file_name = program.file_name().unwrap_or_default().to_string_lossy();
    let mut entries = vec![Entry { name: file_name.to_string(), bytes, is_program: true }];
    entries.extend(shared_entries()?);
    entries.extend(licences::of(&toolchain, target, "bernoulli-cli")?);
    let name = format!("bernoulli-{VERSION}-{target}");
    let archive = pack(folder, &name, &entries)?;
    if let Some(host) = host {
        let user = Scratch::create();
        let mut unpack = if target.contains("windows") {
            command("python3", "-m zipfile -e")
        } else {
            command("tar", "-xzf")
        };
        unpack
            .arg(archive)
            .args(target.contains("windows").then_some("."))
            .current_dir(&*user)
            .run()?;
        println!("{}", check(host, &user.join(name).join(&*file_name))?);
    }
    Ok(())
}

/// What every archive holds.
fn shared_entries() -> Result<Vec<Entry>> {
    let program = Checkout::this().program()?;
    let mut entries = vec![Entry::text("man/bernoulli.1", command(&program, "man").read()?)];
    for (shell, name) in COMPLETIONS {
        entries.push(Entry::text(
            format!("completions/{name}"),
            command(&program, "completions").arg(shell).read()?,
        ));
    }
    for name in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        entries.push(Entry::text(name, fs::read(path("crates/cli").join(name))?));
    }
    Ok(entries)
}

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
fn build(toolchain: &Toolchain, target: &str, root: &Path) -> Result<PathBuf> {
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

/// The files that git does not ignore, in a new folder.
fn copy_of_source() -> Result<Scratch> {
    let copy = Scratch::create();
    for name in command("git", "ls-files -z --cached --others --exclude-standard")
        .read()?
        .split_terminator('\0')
    {
        if path(name).exists() {
            fs::create_dir_all(copy.join(name).with_file_name(""))?;
            fs::copy(path(name), copy.join(name))?;
        }
    }
    Ok(copy)
}
