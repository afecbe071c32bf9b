//! B_n modulo p from the parities along walks y -> y/2 (Harvey).
//!
//! (2^n - 1) B_n = n * sum of e(y) y^(n-1), where e(y) is 1 for odd y in 1..p and -1 for even y,
//! and y takes one of each pair {y, p - y}. Up to sign, the powers of 2 form a subgroup; each of
//! its cosets is one walk, along which the weight y^(n-1) is multiplied by r = 2^(1-n).

use crate::modular::part::Part;
use crate::number::{Family, Number};
use bernoulli_kernels::parity::{self, Marks, STRETCHES, Stretches, Walker};
use bernoulli_kernels::{Modulus, Residue};

/// A place on a walk and its weight, or the factors that lead from one place to another.
#[derive(Clone, Copy)]
struct Place {
    y: Residue,
    weight: Residue,
}

pub(crate) struct Walks {
    modulus: Modulus,
    family: Family,
    n: Residue,
    /// 2^(2^i). Nearly every power that is needed is a power of 2.
    squares: [Residue; parity::LIMIT.ilog2() as usize],
    /// r = 2^ratio_log.
    ratio_log: u64,
    ratio: Residue,
    length: u64,
    count: u64,
    /// Leads from the start of one walk to the start of the next.
    next_walk: Place,
}

impl Walks {
    /// `None` where 2^n = 1, which is where r = 2, since the formula then says nothing.
    pub(crate) fn new(
        modulus: Modulus,
        odd_factors: impl Iterator<Item = u64> + Clone,
        number: Number,
    ) -> Option<Self> {
        let (p, one) = (modulus.value(), modulus.one());
        let Number { family, n } = number;
        // The weight is y^exponent.
        let (half, exponent) = (p / 2, (n - u64::from(family == Family::Bernoulli)) % (p - 1));
        let mut walks = Self {
            modulus,
            family,
            n: modulus.residue(n),
            squares: [modulus.add(one, one); _],
            ratio_log: p - 1 - exponent,
            ratio: one,
            length: half,
            count: 1,
            next_walk: Place { y: one, weight: one },
        };
        for i in 1..=p.ilog2() as usize {
            walks.squares[i] = modulus.mul(walks.squares[i - 1], walks.squares[i - 1]);
        }
        walks.ratio = walks.two_to(walks.ratio_log);
        if family == Family::Bernoulli && walks.ratio == walks.squares[0] {
            return None;
        }

        let is_sign = |x: Residue| x == one || x == modulus.neg(one);
        let factors = odd_factors.chain([2]);
        for q in factors.clone() {
            while walks.length.is_multiple_of(q) && is_sign(walks.two_to(walks.length / q)) {
                walks.length /= q;
                walks.count *= q;
            }
        }
        if walks.count > 1 {
            // A number reaches every coset if it is no q-th power for any prime q in their count.
            let in_count = factors.filter(|&q| walks.count.is_multiple_of(q));
            let reaches =
                |&g: &Residue| in_count.clone().all(|q| !is_sign(modulus.pow(g, half / q)));
            let y = (3..p).step_by(2).map(|g| modulus.residue(g)).find(reaches)?;
            walks.next_walk = Place { y, weight: modulus.pow(y, exponent) };
        }
        Some(walks)
    }

    /// 2^exponent, for an exponent below p.
    fn two_to(&self, mut exponent: u64) -> Residue {
        let mut power = self.modulus.one();
        while exponent != 0 {
            power = self.modulus.mul(power, self.squares[exponent.trailing_zeros() as usize]);
            exponent &= exponent - 1;
        }
        power
    }

    /// The factors that lead that many steps along a walk.
    fn ahead(&self, steps: u64) -> Place {
        let order = self.modulus.value() - 1;
        let weight_log = match self.ratio_log.checked_mul(steps) {
            Some(product) => product % order,
            None => (u128::from(self.ratio_log) * u128::from(steps) % u128::from(order)) as u64,
        };
        Place { y: self.two_to((order - steps) % order), weight: self.two_to(weight_log) }
    }

