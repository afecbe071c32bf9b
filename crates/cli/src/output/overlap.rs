//! An output that would take the place of an input.

use crate::failure::{Failure, Result};
use std::path::Path;

/// Refuses an output that is the input, by whatever path. An input of `-` is standard input.
pub fn refuse_overlap(output: &Path, input: &Path) -> Result<()> {
    // To open a pipe would wait for its other end, and only a file has bytes to lose.
    let is_file = |path: &Path| path != "-" && path.is_file();
    if !is_file(output) || !(input == "-" || is_file(input)) {
        return Ok(());
    }
    if is_same_file(output, input) {
        return Err(Failure::Refused(format!(
            "the output '{}' is also the input, which would be lost; write to another file",
            output.display()
        )));
    }
    Ok(())
}

#[cfg(not(target_os = "wasi"))]
fn is_same_file(output: &Path, input: &Path) -> bool {
    use same_file::Handle;

    let read = if input == "-" { Handle::stdin() } else { Handle::from_path(input) };
    match (read, Handle::from_path(output)) {
        (Ok(read), Ok(written)) => read == written,
        // A file that cannot be read is no input.
        _ => false,
    }
}

/// Where the host gives files no numbers, only their names tell.
#[cfg(target_os = "wasi")]
fn is_same_file(output: &Path, input: &Path) -> bool {
    match [input, output].map(crate::system::file_identity) {
        [Some(read), Some(written)] => read == written,
        _ => std::path::absolute(input).ok() == std::path::absolute(output).ok(),
    }
}
