//! A term's residue modulo one prime power, from that of B_n / n or E_n.

use crate::modular::ring::{PrimePower, Split};
use crate::modular::routes::one_number;
use crate::number::Family;
use crate::primes::divides_denominator;
use crate::runtime::{Costs, Error, Index, Job, Outcome, Seconds, Share};
use crate::sequences::sequence::{Sequence, Terms};
use alloc::format;
use alloc::vec::Vec;
use dashu_int::Sign;

/// A factorial reports its progress after each stride of this many factors.
const STRIDE: u64 = 1 << 20;

/// Terms modulo one prime power. Indices are quickest in rising order.
pub(crate) struct TermResidues {
    terms: Terms,
    part: PrimePower,
    /// The last factorial that was needed: its argument, and its unit.
    factorial: (u64, u64),
}

impl TermResidues {
    pub(crate) fn new(terms: Terms, part: PrimePower) -> Self {
        Self { terms, part, factorial: (0, 1) }
    }

    /// The time of [`Self::of`], but for the factorial.
    pub(crate) fn seconds(&self, costs: Costs, n: Index) -> Seconds {
        let Terms { sequence, is_numerator, family } = self.terms;
        let own = match sequence {
            Sequence::Bernoulli | Sequence::OverIndex | Sequence::Euler if !is_numerator => 4e-8,
            Sequence::Zigzag if family == Family::Bernoulli => 3e-7 + 6e-6 / self.part.p as f64,
            _ => 2e-7,
        };
        Seconds(own) + sequence.denominator_cost(costs, n).total() * f64::from(is_numerator)
    }

    /// The time of the factorials up to that index. Past p they are hardly ever needed.
    pub(crate) fn factorial_seconds(&self, last: Index) -> Seconds {
        Seconds(4e-9 * last.min(self.part.p) as f64)
            * f64::from(self.terms.sequence.is_over_factorial())
    }

    /// Hands `take` the place and the term of each of the rising even indices, or `None` where p divides its
    /// denominator. `numbers` is what [`Numbers::at`](crate::modular::routes::Numbers::at) gives. Advances the job
    /// to its end.
    pub(crate) fn each(
        &mut self,
        job: Job<'_>,
        even: &[Index],
        numbers: Vec<u64>,
        take: &mut dyn FnMut(usize, Option<u64>) -> Outcome<()>,
    ) -> Outcome<()> {
        if even.first().is_some_and(|&first| first <= self.factorial.0) {
            self.factorial = (0, 1);
        }
        let last = even.last().copied().unwrap_or(0);
        let parts_left = |reached: u64| (last / STRIDE).saturating_sub(reached / STRIDE) + 1;
        let stride = job.part(Share(1.0 / parts_left(self.factorial.0) as f64));
        for (place, (&n, number)) in even.iter().zip(numbers).enumerate() {
            take(place, self.of(stride, n, number)?)?;
        }
        stride.advance(Share(parts_left(self.factorial.0) as f64))
    }

    /// One term. The job is that of one stride.
    fn of(&mut self, job: Job<'_>, n: Index, number: u64) -> Outcome<Option<u64>> {
        let PrimePower { p, ring, .. } = self.part;
        let is_scaled = n >= p - 1 && divides_denominator(p, n);
        let factor = match (self.terms.sequence, self.terms.is_numerator) {
            (Sequence::Euler, _) => 1,
            (Sequence::Zigzag, _) => {
                let size = match self.terms.family {
                    Family::Euler => 1,
                    Family::Bernoulli if is_scaled => self.tangent_factor(n),
                    Family::Bernoulli => ring.sub(ring.pow(4, n), ring.pow(2, n)),
                };
                ring.signed(size, self.terms.family.at(n).sign())
            }
            // 2 (1 - 2^n) is a multiple of each prime in the denominator.
            (Sequence::Genocchi, _) if p == 2 => ring.sub(1, ring.pow(2, n)),
            // 2^n is 1 modulo p, so the floor is (2^n - 1) / p.
            (Sequence::Genocchi, _) if is_scaled => {
                ring.mul(ring.sub(0, ring.power_over(2, n, p)), 2)
            }
            (Sequence::Genocchi, _) => ring.mul(ring.sub(1, ring.pow(2, n)), 2 * n),
            (_, false) if is_scaled => return Ok(None),
            (Sequence::Bernoulli, false) => n,
            (Sequence::OverIndex, false) => 1,
            _ => return self.with_divisor(job, n, number, is_scaled),
        };
        Ok(Some(ring.mul(number, factor)))
    }

