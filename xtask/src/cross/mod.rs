//! Builds for other targets, and runs what can be run.

mod check;
mod hosts;

pub use check::check;
pub use hosts::Host;

use crate::checkout::Checkout;
use crate::shell::{Execute, cargo, path};
use crate::shipped;
use crate::toolchain::Toolchain;
use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Command;

/// A Linux target that qemu runs.
#[derive(Clone, Copy)]
struct Emulated {
    target: &'static str,
    /// The name of its GNU toolchain, and qemu's name for its processor.
    gnu: &'static str,
    qemu: &'static str,
}

const WASI: &str = "wasm32-wasip1";

const AARCH64: Emulated =
    Emulated { target: "aarch64-unknown-linux-gnu", gnu: "aarch64-linux-gnu", qemu: "aarch64" };
const ARMV7: Emulated =
    Emulated { target: "armv7-unknown-linux-gnueabihf", gnu: "arm-linux-gnueabihf", qemu: "arm" };
const S390X: Emulated =
    Emulated { target: "s390x-unknown-linux-gnu", gnu: "s390x-linux-gnu", qemu: "s390x" };

impl Emulated {
    fn cargo(self, words: &str, folder: &Path) -> Result<Command> {
        let linker = format!("-Clinker={}-gcc", self.gnu);
        Toolchain::find(self.target)?.cargo(words, folder, &[&linker])
    }

    /// qemu's name for the processor, and its arguments.
    fn host_words(self) -> String {
        format!("{} -L /usr/{}", self.qemu, self.gnu)
    }
}

#[derive(Clone, Copy)]
enum How {
    Command(Emulated),
    KernelTests(Emulated),
    /// The program that a release ships, on that host.
    Shipped(Host<'static>),
    /// The WASI program with Debian's compiler and C library, which has fewer functions than rustup's.
    DebianWasi,
    /// The libraries alone.
    WithoutStd,
    /// This machine's binary on an emulated processor with no AVX.
    Nehalem,
    /// The libraries' tests on this machine, with no default feature.
    Lean,
}

const TARGETS: [(&str, How); 11] = [
    (AARCH64.target, How::Command(AARCH64)),
    (ARMV7.target, How::Command(ARMV7)),
    (S390X.target, How::Command(S390X)),
    (WASI, How::Shipped(Host::Wasi)),
    ("debian-wasi", How::DebianWasi),
    ("x86_64-pc-windows-gnu", How::Shipped(Host::Wine)),
    ("thumbv7em-none-eabihf", How::WithoutStd),
    ("wasm32v1-none", How::WithoutStd),
    ("neon", How::KernelTests(AARCH64)),
    ("nehalem", How::Nehalem),
    ("lean", How::Lean),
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
    const LIBRARIES: &str =
        "--no-default-features --package bernoulli-bigfloat --package bernoulli-core";
    let folder = path("target/cross");
    match how {
        How::Command(emulated) => {
            emulated.cargo("build --quiet --release --package bernoulli-cli", &folder)?.run()?;
            let program = folder.join(target).join("release/bernoulli");
            check(Host::Qemu(&emulated.host_words()), &program)
        }
        How::KernelTests(emulated) => {
            let words = "test --quiet --lib --package bernoulli-kernels";
            let runner =
                format!("target.{}.runner='qemu-{}'", emulated.target, emulated.host_words());
            emulated.cargo(words, &folder)?.arg("--config").arg(runner).run()?;
            Ok("the kernels' tests pass".into())
        }
        How::Shipped(host) => check(host, &shipped::program(target)?),
        How::DebianWasi => {
            let toolchain = Toolchain::of_debian(WASI)?;
            check(Host::Wasi, &shipped::build(&toolchain, WASI, &path(""))?)
        }
        How::WithoutStd => {
            for features in ["", "--features bernoulli-core/fast,bernoulli-core/files"] {
                let words = format!("build --quiet --release {LIBRARIES} {features}");
                Toolchain::find(target)?.cargo(&words, &folder, &[])?.run()?;
            }
            Ok("the libraries need no std, with or without their other features".into())
        }
        How::Nehalem => check(Host::Qemu("x86_64 -cpu Nehalem"), &Checkout::this().program()?),
        How::Lean => {
            cargo(&format!("test --quiet --locked {LIBRARIES} --package bernoulli-tests")).run()?;
            Ok("the libraries' tests pass in the lean build".into())
        }
    }
}
