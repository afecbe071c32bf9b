//! What a project that embeds the libraries relies on: the oldest Rust, and the size of a lean module.

use crate::shell::{Execute, command, path};
use anyhow::{Context, Result, ensure};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// The libraries' `rust-version`.
const OLDEST_RUST: &str = "1.89.0";
const TARGET: &str = "wasm32-unknown-unknown";

/// A function of examples/wasm.
struct Export {
    name: &'static str,
    argument: &'static str,
    result: &'static str,
    /// Of the module with that function alone, after gzip.
    most_bytes: usize,
}

const EXPORTS: [Export; 3] = [
    Export { name: "value", argument: "10000", result: "27706", most_bytes: 110_000 },
    Export { name: "cache", argument: "4", result: "14", most_bytes: 160_000 },
    Export { name: "double", argument: "4", result: "-0.03333333333333333", most_bytes: 160_000 },
];

pub fn run() -> Result<()> {
    let tools = oldest_tools()?;
    let cargo = |words: &str| {
        let mut cargo = command(tools.join("cargo"), words);
        cargo.args(["--quiet", "--locked", "--target-dir", "target/embed"]);
        cargo.env("RUSTC", tools.join("rustc"));
        cargo
    };
    // The second has AVX-512's intrinsics, and the modules below have the lean build with `std`.
    for features in ["--no-default-features", ""] {
        cargo(&format!("check --package bernoulli-core {features}")).run()?;
    }
    println!("Rust {OLDEST_RUST} takes the libraries, with and without their features");

    for Export { name, argument, result, most_bytes } in EXPORTS {
        let manifest = "--manifest-path examples/wasm/Cargo.toml";
        cargo(&format!(
            "build --release {manifest} --target {TARGET} --no-default-features --features {name}"
        ))
        .run()?;
        let module = path("target/embed").join(TARGET).join("release/wasm_example.wasm");
        let script = format!(
            "WebAssembly.instantiate(fs.readFileSync(process.argv[1]))
                .then(({{ instance }}) => process.stdout.write(String(instance.exports.{name}({argument}))))"
        );
        let found = command("node", "--eval").arg(script).arg(&module).read()?;
        ensure!(found == result, "{name}({argument}) gives {found}");
        let mut packed = GzEncoder::new(Vec::new(), Compression::best());
        packed.write_all(&std::fs::read(module)?)?;
        let bytes = packed.finish()?.len();
        println!("the lean module with `{name}` has {bytes} bytes after gzip");
        ensure!(bytes <= most_bytes, "that is more than {most_bytes}");
    }
    Ok(())
}

/// The folder of the oldest Rust's programs. Where rustup cannot install them, conda-forge has them.
fn oldest_tools() -> Result<PathBuf> {
    let folder = path("target/oldest-rust");
    if folder.join("bin/cargo").exists() {
        return Ok(folder.join("bin"));
    }
    let succeeds = |command: &mut Command| {
        command.stderr(Stdio::null()).status().is_ok_and(|status| status.success())
    };
    let install = format!(
        "toolchain install --profile minimal --target {TARGET} --no-self-update {OLDEST_RUST}"
    );
    if succeeds(&mut command("rustup", &install)) {
        let cargo = command("rustup", "which cargo --toolchain").arg(OLDEST_RUST).read()?;
        return Ok(PathBuf::from(cargo.trim()).with_file_name(""));
    }
    let packages = format!("rust={OLDEST_RUST} rust-std-{TARGET}={OLDEST_RUST}");
    let mut install = command(
        "micromamba",
        &format!("create --quiet --yes --channel conda-forge {packages} --prefix"),
    );
    install
        .arg(&folder)
        .run()
        .with_context(|| format!("neither rustup nor micromamba can install Rust {OLDEST_RUST}"))?;
    Ok(folder.join("bin"))
}
