//! Archives of the command for people who have no Rust.

use super::archive::{Entry, pack};
use super::{VERSION, licences};
use crate::checkout::Checkout;
use crate::cross::{Host, check};
use crate::shell::{Execute, command, path};
use crate::shipped::{build, toolchain};
use anyhow::{Result, ensure};
use bernoulli_tests::Scratch;
use std::fs;
use std::path::Path;

/// Each shell, with the name under which it looks for completions.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "bernoulli.bash"),
    ("zsh", "_bernoulli"),
    ("fish", "bernoulli.fish"),
    ("elvish", "bernoulli.elv"),
    ("powershell", "_bernoulli.ps1"),
];

/// Writes a target's archive. Its program is then unpacked outside the checkout and checked, if a host can run it.
pub fn archive(
    target: &'static str,
    host: Option<Host<'_>>,
    folder: &Path,
    reproduces: bool,
) -> Result<()> {
    let toolchain = toolchain(target)?;
    let program = build(&toolchain, target, &path(""))?;
    let bytes = fs::read(&program)?;
    if reproduces {
        ensure!(
            fs::read(build(&toolchain, target, &copy_of_source()?)?)? == bytes,
            "a second build in another folder differs"
        );
    }
    let file_name = program.file_name().unwrap_or_default().to_string_lossy();
    let mut entries = vec![Entry { name: file_name.to_string(), bytes, is_program: true }];
    entries.extend(shared_entries()?);
    entries.extend(licences::of(&toolchain, target, "bernoulli-cli")?);
    let name = format!("bernoulli-{VERSION}-{target}");
    let archive = pack(folder, &name, &entries)?;
    if let Some(host) = host {
        let user = Scratch::create();
        let mut unpack = if target.contains("windows") {
            command("python3", "-m zipfile -e")
        } else {
            command("tar", "-xzf")
        };
        unpack
            .arg(archive)
            .args(target.contains("windows").then_some("."))
            .current_dir(&*user)
            .run()?;
        println!("{}", check(host, &user.join(name).join(&*file_name))?);
    }
    Ok(())
}

/// What every archive holds.
fn shared_entries() -> Result<Vec<Entry>> {
    let program = Checkout::this().program()?;
    let mut entries = vec![Entry::text("man/bernoulli.1", command(&program, "man").read()?)];
    for (shell, name) in COMPLETIONS {
        entries.push(Entry::text(
            format!("completions/{name}"),
            command(&program, "completions").arg(shell).read()?,
        ));
    }
    for name in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        entries.push(Entry::text(name, fs::read(path("crates/cli").join(name))?));
    }
    Ok(entries)
}

/// The files that git does not ignore, in a new folder.
fn copy_of_source() -> Result<Scratch> {
    let copy = Scratch::create();
    for name in command("git", "ls-files -z --cached --others --exclude-standard")
        .read()?
        .split_terminator('\0')
    {
        if path(name).exists() {
            fs::create_dir_all(copy.join(name).with_file_name(""))?;
            fs::copy(path(name), copy.join(name))?;
        }
    }
    Ok(copy)
}
