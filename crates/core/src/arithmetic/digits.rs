//! Decimal digits, and their value modulo a word.

use crate::runtime::{Error, Outcome};
use alloc::string::String;
use bernoulli_bigfloat::{Context, Decimal, Significand};
use bernoulli_kernels::Modulus;
use dashu_int::{Sign, UBig};

/// The prime 2^61 - 1, which is above every index.
pub(crate) const CHECK_PRIME: Modulus = Modulus::new((1 << 61) - 1);

/// The digits of `value`, read back modulo a prime before they are trusted. That divides no change of
/// one digit, nor a swap of two neighbours.
pub(crate) fn checked_text(
    context: Context<'_>,
    decimal: &Decimal,
    value: &UBig,
) -> Outcome<String> {
    let text = decimal.text(context, value);
    check(&text, value).map(|()| text)
}

/// A rounded number's text, whose digits are read back in the same way.
pub(crate) fn checked_scientific(sign: Sign, size: &Significand) -> Outcome<String> {
    check(&size.text, &size.integer).map(|()| size.scientific(sign))
}

fn check(text: &str, value: &UBig) -> Outcome<()> {
    if digits_modulo(text.as_bytes(), &CHECK_PRIME) != value % CHECK_PRIME.value() {
        return Err(
            Error::fault(format_args!("the decimal text differs from the binary value")).into()
        );
    }
    Ok(())
}

/// The value of ASCII digits, reduced.
pub(crate) fn digits_modulo(digits: &[u8], modulus: &Modulus) -> u64 {
    let (head, groups) = digits.as_rchunks::<16>();
    let head = head.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    let base = modulus.residue(10u64.pow(16));
    let residue = groups.iter().fold(modulus.residue(head), |value, group| {
        let halves = group.as_chunks::<8>().0;
        let group = 100_000_000 * eight_digits(halves[0]) + eight_digits(halves[1]);
        modulus.add(modulus.mul(value, base), modulus.residue(group))
    });
    modulus.integer(residue)
}

/// Joins neighbouring fields of 1, 2 and 4 digits, all fields of a word at once.
fn eight_digits(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    10_000 * (fours & 0xffff) + (fours >> 32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_digit_in_the_text_is_an_error() {
        let value = UBig::from(7u8).pow(100);
        assert_eq!(check(&value.to_string(), &value), Ok(()));
        for place in 0..84 {
            let wrong = &value + UBig::from(10u8).pow(place);
            assert!(matches!(
                check(&wrong.to_string(), &value).unwrap_err().into(),
                Error::Mismatch(_)
            ));
        }
    }
}
