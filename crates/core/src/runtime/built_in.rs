//! Constants that `build.rs` computes, so that small values cost next to nothing.

use crate::runtime::index::Index;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::UBig;

include!(concat!(env!("OUT_DIR"), "/constants.rs"));

/// A prime p, and B_n / n and E_n modulo p for each even n from 2 to p - 1.
type Period = (u64, &'static [[u8; 2]]);

/// The numerator and the denominator of each |B_n| in turn, and then each |E_n|. `PART_STARTS` has their places.
static PARTS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/parts.bin"));

/// The floor of pi 2^PI_BITS.
static PI_BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/pi.bin"));

/// The numerator and the denominator of |B_n|, for even n from 2 to `LAST_BUILT_IN`.
pub(crate) fn built_in_parts(n: Index) -> [UBig; 2] {
    [n - 2, n - 1].map(part)
}

/// |E_n|, for even n from 2 to `LAST_BUILT_IN_EULER`.
pub(crate) fn built_in_euler(n: Index) -> UBig {
    part(LAST_BUILT_IN + n / 2 - 1)
}

fn part(place: u64) -> UBig {
    let [start, end] = [place, place + 1].map(|place| PART_STARTS[place as usize] as usize);
    UBig::from_le_bytes(&PARTS[start..end])
}

/// Pi, if enough of it is built in.
pub(crate) fn built_in_pi(precision: Precision) -> Option<Ball> {
    PI_BITS.checked_sub(precision.get()).is_some().then(|| ball_above(PI_BYTES, PI_BITS, precision))
}

/// The powers pi^(2^j) whose product is pi^exponent, if they are built in to that precision.
pub(crate) fn built_in_pi_factors(
    exponent: u64,
    precision: Precision,
) -> Option<impl Iterator<Item = Ball>> {
    let squares = PI_SQUARES.iter().enumerate().filter(move |(j, _)| exponent >> j & 1 == 1);
    let factors = squares.map(move |(_, floor)| ball_above(floor, PI_SQUARE_BITS, precision));
    (precision.get() <= PI_SQUARE_BITS && exponent >> PI_SQUARES.len() == 0).then_some(factors)
}

/// A number of at least 1, from the little-endian bytes of its floor in units of 2^-point.
fn ball_above(floor: &[u8], point: u64, precision: Precision) -> Ball {
    let dropped = floor.len() - 1 - precision.get().div_ceil(8) as usize;
    let top = Ball::from(UBig::from_le_bytes(&floor[dropped..]));
    top.widened(1, 0).scaled(8 * dropped as i64 - point as i64)
}

#[cfg(all(test, feature = "fast"))]
mod tests {
    use super::*;
    use bernoulli_bigfloat::Context;
    use dashu_int::IBig;

    #[test]
    fn built_in_pi_is_narrow_and_meets_the_series() {
        let context = Context::new();
        let series = context.pi(Precision::bits(PI_BITS + 100)).unwrap();
        for bits in (2..200).chain(PI_BITS - 20..=PI_BITS) {
            let pi = built_in_pi(Precision::bits(bits)).unwrap();
            assert!(pi.is_within(1 - i128::from(bits)));
            let difference = context.sub(&pi, &series, Precision::bits(PI_BITS + 100)).unwrap();
            assert_eq!(difference.scaled(bits as i64 - 2).unique_integer(), Some(IBig::ZERO));
        }
        assert!(built_in_pi(Precision::bits(PI_BITS + 1)).is_none());
    }

    #[test]
    fn each_built_in_square_of_pi_is_narrow_and_holds_the_power() {
        let (context, fine) = (Context::new(), Precision::bits(2 * PI_SQUARE_BITS));
        let mut square = context.pi(fine).unwrap();
        for j in 0..PI_SQUARES.len() {
            for bits in (2..20).chain(PI_SQUARE_BITS - 10..=PI_SQUARE_BITS) {
                let factor =
                    built_in_pi_factors(1 << j, Precision::bits(bits)).unwrap().next().unwrap();
                assert!(factor.is_within(square.log2_bound() - i128::from(bits)));
                let (midpoint, unit) = factor.midpoint();
                assert_eq!(square.clone().scaled(-unit as i64).floor(), Some(midpoint));
            }
            square = context.mul(&square, &square, fine).unwrap();
        }
        assert!(built_in_pi_factors(1 << PI_SQUARES.len(), Precision::bits(9)).is_none());
    }
}
