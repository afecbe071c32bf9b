//! The Python package: its lints and tests.

use crate::checkout::Checkout;
use crate::shell::{Execute, command, path, pip_install, python_package, python_with};
use anyhow::{Context, Result};
use bernoulli_tests::Scratch;

pub const MATURIN: &str = "maturin==1.16.0";
const TEST_TOOLS: &str = "ruff==0.17.8 mypy==2.5.0 pytest==9.2.0 sympy==1.14.0 mpmath==1.3.0 numpy==2.4.6 scipy==1.17.1 python-flint==0.9.0 gmpy2==2.3.2";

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
    command(python_package(MATURIN)?.join("bin/maturin"), "build --quiet --locked --out")
        .arg(&*user)
        .run()?;
    let wheel = user.read_dir()?.next().context("maturin wrote no wheel")??.path();
    pip_install(&user.join("installed")).arg("--no-index").arg(wheel).run()?;
    command("python3", "-m pytest --quiet -p no:cacheprovider --doctest-glob=python.md")
        .args([path("crates/python/tests"), path("docs/python.md")])
        .env("BERNOULLI", Checkout::this().debug_program()?)
        .env("PYTHONPATH", std::env::join_paths([user.join("installed"), tools])?)
        .current_dir(&*user)
        .run()
}