    /// The term where p may divide the numerator or the denominator of its ratio to the number.
    fn with_divisor(
        &mut self,
        job: Job<'_>,
        n: Index,
        number: u64,
        is_scaled: bool,
    ) -> Outcome<Option<u64>> {
        let Terms { sequence, is_numerator, .. } = self.terms;
        let part = self.part;
        let PrimePower { p, ring, .. } = part;
        let mut multiplier = Split::ONE;
        if is_numerator {
            let mut denominator = sequence.denominator(job, n)?;
            while &denominator % p == 0 {
                denominator /= p;
                multiplier.valuation += 1;
            }
            multiplier.unit = denominator % ring.modulus;
        }
        let mut divisor =
            if is_scaled { part.split(p).mul(part.split(n), ring) } else { Split::ONE };
        match sequence {
            Sequence::Bernoulli => multiplier = multiplier.mul(part.split(n), ring),
            Sequence::Stirling => divisor = divisor.mul(part.split(n - 1), ring),
            Sequence::OverFactorial => {
                // Legendre's formula. The unit is slow to find, and waits until it is sure to be needed.
                let multiples = core::iter::successors(Some((n - 1) / p), |&count| Some(count / p));
                divisor.valuation += multiples.take_while(|&count| count > 0).sum::<u64>() as i64;
            }
            _ => {}
        }
        let (number, valuation) = match divisor.valuation - multiplier.valuation {
            lacking @ 1.. => match self.divided(job, n, number, lacking)? {
                Some(quotient) => (quotient, 0),
                None => return Ok(None),
            },
            lacking => (number, -lacking),
        };
        if sequence.is_over_factorial() {
            divisor.unit = ring.mul(divisor.unit, self.factorial_unit(job, n - 1)?);
        }
        Ok(part
            .joined(Split { valuation, ..multiplier.div(divisor, ring) })
            .map(|factor| ring.mul(number, factor)))
    }

    /// 2^n (2^n - 1) / (p n), for an even n that p - 1 divides.
    fn tangent_factor(&self, n: Index) -> u64 {
        let PrimePower { p, ring, .. } = self.part;
        let index = self.part.split(n);
        // The power of p in p n is at most 2 n. It divides 2^n if p is 2, and otherwise 2^n - 1, so
        // the floor is that factor's exact quotient. The two factors differ by 1.
        let cancelled = p.pow(index.valuation as u32 + 1);
        let quotient = ring.power_over(2, n, cancelled);
        let other = ring.add(ring.mul(quotient, cancelled), ring.signed(1, Sign::from(p == 2)));
        ring.mul(ring.mul(quotient, other), ring.invert(index.unit))
    }

    /// B_n / n over p^valuation, if that leaves no p in the denominator. It takes an irregular pair, and
    /// a residue modulo a higher power.
    fn divided(&self, job: Job<'_>, n: Index, number: u64, valuation: i64) -> Outcome<Option<u64>> {
        let PrimePower { p, exponent, .. } = self.part;
        if !number.is_multiple_of(p) {
            return Ok(None);
        }
        let wanted = i64::from(exponent) + valuation;
        let highest = i64::from(i64::MAX.unsigned_abs().ilog(p));
        let higher = PrimePower::alone(p, wanted.min(highest) as u32);
        let number = one_number(job, Family::Bernoulli.at(n), higher)?;
        let divisor = p.pow(valuation.min(highest) as u32);
        if !number.is_multiple_of(divisor) {
            return Ok(None);
        }
        if wanted > highest {
            return Err(Error::Limit(format!(
                "the residue of {} needs one modulo {p}^{wanted}, which is past 2^63; use a modulus with fewer factors {p}",
                self.terms.sequence.symbol(n)
            ))
            .into());
        }
        Ok(Some(number / divisor))
    }

    /// last!, less its powers of p. It is not below the factorial before it.
    fn factorial_unit(&mut self, job: Job<'_>, last: u64) -> Outcome<u64> {
        let (reached, mut unit) = self.factorial;
        for k in reached + 1..=last {
            unit =
                self.part.ring.mul(unit, if k < self.part.p { k } else { self.part.split(k).unit });
            if k.is_multiple_of(STRIDE) {
                job.advance(Share::ALL)?;
            }
        }
        self.factorial = (last, unit);
        Ok(unit)
    }
}
