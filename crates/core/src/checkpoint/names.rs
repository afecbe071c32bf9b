//! The names of a checkpoint's files.

use crate::analytic::euler_product::EulerProduct;
use crate::exact::plan::{Piece, PieceKind};
use crate::runtime::Index;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

const SUFFIX: &str = ".piece";

/// What a file beside the plan holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// The numerator modulo the primes in a range.
    Residues(Range<u64>),
    /// The deficit of the Euler factors of the primes in a range.
    Euler(Range<u64>),
    /// 2 pi.
    Pi,
    /// (2 pi)^n.
    Power,
}

impl Content {
    pub(crate) fn name(&self, EulerProduct { number, accuracy }: EulerProduct) -> String {
        let n = number.n;
        match self {
            Self::Residues(Range { start, end }) => format!("{n}-residues-{start}-{end}{SUFFIX}"),
            Self::Euler(Range { start, end }) => {
                format!("{n}-euler-{start}-{end}-{accuracy}{SUFFIX}")
            }
            Self::Pi => format!("{n}-pi-{accuracy}{SUFFIX}"),
            Self::Power => format!("{n}-power-{accuracy}{SUFFIX}"),
        }
    }
}

pub(crate) fn plan_name(n: Index) -> String {
    format!("{n}-plan{SUFFIX}")
}

/// The index in the name of any of the files.
pub(crate) fn index_of(name: &str) -> Option<Index> {
    name.strip_suffix(SUFFIX)?.split_once('-')?.0.parse().ok()
}

/// The range of primes, if this names a part of that Euler product.
pub(crate) fn euler_range(name: &str, euler: EulerProduct) -> Option<Range<u64>> {
    let mut numbers = name.split('-').skip(2).map(|number| number.parse().ok());
    let range = numbers.next()??..numbers.next()??;
    (Content::Euler(range.clone()).name(euler) == name).then_some(range)
}

/// What a store holds, to go by its names.
pub(crate) struct Contents {
    euler: EulerProduct,
    names: BTreeSet<String>,
    euler_ranges: Vec<Range<u64>>,
}

impl Contents {
    pub(crate) fn of(names: Vec<String>, euler: EulerProduct) -> Self {
        let euler_ranges = names.iter().filter_map(|name| euler_range(name, euler)).collect();
        Self { euler, names: names.into_iter().collect(), euler_ranges }
    }

    pub(crate) fn has(&self, content: &Content) -> bool {
        self.names.contains(&content.name(self.euler))
    }

    pub(crate) fn has_piece(&self, piece: &Piece) -> bool {
        match piece.kind {
            PieceKind::Factors => {
                self.euler_ranges.iter().any(|range| range.contains(&piece.range.start))
            }
            PieceKind::Residues => self.has(&Content::Residues(piece.range.clone())),
        }
    }
}
