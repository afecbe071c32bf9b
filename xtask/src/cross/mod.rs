//! Builds for other targets, and runs what can be run.

mod check;
mod hosts;

pub use check::check;
pub use hosts::Host;

use crate::bench::Checkout;
use crate::shell::{Execute, cargo, path};
use crate::toolchain::Toolchain;
use anyhow::{Result, ensure};

#[derive(Clone, Copy)]
enum How {
    /// Under qemu, given the GNU name of the cross toolchain and qemu's name for the processor.
    Emulated { gnu: &'static str, qemu: &'static str },
    /// The kernels' tests on an emulated aarch64.
    Neon,
    /// The program that a release ships, on that host.
    Shipped(Host<'static>),
    /// The libraries alone.
    WithoutStd,
    /// This machine's binary on an emulated processor with no AVX.
    Nehalem,
    /// The libraries' tests on this machine, with the features of the bare targets.
    HostWithoutStd,
}

const TARGETS: [(&str, How); 10] = [
    ("aarch64-unknown-linux-gnu", How::Emulated { gnu: "aarch64-linux-gnu", qemu: "aarch64" }),
    ("armv7-unknown-linux-gnueabihf", How::Emulated { gnu: "arm-linux-gnueabihf", qemu: "arm" }),
    ("s390x-unknown-linux-gnu", How::Emulated { gnu: "s390x-linux-gnu", qemu: "s390x" }),
    ("wasm32-wasip1", How::Shipped(Host::Wasi)),
    ("x86_64-pc-windows-gnu", How::Shipped(Host::Wine)),
    ("thumbv7em-none-eabihf", How::WithoutStd),
    ("wasm32v1-none", How::WithoutStd),
    ("neon", How::Neon),
    ("nehalem", How::Nehalem),
    ("no-std", How::HostWithoutStd),
];

/// The targets whose names start with any of `wanted`, or all if there are none.
pub fn chosen<T: Copy>(
    targets: &[(&'static str, T)],
    wanted: &[String],
) -> Result<Vec<(&'static str, T)>> {
    let names: Vec<_> = targets.iter().map(|(name, _)| *name).collect();
    for start in wanted {
        ensure!(
            names.iter().any(|name| name.starts_with(start)),
            "there is no {start}; choose from {}",
            names.join(", ")
        );
    }
    let is_wanted =
        |name: &str| wanted.is_empty() || wanted.iter().any(|start| name.starts_with(start));
    Ok(targets.iter().copied().filter(|(name, _)| is_wanted(name)).collect())
}

pub fn run(wanted: &[String]) -> Result<()> {
    for (target, how) in chosen(&TARGETS, wanted)? {
        println!("{target}: building, which can take a few minutes");
        println!("{target}: {}", one(target, how)?);
    }
    Ok(())
}

fn one(target: &'static str, how: How) -> Result<String> {
    const BUILD: &str = "build --quiet --release --package bernoulli-cli";
    const LIBRARIES: &str =
        "--no-default-features --package bernoulli-bigfloat --package bernoulli-core";
    let folder = path("target/cross");
    let built = |name: &str| folder.join(target).join("release").join(name);
    let cross = |words: &str, flags: &[&str]| Toolchain::find(target)?.cargo(words, &folder, flags);
    match how {
        How::Emulated { gnu, qemu } => {
            let linker = format!("-Clinker={gnu}-gcc");
            cross(BUILD, &[&linker])?.run()?;
            check(Host::Qemu(&format!("{qemu} -L /usr/{gnu}")), &built("bernoulli"))
        }
        How::Neon => {
            let words = "test --quiet --release --lib --package bernoulli-kernels";
            let toolchain = Toolchain::find("aarch64-unknown-linux-gnu")?;
            let mut tests = toolchain.cargo(words, &folder, &["-Clinker=aarch64-linux-gnu-gcc"])?;
            let emulator = "qemu-aarch64 -L /usr/aarch64-linux-gnu";
            tests.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", emulator).run()?;
            Ok("the kernels' tests pass".into())
        }
        How::Shipped(host) => check(host, &crate::release::program(target)?),
        How::WithoutStd => cross(&format!("build --quiet --release {LIBRARIES}"), &[])?
            .run()
            .map(|()| "built both libraries without std".into()),
        How::Nehalem => check(Host::Qemu("x86_64 -cpu Nehalem"), &Checkout::this().program()?),
        How::HostWithoutStd => {
            cargo(&format!("test --quiet --locked {LIBRARIES} --package bernoulli-tests")).run()?;
            Ok("the libraries' tests pass without std".into())
        }
    }
}
