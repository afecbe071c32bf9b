//! Files that appear whole or not at all: written under a hidden name, then renamed.

use crate::failure::cause;
use crate::system::with_drafts;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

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
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // The file that this replaces may be private, so the draft is until it is published.
        #[cfg(unix)]
        if target.exists() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let file = with_drafts(|drafts| options.open(&path).inspect(|_| drafts.add(&path)))?;
        Ok(Self { file, path, target: target.to_owned() })
    }

    /// Replaces the target, and keeps its owner and permissions where the system has them.
    pub fn publish(self) -> io::Result<()> {
        #[cfg(not(target_os = "wasi"))]
        if let Ok(old) = fs::metadata(&self.target) {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _ = fchown(&self.file, None, Some(old.gid()));
                let _ = fchown(&self.file, Some(old.uid()), None);
            }
            let _ = self.file.set_permissions(old.permissions());
        }
        with_drafts(|drafts| {
            let outcome = match fs::rename(&self.path, &self.target) {
                Err(error) if cannot_be_replaced(&error) && self.target.is_file() => self.copy_in(),
                Err(error) => return Err(error),
                Ok(()) => Ok(()),
            };
            drafts.forget(&self.path);
            outcome
        })
    }

    /// Writes the finished draft over the target's bytes. The caller holds the drafts,
    /// so a signal waits. If that fails, the draft is the only whole copy, and stays.
    fn copy_in(&self) -> io::Result<()> {
        let copy = || {
            (&self.file).rewind()?;
            let mut target = File::options().write(true).truncate(true).open(&self.target)?;
            io::copy(&mut &self.file, &mut target)?;
            target.sync_all()
        };
        if let Err(error) = copy() {
            let text = format!("{} (the result is in '{}')", cause(&error), self.path.display());
            return Err(io::Error::new(error.kind(), text));
        }
        let _ = fs::remove_file(&self.path);
        Ok(())
    }
}

/// Whether a rename failed as it does onto a mount point, or onto another user's file in /tmp.
fn cannot_be_replaced(error: &io::Error) -> bool {
    use io::ErrorKind::{CrossesDevices, PermissionDenied, ResourceBusy};
    matches!(error.kind(), ResourceBusy | CrossesDevices | PermissionDenied)
}

impl Drop for Draft {
    fn drop(&mut self) {
        with_drafts(|drafts| {
            if drafts.forget(&self.path) {
                let _ = fs::remove_file(&self.path);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::{Scratch, files};
    use std::io::Write;

    #[test]
    fn a_draft_is_copied_in_or_else_kept() {
        let folder = Scratch::create();
        let draft_of = |name| {
            let mut draft = Draft::of(&folder.join(name)).unwrap();
            draft.file.write_all(b"new").unwrap();
            draft
        };
        fs::write(folder.join("mounted"), "older and longer").unwrap();
        draft_of("mounted").copy_in().unwrap();
        assert_eq!(files(&folder), [("mounted".into(), b"new".into())].into());

        let draft = draft_of("missing");
        assert!(draft.copy_in().unwrap_err().to_string().contains(draft.path.to_str().unwrap()));
        assert_eq!(fs::read(&draft.path).unwrap(), b"new");
    }
}
