//! Small indices, from the tangent numbers: |B_n| = n T / (2^n (2^n - 1)), where T is the
//! derivative of order n - 1 of tan at 0.

use crate::base::index::Index;
use alloc::vec;
use dashu_int::UBig;

/// Up to here the quadratic recurrence is quicker than setting up pi and the Euler product.
pub(crate) const LAST_TANGENT_INDEX: Index = 60;

/// The size of the numerator, for even n > 0.
pub(crate) fn tangent_numerator(n: Index, denominator: &UBig) -> UBig {
    // A derivative of tan is a polynomial in t = tan, and t^k has derivative k t^(k-1) + k t^(k+1).
    let n = n as usize;
    let mut coefficients = vec![UBig::ZERO; n + 2];
    coefficients[1] = UBig::ONE;
    for order in 1..n {
        // Only powers of one parity occur, and only the low ones can still reach t^0.
        for k in ((order + 1) % 2..=(order + 1).min(n - 1 - order)).step_by(2) {
            let from_below = if k == 0 { UBig::ZERO } else { &coefficients[k - 1] * (k - 1) };
            coefficients[k] = from_below + &coefficients[k + 1] * (k + 1);
        }
    }
    ((&coefficients[0] * n * denominator) >> n) / UBig::ones(n)
}
