//! Runs the command in a folder.

use std::path::Path;
use std::process::{Command, Output};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_bernoulli");

/// The command with the arguments that single spaces separate.
pub fn bernoulli(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(words.split(' ')).current_dir(folder);
    command
}

pub struct Ended {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }
}

pub fn run(folder: &Path, words: &str) -> Ended {
    bernoulli(folder, words).output().unwrap().into()
}

impl Ended {
    /// The output of a run that succeeded and said nothing else.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!((self.status, &*self.err), (Some(0), ""));
        self.out
    }

    /// The run printed no result, and one line that gives the cause and then what to do.
    #[track_caller]
    pub fn fails(self, status: i32, cause: &str) {
        let Self { out, err, .. } = &self;
        assert_eq!((self.status, &**out, err.lines().count()), (Some(status), "", 1), "{err}");
        assert!(err.starts_with("error: ") && err.contains(cause) && err.contains("; "), "{err}");
    }
}

/// Polls until the condition holds.
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    for _ in 0..60_000 {
        if condition() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    panic!("the condition never held");
}

/// Runs a shell script in which `$0` is the program.
#[cfg(target_os = "linux")]
pub fn shell(folder: &Path, script: &str) -> Ended {
    Command::new("sh").args(["-c", script, PROGRAM]).current_dir(folder).output().unwrap().into()
}

/// Waits until a draft holds some bytes, and returns its path.
#[cfg(target_os = "linux")]
pub fn written_draft(folder: &Path) -> std::path::PathBuf {
    let draft = || {
        let mut paths = folder.read_dir().unwrap().flatten().map(|entry| entry.path());
        paths.find(|path| {
            path.extension().is_some_and(|end| end == "partial")
                && path.metadata().is_ok_and(|file| file.len() > 0)
        })
    };
    wait_until(|| draft().is_some());
    draft().unwrap()
}
