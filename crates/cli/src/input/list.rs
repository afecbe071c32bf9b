//! An index list, in batches.

use super::arrivals::CHUNK_BYTES;
use super::text::{Text, is_stream, name_of};
use crate::failure::{Failure, Result};
use bernoulli_core::files::{Column, LineNumber, ListReader, Listed, Origin};
use bernoulli_core::{Refusal, Remedy};
use std::ops::RangeInclusive;
use std::path::Path;

/// A byte that is read ahead may come to this many as an index.
const BYTES_PER_BYTE_AHEAD: u64 = 256;
const MOST_BYTES_AHEAD: u64 = 32_000_000;

/// Under a lower limit there may be no room for the thread that reads ahead.
const LEAST_LIMIT_TO_READ_AHEAD: u64 = 500_000_000;

/// The indices and titles of a list that arrived together.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    name: &'a str,
    listed: &'a [Listed],
}

impl Batch<'_> {
    fn lines(self) -> impl Iterator<Item = (usize, LineNumber, RangeInclusive<i64>)> {
        self.listed.iter().enumerate().filter_map(|(place, listed)| match listed {
            Listed::Range(line, range) => Some((place, *line, range.clone())),
            Listed::Title(..) => None,
        })
    }

    pub fn ranges(self) -> impl Iterator<Item = RangeInclusive<i64>> {
        self.lines().map(|(.., range)| range)
    }

    /// A note for each title.
    pub fn notes(self) -> impl Iterator<Item = String> {
        self.listed.iter().filter_map(move |listed| match listed {
            Listed::Title(line, text) => {
                Some(format!("skipped line {line} of {}, {text}, as a heading", self.name))
            }
            Listed::Range(..) => None,
        })
    }

    /// The ranges before the first that `check` refuses, and that refusal with its place. A check of
    /// several must fail only where one of them would.
    pub fn checked(self, check: impl Fn(Self) -> Result<()>) -> (Self, Result<()>) {
        if check(self).is_ok() {
            return (self, Ok(()));
        }
        for (place, line, _) in self.lines() {
            if let Err(failure) = check(Self { listed: &self.listed[place..=place], ..self }) {
                let failure = failure.at(format_args!("{}: line {line}", self.name));
                return (Self { listed: &self.listed[..place], ..self }, Err(failure));
            }
        }
        (self, Ok(()))
    }
}

fn origin_of(path: &Path) -> Origin {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        _ if is_stream(path) => Origin::Stream,
        Some("csv") => Origin::Csv,
        Some("tsv") => Origin::Tsv,
        Some("json") => Origin::Json,
        _ => Origin::File,
    }
}

/// Gives `take` the indices of a list, each time before it would have to wait for more.
pub fn read_list(
    path: &Path,
    column: Option<Column>,
    memory_limit: u64,
    mut take: impl FnMut(Batch<'_>) -> Result<()>,
) -> Result<()> {
    let origin = origin_of(path);
    let has_threads = !cfg!(target_os = "wasi");
    let reads_ahead =
        origin == Origin::Stream && has_threads && memory_limit >= LEAST_LIMIT_TO_READ_AHEAD;
    let bytes_ahead =
        (memory_limit / BYTES_PER_BYTE_AHEAD).clamp(CHUNK_BYTES as u64, MOST_BYTES_AHEAD);
    let mut text = Text::open(path, reads_ahead.then_some(bytes_ahead as usize))?;
    let name = &name_of(path);
    let mut listed = Vec::new();
    let mut hand_over = |outcome: std::result::Result<(), Refusal>, listed: &mut Vec<Listed>| {
        // A title that no index follows draws no note, and the lines before an error are still answered.
        if matches!(listed.last(), Some(Listed::Range(..))) {
            take(Batch { name, listed })?;
            listed.clear();
        }
        let flag = |remedy| (remedy == Remedy::Column).then(|| "--column".into());
        outcome.map_err(|refusal| Failure::with_remedies(&refusal, flag).at(name))
    };
    let mut reader = ListReader::new(origin, column);
    while let Some(piece) = text.next_piece()? {
        hand_over(reader.read(&piece, &mut listed), &mut listed)?;
    }
    hand_over(reader.finish(&mut listed), &mut listed)
}
