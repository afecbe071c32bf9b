//! Riemann's zeta function where its value is known exactly.

use crate::analytic::factorial::factorial;
use crate::base::admission::at_most;
use crate::base::costs::Costs;
use crate::base::error::{Error, Result};
use crate::base::estimates::log2_factorial;
use crate::base::fraction::Fraction;
use crate::base::limits;
use crate::base::options::{Convention, Options};
use crate::primes::product::product_of;
use crate::primes::sieve::primes_below;
use crate::results::value::bernoulli_with;
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::Precision;
use core::fmt;
use dashu_int::{IBig, UBig};

/// A rational multiple of a power of pi. It prints as `1/90*pi^4`, or as the rational alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZetaValue {
    /// The rational factor.
    pub coefficient: Fraction,
    /// The power of pi, which is 0 for a rational value.
    pub pi_power: u64,
}

/// zeta(s) for a positive even s, or for any s up to zero.
///
/// ```
/// use bernoulli_core::{Options, zeta};
///
/// assert_eq!(zeta(4, &Options::new())?.to_string(), "1/90*pi^4");
/// assert_eq!(zeta(-1, &Options::new())?.to_string(), "-1/12");
/// assert!(zeta(3, &Options::new()).is_err());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn zeta(s: i64, options: &Options) -> Result<ZetaValue> {
    let (size, advice) =
        (s.unsigned_abs(), "use a positive even integer, zero or a negative integer");
    if s <= 0 {
        // zeta(1 - n) = -B_n / n, with B_1 = 1/2.
        at_most("the size of zeta's argument", size, limits::INDEX)?;
        if size > 0 && size % 2 == 0 {
            return Ok(ZetaValue { coefficient: Fraction::new(0, 1u8), pi_power: 0 });
        }
        let n = size + 1;
        let value = bernoulli_with(n, &options.clone().convention(Convention::Plus))?;
        let coefficient =
            Fraction::reduced(-value.signed_numerator(), value.denominator * n, UBig::from(n));
        return Ok(ZetaValue { coefficient, pi_power: 0 });
    }
    if s == 1 {
        return Err(Error::Invalid(format!(
            "zeta has a pole at 1, so there is no value; {advice}"
        )));
    }
    if size % 2 == 1 {
        return Err(Error::Invalid(format!(
            "zeta({s}) has no known exact form, as at every odd integer from 3; {advice}"
        )));
    }
    // zeta(s) = |B_s| 2^(s-1) pi^s / s!.
    at_most("a positive argument of zeta", size, limits::ZETA_ARGUMENT)?;
    let (value, bits) = (bernoulli_with(size, options)?, log2_factorial(size));
    options.run(Costs::of(options.level()).factorial(bits), |job| {
        let primes = primes_below(size + 1);
        let factorial =
            factorial(job, size, &primes, Precision::bits(bits as u64).plus(64))?.unique_integer();
        let factorial = factorial.ok_or_else(|| Error::fault(format_args!("{s}! is not exact")))?;
        let (above, below) =
            (value.numerator << (size as usize - 1), factorial.into_parts().1 * value.denominator);
        let coefficient = Fraction::reduced(IBig::from(above), below, product_of(job, &primes));
        Ok(ZetaValue { coefficient, pi_power: size })
    })
}

impl ZetaValue {
    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        let coefficient = self.coefficient.decimal(options)?;
        Ok(match self.pi_power {
            0 => format!("{coefficient}"),
            power => format!("{coefficient}*pi^{power}"),
        })
    }
}

impl fmt::Display for ZetaValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
    }
}
