//! An output that would take the place of an input.

use crate::failure::{Failure, Result};
use same_file::Handle;
use std::path::Path;

/// Refuses an output that is the input, by whatever path. An input of `-` is standard input.
pub fn refuse_overlap(output: &Path, input: &Path) -> Result<()> {
    // To open a pipe would wait for its other end, and only a file has bytes to lose.
    let is_file = |path: &Path| path != "-" && path.is_file();
    if !is_file(output) || !(input == "-" || is_file(input)) {
        return Ok(());
    }
    let read = if input == "-" { Handle::stdin() } else { Handle::from_path(input) };
    let is_same = match (read, Handle::from_path(output)) {
        (Ok(read), Ok(written)) => read == written,
        // WASI tells files apart only by their names.
        _ => output.canonicalize().is_ok_and(|output| input.canonicalize().ok() == Some(output)),
    };
    if is_same {
        return Err(Failure::Refused(format!(
            "the output '{}' is also the input, which would be lost; write to another file",
            output.display()
        )));
    }
    Ok(())
}
