//! What the compiler hands to the linker for each thing that ships.

use crate::shell::{cargo, path};
use crate::toolchain::Toolchain;
use crate::wasm::TARGET;
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// Each thing, with cargo's words for a build of it that links. Those here are for this machine.
const NATIVE: [(&str, &str); 3] = [
    ("The library", "--package bernoulli-core --crate-type cdylib"),
    ("The command", "--package bernoulli-cli --bin bernoulli"),
    ("The wheel", "--package bernoulli-python --all-features --lib"),
];

const MODULES: [(&str, &str); 3] = [
    ("The lean library", "--manifest-path examples/wasm/Cargo.toml"),
    ("The module", "--package bernoulli-wasm --crate-type cdylib"),
    ("The component", "--package bernoulli-component --crate-type cdylib"),
];

/// Rust's own library links these on Linux: the C library in its parts, and the unwinder.
const SYSTEM_LIBRARIES: [&str; 7] = ["c", "dl", "gcc_s", "m", "pthread", "rt", "util"];

/// How the names end of the files that the compiler makes from Rust.
const FROM_RUST: [&str; 4] = [".rcgu.o", ".rmeta", "/symbols.o", "/rmeta.o"];

/// The linker's options that name a file which is no input.
const OUTPUT_OPTIONS: [&str; 2] = ["-o", "--export"];

/// Builds each thing, and returns the faults.
pub fn faults() -> Result<Vec<String>> {
    let folder = path("target/audit");
    let toolchain = Toolchain::find(TARGET)?;
    let mut faults = Vec::new();
    println!("\nWhat the linker is given:");
    for (title, words) in NATIVE {
        let mut build = cargo(&format!("rustc --locked {words} --target-dir"));
        build.arg(&folder);
        faults.extend(of_build(title, build, &folder)?);
    }
    let folder = folder.join("modules");
    for (title, words) in MODULES {
        let build = toolchain.cargo(&format!("rustc {words}"), &folder, &[])?;
        faults.extend(of_build(title, build, &folder)?);
    }
    Ok(faults)
}

/// Runs a `cargo rustc` whose output goes under `folder`, and returns the faults among its linker's inputs.
fn of_build(title: &str, mut build: Command, folder: &Path) -> Result<Vec<String>> {
    eprintln!("{title}: building it, which may take a minute");
    // A build that is fresh leaves its last record as it is.
    let record = folder.join(format!("{title}.txt"));
    fs::create_dir_all(folder)?;
    build
        .args(["--quiet", "--release", "--"])
        .arg(format!("--print=link-args={}", record.display()));
    // With no optimisation across crates, the linker gets each crate's own archive.
    for (setting, value) in [("LTO", "false"), ("OPT_LEVEL", "0"), ("CODEGEN_UNITS", "16")] {
        build.env(format!("CARGO_PROFILE_RELEASE_{setting}"), value);
    }
    let outcome = build.output()?;
    let failure =
        || format!("{title} does not build:\n{}", String::from_utf8_lossy(&outcome.stderr));
    let foreign = foreign_inputs(&fs::read_to_string(record).with_context(failure)?, folder)?;
    // A library that this machine lacks stops the linker, and is a fault all the same.
    ensure!(outcome.status.success() || !foreign.is_empty(), failure());
    println!("{title}: {} inputs that are neither Rust's nor the system's", foreign.len());
    Ok(foreign.into_iter().map(|input| format!("{title} links {input}")).collect())
}

/// `line` is the linker's command, with each argument in quotes. The crates' archives are under `folder`.
fn foreign_inputs(line: &str, folder: &Path) -> Result<Vec<String>> {
    let words = line.split('"').skip(1).step_by(2);
    // The program and its environment come before the first option.
    let mut words =
        words.skip_while(|word| !word.starts_with('-')).flat_map(|word| word.split(','));
    let mut foreign = Vec::new();
    while let Some(word) = words.next() {
        let file = Path::new(word);
        if OUTPUT_OPTIONS.contains(&word) {
            words.next();
        } else if let Some(name) = word.strip_prefix("-l").or(word.strip_prefix("--library=")) {
            let name = if name.is_empty() { words.next().unwrap_or_default() } else { name };
            if !SYSTEM_LIBRARIES.contains(&name) {
                foreign.push(format!("the native library {name}"));
            }
        } else if word.ends_with(".rlib") {
            // The others are Rust's own library.
            if file.starts_with(folder) {
                foreign.extend(foreign_members(file)?);
            }
        } else if file.is_file() && !is_from_rust(word) {
            foreign.push(format!("the file {word}"));
        }
    }
    Ok(foreign)
}

/// The compiler packs a static library into the archive of the crate that names it.
fn foreign_members(rlib: &Path) -> Result<Vec<String>> {
    let mut archive = ar::Archive::new(File::open(rlib)?);
    let mut foreign = Vec::new();
    while let Some(member) = archive.next_entry() {
        let name = String::from_utf8_lossy(member?.header().identifier()).into_owned();
        if !is_from_rust(&name) {
            foreign.push(format!("{name}, which is packed into {}", rlib.display()));
        }
    }
    Ok(foreign)
}

fn is_from_rust(name: &str) -> bool {
    FROM_RUST.iter().any(|ending| name.ends_with(ending)) || name == "lib.rmeta-link"
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use bernoulli_tests::Scratch;

    /// The faults of a program whose one dependency has that source, and a build script that prints that.
    fn faults(source: &str, printed: &str) -> Vec<String> {
        let root = Scratch::create();
        let package = |name| format!("[package]\nname = '{name}'\nedition = '2024'\n");
        for (file, text) in [
            ("top/Cargo.toml", package("top") + "[dependencies]\nbelow.path = '../below'\n"),
            ("top/src/main.rs", "extern crate below; fn main() {}".into()),
            ("below/Cargo.toml", package("below")),
            ("below/src/lib.rs", source.into()),
            ("below/build.rs", format!("fn main() {{ println!({printed:?}); }}")),
        ] {
            fs::create_dir_all(root.join(file).with_file_name("")).unwrap();
            fs::write(root.join(file), text).unwrap();
        }
        let mut library = ar::Builder::new(File::create(root.join("below/libblob.a")).unwrap());
        library.append(&ar::Header::new(b"mul.o".to_vec(), 2), &b"no"[..]).unwrap();

        let folder = root.join("target");
        let mut build = cargo("rustc --target-dir");
        build
            .arg(&folder)
            .current_dir(root.join("top"))
            .env("RUSTFLAGS", format!("-L{}", root.join("below").display()));
        of_build("Top", build, &folder).unwrap()
    }

    #[test]
    fn each_way_to_link_a_native_library_fails_the_audit() {
        for (source, printed, fault) in [
            ("", "cargo:rustc-link-lib=gmp", "the native library gmp"),
            (r#"#[link(name = "gmp")] unsafe extern "C" {}"#, "", "the native library gmp"),
            ("", "cargo:rustc-link-lib=not-on-this-machine", "not-on-this-machine"),
            ("", "cargo:rustc-link-lib=static=blob", "mul.o, which is packed into"),
            (r#"#[link(name = "blob", kind = "static")] unsafe extern "C" {}"#, "", "mul.o"),
        ] {
            let found = faults(source, printed);
            assert!(found.len() == 1 && found[0].contains(fault), "{source}{printed}: {found:?}");
        }
    }

    #[test]
    fn plain_rust_passes() {
        assert_eq!(faults("pub fn one() -> u8 { 1 }", ""), [""; 0]);
    }
}
