//! The WebAssembly modules, their npm package and the page.

use crate::dependencies::unpacked;
use crate::shell::{Execute, command, copy_files, path, python_with};
use crate::toolchain::Toolchain;
use crate::{javascript, notices, serve};
use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use bernoulli_tests::{Scratch, exact, sha256};
use std::fs;
use std::path::{Path, PathBuf};

pub const TARGET: &str = "wasm32-unknown-unknown";
const BUILDS: [&str; 2] = ["simd128", "scalar"];

const TEST_TOOLS: &str = "playwright-core@1.64.1 puppeteer-core@24 typescript@5.9 @biomejs/biome@2.6.12 esbuild@0.28.2 workerd@1.20261211.1 \
    vite5@npm:vite@5 vite6@npm:vite@6 vite7@npm:vite@7";
pub const WASMTIME: &str = "wasmtime==51.0.0";

pub fn build() -> Result<()> {
    let toolchain = Toolchain::find(TARGET)?;
    let package = path("target/npm");
    for folder in [&package, &path("target/page")].into_iter().filter(|folder| folder.exists()) {
        fs::remove_dir_all(folder)?;
    }
    copy_files(&path("crates/wasm/npm"), &package)?;
    for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(path(licence), package.join(licence))?;
    }
    write_notices(&toolchain, "bernoulli-wasm", &package)?;
    let address = env!("CARGO_PKG_REPOSITORY");
    if !address.is_empty() {
        command("npm", "pkg set")
            .arg(format!("repository={address}"))
            .current_dir(&package)
            .run()?;
    }
    for name in BUILDS {
        println!("building {name}.wasm, which takes a minute or two");
        let module = module(&toolchain, "bernoulli-wasm", name)?;
        let bytes = fs::copy(module, package.join(format!("{name}.wasm")))?;
        println!("target/npm/{name}.wasm: {bytes} bytes");
    }
    write_generated_scripts(&package)?;
    copy_files(&path("crates/wasm/page"), &path("target/page"))?;
    copy_files(&package, &path("target/page/bernoulli-wasm"))
}

/// Builds a crate's module, as one of the [`BUILDS`].
pub fn module(toolchain: &Toolchain, package: &str, build: &str) -> Result<PathBuf> {
    let vectors = format!("-Ctarget-feature={}simd128", if build == "simd128" { '+' } else { '-' });
    // Panic locations would otherwise spell out where this machine keeps each dependency.
    let short_paths = format!("--remap-path-prefix={}=", unpacked()?.display());
    let flags =
        [&vectors, "-Clink-arg=--compress-relocations", "-Clink-arg=--strip-all", &short_paths];
    let folder = path("target/wasm-builds").join(build);
    // Cargo optimises across crates only if it need not make the crate's Rust library too.
    let words = format!("rustc --quiet --profile wasm --package {package} --crate-type cdylib");
    toolchain.cargo(&words, &folder, &flags)?.run()?;
    Ok(folder.join(TARGET).join("wasm").join(package.replace('-', "_")).with_extension("wasm"))
}

/// Writes the terms of the crates in a package's module, and of Rust's own library.
pub fn write_notices(toolchain: &Toolchain, package: &str, folder: &Path) -> Result<()> {
    let of_rust = toolchain.notices()?;
    let is_html = of_rust.extension().is_some_and(|extension| extension == "html");
    let name = if is_html { "NOTICES-RUST.html" } else { "NOTICES-RUST.txt" };
    fs::copy(of_rust, folder.join(name))?;
    let crates = notices::text(&notices::of(&notices::linked(package, TARGET)?)?)?;
    let opening = format!(
        "Each module here holds Rust's library, whose terms are in {name}, and these crates."
    );
    Ok(fs::write(folder.join("NOTICES.txt"), format!("{opening}\n\n{crates}"))?)
}

/// Writes the scripts that hold a module and the worker's code as text.
fn write_generated_scripts(package: &Path) -> Result<()> {
    let export = |name: &str, text: &str| -> Result<()> {
        Ok(fs::write(
            package.join(name),
            format!("export default {};\n", serde_json::to_string(text)?),
        )?)
    };
    export("simd128-base64.js", &BASE64_STANDARD.encode(fs::read(package.join("simd128.wasm"))?))?;
    let script = format!("\"use strict\";\n{}", linked(package, "thread.js")?);
    fs::remove_file(package.join("thread.js"))?;
    export("thread-script.js", &script)
}

/// A script that does what the module does. Each file keeps a scope of its own, and an import is
/// replaced by the file that it names.
fn linked(folder: &Path, name: &str) -> Result<String> {
    let (mut script, mut exports) = (String::from("(() => {\n"), Vec::new());
    let text = fs::read_to_string(folder.join(name))?;
    for line in text.lines() {
        if let Some(import) = line.strip_prefix("import ") {
            let (names, file) =
                import.split_once(" from \"./").context("an import is not of a file here")?;
            script +=
                &format!("const {names} = {};", linked(folder, file.trim_end_matches(['"', ';']))?);
        } else if let Some(declaration) = line.strip_prefix("export ") {
            exports.extend(declaration.split([' ', '(']).nth(1));
            script += declaration;
        } else {
            script += line;
        }
        script.push('\n');
    }
    Ok(format!("{script}return {{ {} }};\n}})()", exports.join(", ")))
}

pub fn test() -> Result<()> {
    for name in BUILDS {
        for row in exact(100_000).filter(|row| row.n.is_power_of_two() || row.n == 1000) {
            let mut python = python_with(WASMTIME)?;
            python.args([
                "crates/wasm/examples/embed.py",
                &format!("target/npm/{name}.wasm"),
                &format!("value {}", row.n),
            ]);
            ensure!(sha256(python.read()?) == row.sha256, "B_{} is wrong under wasmtime", row.n);
            println!("{name} under wasmtime: B_{} matches", row.n);
        }
    }

    let (user, screenshots) = (Scratch::create(), path("target/screenshots"));
    fs::create_dir_all(&screenshots)?;
    copy_files(&path("crates/wasm/tests"), &user)?;
    copy_files(&path("tests/reference"), &user)?;
    fs::write(user.join("package.json"), "{}")?;
    let tarball =
        command("npm", "pack --silent").arg(path("target/npm")).current_dir(&*user).read()?;
    let install =
        format!("install --silent --no-audit --no-fund ./{} {TEST_TOOLS}", tarball.trim());
    println!("installing the packed package and the test tools");
    command("npm", &install).current_dir(&*user).run()?;
    command("npx", "tsc --noEmit --strict --target es2022 --module nodenext types.mts")
        .current_dir(&*user)
        .run()?;

    javascript::check(&user.join("node_modules/.bin"))?;

    let (url, _server) = serve::start(0)?;
    let mut node = command(
        "node",
        "--test --test-reporter=spec --test-concurrency=1 package.test.mjs loading.test.mjs bundlers.test.mjs page.test.mjs form.test.mjs firefox.test.mjs",
    );
    node.env("PAGE_URL", url)
        .env("PAGE_FILE", path("target/page/index.html"))
        .env("SCREENSHOTS", screenshots)
        .current_dir(&*user)
        .run()
}
