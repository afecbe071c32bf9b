//! Amounts of work: as estimated time, and as a share of some larger piece of work.

use core::iter::Sum;
use core::ops::{Add, AddAssign, Div, Mul};

/// An estimate of the time that work takes on one core.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Seconds(pub(crate) f64);

/// A part of a whole, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Share(pub(crate) f64);

impl Seconds {
    /// Work too short to share among threads.
    pub(crate) const ZERO: Self = Self(0.0);
    /// Work long enough for every thread.
    pub(crate) const ENDLESS: Self = Self(f64::INFINITY);

    pub(crate) fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    /// As a plan stores it: an integer above zero, on which all machines agree.
    pub(crate) fn nanoseconds(self) -> u64 {
        ((self.0 * 1e9) as u64).saturating_add(1)
    }

    pub(crate) fn from_nanoseconds(count: u64) -> Self {
        Self(count as f64 * 1e-9)
    }
}

impl Share {
    pub(crate) const NONE: Self = Self(0.0);
    pub(crate) const ALL: Self = Self(1.0);

    /// What this share leaves of the whole.
    pub(crate) fn rest(self) -> Self {
        Self((1.0 - self.0).max(0.0))
    }

    /// That many of `count` equal parts.
    pub(crate) fn of(parts: usize, count: usize) -> Self {
        Self(parts as f64 / count.max(1) as f64)
    }
}

impl Add for Seconds {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Seconds {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sum for Seconds {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::ZERO, Add::add)
    }
}

impl Mul<f64> for Seconds {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self(self.0 * times)
    }
}

impl Div for Seconds {
    type Output = Share;

    fn div(self, whole: Self) -> Share {
        Share(if whole.0 > 0.0 { self.0 / whole.0 } else { 0.0 })
    }
}
