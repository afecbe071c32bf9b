//! The last word on a value: its residues modulo primes that took no part in making it.

use crate::base::effort::Share;
use crate::base::error::{Error, Outcome};
use crate::base::fraction::Fraction;
use crate::base::job::Job;
use crate::modular::prime::Prime;
use crate::number::Number;
use crate::primes::primality::is_prime;
use dashu_int::Sign;

/// Four primes above 2^16 let an arbitrary wrong value through with a chance below 2^-64.
const COUNT: usize = 4;

/// Past the Fermat prime, modulo which 2 has order 32 and the walks are too short for vectors.
const LEAST: u64 = (1 << 16) + 1;

pub(crate) struct Checker([Prime; COUNT]);

impl Checker {
    /// For indices up to `bound` whose residues came from primes up to `bound`.
    pub(crate) fn new(bound: u64) -> Self {
        let mut p = (bound + 1).max(LEAST);
        Self(core::array::from_fn(|_| {
            p += 1;
            while !is_prime(p) {
                p += 1;
            }
            Prime::new(p)
        }))
    }

    /// Fails unless `value` has the residues of the number, for even n > 0.
    pub(crate) fn check(&self, job: Job<'_>, number: Number, value: &Fraction) -> Outcome<()> {
        for pair in self.0.as_chunks::<2>().0 {
            // The primes are below 2^32, so one pass over the numerator serves two.
            let size = &value.numerator % (pair[0].modulus.value() * pair[1].modulus.value());
            for prime in pair {
                let (modulus, p) = (&prime.modulus, prime.modulus.value());
                let size = modulus.residue(size);
                let found = if value.sign == Sign::Negative { modulus.neg(size) } else { size };
                let denominator = modulus.residue(&value.denominator % p);
                if found != modulus.mul(denominator, prime.residue(job.part(Share::NONE), number)?)
                {
                    return Err(Error::fault(format_args!(
                        "the computed {number} is wrong modulo {p}"
                    ))
                    .into());
                }
            }
        }
        Ok(())
    }
}
