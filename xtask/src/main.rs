//! The project's own tasks.

mod audit;
mod bench;
mod boundary;
mod calibrate;
mod checkout;
mod component;
mod cross;
mod dependencies;
mod embed;
mod javascript;
mod mutants;
mod notices;
mod paper;
mod python;
mod release;
mod serve;
mod shell;
mod shipped;
mod sweep;
mod toolchain;
mod wasm;

use clap::Parser;
use shell::Execute;

/// It names the last release.
const SEMVER_CHECK: &str = "semver-checks --baseline-rev 3cc8fa1 --release-type minor --package bernoulli-core --package bernoulli-bigfloat";

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time this project beside its peers, and check that the answers agree
    Bench(bench::Arguments),
    /// One timed run, in a fresh process, for `bench`
    #[command(hide = true)]
    BenchRun(bench::Run),
    /// Run seeded random requests of every kind, and compare the answers with python-flint's
    Sweep(sweep::Arguments),
    /// Measure the cost model's constants, and products beside dashu's
    Calibrate,
    /// Build the WebAssembly modules, the npm package, the page and the component, each in its folder under target
    Wasm {
        /// Also test them under Node, wasmtime, Chromium and Firefox
        #[arg(long)]
        test: bool,
    },
    /// Build the libraries with the oldest Rust, and hold lean modules to their sizes
    Embed,
    /// Lint the Python package, install its wheel and run its tests
    Python,
    /// Build the page and serve it on loopback
    Serve {
        #[arg(long, default_value_t = 8000)]
        port: u16,
    },
    /// Build for other targets, and run the reference rows there
    Cross {
        /// Targets, or the start of their names [default: all]
        targets: Vec<String>,
    },
    /// Build every package and archive into target/dist, and try each that can run here
    Release(release::Arguments),
    /// Build what ships, fail on C or copyleft in any of it, and count unsafe code and assembly
    Audit,
    /// Fail if the libraries' public interface breaks a program written for the last release
    Semver,
    /// Recompute the paper's records, and check Agoh's conjecture from exact values
    Paper(paper::Arguments),
    /// Test a product, a division and the decimal text past 2^32 bits
    Boundary,
    /// Change the code of the proofs in many small ways, and fail if the tests miss one that matters
    Mutants,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::BenchRun(run) => run.time(),
        Task::Sweep(arguments) => sweep::run(&arguments),
        Task::Calibrate => calibrate::run(),
        Task::Wasm { test: false } => wasm::build().and_then(|()| component::build()),
        Task::Wasm { test: true } => {
            wasm::build()?;
            component::build()?;
            component::test()?;
            wasm::test()
        }
        Task::Embed => embed::run(),
        Task::Python => python::test(),
        Task::Serve { port } => wasm::build().and_then(|()| serve::forever(port)),
        Task::Cross { targets } => cross::run(&targets),
        Task::Release(arguments) => release::run(&arguments),
        Task::Boundary => boundary::run(),
        Task::Mutants => mutants::run(),
        Task::Audit => audit::run(),
        Task::Semver => shell::command("cargo", SEMVER_CHECK).run(),
        Task::Paper(arguments) => paper::run(&arguments),
    }
}
