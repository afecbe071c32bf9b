//! The ball type: how one is made, rounded and read.

use super::magnitude::Magnitude;
use super::{Exponent, Precision};
use crate::Error;
use alloc::borrow::Cow;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};

/// Exponents stay within this, so that sums of a few cannot overflow.
const MAX_EXPONENT: Exponent = 1 << 100;

/// A ball with an exponent of this size stands for a tiny bound, or for any number at all.
pub(super) const BEYOND: Exponent = 4 * MAX_EXPONENT;

/// From this length a midpoint is rounded in place, since a copy may need fresh pages. A shorter one is
/// quicker to copy than to shrink.
const IN_PLACE_BITS: usize = 1 << 20;

/// The real numbers within a radius of a binary midpoint.
#[derive(Clone, Debug)]
pub struct Ball {
    pub(super) sign: Sign,
    pub(super) mantissa: UBig,
    pub(super) exponent: Exponent,
    pub(super) radius: Magnitude,
}

impl<T: Into<IBig>> From<T> for Ball {
    /// Exactly that integer.
    fn from(integer: T) -> Self {
        let (sign, mantissa) = integer.into().into_parts();
        Self { sign, mantissa, exponent: 0, radius: Magnitude::ZERO }
    }
}

impl core::ops::Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { sign: -self.sign, ..self }
    }
}

impl core::ops::Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        -self.clone()
    }
}

impl Ball {
    /// Stands for any number. Its radius is so far out that no scaling brings it back.
    const UNBOUNDED: Self = Self {
        sign: Sign::Positive,
        mantissa: UBig::ZERO,
        exponent: 0,
        radius: Magnitude { exponent: 8 * BEYOND, mantissa: 1 << 30 },
    };

    /// The ball times 2^exponent, exactly.
    ///
    /// A size past 2^(2^102), or below its reciprocal, keeps only a bound. Each operation on it is then
    /// [`Error::ExponentOverflow`].
    #[must_use]
    pub fn scaled(self, exponent: impl Into<Exponent>) -> Self {
        let shift = exponent.into().clamp(-3 * BEYOND, 3 * BEYOND);
        let scaled =
            Self { exponent: self.exponent + shift, radius: self.radius.scaled(shift), ..self };
        if scaled.exponent.abs().max(scaled.radius().1.abs()) < BEYOND {
            return scaled;
        }
        match scaled.log2_bound() {
            _ if scaled.size().is_zero() => Self::from(0u8),
            BEYOND.. => Self::UNBOUNDED,
            _ if scaled.exponent.abs() < BEYOND && scaled.radius.top() < -BEYOND / 2 => {
                Self { radius: Magnitude::ZERO, ..scaled }.widened(1, -BEYOND)
            }
            top => Self::from(0u8).widened(1, top),
        }
    }

    /// The ball with at least `mantissa` 2^exponent added to its radius.
    #[must_use]
    pub fn widened(self, mantissa: u64, exponent: impl Into<Exponent>) -> Self {
        match exponent.into() {
            BEYOND.. if mantissa > 0 => Self::UNBOUNDED,
            exponent => Self {
                radius: self.radius.plus(Magnitude::new(mantissa, exponent.max(-BEYOND / 2))),
                ..self
            },
        }
    }

    /// The midpoint as (m, e), for m 2^e.
    pub fn midpoint(&self) -> (IBig, Exponent) {
        (IBig::from_parts(self.sign, self.mantissa.clone()), self.exponent)
    }

    /// The radius as (m, e), for m 2^e.
    pub fn radius(&self) -> (u64, Exponent) {
        if self.radius.is_zero() { (0, 0) } else { (self.radius.mantissa, self.radius.exponent) }
    }

    /// An e such that every number in the ball is below 2^e in size, and at most one more than
    /// the least such. For an exact zero it is below -2^120.
    pub fn log2_bound(&self) -> Exponent {
        self.size().top()
    }

