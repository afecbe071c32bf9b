//! A copy of the source, and the command that is built from it for this machine.

use crate::shell::{Execute, cargo, command, path};
use anyhow::Result;
use std::path::PathBuf;

/// A folder that holds the project's source.
pub struct Checkout(pub PathBuf);

impl Checkout {
    pub fn this() -> Self {
        Self(path(""))
    }

    /// A copy of that commit, under target/peers.
    pub fn of(commit: &str) -> Result<Self> {
        let id = command("git", "rev-parse --verify --end-of-options")
            .arg(format!("{commit}^{{commit}}"))
            .read()?;
        let folder = path("target/peers").join(id.trim());
        if !folder.exists() {
            println!("copying {commit}; its first build takes a minute or two");
            command("git", "clone --quiet --no-checkout .").arg(&folder).run()?;
        }
        command("git", "checkout --quiet --detach").arg(id.trim()).current_dir(&folder).run()?;
        Ok(Self(folder))
    }

    /// Builds the command as `cargo install` would, and returns its path.
    pub fn program(&self) -> Result<PathBuf> {
        let words = "build --quiet --release --locked --package bernoulli-cli --target-dir target";
        cargo(words).current_dir(&self.0).run()?;
        Ok(self.0.join("target/release/bernoulli"))
    }

    /// The same in the tests' profile. With the whole workspace's features, it shares their libraries.
    pub fn debug_program(&self) -> Result<PathBuf> {
        let words = "build --quiet --locked --workspace --bin bernoulli --target-dir target";
        cargo(words).current_dir(&self.0).run()?;
        Ok(self.0.join("target/debug/bernoulli"))
    }
}
