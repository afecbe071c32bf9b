//! Paths and child processes.

use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A path in the checkout.
pub fn path(relative: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("").join(relative)
}

/// A command that starts in the checkout, with the arguments that spaces separate in `words`.
pub fn command(program: impl AsRef<OsStr>, words: &str) -> Command {
    let mut command = Command::new(program);
    command.args(words.split_whitespace()).current_dir(path(""));
    command
}

pub fn cargo(words: &str) -> Command {
    command(env!("CARGO"), words)
}

/// Ways to run a command that fail if it does.
pub trait Execute {
    fn run(&mut self) -> Result<()>;
    /// Returns its standard output.
    fn read(&mut self) -> Result<String>;
}

impl Execute for Command {
    fn run(&mut self) -> Result<()> {
        self.stdout(Stdio::inherit()).read().map(drop)
    }

    fn read(&mut self) -> Result<String> {
        let program = self.get_program().display().to_string();
        let output = self
            .stderr(Stdio::inherit())
            .output()
            .with_context(|| format!("cannot start {program}; install it"))?;
        ensure!(output.status.success(), "{self:?} ended with {}", output.status);
        Ok(String::from_utf8(output.stdout)?)
    }
}

/// Installs the packages that are added as arguments into that folder.
pub fn pip_install(folder: &Path) -> Command {
    let words = "-m pip install --quiet --disable-pip-version-check --no-compile --target";
    let mut pip = command("python3", words);
    pip.arg(folder);
    pip
}

/// A folder under target/ with those packages, which pip installs the first time.
pub fn python_package(requirements: &str) -> Result<PathBuf> {
    let folder = path("target/python").join(requirements.replace("==", "-").replace(' ', "_"));
    if !folder.exists() {
        println!("installing {requirements}");
        pip_install(&folder).args(requirements.split_whitespace()).run()?;
    }
    Ok(folder)
}

/// Python with those packages.
pub fn python_with(requirements: &str) -> Result<Command> {
    let mut python = command("python3", "");
    python.env("PYTHONPATH", python_package(requirements)?);
    Ok(python)
}

/// Copies the files of one folder into another.
pub fn copy_files(from: &Path, to: &Path) -> Result<()> {
    std::fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        std::fs::copy(entry.path(), to.join(entry.file_name()))?;
    }
    Ok(())
}

/// The most memory that a running process has held, or 0 where the system does not say.
pub fn peak_bytes(process: u32) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kilobytes =
        |line: &str| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok();
    1024 * status.lines().find_map(kilobytes).unwrap_or(0)
}
