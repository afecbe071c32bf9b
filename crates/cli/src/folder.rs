//! A checkpoint folder.

use crate::failure::{cannot_write, cause};
use crate::output::Draft;
use crate::progress::say;
use bernoulli_core::checkpoint::Store;
use std::fs::File;
use std::io::ErrorKind::{NotFound, PermissionDenied, ReadOnlyFilesystem};
use std::io::{self, Write};
use std::path::Path;

/// The folder is made once the run has passed its other checks, so a refused one leaves nothing.
pub struct Folder<'a>(pub &'a Path);

/// `None` for what does not exist.
fn if_present<T>(path: &Path, result: io::Result<T>) -> Result<Option<T>, String> {
    match result {
        Ok(found) => Ok(Some(found)),
        Err(error) if error.kind() == NotFound => Ok(None),
        Err(error) => Err(format!(
            "cannot read '{}': {}; check the checkpoint folder",
            path.display(),
            cause(&error)
        )),
    }
}

impl Store for Folder<'_> {
    fn names(&self) -> Result<Vec<String>, String> {
        let name = |entry: io::Result<std::fs::DirEntry>| {
            Ok(entry?.file_name().to_string_lossy().into_owned())
        };
        let names = self.0.read_dir().and_then(|entries| entries.map(name).collect());
        Ok(if_present(self.0, names)?.unwrap_or_default())
    }

    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
        let path = self.0.join(name);
        if_present(&path, std::fs::read(&path))
    }

    /// There is no sync: a piece that a power cut damages fails its checksum and is made again.
    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let path = self.0.join(name);
        // Another shard has made the same piece, and a third may be reading it.
        if std::fs::read(&path).is_ok_and(|stored| stored == bytes) {
            return Ok(());
        }
        let save = || {
            std::fs::create_dir_all(self.0)?;
            let mut draft = Draft::of(&path)?;
            draft.file.write_all(bytes)?;
            draft.publish()
        };
        save().map_err(|error| {
            cannot_write(format_args!("'{}' (the earlier pieces are kept)", path.display()), &error)
        })
    }

    fn check_writable(&self) -> Result<(), String> {
        let draft = std::fs::create_dir_all(self.0).and_then(|()| Draft::of(&self.0.join("probe")));
        draft
            .map(drop)
            .map_err(|error| cannot_write(format_args!("'{}'", self.0.display()), &error))
    }

    fn supersede(&self, old: &str, new: &str) -> Result<(), String> {
        let old = self.0.join(old);
        let new = self.0.join(new);
        let supersede = || {
            // With nothing to remove, this returns before the slow syncs.
            std::fs::metadata(&old)?;
            File::options().write(true).open(&new)?.sync_all()?;
            // Not every system can sync a folder, and the order of its changes then has to do.
            let _ = File::open(self.0).and_then(|folder| folder.sync_all());
            std::fs::remove_file(&old)
        };
        match supersede() {
            // There is nothing to remove, or the file is not ours to remove. Nothing is lost.
            Err(error)
                if matches!(error.kind(), NotFound | PermissionDenied | ReadOnlyFilesystem) =>
            {
                Ok(())
            }
            outcome => {
                outcome.map_err(|error| cannot_write(format_args!("'{}'", new.display()), &error))
            }
        }
    }

    fn damaged(&self, name: &str) {
        say(format_args!(
            "warning: '{}' is damaged or cut short, and is being computed again",
            self.0.join(name).display()
        ));
    }
}
