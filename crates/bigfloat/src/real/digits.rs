//! Correctly rounded digits: of one ball, and of a value that can be had at any precision.

use super::rounding::{PowerOfTen, Significand};
use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use alloc::string::String;
use core::cmp::Ordering;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The bits beyond the digits' own in the first two attempts. The last has twice the digits' bits, and that many more.
const FIRST_SPARE_BITS: [u64; 2] = [64, 1024];
const LAST_SPARE_BITS: u64 = 16_384;

/// More precision may cure these.
const TOO_WIDE: [Error; 3] = [Error::DivisorNearZero, Error::NegativeRoot, Error::NotPositive];

impl Context<'_> {
    /// A value, correctly rounded to `count` significant digits, as text such as `-2.53e-1` or `0`.
    ///
    /// `value` gives a ball that holds it, at the precision that it is passed. It is called again with more bits
    /// until all of its ball rounds alike. That is also done if it fails because a ball may be zero or negative.
    /// Its error may be this crate's, or a type that holds one.
    ///
    /// The last attempt has twice the bits of the digits, and 16,384 more. If that does not decide, the error is
    /// [`Error::OnBoundary`]. No ball with a radius can show that a value is exactly zero, or exactly half-way between
    /// two roundings. An exact ball can, and its tie goes to the even neighbour.
    ///
    /// ```
    /// use bernoulli_bigfloat::{Context, Error};
    ///
    /// let context = Context::new();
    /// let root = context.digits(20, |precision| context.sqrt(&2.into(), precision))?;
    /// assert_eq!(root, "1.4142135623730950488e0");
    ///
    /// let tie = context.digits(1, |precision| context.div(&3.into(), &20.into(), precision));
    /// assert_eq!(tie, Err(Error::OnBoundary));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn digits<E: From<Error> + PartialEq>(
        self,
        count: u64,
        mut value: impl FnMut(Precision) -> Result<Ball, E>,
    ) -> Result<String, E> {
        if count == 0 {
            return Err(Error::NoDigits.into());
        }
        let needed = Precision::digits(count);
        self.admit(needed)?;
        let mut failure = Error::OnBoundary.into();
        for spare_bits in FIRST_SPARE_BITS.into_iter().chain([needed.get() + LAST_SPARE_BITS]) {
            failure = match value(needed.plus(spare_bits)) {
                Ok(ball) => {
                    match self.round_ball(&ball, count, ball.precision_for(needed.get()))? {
                        Some(size) => return Ok(size.scientific(ball.sign)),
                        None => Error::OnBoundary.into(),
                    }
                }
                Err(error) if TOO_WIDE.map(E::from).contains(&error) => error,
                Err(error) => return Err(error),
            };
        }
        Err(failure)
    }

    /// The size to which each number in the ball rounds, if they have one sign and round alike. The work has that
    /// precision. For `bernoulli-core`, and not a stable interface.
    #[doc(hidden)]
    pub fn round_ball(
        self,
        ball: &Ball,
        digits: u64,
        precision: Precision,
    ) -> Result<Option<Significand>, Error> {
        match ball.sign() {
            None => return Ok(None),
            Some(Ordering::Equal) => return Ok(Some(Significand::zero())),
            Some(_) => {}
        }
        let round = |size: &Ball| match size.as_ratio(precision) {
            Some([above, below]) => self.round_ratio(&above, &below, digits).map(Some),
            None if size.sign().is_none() => Ok(None),
            None => PowerOfTen::new(precision).round(self, size, digits),
        };
        let size = ball.clone().abs();
        if let Some(found) = round(&size)? {
            return Ok(Some(found));
        }
        // A ball may end on a tie, or be wider than the finer digits below a power of ten. Rounding keeps order, so
        // its two ends decide.
        let radius = Ball::from(size.radius.mantissa).scaled(size.radius().1);
        let middle = size.without_radius();
        let low = round(&self.sub(&middle, &radius, precision)?)?;
        let high = round(&self.add(&middle, &radius, precision)?)?;
        Ok(low.filter(|low| Some(low) == high.as_ref()))
    }
}

impl Ball {
    /// A precision at which to round this ball to that many bits. For `bernoulli-core`, and not a stable interface.
    #[doc(hidden)]
    pub fn precision_for(&self, bits: u64) -> Precision {
        // The power of ten loses up to 64 bits, and must not be what hides the digits.
        Precision::bits(bits.max(self.mantissa.bit_len() as u64)).plus(128)
    }

    /// The size of an exact ball as a numerator and a denominator, since only those can tell a tie. A number whose
    /// exponent is far past the precision is no tie, and gets `None`. For `bernoulli-core`, and not a stable interface.
    #[doc(hidden)]
    pub fn as_ratio(&self, precision: Precision) -> Option<[UBig; 2]> {
        let exponent = if self.mantissa.is_zero() { 0 } else { self.exponent };
        if !self.radius.is_zero() || exponent.abs() > 4 * Exponent::from(precision.get()) {
            return None;
        }
        let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
        Some([&self.mantissa << up, UBig::ONE << down])
    }
}
