//! The project's own tasks.

mod audit;
mod bench;
mod boundary;
mod calibrate;
mod cross;
mod dependencies;
mod dist;
mod mutants;
mod package;
mod paper;
mod python;
mod serve;
mod shell;
mod sweep;
mod toolchain;
mod wasm;

use clap::Parser;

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
    /// Build the WebAssembly modules, the npm package in target/npm and the page in target/page
    Wasm {
        /// Also test them under Node, wasmtime and Chromium
        #[arg(long)]
        test: bool,
    },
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
    /// Write archives of the command for five targets, and Python's wheels for Linux, to target/dist
    Dist(dist::Arguments),
    /// Fail on C or copyleft in any shipped dependency, and count unsafe code and assembly
    Audit,
    /// Package the crates, then install and run the command from them and from git
    Package,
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
        Task::Wasm { test: false } => wasm::build(),
        Task::Wasm { test: true } => wasm::build().and_then(|()| wasm::test()),
        Task::Python => python::test(),
        Task::Serve { port } => wasm::build().and_then(|()| serve::forever(port)),
        Task::Cross { targets } => cross::run(&targets),
        Task::Dist(arguments) => dist::run(&arguments),
        Task::Boundary => boundary::run(),
        Task::Mutants => mutants::run(),
        Task::Audit => audit::run(),
        Task::Package => package::run(),
        Task::Paper(arguments) => paper::run(&arguments),
    }
}
