//! What the shipped crates bring with them, on every target and with every feature.

mod counts;
mod linking;
mod reading;
mod rules;

use crate::dependencies::{field, folder_of, packages};
use crate::shell::path;
use anyhow::{Result, bail};
use counts::Counts;
use std::path::Path;
use walkdir::WalkDir;

/// Each thing that ships, with cargo's words for it.
const SHIPPED: [(&str, &str); 6] = [
    ("The lean library", "--package bernoulli-core --no-default-features --target all"),
    ("The library", "--package bernoulli-core --target all"),
    ("The command", "--package bernoulli-cli --target all"),
    ("The module", "--package bernoulli-wasm --target wasm32-unknown-unknown"),
    ("The component", "--package bernoulli-component --target wasm32-unknown-unknown"),
    ("The wheel", "--package bernoulli-python --all-features --target all"),
];

/// The only places where `unsafe` may stand.
const UNSAFE_PLACES: [&str; 4] = [
    "crates/kernels/src/simd",
    "crates/component/src/boundary.rs",
    "crates/wasm/src/exports.rs",
    "crates/cli/src/system",
];

pub fn run() -> Result<()> {
    println!("What to read, in order, with its lines less the tests:");
    let mut faults = reading::print(include_str!("../../reading-list.tsv"), &path("crates"))?;
    for (title, words) in SHIPPED {
        eprintln!("{title}: fetching and reading its packages");
        faults.extend(dependencies(&path("Cargo.toml"), title, words)?);
    }
    println!("\nOur own unsafe:");
    faults.extend(unsafe_code(&path(""))?);
    faults.extend(linking::faults()?);
    faults.sort();
    faults.dedup();
    if !faults.is_empty() {
        bail!("the audit fails:\n{}", faults.join("\n"));
    }
    println!(
        "\nNo shipped dependency compiles a C, C++ or assembly file, links a native library, or is copyleft."
    );
    Ok(())
}

/// Prints each package in one thing that ships, with its counts and its licence, and returns the faults.
fn dependencies(manifest: &Path, title: &str, words: &str) -> Result<Vec<String>> {
    let packages = packages(manifest, &format!("{words} --edges normal,build"))?;
    let others = packages.iter().filter(|package| !package["source"].is_null()).count();
    println!("\n{title}, with {others} packages that are not ours:");
    println!("{:<24}{:<12}{:>7}{:>5}  licence", "package", "version", "unsafe", "asm");
    let mut faults = Vec::new();
    for package in packages {
        let [name, version, licence] =
            ["name", "version", "license"].map(|name| field(&package, name));
        let Counts { unsafes, assemblies, .. } = Counts::of_package(&folder_of(&package))?;
        println!("{name:<24}{version:<12}{unsafes:>7}{assemblies:>5}  {licence}");
        for file in rules::uncompiled(&package)? {
            println!("    bundles {file}");
        }
        faults.extend(
            rules::faults(&package)?.into_iter().map(|fault| format!("{name} {version} {fault}")),
        );
    }
    Ok(faults)
}

/// Prints each use of `unsafe` under `root`'s crates, and returns those that are out of place.
fn unsafe_code(root: &Path) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    for entry in WalkDir::new(root.join("crates")).sort_by_file_name() {
        let file = entry?.into_path();
        if file.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let (text, name) = (std::fs::read_to_string(&file)?, file.strip_prefix(root)?);
        if let bodies @ 1.. = Counts::of_text(&text)?.wrapped {
            println!("{}: {bodies} bodies in `intrinsics!`", name.display());
        }
        for (number, line) in
            (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.starts_with("//"))
        {
            if line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "unsafe") {
                println!("{}:{number}: {line}", name.display());
                if !UNSAFE_PLACES.iter().any(|place| name.starts_with(place)) {
                    faults.push(format!(
                        "{}:{number} is unsafe outside the kernels, the WebAssembly boundary and the command's system module",
                        name.display()
                    ));
                }
            }
        }
    }
    Ok(faults)
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::Scratch;

    fn write(file: &Path, text: &str) {
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, text).unwrap();
    }

    /// The faults of a crate whose one dependency, in that section, has that manifest and file.
    fn faults(section: &str, name: &str, manifest: &str, file: &str) -> Vec<String> {
        let root = Scratch::create();
        let package =
            |name| format!("[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'\n");
        write(
            &root.join("top/Cargo.toml"),
            &format!("{}license = 'MIT'\n[{section}]\n{name}.path = '../below'\n", package("top")),
        );
        write(&root.join("below/Cargo.toml"), &(package(name) + manifest));
        for file in ["top/src/lib.rs", "below/src/lib.rs", &format!("below/{file}")] {
            write(&root.join(file), r#"global_asm!(include_str!("mul.S"));"#);
        }
        dependencies(&root.join("top/Cargo.toml"), "Top", "--target all").unwrap()
    }

    #[test]
    fn each_kind_of_fault_fails_the_audit() {
        const MIT: &str = "license = 'MIT'";
        for (section, name, manifest, file, fault) in [
            ("build-dependencies", "cc", MIT, "README", "builds or finds native code"),
            (
                "target.'cfg(windows)'.dependencies",
                "zlib",
                "license = 'MIT'\nlinks = 'z'",
                "build.rs",
                "links the native library z",
            ),
            ("dependencies", "blob", MIT, "lib/libblob.a", "bundles lib/libblob.a"),
            ("dependencies", "fast", MIT, "src/mul.S", "src/mul.S, and may compile it"),
            ("dependencies", "own", "license = 'MIT'\nbuild = 'src/lib.rs'", "x.c", "x.c, and may"),
            ("dependencies", "gmp", "license = 'MIT AND LGPL-3.0-only'", "README", "licence"),
            ("dependencies", "unknown", "", "README", "licence"),
        ] {
            let found = faults(section, name, manifest, file);
            assert!(found.len() == 1 && found[0].contains(fault), "{name}: {found:?}");
        }
    }

    #[test]
    fn a_choice_of_licence_a_test_dependency_and_an_uncompiled_file_pass() {
        assert!(faults("dependencies", "shows", "license = 'MIT'", "examples/use.c").is_empty());
        assert!(
            faults("dependencies", "either", "license = 'MIT OR GPL-3.0-only'", "README")
                .is_empty()
        );
        assert!(faults("dev-dependencies", "cc", "license = 'GPL-3.0-only'", "x.c").is_empty());
    }

    #[test]
    fn unsafe_code_is_a_fault_only_out_of_place() {
        let root = Scratch::create();
        write(&root.join("crates/kernels/src/simd/x86.rs"), "unsafe { load() }");
        write(
            &root.join("crates/core/src/lib.rs"),
            "#![forbid(unsafe_code)]\n// unsafe\nunsafe{ load() }",
        );
        let found = unsafe_code(&root).unwrap();
        assert!(found.len() == 1 && found[0].contains("lib.rs:3"), "{found:?}");
    }
}
