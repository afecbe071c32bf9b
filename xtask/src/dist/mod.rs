//! Archives of the command for people who have no Rust.

mod archive;
mod components;
mod licences;

use crate::bench::Checkout;
use crate::cross::{Host, check, chosen};
use crate::dependencies::unpacked;
use crate::shell::{Run, command, path};
use crate::toolchain::Toolchain;
use anyhow::{Result, bail};
use archive::{Entry, pack};
use bernoulli_tests::{Scratch, files, sha256};
use std::fs;
use std::path::{Path, PathBuf};

/// Each target, with the host that can run its program here. musl's programs are static. For
/// glibc there is Python's wheel in place of a program.
const TARGETS: [(&str, Option<Host<'_>>); 7] = [
    ("x86_64-unknown-linux-musl", Some(Host::Qemu("x86_64"))),
    ("aarch64-unknown-linux-musl", Some(Host::Qemu("aarch64"))),
    ("x86_64-pc-windows-gnu", Some(Host::Wine)),
    ("aarch64-apple-darwin", None),
    ("wasm32-wasip1", Some(Host::Wasi)),
    ("x86_64-unknown-linux-gnu", None),
    ("aarch64-unknown-linux-gnu", None),
];

/// Each shell, with the name under which it looks for completions.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "bernoulli.bash"),
    ("zsh", "_bernoulli"),
    ("fish", "bernoulli.fish"),
    ("elvish", "bernoulli.elv"),
    ("powershell", "_bernoulli.ps1"),
];

const SUMS: &str = "SHA256SUMS";

#[derive(clap::Args)]
pub struct Arguments {
    /// Targets, or the start of their names [default: all]
    targets: Vec<String>,
    /// Build each again in another folder, and fail unless the bytes are the same
    #[arg(long)]
    reproduce: bool,
    /// Run the reference rows with each program that this machine can start
    #[arg(long)]
    check: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (targets, folder) = (chosen(&TARGETS, &arguments.targets)?, path("target/dist"));
    println!(
        "building the command for this machine, which writes the manual page and the completions"
    );
    let shared = shared_entries()?;
    fs::create_dir_all(&folder)?;
    for (target, host) in targets {
        println!("{target}: building, which takes a few minutes");
        if target.ends_with("linux-gnu") {
            crate::python::wheel(target, &folder)?;
            continue;
        }
        let toolchain = toolchain(target)?;
        let program = build(&toolchain, target, &path(""))?;
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        let mut entries =
            vec![Entry { name: name.into(), bytes: fs::read(&program)?, is_program: true }];
        if arguments.reproduce {
            println!("{target}: building again in another folder");
            let again = fs::read(build(&toolchain, target, &copy_of_source()?)?)?;
            if again != entries[0].bytes {
                let kept = program.with_file_name("second-build");
                fs::write(&kept, again)?;
                bail!(
                    "the two builds differ: compare {} with {}",
                    program.display(),
                    kept.display()
                );
            }
            println!("{target}: both builds have SHA-256 {}", sha256(again));
        }
        if let Some(host) = host.filter(|_| arguments.check) {
            println!("{target}: {}", check(host, &program)?);
        }
        entries.extend(shared.iter().cloned().chain(licences::of(&toolchain, target)?));
        let archive =
            pack(&folder, &format!("bernoulli-{}-{target}", env!("CARGO_PKG_VERSION")), &entries)?;
        println!("{target}: wrote {}", archive.strip_prefix(path(""))?.display());
    }
    let archives = files(&folder).into_iter().filter(|(name, _)| name != SUMS);
    let sums: String =
        archives.map(|(name, bytes)| format!("{}  {name}\n", sha256(bytes))).collect();
    Ok(fs::write(folder.join(SUMS), sums)?)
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
        entries.push(Entry::text(name, fs::read(path(name))?));
    }
    Ok(entries)
}

/// WASI and Windows have linkers of their own.
fn toolchain(target: &'static str) -> Result<Toolchain> {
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
