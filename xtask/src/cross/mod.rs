//! Builds for other targets, and runs what can be run.

use crate::bench::Checkout;
use crate::shell::{Run, cargo, command, copy_files, path};
use crate::toolchain::Toolchain;
use anyhow::{Result, ensure};
use bernoulli_tests::{
    Scratch, digest_of, exact, files, fixture, residues, rounded, sha256, tables,
};
use std::process::Command;

const LAST_ROW: u64 = 100_000;

#[derive(Clone, Copy)]
enum How {
    /// Under qemu, given the GNU name of the cross toolchain and qemu's name for the processor.
    Emulated {
        gnu: &'static str,
        qemu: &'static str,
        kernel_tests: bool,
    },
    Wasi,
    Linked,
    /// The libraries alone.
    WithoutStd,
    /// This machine's binary on an emulated processor with no AVX.
    Nehalem,
    /// The libraries' tests on this machine, with the features of the bare targets.
    HostWithoutStd,
}

const TARGETS: [(&str, How); 9] = [
    (
        "aarch64-unknown-linux-gnu",
        How::Emulated { gnu: "aarch64-linux-gnu", qemu: "aarch64", kernel_tests: true },
    ),
    (
        "armv7-unknown-linux-gnueabihf",
        How::Emulated { gnu: "arm-linux-gnueabihf", qemu: "arm", kernel_tests: false },
    ),
    (
        "s390x-unknown-linux-gnu",
        How::Emulated { gnu: "s390x-linux-gnu", qemu: "s390x", kernel_tests: false },
    ),
    ("wasm32-wasip1", How::Wasi),
    ("x86_64-pc-windows-gnu", How::Linked),
    ("thumbv7em-none-eabihf", How::WithoutStd),
    ("wasm32v1-none", How::WithoutStd),
    ("nehalem", How::Nehalem),
    ("no-std", How::HostWithoutStd),
];

pub fn run(wanted: &[String]) -> Result<()> {
    let names = TARGETS.map(|(name, _)| name);
    for start in wanted {
        ensure!(
            names.iter().any(|name| name.starts_with(start)),
            "there is no target {start}; choose from {}",
            names.join(", ")
        );
    }
    for (target, how) in TARGETS {
        if wanted.is_empty() || wanted.iter().any(|start| target.starts_with(start)) {
            println!("{target}: {}", one(target, how)?);
        }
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
        How::Emulated { gnu, qemu, kernel_tests } => {
            let (linker, emulator) = (format!("-Clinker={gnu}-gcc"), format!("qemu-{qemu}"));
            cross(BUILD, &[&linker])?.run()?;
            if kernel_tests {
                let runner =
                    format!("CARGO_TARGET_{}_RUNNER", target.to_uppercase().replace('-', "_"));
                let mut tests =
                    cross("test --quiet --release --lib --package bernoulli-kernels", &[&linker])?;
                tests.env(runner, format!("{emulator} -L /usr/{gnu}")).run()?;
            }
            check(command(&emulator, &format!("-L /usr/{gnu}")).arg(built("bernoulli")))
        }
        How::Wasi => {
            cross(BUILD, &["-Ctarget-feature=+simd128"])?.run()?;
            check(
                command("node", "--no-warnings")
                    .arg(path("xtask/src/wasi.mjs"))
                    .arg(built("bernoulli.wasm")),
            )
        }
        How::Linked => {
            cross(BUILD, &[])?.run()?;
            Ok(format!("linked {} bytes, not run", built("bernoulli.exe").metadata()?.len()))
        }
        How::WithoutStd => cross(&format!("build --quiet --release {LIBRARIES}"), &[])?
            .run()
            .map(|()| "built both libraries without std".into()),
        How::Nehalem => {
            check(command("qemu-x86_64", "-cpu Nehalem").arg(Checkout::this().program()?))
        }
        How::HostWithoutStd => {
            cargo(&format!("test --quiet --locked {LIBRARIES} --package bernoulli-tests")).run()?;
            Ok("the libraries' tests pass without std".into())
        }
    }
}

/// Runs the reference rows with a command that starts the program.
fn check(start: &Command) -> Result<String> {
    let scratch = Scratch::create();
    // Each result goes through a file, which also tries the target's way to write one.
    let ask = |words: &str| -> Result<String> {
        let mut program = command(start.get_program(), "");
        program
            .args(start.get_args())
            .args(words.split(' '))
            .args(["-o", "out.txt"])
            .current_dir(&*scratch)
            .run()?;
        Ok(std::fs::read_to_string(scratch.join("out.txt"))?)
    };
    let mut digests: Vec<_> =
        exact(LAST_ROW).map(|row| (row.n.to_string(), row.sha256.to_owned())).collect();
    digests.extend(tables().take(2).map(|(last, digest)| (format!("0..{last}"), digest.into())));
    digests.extend(
        rounded().map(|(n, digits, text)| {
            (format!("{n} --digits {digits}"), sha256(format!("{text}\n")))
        }),
    );
    digests.extend(
        residues()
            .map(|[n, p, residue]| (format!("{n} --mod {p}"), sha256(format!("{residue}\n")))),
    );
    let pieces = [
        "10000 --method zeta",
        "10000 --method multimodular",
        "10000 --checkpoint old",
        "10000 --checkpoint new",
    ];
    digests
        .extend(pieces.map(|words| (words.into(), digest_of(10_000).unwrap_or_default().into())));

    copy_files(&fixture("checkpoint-1"), &scratch.join("old"))?;
    for (words, digest) in &digests {
        ensure!(sha256(ask(words)?) == *digest, "`bernoulli {words}` is wrong");
    }
    command(Checkout::this().program()?, "10000 --threads 1 --shard 1/1 --checkpoint")
        .arg(scratch.join("here"))
        .run()?;
    ensure!(
        files(&scratch.join("new")) == files(&scratch.join("here")),
        "its checkpoint differs from this machine's"
    );
    Ok(format!("{} results match, and its checkpoint has this machine's bytes", digests.len()))
}
