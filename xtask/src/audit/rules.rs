//! What no shipped dependency may do.

use crate::dependencies::folder_of;
use anyhow::Result;
use serde_json::Value;
use walkdir::WalkDir;

const NATIVE_TOOLS: [&str; 10] = [
    "autotools",
    "bindgen",
    "cc",
    "cmake",
    "cxx-build",
    "gcc",
    "nasm-rs",
    "pkg-config",
    "system-deps",
    "vcpkg",
];

/// Built code, which a package can have linked with no tool.
const BINARY_FILES: [&str; 7] = ["a", "dll", "dylib", "lib", "o", "obj", "so"];

/// Source that only a tool such as those above can compile.
const SOURCE_FILES: [&str; 7] = ["asm", "c", "cc", "cpp", "cxx", "m", "s"];

/// These packages claim a name only so that cargo allows one copy of them. PyO3 calls the interpreter
/// that loads it, and links none.
const NOT_LIBRARIES: [&str; 4] = ["prettyplease", "rayon-core", "pyo3", "pyo3-ffi"];

/// A package with a file that only a macro reads, as it runs in the compiler. What the linker gets is checked too.
const UNLINKED: (&str, &str) = ("wit-component", "libdl.so");

/// The faults of a package in cargo's metadata.
pub fn faults(package: &Value) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    if NATIVE_TOOLS.iter().any(|&tool| package["name"] == tool) {
        faults.push("builds or finds native code".into());
    }
    if let Some(library) = package["links"]
        .as_str()
        .filter(|_| NOT_LIBRARIES.iter().all(|&name| package["name"] != name))
    {
        faults.push(format!("links the native library {library}"));
    }
    if !package["license"].as_str().is_some_and(is_permissive) {
        faults.push("offers no permissive licence".into());
    }
    let mut binaries = bundled(package, &BINARY_FILES)?;
    binaries.retain(|file| package["name"] != UNLINKED.0 || file != UNLINKED.1);
    faults.extend(binaries.iter().map(|file| format!("bundles {file}")));
    // A script can start a compiler by itself, and Rust can include a file of assembly.
    let sources = uncompiled(package)?;
    if !sources.is_empty() && (has_build_script(package) || names_any(package, &sources)?) {
        faults.extend(sources.iter().map(|file| format!("bundles {file}, and may compile it")));
    }
    Ok(faults)
}

/// The C, C++ and assembly files of a package. Unless it has a fault, nothing compiles them.
pub fn uncompiled(package: &Value) -> Result<Vec<String>> {
    bundled(package, &SOURCE_FILES)
}

/// The package's files with those extensions, from its folder.
fn bundled(package: &Value, extensions: &[&str]) -> Result<Vec<String>> {
    let folder = folder_of(package);
    let mut files = Vec::new();
    for entry in WalkDir::new(&folder) {
        let file = entry?.into_path();
        let extension = file.extension().unwrap_or_default();
        if extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)) {
            files.push(file.strip_prefix(&folder)?.display().to_string().replace('\\', "/"));
        }
    }
    Ok(files)
}

fn has_build_script(package: &Value) -> bool {
    let mut targets = package["targets"].as_array().into_iter().flatten();
    targets.any(|target| target["kind"][0] == "custom-build")
}

/// Whether the package's Rust has the name of one of those files at the end of a string.
fn names_any(package: &Value, files: &[String]) -> Result<bool> {
    let endings = files.iter().filter_map(|file| file.rsplit('/').next());
    let endings: Vec<String> = endings.map(|name| format!("{name}\"")).collect();
    for source in bundled(package, &["rs"])? {
        let text = std::fs::read_to_string(folder_of(package).join(source))?;
        if endings.iter().any(|ending| text.contains(ending)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the expression can be met with open licences that are not copyleft.
fn is_permissive(expression: &str) -> bool {
    spdx::Expression::parse_mode(expression, spdx::ParseMode::LAX).is_ok_and(|expression| {
        expression.evaluate(|term| {
            term.license.id().is_some_and(|id| id.is_osi_approved() && !id.is_copyleft())
        })
    })
}
