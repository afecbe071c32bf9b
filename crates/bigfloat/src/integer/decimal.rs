//! Decimal text: halve by division until the parts are short, then read each as a fraction.

use super::division::Divisor;
use super::words::to_words;
use super::{Multiplier, low_bits};
use crate::Context;
use alloc::{string::String, vec, vec::Vec};
use bernoulli_kernels::{mul_with_carry, release_buffer};
use core::hint::select_unpredictable;
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{UBig, Word};

/// The digits in the largest power of ten that fits a word.
const WORD_DIGITS: usize = 19;
const WORD_POWER: u64 = 10u64.pow(WORD_DIGITS as u32);

/// Up to this many words of digits, dividing by a word again and again is quicker than halving.
const SHORT_WORDS: usize = if Word::BITS == 64 { 28 } else { 19 };

/// Parts of up to this many words of digits are not halved again.
const LEAF_WORDS: usize = 80;

/// The two longest powers divide a number only three times. From this many digits, their transforms
/// would set the peak of memory, and are not kept.
const HUGE_DIGITS: usize = 1_000_000;

/// Parts of this many digits are worth another thread.
const PARALLEL_DIGITS: usize = 20_000;

/// An upper bound on the bits in a number of that many digits: 1701/512 > log2(10).
fn bits_in(digits: usize) -> usize {
    (digits as u64 * 1701).div_ceil(512) as usize
}

/// An upper bound on the digits in a number of that many bits: 19729/65536 > log10(2).
fn digits_in(bits: usize) -> usize {
    (bits as u64 * 19729).div_ceil(65536) as usize
}

/// The powers of ten that print integers up to some size. One serves many integers.
///
/// ```
/// use bernoulli_bigfloat::{Context, Decimal, UBig};
///
/// let (context, value) = (Context::new(), UBig::ONE << 100);
/// assert_eq!(Decimal::new(context, 101).text(context, &value), "1267650600228229401496703205376");
/// ```
pub struct Decimal(Halving);

/// How a number is cut into short parts.
enum Halving {
    /// By long division, which needs no reciprocals.
    Plain(Fives),
    Prepared(Powers),
}

/// The powers 5^d for d = leaf_digits 2^i. A shift does the rest of 10^d.
struct Fives {
    leaf_words: usize,
    powers: Vec<UBig>,
}

struct Powers {
    leaf_words: usize,
    /// Within 2 of 2^(64 (leaf_words + 1) + leaf_shift) / 10^leaf_digits.
    leaf_inverse: Multiplier,
    leaf_shift: usize,
    /// Entry i divides by 5^d for d = leaf_digits 2^i; a shift does the rest of 10^d.
    divisors: Vec<Divisor>,
}

impl Decimal {
    /// Prepares for integers of up to `bits` bits. Longer ones cost a new preparation each.
    pub fn new(context: Context<'_>, bits: usize) -> Self {
        Self::with_limit(context, bits, context.ways.plain_decimal_bits())
    }

    /// The same for a single integer, which repays less preparation.
    pub fn for_one(context: Context<'_>, bits: usize) -> Self {
        Self::with_limit(context, bits, context.ways.plain_decimal_bits() * 9 / 4)
    }

    fn with_limit(context: Context<'_>, bits: usize, plain_bits: usize) -> Self {
        Self(match bits <= plain_bits {
            true => Halving::Plain(Fives::new(context, bits, SHORT_WORDS)),
            false => Halving::Prepared(Powers::new(context, bits)),
        })
    }

    /// The digits of `value`, with no leading zero.
    pub fn text(&self, context: Context<'_>, value: &UBig) -> String {
        if let Ok(word) = u64::try_from(value) {
            return alloc::format!("{word}");
        }
        let mut digits = vec![b'0'; digits_in(value.bit_len()).next_multiple_of(WORD_DIGITS)];
        match &self.0 {
            _ if digits.len() <= SHORT_WORDS * WORD_DIGITS => write_short(value, &mut digits),
            Halving::Plain(fives) if fives.serve(digits.len()) => fives.write(value, &mut digits),
            Halving::Prepared(powers) if powers.serve(digits.len()) => {
                powers.write(context, value.clone(), &mut digits)
            }
            _ => return Self::for_one(context, value.bit_len()).text(context, value),
        }
        digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
        String::from_utf8(digits).unwrap_or_else(|_| unreachable!("digits are ASCII"))
    }
}

