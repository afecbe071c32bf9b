//! Ways to start a program that was built for another target.

use crate::shell::{Execute, command, path};
use anyhow::Result;
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
pub enum Host<'a> {
    /// With qemu's name for the processor, and then any arguments.
    Qemu(&'a str),
    Wasi,
    Wine,
}

impl Host<'_> {
    /// Does what must come before the first start.
    pub fn prepare(self) -> Result<()> {
        let (folder, library) =
            (path("target/wine"), "drive_c/windows/system32/bcryptprimitives.dll");
        if self != Self::Wine || folder.join(library).exists() {
            return Ok(());
        }
        println!("setting up Wine");
        std::fs::create_dir_all(&folder)?;
        self.start(Path::new("wineboot")).arg("--init").run()?;
        if !folder.join(library).exists() {
            // Wine 8 lacks this library, which Rust's own imports. An older call does its work.
            let exports =
                "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n";
            std::fs::write(folder.join("forward.def"), exports)?;
            let words = format!("-shared -nostdlib -Wl,-e,0 forward.def -o {library}");
            command("x86_64-w64-mingw32-gcc", &words).current_dir(&folder).run()?;
        }
        Ok(())
    }

    pub fn start(self, program: &Path) -> Command {
        let mut start = match self {
            Self::Qemu(words) => {
                let (processor, words) = words.split_once(' ').unwrap_or((words, ""));
                command(format!("qemu-{processor}"), words)
            }
            // Node 20 can die in its fast calls to WASI once a module's memory has grown.
            Self::Wasi => command("node", "--no-warnings --no-turbo-fast-api-calls"),
            Self::Wine => command("wine", ""),
        };
        match self {
            Self::Wasi => start.arg(path("xtask/src/wasi.mjs")),
            Self::Wine => start
                .env("WINEPREFIX", path("target/wine"))
                .envs([("WINEDEBUG", "-all"), ("WINEDLLOVERRIDES", "mscoree,mshtml=")]),
            Self::Qemu(_) => &mut start,
        }
        .arg(program);
        start
    }
}
