//! What the end-to-end tests and `xtask` share: the reference values, and scratch folders.

pub mod sweep;

use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::DirEntry;
use std::path::{Path, PathBuf};

/// The SHA-256 of `bytes`, in hexadecimal.
pub fn sha256(bytes: impl AsRef<[u8]>) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn rows<const COLUMNS: usize>(
    table: &'static str,
) -> impl Iterator<Item = [&'static str; COLUMNS]> {
    table
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>().try_into().expect("a whole row"))
}

fn number(cell: &str) -> u64 {
    cell.parse().expect("a number")
}

/// What is known of one exact value.
pub struct Exact {
    /// The index.
    pub n: u64,
    /// The digits in the numerator.
    pub digits: u64,
    /// The denominator.
    pub denominator: &'static str,
    /// The digest of the line `numerator/denominator`, with its newline.
    pub sha256: &'static str,
}

/// The exact values with an index up to `limit`.
pub fn exact(limit: u64) -> impl Iterator<Item = Exact> {
    rows(include_str!("../reference/exact.tsv"))
        .map(|[n, _, digits, _, _, denominator, sha256]| Exact {
            n: number(n),
            digits: number(digits),
            denominator,
            sha256,
        })
        .filter(move |row| row.n <= limit)
}

/// What is published of a value that is too long to keep a digest of.
pub struct Large {
    /// The index.
    pub n: u64,
    /// The numerator's sign.
    pub sign: &'static str,
    /// The digits in the numerator.
    pub digits: u64,
    /// Its first 20 digits.
    pub first: &'static str,
    /// Its last 20 digits.
    pub last: &'static str,
    /// The denominator.
    pub denominator: &'static str,
}

/// The published records.
pub fn large() -> impl Iterator<Item = Large> {
    rows(include_str!("../reference/large.tsv")).map(
        |[n, sign, digits, first, last, denominator]| Large {
            n: number(n),
            sign,
            digits: number(digits),
            first,
            last,
            denominator,
        },
    )
}

/// The digest of the line for B_n, if the reference has it.
pub fn digest_of(n: u64) -> Option<&'static str> {
    exact(n).find(|row| row.n == n).map(|row| row.sha256)
}

/// Each last index with the digest of the lines `n value` from 0 to it.
pub fn tables() -> impl Iterator<Item = (u64, &'static str)> {
    rows(include_str!("../reference/tables.tsv")).map(|[last, sha256]| (number(last), sha256))
}

/// Each index and number of digits with the rounded text.
pub fn rounded() -> impl Iterator<Item = (u64, u64, &'static str)> {
    rows(include_str!("../reference/rounded.tsv"))
        .map(|[n, digits, text]| (number(n), number(digits), text))
}

/// Each index, prime and residue.
pub fn residues() -> impl Iterator<Item = [u64; 3]> {
    rows(include_str!("../reference/residues.tsv")).map(|row| row.map(number))
}

/// A request to the command line, and what it must print.
pub struct Request {
    /// The kind of request, such as `digits` or `euler`.
    pub topic: &'static str,
    /// The arguments, which single spaces separate.
    pub arguments: &'static str,
    /// The digest of the whole output.
    pub sha256: String,
}

/// Requests of every kind.
pub fn requests() -> impl Iterator<Item = Request> {
    rows(include_str!("../reference/commands.tsv")).map(|[topic, arguments, output]| {
        let digest = output.strip_prefix("sha256:").map(String::from);
        Request {
            topic,
            arguments,
            sha256: digest.unwrap_or_else(|| sha256(format!("{output}\n"))),
        }
    })
}

/// Files as people save them, one JSON object a line.
pub const SAVED_FILES: &str = include_str!("../reference/files.jsonl");

/// A folder of stored data that every release must read.
pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name)
}

/// The name and bytes of each file in a folder.
pub fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = folder.read_dir().expect("a folder").map(|entry| entry.expect("an entry"));
    let read = |entry: &DirEntry| std::fs::read(entry.path()).expect("a file");
    entries.map(|entry| (entry.file_name().display().to_string(), read(&entry))).collect()
}

/// An empty folder outside the checkout, removed when dropped.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// Makes the folder.
    pub fn create() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }
}

impl std::ops::Deref for Scratch {
    type Target = Path;

    fn deref(&self) -> &Path {
        self.0.path()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