/// Fills `digits`, which is long enough, from its end.
fn write_short(value: &UBig, digits: &mut [u8]) {
    let mut words = to_words(value).into_owned();
    // Each pass divides four times, in chains of remainders that the processor overlaps.
    for groups in digits.as_chunks_mut::<WORD_DIGITS>().0.rchunks_mut(4) {
        let mut remainders = [0; 4];
        for word in words.iter_mut().rev() {
            for remainder in &mut remainders {
                (*word, *remainder) = over_word_power(*remainder, *word);
            }
        }
        for (remainder, group) in remainders.into_iter().zip(groups.iter_mut().rev()) {
            write_word(remainder, group);
        }
        while words.last() == Some(&0) {
            words.pop();
        }
    }
}

/// The quotient and the remainder of 2^64 high + low by `WORD_POWER`, which is above `high`. This is Möller and
/// Granlund's division by a reciprocal, which needs the divisor's top bit to be set, as it is.
fn over_word_power(high: u64, low: u64) -> (u64, u64) {
    /// Its top bit, 2^64, is left out.
    const RECIPROCAL: u64 = (u128::MAX / WORD_POWER as u128) as u64;
    let (fraction, whole) = mul_with_carry(high, RECIPROCAL, low);
    let guess = whole.wrapping_add(high).wrapping_add(1);
    let rest = low.wrapping_sub(guess.wrapping_mul(WORD_POWER));
    let is_too_high = rest > fraction;
    let quotient = guess.wrapping_sub(is_too_high.into());
    let rest = select_unpredictable(is_too_high, rest.wrapping_add(WORD_POWER), rest);
    if rest < WORD_POWER {
        return (quotient, rest);
    }
    seldom();
    (quotient + 1, rest - WORD_POWER)
}

/// Tells the compiler that its branch is seldom taken.
#[cold]
fn seldom() {}

fn leaf_power(context: Context<'_>, leaf_words: usize) -> UBig {
    context.power(&UBig::from(5u8), (leaf_words * WORD_DIGITS) as u32)
}

impl Fives {
    /// Those that halve a number of that many bits, down to leaves of at most that many words of digits.
    fn new(context: Context<'_>, bits: usize, most_leaf_words: usize) -> Self {
        let words = digits_in(bits).div_ceil(WORD_DIGITS).max(1);
        let levels = words.div_ceil(most_leaf_words).next_power_of_two().ilog2() as usize;
        let leaf_words = words.div_ceil(1 << levels);
        let mut powers: Vec<UBig> = Vec::with_capacity(levels);
        for _ in 0..levels {
            powers.push(match powers.last() {
                Some(last) => context.product(last, last),
                None => leaf_power(context, leaf_words),
            });
        }
        Self { leaf_words, powers }
    }

    fn serve(&self, digits: usize) -> bool {
        digits <= (self.leaf_words * WORD_DIGITS) << self.powers.len()
    }

    /// Fills `digits`, which is long enough, with `value` and zeros before it.
    fn write(&self, value: &UBig, digits: &mut [u8]) {
        let leaf_digits = self.leaf_words * WORD_DIGITS;
        let Some(level) = ((digits.len() - 1) / leaf_digits).checked_ilog2() else {
            return write_short(value, digits);
        };
        let low_digits = leaf_digits << level;
        let (high, fives) = (value >> low_digits).div_rem(&self.powers[level as usize]);
        let (front, back) = digits.split_at_mut(digits.len() - low_digits);
        self.write(&high, front);
        self.write(&(fives << low_digits | low_bits(value, low_digits)), back);
    }
}

impl Powers {
    fn new(context: Context<'_>, bits: usize) -> Self {
        let words = digits_in(bits).div_ceil(WORD_DIGITS);
        let Fives { leaf_words, powers: fives } = Fives::new(context, bits, LEAF_WORDS);
        let levels = fives.len();
        let leaf_digits = leaf_words * WORD_DIGITS;
        let leaf_five = fives.first().cloned().unwrap_or_else(|| leaf_power(context, leaf_words));
        let leaf_shift = leaf_five.bit_len() + leaf_digits;
        let inverse = context.inverse(&leaf_five, 64 * (leaf_words + 1));
        // A leaf is below 2^leaf_shift, so its product does not wrap.
        let ring_bits = inverse.bit_len() + leaf_shift + 1;
        let leaf_inverse =
            Multiplier::of_either_sign(context, &inverse, ring_bits, leaf_shift + 1, true);
        // Huge powers share the threads within each product, one power at a time.
        let threads = context
            .threads
            .when((PARALLEL_DIGITS..4 * HUGE_DIGITS).contains(&(words * WORD_DIGITS)));
        let divisors = threads.map(fives.into_iter().enumerate(), |(level, five)| {
            let is_reused = level + 2 < levels || leaf_digits << level < HUGE_DIGITS;
            Divisor::new(context, five, bits_in(leaf_digits << level), is_reused)
        });
        Self { leaf_words, leaf_inverse, leaf_shift, divisors }
    }

