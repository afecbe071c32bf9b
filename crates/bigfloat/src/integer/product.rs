//! The multiplication seam: every large product in the project passes through here.

use crate::Context;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

impl Context<'_> {
    /// The exact product of two integers.
    pub fn product(self, a: &UBig, b: &UBig) -> UBig {
        if a.as_words().len().min(b.as_words().len()) <= 2 {
            return a * b;
        }
        self.quickest_product(a, b)
    }

    /// The exact power of an integer.
    pub fn power(self, base: &UBig, exponent: u32) -> UBig {
        let first = if exponent == 0 { UBig::ONE } else { base.clone() };
        (0..exponent.bit_len().saturating_sub(1)).rev().fold(first, |power, bit| {
            let square = self.product(&power, &power);
            match exponent.bit(bit) {
                false => square,
                true if base.as_words().len() == 1 => square * base,
                true => self.product(&square, base),
            }
        })
    }
}
