//! Between an integer's bytes and its digits in doubles. Eight digits of b bits are b bytes, so each
//! width has a loop of its own, whose shifts are constants.

use super::shape::Shape;
use crate::simd::float::{Float, FloatKernel};

pub(super) const GROUP: usize = 8;

/// The bytes that a group may touch, from its first.
pub(super) const REACH: usize = 24;

/// Calls a function with the shape's width as its last constant.
macro_rules! with_width {
    ($shape:expr, $function:ident::<$float:ty>$arguments:tt) => {
        match $shape.width {
            12 => $function::<$float, 12>$arguments,
            13 => $function::<$float, 13>$arguments,
            14 => $function::<$float, 14>$arguments,
            15 => $function::<$float, 15>$arguments,
            16 => $function::<$float, 16>$arguments,
            17 => $function::<$float, 17>$arguments,
            18 => $function::<$float, 18>$arguments,
            19 => $function::<$float, 19>$arguments,
            _ => unreachable!("no shape has another width"),
        }
    };
}

/// The real parts, which hold the low half of the digits, or the imaginary ones.
#[derive(Clone, Copy)]
pub(super) enum Half {
    Real,
    Imaginary,
}

/// Fills one half of some points with digits.
pub(super) struct Cut<'a> {
    pub(super) shape: Shape,
    /// From the byte below the first digit. Where a group's [`REACH`] passes their end, it is zero.
    pub(super) bytes: &'a [u8],
    pub(super) half: Half,
    pub(super) data: &'a mut [f64],
}

impl FloatKernel for Cut<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Float>(self) {
        with_width!(self.shape, cut::<F>(self.bytes, self.half, self.data))
    }
}

/// A digit is its field read as signed, plus the top bit of the field below. That undoes the lower
/// field's sign with no carry, and leaves the digit at most 2^(WIDTH - 1) in size.
#[inline(always)]
fn cut<F: Float, const WIDTH: usize>(bytes: &[u8], half: Half, data: &mut [f64]) {
    for (group, data) in data.as_chunks_mut::<{ 2 * GROUP }>().0.iter_mut().enumerate() {
        let mut digits = [0.0; GROUP];
        if let Some(bytes) = bytes.get(group * WIDTH..group * WIDTH + REACH) {
            let mut fields = [0; GROUP];
            for (place, field) in fields.iter_mut().enumerate() {
                let start = (place * WIDTH).div_ceil(8);
                *field = i32::from_le_bytes(*bytes[start..].first_chunk().expect("within reach"));
            }
            for (place, digit) in digits.iter_mut().enumerate() {
                let on_top = fields[place] << (31 - WIDTH - (7 + place * WIDTH) % 8);
                *digit = f64::from(((on_top >> (31 - WIDTH)) + 1) >> 1);
            }
        }
        for (digits, point) in digits.chunks(F::LANES).zip(data.chunks_mut(2 * F::LANES)) {
            F::load(digits).store(&mut point[half as usize * F::LANES..]);
        }
    }
}

/// Rounds one half of some points to the digits of a product, and writes the integer that they make.
/// Its output is the carry out of the last.
pub(super) struct Join<'a> {
    pub(super) shape: Shape,
    pub(super) data: &'a [f64],
    pub(super) half: Half,
    /// The carry into the first digit.
    pub(super) carry: i64,
    /// With [`REACH`] bytes to spare, which may be overwritten.
    pub(super) bytes: &'a mut [u8],
}

impl FloatKernel for Join<'_> {
    type Output = i64;

    #[inline(always)]
    fn run<F: Float>(self) -> i64 {
        with_width!(self.shape, join::<F>(self))
    }
}

/// From 2^52 to 2^53 the doubles are the integers, so adding this rounds to one. The bound on the
/// error keeps each digit below 2^47 in size.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[inline(always)]
fn join<F: Float, const WIDTH: usize>(
    Join { shape, data, half, mut carry, bytes }: Join<'_>,
) -> i64 {
    let scale = F::splat(F::LANES as f64 / shape.points as f64);
    for (group, data) in data.as_chunks::<{ 2 * GROUP }>().0.iter().enumerate() {
        let mut rounded = [0.0; GROUP];
        for (rounded, point) in rounded.chunks_mut(F::LANES).zip(data.chunks(2 * F::LANES)) {
            let digits = F::load(&point[half as usize * F::LANES..]);
            F::splat(ROUNDER).add_product(digits, scale).store(rounded);
        }
        let bytes = &mut bytes[group * WIDTH..][..REACH];
        // `carry` holds all that is not yet final, from the byte in which the digit starts.
        for (place, rounded) in rounded.into_iter().enumerate() {
            let digit = rounded.to_bits() as i64 - ROUNDER.to_bits() as i64;
            let start = place * WIDTH / 8;
            carry += digit << (place * WIDTH % 8);
            bytes[start..start + 4].copy_from_slice(&(carry as u32).to_le_bytes());
            carry >>= 8 * ((place + 1) * WIDTH / 8 - start);
        }
    }
    carry
}
