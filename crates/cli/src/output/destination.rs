//! Where results go.

use super::{Draft, stream};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Systems follow no more links than this, so a longer chain or a loop fails when it is opened.
const MAX_LINKS: usize = 64;

pub enum Destination {
    Standard(io::Stdout),
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(File),
    /// The draft is made at the first write, so that even a killed computation leaves nothing.
    File {
        target: PathBuf,
        draft: Option<Draft>,
    },
}

impl Destination {
    /// Fails now if the path could not be written later.
    pub fn open(path: &Path) -> io::Result<Self> {
        // Write through links, even to a file that does not exist yet.
        let mut target = path.to_owned();
        for _ in 0..MAX_LINKS {
            if let Some(stream) = stream::open(&target) {
                return stream.map(Self::Stream);
            }
            let Ok(next) = fs::read_link(&target) else { break };
            target = target.with_file_name("").join(next);
        }
        let name = path.to_string_lossy();
        match fs::metadata(path) {
            Ok(metadata) => {
                if !metadata.is_file() {
                    return File::options().append(true).open(path).map(Self::Stream);
                }
                File::options().write(true).open(path)?;
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) if name.ends_with(std::path::is_separator) || name.ends_with("/.") => {
                return Err(io::ErrorKind::IsADirectory.into());
            }
            Err(_) => {}
        }
        Draft::of(&target)?;
        Ok(Self::File { target, draft: None })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let Self::File { target, draft } = self else { return Ok(()) };
        let draft = draft.map_or_else(|| Draft::of(&target), Ok)?;
        draft.file.sync_all()?;
        draft.publish()
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Standard(stdout) => stdout.write(bytes),
            Self::Stream(file) | Self::File { draft: Some(Draft { file, .. }), .. } => {
                file.write(bytes)
            }
            Self::File { target, draft } => draft.insert(Draft::of(target)?).file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Self::Standard(stdout) = self { stdout.flush() } else { Ok(()) }
    }
}
