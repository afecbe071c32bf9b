//! Mutation tests of the proofs. cargo-mutants makes one small change at a time, and a test must fail.
//! A survivor passes only if `harmless-mutants.tsv` gives its function, with the reason.

use crate::shell::{Execute, cargo, command, path};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::collections::BTreeMap;

const VERSION: &str = "27.1.0";

/// A mutant may ask for any memory, so each process is held to this many KiB.
const MEMORY_LIMIT: u64 = 3_000_000;

/// Some files, and the quick tests that must hold them.
struct Group {
    name: &'static str,
    files: &'static [&'static str],
    build: &'static str,
    tests: &'static str,
}

const GROUPS: [Group; 3] = [
    Group {
        name: "balls",
        files: &["bigfloat/src/real/*.rs"],
        build: "--package bernoulli-bigfloat -C --lib -C --test=balls -C --test=conversions -C --test=digits -C --test=series",
        tests: "--skip integer::",
    },
    Group {
        name: "series and rounding",
        files: &[
            "core/src/analytic/*.rs",
            "core/src/arithmetic/rounding/*.rs",
            "core/src/arithmetic/fixed_point.rs",
        ],
        build: "--package bernoulli-core -C --lib",
        tests: "analytic:: bound_tests:: rounding:: built_in_values",
    },
    Group {
        name: "numerator and check",
        files: &["core/src/exact/numerator.rs", "core/src/exact/check.rs"],
        build: "--package bernoulli-core -C --lib",
        tests: "exact::check exact::numerator too_little_precision the_check_catches",
    },
];

/// Counts of survivors, by the name of the file and the function.
type Survivors = BTreeMap<String, usize>;

pub fn run() -> Result<()> {
    if !command("cargo", "mutants --version").read().is_ok_and(|text| text.contains(VERSION)) {
        cargo(&format!("install --locked cargo-mutants --version {VERSION}")).run()?;
    }
    let (mut survivors, mut counts) = (Survivors::new(), String::new());
    for group in &GROUPS {
        let report = group.mutate()?;
        let [all, unviable, caught, timeout, missed] =
            ["total_mutants", "unviable", "caught", "timeout", "missed"].map(|key| &report[key]);
        counts += &format!(
            "{}: {all} mutants; {unviable} do not compile, {caught} fail a test, {timeout} do not end, {missed} survive\n",
            group.name
        );
        for outcome in report["outcomes"].as_array().context("the report has no outcomes")? {
            if outcome["summary"] == "MissedMutant" {
                *survivors.entry(place(&outcome["scenario"]["Mutant"])).or_default() += 1;
            }
        }
    }
    print!("{counts}");
    for line in include_str!("../harmless-mutants.tsv").lines().skip(1) {
        let [place, count, _reason] = line.split('\t').collect::<Vec<_>>()[..] else {
            anyhow::bail!("this line of harmless-mutants.tsv does not have three fields: {line}");
        };
        if survivors.get(place) <= Some(&count.parse()?) {
            survivors.remove(place);
        }
    }
    ensure!(
        survivors.is_empty(),
        "more mutants survive than are known to be harmless: {survivors:#?}"
    );
    Ok(())
}

impl Group {
    /// cargo-mutants' report. It works on copies of the source.
    fn mutate(&self) -> Result<Value> {
        let folder = path("target/mutation").join(self.name.replace(' ', "-"));
        std::fs::create_dir_all(&folder)?;
        let jobs = std::thread::available_parallelism()?;
        let mut shell = command("sh", "-c");
        shell.arg(format!("ulimit -d {MEMORY_LIMIT}; exec cargo mutants \"$@\"")).arg("sh");
        shell.args(
            format!("--profile mutants --timeout 15 --jobs {jobs} {}", self.build).split(' '),
        );
        shell.args(self.files.iter().map(|file| format!("--file=crates/{file}")));
        shell.arg("--output").arg(&folder).args(["--", "--"]).args(self.tests.split(' '));
        let status = shell.env("RUST_TEST_THREADS", "1").env("RUST_BACKTRACE", "0").status()?;
        // 2 and 3 stand for survivors, and for mutants that do not end.
        ensure!(matches!(status.code(), Some(0 | 2 | 3)), "cargo-mutants ended with {status}");
        Ok(serde_json::from_slice(&std::fs::read(folder.join("mutants.out/outcomes.json"))?)?)
    }
}

/// Such as `ball.rs finished`. A constant has only its file.
fn place(mutant: &Value) -> String {
    let last_part =
        |name: &Value, separator| Some(name.as_str()?.rsplit(separator).next()?.to_owned());
    let parts =
        [last_part(&mutant["file"], '/'), last_part(&mutant["function"]["function_name"], ':')];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
