//! One B_(n, chi) modulo a prime power p^e, with no exact value. The index is from 2, and has the
//! character's parity.

use crate::arithmetic::Fraction;
use crate::characters::character::{Character, totient};
use crate::characters::cyclotomic::{reduced, reduced_residues, reduction_cost};
use crate::characters::table::CharacterTable;
use crate::exact::block::all_values;
use crate::modular::power_sum::{End, PowerSum};
use crate::modular::ring::PrimePower;
use crate::modular::routes::{check_reach, one_number, one_number_cost};
use crate::number::Family;
use crate::primes::{distinct_primes, divides_denominator, primes_below, product_of};
use crate::runtime::{Checked, Convention, Cost, Index, Job, Options, Outcome, Seconds, Share};
use alloc::vec;
use alloc::vec::Vec;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};

/// A product modulo a long power of p takes about this long, and the set-up of a sum this long.
const SECONDS_PER_PRODUCT: Seconds = Seconds(2e-8);
const SECONDS_PER_SUM: Seconds = Seconds(6e-7);

/// The residue of B_(n, chi) / `divisor`.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub(crate) character: Character,
    pub(crate) n: Index,
    /// It is 1 or n.
    pub(crate) divisor: u64,
    pub(crate) part: PrimePower,
}

enum Route {
    Principal,
    PowerSums,
    FirstTerms,
}

impl Wanted {
    fn route(self) -> Route {
        if self.character.order() == 1 {
            Route::Principal
        } else if self.character.modulus.is_multiple_of(self.part.p) {
            Route::FirstTerms
        } else {
            Route::PowerSums
        }
    }

    /// A sum with as many terms as any.
    fn longest_sum(self) -> PowerSum {
        PowerSum::new(self.part, self.n - 1, End((self.part.ring.modulus / 2).into()))
    }

    /// Refuses an index that is out of reach.
    pub(crate) fn check(self) -> Checked<()> {
        match self.route() {
            Route::Principal => check_reach(Family::Bernoulli.at(self.n), self.part.p),
            Route::PowerSums => self.longest_sum().check(),
            Route::FirstTerms => Ok(()),
        }
    }

    pub(crate) fn cost(self, options: &Options) -> Cost {
        let each = match self.route() {
            Route::Principal => {
                return one_number_cost(Family::Bernoulli.at(self.n), self.part, options);
            }
            Route::PowerSums => {
                self.longest_sum().cost(options).then(Cost::serial(SECONDS_PER_SUM, 0.0))
            }
            Route::FirstTerms => {
                let products = 2 * (self.last_term() + u64::from(self.n.ilog2()));
                Cost::serial(SECONDS_PER_PRODUCT * products as f64, 0.0)
            }
        };
        let units = totient(self.character.modulus) / 2;
        each.times(units as f64).and(reduction_cost(self.character.order()))
    }

    /// The coefficients of 1, z, z^2 and so on, unless p is in a denominator. Advances the job to its end.
    pub(crate) fn value(self, job: Job<'_>, table: &CharacterTable) -> Outcome<Option<Vec<u64>>> {
        match self.route() {
            Route::Principal => Ok(self.of_principal(job)?.map(|value| vec![value])),
            Route::PowerSums => self.by_power_sums(job, table).map(Some),
            Route::FirstTerms => self.by_first_terms(job, table),
        }
    }

    /// B_n times 1 - l^(n-1) for each prime l of the modulus. Those factors may cancel a p in the denominator.
    fn of_principal(self, job: Job<'_>) -> Outcome<Option<u64>> {
        let Self { character, n, divisor, part } = self;
        // The number is p B_n in the first case, and B_n / n in the second.
        let number = one_number(job, Family::Bernoulli.at(n), part)?;
        let (multiplier, divisor) = match divides_denominator(part.p, n) {
            true => (1, UBig::from(part.p) * divisor),
            false => (n / divisor, UBig::ONE),
        };
        let division = Division::new(part, divisor);
        let ring = &division.lifted;
        let mut product = ring.reduce(number) * ring.reduce(multiplier);
        for l in distinct_primes(character.modulus) {
            product *= ring.reduce(1u8) - ring.reduce(l).pow(&(n - 1).into());
        }
        job.advance(Share::ALL)?;
        Ok(division.quotient(product.residue().into()))
    }