    fn serve(&self, digits: usize) -> bool {
        digits <= self.leaf_digits() << self.divisors.len()
    }

    fn leaf_digits(&self) -> usize {
        self.leaf_words * WORD_DIGITS
    }

    /// Fills `digits`, which is long enough, with `value` and zeros before it.
    fn write(&self, context: Context<'_>, value: UBig, digits: &mut [u8]) {
        let Some(level) = ((digits.len() - 1) / self.leaf_digits()).checked_ilog2() else {
            return self.write_leaf(context, value, digits);
        };
        let low_digits = self.leaf_digits() << level;
        let (twos, rest) = (low_bits(&value, low_digits), value >> low_digits);
        let (high, fives) = self.divisors[level as usize].div_rem(context, rest);
        let low = fives << low_digits | twos;
        if low_digits >= HUGE_DIGITS {
            release_buffer();
        }
        let (front, back) = digits.split_at_mut(digits.len() - low_digits);
        let threads = context.threads.when(low_digits >= PARALLEL_DIGITS);
        threads.join(|| self.write(context, high, front), || self.write(context, low, back));
    }

    /// Any fraction in [x, x + 1) / 10^d has the d digits of x after the point. This one starts
    /// at x + 1/2, to within four units of its last word. It keeps a word more than the digits
    /// still to come need, so those units and each word that it drops move it by at most 2^-62.
    fn write_leaf(&self, context: Context<'_>, value: UBig, digits: &mut [u8]) {
        let scaled = self.leaf_inverse.high(context, &((value << 1) + 1u8), self.leaf_shift + 1);
        let mut fraction = to_words(&scaled).into_owned();
        fraction.resize(self.leaf_words + 1, 0);
        let mut groups = digits.as_chunks_mut::<WORD_DIGITS>().0.iter_mut();
        let leading = self.leaf_words - groups.len();
        // Each pass makes two groups, whose chains of carries the processor overlaps.
        for dropped in (0..self.leaf_words).step_by(2) {
            let mut carries = [0; 2];
            for word in &mut fraction[dropped..] {
                for carry in &mut carries {
                    (*word, *carry) = mul_with_carry(*word, WORD_POWER, *carry);
                }
            }
            for (carry, group) in
                carries.into_iter().skip(leading.saturating_sub(dropped)).zip(&mut groups)
            {
                write_word(carry, group);
            }
        }
    }
}

fn write_word(word: u64, digits: &mut [u8; WORD_DIGITS]) {
    const EIGHT_DIGITS: u64 = 100_000_000;
    let (high, low) = (word / EIGHT_DIGITS, word % EIGHT_DIGITS);
    digits[..3].copy_from_slice(&eight_digits(high / EIGHT_DIGITS)[5..]);
    digits[3..11].copy_from_slice(&eight_digits(high % EIGHT_DIGITS));
    digits[11..].copy_from_slice(&eight_digits(low));
}

/// Splits a number below 10^8 into fields of 4, 2 and 1 digits, all fields of a word at once.
/// 10486 / 2^20 divides by 100 below 10^4, and 103 / 2^10 divides by 10 below 100.
fn eight_digits(number: u64) -> [u8; 8] {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_words_are_divided_exactly() {
        let mut random = fastrand::Rng::with_seed(19);
        let power = u128::from(WORD_POWER);
        let mut quotients = vec![0, 1, u64::MAX - 1, u64::MAX];
        quotients.extend((0..100_000).map(|_| random.u64(..)));
        for quotient in quotients {
            for remainder in [0, 1, random.u64(..WORD_POWER), WORD_POWER - 1] {
                let whole = u128::from(quotient) * power + u128::from(remainder);
                let found = over_word_power((whole >> 64) as u64, whole as u64);
                assert_eq!(found, (quotient, remainder));
            }
        }
    }

    #[test]
    fn every_field_of_four_digits_is_split_exactly() {
        for field in 0..10_000 {
            let number = field * 10_000 + (9_999 - field);
            assert_eq!(eight_digits(number), alloc::format!("{number:08}").as_bytes());
        }
    }
}
