//! How much `unsafe` and inline assembly a package has.

use anyhow::{Context, Result, anyhow};
use proc_macro2::{TokenStream, TokenTree};
use std::path::Path;
use walkdir::WalkDir;

/// Folders whose code is never part of a program that depends on the package.
const UNSHIPPED: [&str; 3] = ["benches", "examples", "tests"];

const ASSEMBLY_MACROS: [&str; 3] = ["asm", "global_asm", "naked_asm"];

/// Our own macro, which puts the body of each function that it is given in an `unsafe` block.
const WRAPPING_MACRO: &str = "intrinsics";

/// Counted in the source for all targets and features, so a build uses at most this many.
#[derive(Debug, Default, PartialEq)]
pub struct Counts {
    /// With the wrapped bodies.
    pub unsafes: usize,
    pub wrapped: usize,
    pub assemblies: usize,
}

impl Counts {
    pub fn of_package(folder: &Path) -> Result<Self> {
        let mut counts = Self::default();
        let is_shipped = |entry: &walkdir::DirEntry| {
            entry.depth() != 1 || !UNSHIPPED.iter().any(|&name| entry.file_name() == name)
        };
        for entry in WalkDir::new(folder).into_iter().filter_entry(is_shipped) {
            let file = entry?.into_path();
            if file.extension().is_some_and(|extension| extension == "rs") {
                counts
                    .add_text(&std::fs::read_to_string(&file)?)
                    .context(file.display().to_string())?;
            }
        }
        Ok(counts)
    }

    pub fn of_text(text: &str) -> Result<Self> {
        let mut counts = Self::default();
        counts.add_text(text).map(|()| counts)
    }

    fn add_text(&mut self, text: &str) -> Result<()> {
        self.add(text.parse().map_err(|error| anyhow!("{error}"))?);
        Ok(())
    }

    /// Comments and strings are not words, so they do not count.
    fn add(&mut self, tokens: TokenStream) {
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            let is_macro =
                matches!(tokens.peek(), Some(TokenTree::Punct(mark)) if mark.as_char() == '!');
            match token {
                TokenTree::Group(group) => self.add(group.stream()),
                TokenTree::Ident(word) if is_macro && word == WRAPPING_MACRO => {
                    if let Some(TokenTree::Group(functions)) = tokens.nth(1) {
                        let starts = |token: &TokenTree| token.to_string() == "fn";
                        let bodies = functions.stream().into_iter().filter(starts).count();
                        self.wrapped += bodies;
                        self.unsafes += bodies;
                    }
                }
                TokenTree::Ident(word) => {
                    self.unsafes += usize::from(word == "unsafe");
                    self.assemblies +=
                        usize::from(is_macro && ASSEMBLY_MACROS.iter().any(|name| word == name));
                }
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::Scratch;

    #[test]
    fn code_counts_and_comments_strings_and_tests_do_not() {
        let root = Scratch::create();
        let code = r#"#![deny(unsafe_code)] use core::arch::asm; /* unsafe */
            /// unsafe { asm!("") }
            unsafe fn f() { g("unsafe"); unsafe { core::arch::asm!("nop") } } global_asm!("");
            intrinsics! { fn a() -> u8 => 1; fn b(f: fn()) -> () => f(); }"#;
        for folder in ["src/tests", "tests"] {
            std::fs::create_dir_all(root.join(folder)).unwrap();
            std::fs::write(root.join(folder).join("a.rs"), code).unwrap();
        }
        assert_eq!(
            Counts::of_package(&root).unwrap(),
            Counts { unsafes: 4, wrapped: 2, assemblies: 2 }
        );
    }
}