    fn moved(&self, place: Place, by: Place) -> Place {
        Place {
            y: self.modulus.mul(place.y, by.y),
            weight: self.modulus.mul(place.weight, by.weight),
        }
    }

    /// The weights of the odd y in one part: some whole walks if they are many and short, or else
    /// the same steps of every walk.
    pub(crate) fn part(&self, walker: &mut Walker, part: Part) -> Residue {
        let modulus = &self.modulus;
        let (walks, steps) = if self.count > self.length {
            (part.of(self.count), 0..self.length)
        } else {
            (0..self.count, part.of(self.length))
        };
        let per_walk = (STRETCHES as u64 / (walks.end - walks.start).max(1)).max(1);
        let (length, longer) =
            ((steps.end - steps.start) / per_walk, (steps.end - steps.start) % per_walk);
        let short_stride = self.ahead(length);
        let half = modulus.residue(modulus.value() / 2 + 1);
        let long_stride = self.moved(short_stride, Place { y: half, weight: self.ratio });

        let first_walk = Place {
            y: modulus.pow(self.next_walk.y, walks.start),
            weight: modulus.pow(self.next_walk.weight, walks.start),
        };
        let mut start = if steps.start == 0 {
            first_walk
        } else {
            self.moved(first_walk, self.ahead(steps.start))
        };
        let mut stretches = Stretches {
            starts: [1; STRETCHES],
            steps: length,
            longer: [false; STRETCHES],
            marks: if self.family == Family::Euler { Marks::Changes } else { Marks::Odd },
        };
        let (mut weights, mut filled) = ([Residue::ZERO; STRETCHES], 0);
        let mut total = 0;
        for walk in walks.clone() {
            let (mut y, mut weight) = (modulus.integer(start.y), start.weight);
            for stretch in 0..per_walk {
                (stretches.starts[filled], weights[filled]) = (y, weight);
                stretches.longer[filled] = stretch < longer;
                filled += 1;
                let stride = if stretch < longer { long_stride } else { short_stride };
                (y, weight) = (modulus.scale(y, stride.y), modulus.mul(weight, stride.weight));
            }
            start = self.moved(start, self.next_walk);
            if filled == STRETCHES || walk + 1 == walks.end {
                let sums = walker.odd_sums(modulus, self.ratio, &stretches);
                let terms = sums
                    .into_iter()
                    .zip(&weights[..filled])
                    .map(|(sum, &weight)| modulus.scale(sum, weight));
                total = (total + terms.sum::<u64>()) % modulus.value();
                filled = 0;
            }
        }
        modulus.residue(total)
    }

    /// B_n, from the weights of all odd y. The signed sum is twice that, less all the weights.
    pub(crate) fn finish(&self, odd_weights: Residue) -> Residue {
        let (modulus, one) = (&self.modulus, self.modulus.one());
        if self.family == Family::Euler {
            let four_times = modulus.mul(modulus.residue(4), odd_weights);
            return if modulus.value() % 4 == 1 { modulus.neg(four_times) } else { four_times };
        }
        // The sum of x^j for j < count, given x^count, as a numerator and a denominator.
        let geometric = |x: Residue, power: Residue, count: u64| match x == one {
            true => (modulus.residue(count), one),
            false => (modulus.sub(power, one), modulus.sub(x, one)),
        };
        // 2^length is 1 or -1, and r is an odd power of 2.
        let along = geometric(self.ratio, self.two_to(self.length), self.length);
        let across = geometric(
            self.next_walk.weight,
            modulus.pow(self.next_walk.weight, self.count),
            self.count,
        );
        let below = modulus.mul(along.1, across.1);
        let twice_odd = modulus.mul(modulus.add(odd_weights, odd_weights), below);
        let signed = modulus.sub(twice_odd, modulus.mul(along.0, across.0));
        // 2^n - 1 = (2 - r) / r.
        let dividend = modulus.mul(modulus.mul(self.n, self.ratio), signed);
        let divisor = modulus.mul(below, modulus.sub(self.squares[0], self.ratio));
        modulus.mul(dividend, modulus.invert(divisor))
    }
}
