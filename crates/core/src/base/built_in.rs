//! Constants that `build.rs` computes, so that small values cost next to nothing.

use crate::base::index::Index;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::UBig;

include!(concat!(env!("OUT_DIR"), "/constants.rs"));

/// A prime p, and B_n / n and E_n modulo p for each even n from 2 to p - 1.
type Period = (u64, &'static [[u8; 2]]);

/// The numerator and the denominator of each |B_n| in turn, from its entry in `PART_STARTS`.
static PARTS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/parts.bin"));

/// The floor of pi 2^PI_BITS.
static PI_BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/pi.bin"));

/// The numerator and the denominator of |B_n|, for even n from 2 to `LAST_BUILT_IN`.
pub(crate) fn built_in_parts(n: Index) -> [UBig; 2] {
    [n as usize - 2, n as usize - 1].map(|part| {
        UBig::from_le_bytes(&PARTS[PART_STARTS[part] as usize..PART_STARTS[part + 1] as usize])
    })
}

/// Pi, if enough of it is built in.
pub(crate) fn built_in_pi(precision: Precision) -> Option<Ball> {
    let dropped = PI_BITS.checked_sub(precision.get())? / 8;
    let floor = Ball::from(UBig::from_le_bytes(&PI_BYTES[dropped as usize..]));
    Some(floor.widened(1, 0).scaled(8 * dropped as i64 - PI_BITS as i64))
}

#[cfg(test)]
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
}
