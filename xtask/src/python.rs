//! The Python package: its wheels, and its lints and tests.

use crate::shell::{Run, command, path, python_package, python_with};
use crate::toolchain::{Toolchain, ZIG};
use anyhow::{Context, Result};
use bernoulli_tests::Scratch;
use std::path::Path;

const MATURIN: &str = "maturin==1.16.0";
const TEST_TOOLS: &str =
    "ruff==0.17.8 mypy==2.5.0 pytest==9.2.0 sympy==1.14.0 mpmath==1.3.0 numpy==2.4.6";

/// Writes the wheel for a Linux target. Zig links it for the oldest glibc that Rust supports.
pub fn wheel(target: &'static str, folder: &Path) -> Result<()> {
    let tools = python_package(&format!("{MATURIN} {ZIG}"))?;
    let mut maturin = command(
        tools.join("bin/maturin"),
        "build --quiet --release --zig --compatibility manylinux2014 --out",
    );
    maturin.arg(folder).env("PYTHONPATH", tools).env("SOURCE_DATE_EPOCH", "315532800");
    Toolchain::find(target)?.aim(&mut maturin, &path("target/dist-builds"), &[])?;
    maturin.run()
}

/// Lints the package, and tests it outside the checkout, as pip installs it from a wheel.
pub fn test() -> Result<()> {
    let (tools, user) = (python_package(TEST_TOOLS)?, Scratch::create());
    for words in ["check", "format --check"] {
        command(tools.join("bin/ruff"), words).args(["--no-cache", "crates/python"]).run()?;
    }
    let mypy =
        "-m mypy --cache-dir target/mypy crates/python/python crates/python/tests/typed_calls.py";
    python_with(TEST_TOOLS)?.args(mypy.split(' ')).run()?;

    // The profile of the Rust tests is quick to build, and checks for overflow.
    command(python_package(MATURIN)?.join("bin/maturin"), "build --quiet --out")
        .arg(&*user)
        .run()?;
    let wheel = user.read_dir()?.next().context("maturin wrote no wheel")??.path();
    let install = "-m pip install --quiet --disable-pip-version-check --no-index --target";
    command("python3", install).arg(user.join("installed")).arg(wheel).run()?;
    command("python3", "-m pytest --quiet -p no:cacheprovider")
        .arg(path("crates/python/tests"))
        .env("PYTHONPATH", std::env::join_paths([user.join("installed"), tools])?)
        .current_dir(&*user)
        .run()
}