    /// B_n(a / q) is B_n + n S(a / q), where S sums the (n-1)-th powers. The B_n cancel.
    fn by_power_sums(self, job: Job<'_>, table: &CharacterTable) -> Outcome<Vec<u64>> {
        let Self { character, n, divisor, part } = self;
        let ring = part.ring;
        let q = character.modulus;
        let each = job.part(Share::of(2, totient(q) as usize));
        let (_, copies) = table.half();
        let weight = ring.mul(ring.pow(q, n - 1), copies * (n / divisor));
        let mut sums = vec![0; character.order() as usize];
        for (a, exponent) in table.first_units() {
            let end = End::of(&Fraction::new(a, q), &part);
            let sum = PowerSum::new(part, n - 1, end).value(each)?;
            sums[exponent] = ring.add(sums[exponent], ring.mul(weight, sum));
        }
        reduced_residues(job, ring, sums)
    }

    /// Where p divides q, the term C(n, k) B_k q^(k-1) a^(n-k) is a multiple of p^(k-2). Past this k it
    /// vanishes modulo p^e, even after the division.
    fn last_term(self) -> u64 {
        let lost = self.part.split(self.divisor).valuation as u64;
        self.n.min(u64::from(self.part.exponent) + lost + 1)
    }

    /// The sum of chi(a) times those terms, over a and the first k.
    fn by_first_terms(self, job: Job<'_>, table: &CharacterTable) -> Outcome<Option<Vec<u64>>> {
        let Self { character, n, divisor, part } = self;
        let q = character.modulus;
        let last = self.last_term();
        // With q, this clears each term's denominator.
        let scale = product_of(job, &primes_below(last + 2));
        let division = Division::new(part, &scale * q * divisor);
        let ring = &division.lifted;

        let (_, copies) = table.half();
        let mut weight = scale * copies;
        let mut coefficients = Vec::new();
        for (k, number) in (0..).zip(first_numbers(job, last)?) {
            let coefficient = number.signed_numerator() * (&weight / &number.denominator);
            coefficients.push(ring.reduce(coefficient));
            weight = weight * q * (n - k) / (k + 1);
        }

        let each = Share::of(2, totient(q) as usize);
        let lowest_power = UBig::from(n - last);
        let mut sums = vec![IBig::ZERO; character.order() as usize];
        for (a, exponent) in table.first_units() {
            let a = ring.reduce(a);
            let horner = coefficients.iter().fold(ring.reduce(0u8), |sum, c| sum * &a + c);
            sums[exponent] += (horner * a.pow(&lowest_power)).residue();
            job.advance(each)?;
        }
        Ok(reduced(job, sums)?.into_iter().map(|sum| division.quotient(sum)).collect())
    }
}

/// B_k for each k up to `last`, which is at least 1.
fn first_numbers(job: Job<'_>, last: Index) -> Outcome<Vec<Fraction>> {
    let indices: Vec<Index> = (0..=last).collect();
    let mut numbers = all_values(job.part(Share::NONE), Family::Bernoulli, &indices)?;
    numbers[1] = Family::Bernoulli.at(1).trivial(Convention::Minus).expect("B_1 is at hand");
    Ok(numbers)
}

/// A division modulo p^e, whose divisor p may divide.
struct Division {
    part: PrimePower,
    /// The divisor's power of p, and the inverse of the rest.
    power: UBig,
    inverse: u64,
    /// That power times p^e, modulo which the dividend must be known.
    lifted: ConstDivisor,
}

impl Division {
    fn new(part: PrimePower, mut divisor: UBig) -> Self {
        let mut power = UBig::ONE;
        while &divisor % part.p == 0 {
            divisor /= part.p;
            power *= part.p;
        }
        let inverse = part.ring.invert(divisor % part.ring.modulus);
        let lifted = ConstDivisor::new(&power * part.ring.modulus);
        Self { part, power, inverse, lifted }
    }

    /// `None` if p stays in the denominator.
    fn quotient(&self, dividend: IBig) -> Option<u64> {
        let ring = self.part.ring;
        let (sign, size) = dividend.into_parts();
        let quotient = ring.of_integer(&(&size / &self.power), sign);
        (size % &self.power).is_zero().then(|| ring.mul(quotient, self.inverse))
    }
}
