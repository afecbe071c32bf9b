//! Archives whose bytes follow from their files alone: no times, owners or order of a folder.

use anyhow::Result;
use flate2::{Compression, write::GzEncoder};
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use zip::write::SimpleFileOptions;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub bytes: Vec<u8>,
    pub is_program: bool,
}

impl Entry {
    pub fn text(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), is_program: false }
    }
}

/// Writes a zip file for Windows and a tarball otherwise, which unpacks to a folder of that name.
pub fn pack(folder: &Path, name: &str, entries: &[Entry]) -> Result<PathBuf> {
    let is_zip = name.contains("windows");
    let archive = folder.join(format!("{name}.{}", if is_zip { "zip" } else { "tar.gz" }));
    let file = File::create(&archive)?;
    if is_zip {
        let mut zip = zip::ZipWriter::new(file);
        for entry in entries {
            zip.start_file(
                format!("{name}/{}", entry.name),
                SimpleFileOptions::default().last_modified_time(zip::DateTime::default()),
            )?;
            zip.write_all(&entry.bytes)?;
        }
        zip.finish()?;
    } else {
        let mut tar = tar::Builder::new(GzEncoder::new(file, Compression::best()));
        for entry in entries {
            let mut header = tar::Header::new_gnu();
            header.set_mode(if entry.is_program { 0o755 } else { 0o644 });
            header.set_size(entry.bytes.len() as u64);
            // The start of 1980, like the zip file's. Some programs warn of a time of zero.
            header.set_mtime(315_532_800);
            header.set_uid(0);
            header.set_gid(0);
            tar.append_data(&mut header, format!("{name}/{}", entry.name), &entry.bytes[..])?;
        }
        tar.into_inner()?.finish()?;
    }
    Ok(archive)
}
