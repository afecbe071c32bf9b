//! Installs the command as users would: from the packaged crates, and from git.

use crate::shell::{Run, cargo, command, path};
use anyhow::{Result, ensure};
use bernoulli_tests::{Scratch, exact, sha256};
use std::path::Path;

const LIBRARIES: [&str; 3] = ["bernoulli-kernels", "bernoulli-bigfloat", "bernoulli-core"];
const COMMAND: &str = "bernoulli-cli";

pub fn run() -> Result<()> {
    let (scratch, version) = (Scratch::create(), env!("CARGO_PKG_VERSION"));
    println!("packaging the crates");
    cargo("package --quiet --locked --allow-dirty --workspace --target-dir")
        .arg(scratch.join("target"))
        .run()?;
    let unpacked = |name: &str| scratch.join(format!("{name}-{version}"));
    for name in LIBRARIES.into_iter().chain([COMMAND]) {
        let archive = scratch.join(format!("target/package/{name}-{version}.crate"));
        command("tar", "-xzf").arg(archive).current_dir(&*scratch).run()?;
    }

    // The unpacked libraries stand in for their published copies.
    let patches = LIBRARIES
        .map(|name| format!("--config=patch.crates-io.{name}.path='{}'", unpacked(name).display()));
    install(
        &scratch,
        "packages",
        cargo("install --quiet --path").arg(unpacked(COMMAND)).args(patches),
    )?;
    let url = format!("file://{}", path("").display());
    install(&scratch, "git", cargo("install --quiet --locked --git").args([&url, COMMAND]))
}

fn install(scratch: &Path, name: &str, cargo: &mut std::process::Command) -> Result<()> {
    println!("installing from {name}, which takes a few minutes");
    cargo.arg("--root").arg(scratch.join(name)).current_dir(scratch).run()?;
    for row in exact(100_000) {
        let text = command(scratch.join(name).join("bin/bernoulli"), &row.n.to_string())
            .current_dir(scratch)
            .read()?;
        ensure!(sha256(text) == row.sha256, "B_{} is wrong when installed from {name}", row.n);
    }
    println!("installed from {name}: the reference rows up to 100000 match");
    Ok(())
}
