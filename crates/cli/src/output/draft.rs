//! Files that appear whole or not at all: written under a hidden name, then renamed.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The drafts that exist, for removal on an interrupt.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft. No other is made while the guard is held.
#[cfg_attr(target_os = "wasi", allow(dead_code, reason = "WASI has no signals"))]
pub fn discard_all() -> MutexGuard<'static, Vec<PathBuf>> {
    let drafts = drafts();
    for path in drafts.iter() {
        let _ = fs::remove_file(path);
    }
    drafts
}

/// Removed when dropped, unless it was published.
pub struct Draft {
    pub file: File,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    pub fn of(target: &Path) -> io::Result<Self> {
        // A random name, since processes on many machines may share the folder.
        let path = target.with_file_name(format!(
            ".bernoulli-{:016x}.partial",
            RandomState::new().hash_one(target)
        ));
        let mut drafts = drafts();
        let file = File::create_new(&path)?;
        drafts.push(path.clone());
        Ok(Self { file, path, target: target.to_owned() })
    }

    /// Replaces the target, and keeps its permissions where the system has them.
    pub fn publish(self) -> io::Result<()> {
        #[cfg(not(target_os = "wasi"))]
        if let Ok(old) = fs::metadata(&self.target) {
            let _ = self.file.set_permissions(old.permissions());
        }
        let mut drafts = drafts();
        fs::rename(&self.path, &self.target)?;
        drafts.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let mut drafts = drafts();
        if let Some(place) = drafts.iter().position(|path| *path == self.path) {
            let _ = fs::remove_file(drafts.swap_remove(place));
        }
    }
}
