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

const NATIVE_FILES: [&str; 14] =
    ["a", "asm", "c", "cc", "cpp", "cxx", "dll", "dylib", "lib", "m", "o", "obj", "s", "so"];

/// These packages claim a name only so that cargo allows one copy of them. PyO3 calls the interpreter
/// that loads it, and links none.
const NOT_LIBRARIES: [&str; 3] = ["rayon-core", "pyo3", "pyo3-ffi"];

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
    let folder = folder_of(package);
    for entry in WalkDir::new(&folder) {
        let file = entry?.into_path();
        if file.extension().is_some_and(|found| {
            NATIVE_FILES.iter().any(|native| found.eq_ignore_ascii_case(native))
        }) {
            faults.push(format!(
                "bundles {}",
                file.strip_prefix(&folder)?.display().to_string().replace('\\', "/")
            ));
        }
    }
    Ok(faults)
}

/// Whether the expression can be met with open licences that are not copyleft.
fn is_permissive(expression: &str) -> bool {
    spdx::Expression::parse_mode(expression, spdx::ParseMode::LAX).is_ok_and(|expression| {
        expression.evaluate(|term| {
            term.license.id().is_some_and(|id| id.is_osi_approved() && !id.is_copyleft())
        })
    })
}