    /// Whether the radius is below 2^exponent.
    pub fn is_within(&self, exponent: Exponent) -> bool {
        self.radius.is_zero() || self.radius.top() <= exponent
    }

    /// The one integer that the ball can hold. `None` if it holds none, may hold several, or that
    /// integer is longer than [`Precision::MAX`].
    pub fn unique_integer(&self) -> Option<IBig> {
        let (low, high, point) = self.ends()?;
        let (first, last) = (-(-low >> point), high >> point);
        (first == last).then_some(last)
    }

    /// The floor, if it is certainly the same for every number in the ball, and no longer than
    /// [`Precision::MAX`].
    pub fn floor(&self) -> Option<IBig> {
        let (low, high, point) = self.ends()?;
        let (first, last) = (low >> point, high >> point);
        (first == last).then_some(last)
    }

    /// Ends that enclose a ball narrower than 4, in fixed point, and the place of the point.
    fn ends(&self) -> Option<(IBig, IBig, usize)> {
        if !self.is_within(1) || self.log2_bound() > Precision::MAX.get().into() {
            return None;
        }
        let point = (-self.exponent).clamp(64, self.mantissa.bit_len() as Exponent + 64);
        let (middle, error) = self.in_units(-point);
        let radius = self.radius.plus(error).in_units(-point);
        Some((&middle - &radius, middle + radius, point as usize))
    }

    /// The midpoint alone.
    pub(super) fn without_radius(self) -> Self {
        Self { radius: Magnitude::ZERO, ..self }
    }

    /// A bound on the size of the midpoint.
    pub(super) fn midpoint_size(&self) -> Magnitude {
        Magnitude::above(&self.mantissa, self.exponent)
    }

    /// A bound on the size of every number in the ball.
    pub(super) fn size(&self) -> Magnitude {
        self.midpoint_size().plus(self.radius)
    }

    /// The midpoint in units of 2^unit, rounded toward zero, and a bound on what that loses.
    pub(super) fn in_units(&self, unit: Exponent) -> (IBig, Magnitude) {
        let Some(zeros) = self.mantissa.trailing_zeros() else {
            return (IBig::ZERO, Magnitude::ZERO);
        };
        let dropped = unit - self.exponent;
        let units = if dropped < 0 {
            &self.mantissa << -dropped as usize
        } else {
            &self.mantissa >> dropped.min(self.mantissa.bit_len() as Exponent) as usize
        };
        let error = Magnitude::new(u64::from(dropped > zeros as Exponent), unit);
        (IBig::from_parts(self.sign, units), error)
    }

    /// A ball around this one whose midpoint has at most that many bits.
    pub(super) fn shortened(&self, precision: Precision) -> Cow<'_, Self> {
        let excess = self.mantissa.bit_len() as Exponent - Exponent::from(precision.get());
        if excess <= 0 {
            return Cow::Borrowed(self);
        }
        let exponent = self.exponent + excess;
        let (units, error) = self.in_units(exponent);
        Cow::Owned(Self { exponent, radius: self.radius.plus(error), ..Self::from(units) })
    }

    /// The last step of every operation: round, and check the exponents.
    pub(super) fn finished(self, precision: Precision) -> Result<Self, Error> {
        let mut ball = self;
        let excess = (ball.mantissa.bit_len() as u64).saturating_sub(precision.get()) as usize;
        if excess > 0 {
            let is_inexact = ball.mantissa.trailing_zeros() < Some(excess);
            ball.mantissa = if ball.mantissa.bit_len() < IN_PLACE_BITS {
                &ball.mantissa >> excess
            } else {
                ball.mantissa >> excess
            };
            ball.exponent += excess as Exponent;
            ball.radius = ball.radius.plus(Magnitude::new(is_inexact.into(), ball.exponent));
        }
        let exponent = if ball.mantissa.is_zero() { 0 } else { ball.exponent };
        if exponent.abs().max(ball.radius().1.abs()) > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        Ok(Self { exponent, ..ball })
    }
}
