//! The WebAssembly component.

use crate::shell::{Execute, command, path, python_with};
use crate::toolchain::Toolchain;
use crate::wasm::{TARGET, WASMTIME, module, write_notices};
use anyhow::{Result, ensure};
use bernoulli_tests::{Scratch, digest_of, sha256};
use std::fs;
use wit_component::ComponentEncoder;

pub const EXAMPLE: &str = "crates/component/examples/first.py";
const COMPONENT: &str = "target/component/bernoulli.wasm";
const PYTEST: &str = "pytest==9.2.0";
const JCO: &str = "@bytecodealliance/jco@1.15.4";

pub fn build() -> Result<()> {
    let toolchain = Toolchain::find(TARGET)?;
    let folder = path("target/component");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    println!("building the component, which takes a minute or two");
    let module = fs::read(module(&toolchain, "bernoulli-component", "simd128")?)?;
    let component = ComponentEncoder::default().module(&module)?.validate(true).encode()?;
    fs::write(path(COMPONENT), &component)?;
    println!("{COMPONENT}: {} bytes", component.len());
    for file in ["crates/component/wit/bernoulli.wit", "LICENSE-MIT", "LICENSE-APACHE"].map(path) {
        fs::copy(&file, folder.join(file.file_name().unwrap_or_default()))?;
    }
    write_notices(&toolchain, "bernoulli-component", &folder)
}

/// Runs its tests and its example under wasmtime, and one request in JavaScript.
pub fn test() -> Result<()> {
    let words = "-B -m pytest --quiet -p no:cacheprovider crates/component/tests";
    python_with(&format!("{WASMTIME} {PYTEST}"))?.args(words.split(' ')).run()?;
    let is_right = |text: String| Some(&*sha256(text)) == digest_of(10_000);
    let text = python_with(WASMTIME)?.args([EXAMPLE, COMPONENT, "10000"]).read()?;
    ensure!(is_right(text), "the example's B_10000 is wrong");

    let user = Scratch::create();
    fs::write(user.join("package.json"), r#"{ "type": "module" }"#)?;
    println!("installing jco");
    command("npm", &format!("install --silent --no-audit --no-fund {JCO}"))
        .current_dir(&*user)
        .run()?;
    command("npx", "jco transpile --quiet --out-dir .")
        .arg(path(COMPONENT))
        .current_dir(&*user)
        .run()?;
    let script = "const { numbers } = await import('./bernoulli.js');
        const { numerator, denominator } = numbers.bernoulli(10000n);
        console.log(`${numerator}/${denominator}`)";
    let text =
        command("node", "--input-type=module --eval").arg(script).current_dir(&*user).read()?;
    ensure!(is_right(text), "B_10000 is wrong after jco transpile");
    println!("the component after jco transpile: B_10000 matches");
    Ok(())
}
