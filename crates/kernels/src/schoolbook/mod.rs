//! Long multiplication in vectors, for operands too short for a transform.

mod narrow;
mod wide;

use crate::{Simd, WideUnit};
use alloc::vec::Vec;
use core::ops::Range;

/// The kernel at one vector level.
#[derive(Clone, Copy)]
pub struct Schoolbook(Form);

#[derive(Clone, Copy)]
enum Form {
    Wide(WideUnit),
    Narrow(Simd),
}

/// Some words of a product, perhaps with zeros on top.
pub struct Part {
    /// The words, lowest first.
    pub words: Vec<u64>,
    /// The place of the lowest. Unless that is 0, lost carries make the part short by less than 2^65.
    pub first: usize,
}

impl Schoolbook {
    /// The kernel, unless the level has no vectors.
    pub fn of(simd: Simd) -> Option<Self> {
        let narrow = (simd != Simd::Scalar).then_some(Form::Narrow(simd));
        WideUnit::of(simd).map(Form::Wide).or(narrow).map(Self)
    }

    /// A part of the product that covers at least those words. `short` has at most 1600 words.
    pub fn part(self, long: &[u64], short: &[u64], words: Range<usize>) -> Part {
        match self.0 {
            Form::Wide(unit) => wide::part(unit, long, short, words),
            Form::Narrow(simd) => simd.run(narrow::Product { long, short, words }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::UBig;

    fn all() -> impl Iterator<Item = Schoolbook> {
        WideUnit::all().map(Form::Wide).chain(Simd::available().map(Form::Narrow)).map(Schoolbook)
    }

    fn integer(words: &[u64]) -> UBig {
        UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
    }

    #[test]
    fn a_part_of_a_product_is_short_by_no_more_than_its_bound() {
        let mut random = fastrand::Rng::with_seed(18);
        for (unit, round) in all().flat_map(|unit| (0..100).map(move |round| (unit, round))) {
            let mut draw = || {
                (0..random.usize(1..200))
                    .map(|_| random.u64(..) | (u64::MAX * (round % 2)))
                    .collect::<Vec<_>>()
            };
            let (a, b) = (draw(), draw());
            let (start, length) = (random.usize(..a.len() + b.len() + 60), random.usize(2..300));
            let Part { words: part, first } = unit.part(&a, &b, start..start + length);
            let (kept, whole) = (
                UBig::ones(64 * (start + length - first)),
                (integer(&a) * integer(&b)) >> (64 * first),
            );
            let lost = (whole + &kept + 1u8 - (integer(&part) & &kept)) & kept;
            assert!(first <= start && lost < UBig::ONE << if first == 0 { 0 } else { 65 });
        }
    }

    #[test]
    fn products_of_every_length_equal_dashus() {
        let mut random = fastrand::Rng::with_seed(9);
        let lengths = (1..60).flat_map(|long| (1..=long).map(move |short| (long, short)));
        for (long, short) in lengths.chain([
            (3, 40),
            (1000, 7),
            (113, 113),
            (250, 250),
            (wide::MAX_SHORTER_WORDS, wide::MAX_SHORTER_WORDS),
        ]) {
            for all_ones in [false, true] {
                let mut draw = |length| {
                    (0..length)
                        .map(|_| if all_ones { u64::MAX } else { random.u64(..) })
                        .collect::<Vec<_>>()
                };
                let (a, b) = (draw(long), draw(short));
                for unit in all() {
                    assert!(
                        integer(&unit.part(&a, &b, 0..usize::MAX).words)
                            == integer(&a) * integer(&b),
                        "{long} by {short}"
                    );
                    if long == short {
                        assert!(
                            integer(&unit.part(&a, &a, 0..usize::MAX).words) == integer(&a).sqr()
                        );
                    }
                }
            }
        }
    }
}
