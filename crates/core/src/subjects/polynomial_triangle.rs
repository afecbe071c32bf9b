//! The exact values of one kind of polynomial at x = a / b, at all degrees in turn.
//!
//! Each is a sum of C(m, k) c_k x^(m-k), for the terms c_k of a sequence. Let T(0, k) = c_k and
//! T(j + 1, k) = x T(j, k) + T(j, k + 1). That sum is then T(m, 0). Only the diagonal j + k = m is kept. It is scaled by b^m
//! and by a multiple of each c_k's denominator, so a step is one product by a and one sum.

use crate::arithmetic::{CHECK_PRIME, Fraction, Quotient, log2_factorial};
use crate::primes::{primes_below, product_of};
use crate::runtime::{Cost, Costs, Index, Job, Options, Outcome, Result, Seconds, Share, Values};
use crate::schedule::{Climb, ClimbingWork, Schedule, Shape, Value};
use crate::sequences::Sequence;
use crate::subjects::polynomial::PolynomialKind;
use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};
use bernoulli_kernels::Residue;
use dashu_int::{IBig, UBig};

/// Besides its bits, a step takes as long as for this many more.
const STEP_BITS: f64 = 1200.0;

/// A step takes this share of a division by a word, and the second share more for each word of a.
const STEP_SHARES: (f64, f64) = (0.2, 0.2);

#[derive(Clone)]
pub(crate) struct Triangle {
    pub(crate) kind: PolynomialKind,
    pub(crate) x: Fraction,
    pub(crate) shape: Shape,
}

impl Triangle {
    /// About the bits of an entry on the diagonal m.
    fn entry_bits(&self, m: Index, last: Index) -> f64 {
        let scale = 1.5 * last as f64;
        0.85 * log2_factorial(m) + m as f64 * self.x.bits() as f64 + scale
    }

    fn diagonal_bytes(&self, last: Index) -> f64 {
        // An integer that grows has room to spare.
        (last + 2) as f64 * (48.0 + self.entry_bits(last + 1, last) / 6.0)
    }

    /// The c_k. They have what memory the diagonal leaves, and report no progress.
    fn terms(&self, last: Index, options: &Options) -> Result<Schedule<Fraction>> {
        let room = options.allowed_bytes() - self.diagonal_bytes(last);
        let options = options.within(room).convention(self.kind.convention()).progress(|_| ());
        self.kind.sequence().exact_up_to(self.kind.top(last), &options)
    }
}

impl ClimbingWork for Triangle {
    fn climb_cost(&self, last: Index, options: &Options) -> Cost {
        let steps = last as f64 * last as f64 / 2.0;
        let share = STEP_SHARES.0 + STEP_SHARES.1 * self.x.bits().div_ceil(64) as f64;
        let step = Costs::of(options.level()).pass(STEP_BITS + self.entry_bits(last * 2 / 3, last))
            * share;
        let terms = self
            .terms(last, options)
            .map_or(Cost::serial(Seconds::ENDLESS, 0.0), |terms| terms.cost());
        Cost::serial(step * steps, self.diagonal_bytes(last)).and(Cost { text_bytes: 0.0, ..terms })
    }

    fn value_cost(&self, n: Index, options: &Options) -> Cost {
        let bits = self.entry_bits(n, n);
        let reducing = Costs::of(options.level()).pass(STEP_BITS + bits) * (10.0 + n as f64 / 40.0);
        Cost::serial(reducing, 2.0 * bits).and(self.shape.cost(1.0, bits, options).unshared())
    }

    fn values_at_once(&self) -> usize {
        1
    }

    fn start(&self, last: Index, options: &Options) -> Result<Climb> {
        let top = self.kind.top(last);
        let scale = match self.kind.sequence() {
            Sequence::Bernoulli => {
                options.run(Seconds::ZERO, |job| Ok(product_of(job, &primes_below(top + 2))))?
            }
            _ => UBig::ONE,
        };
        let mut diagonal = Diagonal {
            triangle: self.clone(),
            terms: self.terms(last, options)?.start(),
            entries: Vec::new(),
            residues: Vec::new(),
            b_power: UBig::ONE,
            scale,
        };
        let options = options.clone();
        // The time so far grows as the cube of the degree.
        let done = move |diagonals: u64| {
            let share = diagonals as f64 / (top + 1) as f64;
            Share(share * share * share)
        };
        Ok(Box::new(move |n| {
            let m = diagonal.triangle.kind.top(n);
            for next in diagonal.entries.len() as u64..=m {
                let (_, term) =
                    diagonal.terms.next().expect("there is a term for each diagonal")?;
                options.run_stage(done(next)..done(next + 1), Seconds::ZERO, |job| {
                    diagonal.step(job, &term)
                })?;
            }
            options.run(Seconds::ZERO, |job| diagonal.value(job, n))
        }))
    }
}

struct Diagonal {
    triangle: Triangle,
    terms: Values<Fraction>,
    /// Entry k is T(m - k, k) times `scale` and `b_power`, which is b^m.
    entries: Vec<IBig>,
    scale: UBig,
    b_power: UBig,
    /// The same without the scale, modulo a prime. They check the long arithmetic.
    residues: Vec<Residue>,
}

impl Diagonal {
    /// Goes on to the next diagonal, which starts from that term. Advances the job to its end.
    fn step(&mut self, job: Job<'_>, term: &Fraction) -> Outcome<()> {
        let x = &self.triangle.x;
        let Quotient([a_residue, b_residue]) = Quotient::of(x);
        let m = self.entries.len();
        if m > 0 {
            self.b_power *= &x.denominator;
        }
        let weight = job.context.product(&self.b_power, &(&self.scale / &term.denominator));
        self.entries.push(job.context.product(&term.numerator, &weight) * term.sign);
        let Quotient([above, below]) = Quotient::of(term);
        let over_below =
            CHECK_PRIME.mul(CHECK_PRIME.pow(b_residue, m as u64), CHECK_PRIME.invert(below));
        self.residues.push(CHECK_PRIME.mul(above, over_below));

        let a = x.signed_numerator();
        for k in (0..m).rev() {
            let [entry, next] =
                self.entries.get_disjoint_mut([k, k + 1]).expect("both are entries");
            if !a.is_one() {
                *entry *= &a;
            }
            *entry += &*next;
            let scaled = CHECK_PRIME.mul(self.residues[k], a_residue);
            self.residues[k] = CHECK_PRIME.add(scaled, self.residues[k + 1]);
        }
        job.advance(Share::ALL)
    }

    /// The value at the degree whose diagonal this is.
    fn value(&self, job: Job<'_>, n: Index) -> Outcome<Option<Value>> {
        let Triangle { kind, x, shape } = &self.triangle;
        let m = self.entries.len() - 1;
        let mut sum = self.entries[0].clone();
        let mut residue = self.residues[0];
        if *kind == PolynomialKind::PowerSum {
            sum -= &self.entries[m];
            residue = CHECK_PRIME.sub(residue, self.residues[m]);
        }
        let divisor = kind.divisor(n);
        let short_part = &self.scale * divisor;
        let denominator = job.context.product(&short_part, &self.b_power);
        let value = Fraction::reduced(sum, denominator, short_part * &x.denominator);

        let Quotient([_, b_residue]) = Quotient::of(x);
        let expected = Quotient([residue, CHECK_PRIME.pow(b_residue, m as u64)]);
        expected.times(Quotient::of_words(1, divisor)).confirms(&value, &"value")?;
        Ok(shape.of_exact(job, &format!("the value at degree {n}"), vec![value])?.remove(0))
    }
}
