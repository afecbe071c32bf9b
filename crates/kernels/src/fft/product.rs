//! A product: cut into digits, transform, multiply, transform back, and round.

use super::digits::{Cut, GROUP, Half, Join, REACH};
use super::shape::Shape;
use super::transform::{Goal, transform};
use crate::Threads;
use crate::buffer::{Buffer, Loan, Purpose};

/// A transformed operand, for use in many products.
pub struct Spectrum {
    shape: Shape,
    bits: usize,
    data: Buffer<f64>,
}

/// The second operand of a product.
#[derive(Clone, Copy)]
pub enum Operand<'a, Word> {
    /// The first operand again.
    Same,
    /// An integer.
    Words(&'a [Word]),
    /// An integer that the same shape has transformed.
    Transformed(&'a Spectrum),
}

/// The bits of an integer in little-endian words, with no zero word on top.
fn bit_length<Word: Copy + Into<u64>>(words: &[Word]) -> usize {
    let Some((&top, below)) = words.split_last() else { return 0 };
    8 * size_of_val(below) + top.into().ilog2() as usize + 1
}

impl Shape {
    /// Transforms an integer that fits the ring.
    pub fn spectrum<Word: Copy + Into<u64>>(self, threads: Threads, words: &[Word]) -> Spectrum {
        let mut data = Buffer::zeroed(2 * self.points);
        self.cut(words, &mut self.room_for_bytes(), &mut data);
        transform(self, threads, &mut data, Goal::Spectrum);
        Spectrum { shape: self, bits: bit_length(words), data }
    }

    /// Gives `take` the product modulo 2^bits + 1, from 0 to 2^bits, in little-endian bytes. The
    /// operands must be no longer than the shape was told.
    pub fn multiply<Word: Copy + Into<u64>, R>(
        self,
        threads: Threads,
        a: &[Word],
        b: Operand<'_, Word>,
        take: impl FnOnce(&[u8]) -> R,
    ) -> R {
        let mut bytes = self.room_for_bytes();
        let (data, digits) = self.unrounded(threads, a, b, &mut bytes);
        let length = self.join(&data[..2 * self.points], digits, &mut bytes);
        drop(data);
        take(&bytes[..length])
    }

    fn room_for_bytes(self) -> Loan<u8> {
        Loan::new(Purpose::Product, self.bits() / 8 + 8 + 2 * REACH)
    }

    /// The points of the product, times the number of leaves, and how many digits may be non-zero.
    fn unrounded<Word: Copy + Into<u64>>(
        self,
        threads: Threads,
        a: &[Word],
        b: Operand<'_, Word>,
        bytes: &mut [u8],
    ) -> (Loan<f64>, usize) {
        let length = 2 * self.points;
        let copies = if let Operand::Words(_) = b { 2 } else { 1 };
        let mut room = Loan::new(Purpose::Transform, copies * length);
        let (data, spare) = room.split_at_mut(length);
        let (other, other_bits) = match b {
            Operand::Same => (None, bit_length(a)),
            Operand::Words(words) => {
                self.cut(words, bytes, spare);
                transform(self, threads, spare, Goal::Spectrum);
                (Some(&*spare), bit_length(words))
            }
            Operand::Transformed(spectrum) => {
                assert!(spectrum.shape == self);
                (Some(&*spectrum.data), spectrum.bits)
            }
        };
        assert!(self.holds([bit_length(a), other_bits]));
        self.cut(a, bytes, data);
        transform(self, threads, data, Goal::Product(other));
        (room, self.digits(bit_length(a)) + self.digits(other_bits))
    }

    /// The byte at which the upper half of the digits starts.
    fn middle(self) -> usize {
        self.bits() / 16
    }

    fn cut<Word: Copy + Into<u64>>(self, words: &[Word], bytes: &mut [u8], data: &mut [f64]) {
        let bits = bit_length(words);
        assert!(bits <= self.bits());
        // A zero byte lies below the first digit, and zeros fill out the last group.
        let bytes = &mut bytes[..1 + size_of_val(words) + REACH];
        bytes[0] = 0;
        let (own, padding) = bytes[1..].split_at_mut(size_of_val(words));
        for (bytes, &word) in own.chunks_exact_mut(size_of::<Word>()).zip(words) {
            bytes.copy_from_slice(&word.into().to_le_bytes()[..size_of::<Word>()]);
        }
        padding.fill(0);
        self.unit.run(Cut { shape: self, bytes, half: Half::Real, data });
        let bytes = bytes.get(self.middle()..).unwrap_or_default();
        self.unit.run(Cut { shape: self, bytes, half: Half::Imaginary, data });
        // The top digit's borrow is undone at 2^bits, which is -1.
        data[0] -= f64::from(bits == self.bits());
    }

    /// Writes the integer of which only the first `digits` may be non-zero, and returns its bytes' count.
    fn join(self, data: &[f64], digits: usize, bytes: &mut [u8]) -> usize {
        let groups = digits.min(2 * self.points).div_ceil(GROUP);
        let (low, high) = (
            &data[..data.len().min(2 * GROUP * groups)],
            &data[..(2 * GROUP * groups).saturating_sub(data.len())],
        );
        let carry =
            self.unit.run(Join { shape: self, data: low, half: Half::Real, carry: 0, bytes });
        let upper = &mut bytes[self.middle()..];
        let carry = self.unit.run(Join {
            shape: self,
            data: high,
            half: Half::Imaginary,
            carry,
            bytes: upper,
        });
        // What passes the top comes in at the bottom with the other sign. A product that is shorter
        // than the ring has no carry.
        let length = groups * self.width;
        let passed = add(&mut bytes[..length], -carry);
        if add(&mut bytes[..length], -passed) == 0 {
            return length;
        }
        // Only -1 passes the top in both directions.
        bytes[..length].fill(0);
        bytes[length] = 1;
        length + 1
    }
}

/// Adds to an integer, and returns what passes its top.
fn add(bytes: &mut [u8], mut carry: i64) -> i64 {
    for byte in bytes {
        if carry == 0 {
            break;
        }
        carry += i64::from(*byte);
        *byte = carry as u8;
        carry >>= 8;
    }
    carry
}

#[cfg(test)]
mod tests;
