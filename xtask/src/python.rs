//! The Python package: its lints and tests.

use crate::checkout::Checkout;
use crate::shell::{Execute, command, path, pip_install, python_package, python_with};
use anyhow::{Context, Result};
use bernoulli_tests::Scratch;
use std::path::{Path, PathBuf};

pub const MATURIN: &str = "maturin==1.16.0";
const TEST_TOOLS: &str = "ruff==0.17.8 mypy==2.5.0 pytest==9.2.0 sympy==1.14.0 mpmath==1.3.0 numpy==2.4.6 scipy==1.17.1 python-flint==0.9.0 gmpy2==2.3.2";

/// Lints the package, and tests it outside the checkout, as pip installs it from a wheel.
pub fn test() -> Result<()> {
    let (tools, user) = (python_package(TEST_TOOLS)?, Scratch::create());
    for words in ["check", "format --check"] {
        command(tools.join("bin/ruff"), words)
            .args(["--no-cache", "crates/python", "crates/component"])
            .run()?;
    }
    let mypy =
        "-m mypy --cache-dir target/mypy crates/python/python crates/python/tests/typed_calls.py";
    python_with(TEST_TOOLS)?.args(mypy.split(' ')).run()?;

    // The profile of the Rust tests is quick to build, and checks for overflow.
    let package = install_wheel(&user, "")?;
    command("python3", "-m pytest --quiet -p no:cacheprovider --doctest-glob=python.md")
        .args([path("crates/python/tests"), path("docs/python.md")])
        .env("BERNOULLI", Checkout::this().debug_program()?)
        .env("PYTHONPATH", std::env::join_paths([package, tools])?)
        .current_dir(&*user)
        .run()
}

/// Builds a wheel with those flags in an empty folder, and returns where in that it is installed.
pub fn install_wheel(folder: &Path, flags: &str) -> Result<PathBuf> {
    let words = format!("build --quiet --locked {flags} --out");
    command(python_package(MATURIN)?.join("bin/maturin"), &words).arg(folder).run()?;
    let wheel = folder.read_dir()?.next().context("maturin wrote no wheel")??.path();
    let package = folder.join("installed");
    pip_install(&package).arg("--no-index").arg(wheel).run()?;
    Ok(package)
}
