//! The walks' sum by the kernel that every vector level has, which takes stretches of equal length.
//!
//! Where 3 divides both m and p - 1, a cube root of unity w has weight 1. Then y + w y + w^2 y is p
//! or 2p, and which of the two it is, along a third of the steps, tells all three parities:
//! B_n is n times the sum of the weights, with a plus where y + w y > p and a minus elsewhere.

use crate::multimodular::portion::Portion;
use crate::multimodular::walks::Walks;
use bernoulli_kernels::Residue;
use bernoulli_kernels::parity::{Marks, STRETCHES, Stretches, Walker};

pub(crate) struct Stretched {
    /// With a cube root, one third of the walks or of their steps.
    pub(crate) walks: Walks,
    cube_root: Option<Residue>,
    /// r^length.
    walk_ratio: Residue,
}

impl Stretched {
    pub(crate) fn is_in_thirds(walks: &Walks) -> bool {
        walks.marks == Marks::Odd
            && walks.exponent.is_multiple_of(3)
            && walks.modulus.value() % 3 == 1
    }

    /// The bases and exponents whose powers `new` takes.
    pub(crate) fn wanted(walks: &Walks) -> impl Iterator<Item = (Residue, u64)> {
        let Walks { step, length, .. } = *walks;
        let in_thirds = Self::is_in_thirds(walks);
        let (length, root) = match in_thirds {
            true if length.is_multiple_of(3) => (length / 3, (step.y, 2 * length / 3)),
            _ => (length, (walks.next_walk.y, walks.modulus.value() / 3)),
        };
        [(step.weight, length)].into_iter().chain(in_thirds.then_some(root))
    }

    pub(crate) fn new(mut walks: Walks, power: &mut impl FnMut() -> Residue) -> Self {
        let walk_ratio = power();
        let cube_root = Self::is_in_thirds(&walks).then(power);
        if cube_root.is_some() {
            if walks.length.is_multiple_of(3) {
                walks.length /= 3;
            } else {
                walks.count /= 3;
            }
        }
        Self { walks, cube_root, walk_ratio }
    }

    /// The weights of the marked y in one part: some whole walks if they are many and short, or
    /// else the same steps of every walk.
    pub(crate) fn part(&self, walker: &mut Walker, part: Portion) -> Residue {
        let Walks { ref modulus, marks, step, length, count, next_walk, .. } = self.walks;
        let (walks, steps) =
            if count > length { (part.of(count), 0..length) } else { (0..count, part.of(length)) };
        let per_walk = (STRETCHES as u64 / (walks.end - walks.start).max(1)).max(1);
        let length = (steps.end - steps.start) / per_walk;
        let longer = (steps.end - steps.start) % per_walk;
        let short_stride = step.repeated(modulus, length);
        let long_stride = short_stride.moved(modulus, step);

        let mut start = next_walk
            .repeated(modulus, walks.start)
            .moved(modulus, step.repeated(modulus, steps.start));
        let mut stretches = Stretches {
            starts: [1; STRETCHES],
            steps: length,
            longer: [false; STRETCHES],
            marks,
            partner: self.cube_root,
        };
        let mut weights = [Residue::ZERO; STRETCHES];
        let mut filled = 0;
        let mut total = 0;
        for walk in walks.clone() {
            let mut y = modulus.integer(start.y);
            let mut weight = start.weight;
            for stretch in 0..per_walk {
                stretches.starts[filled] = y;
                weights[filled] = weight;
                stretches.longer[filled] = stretch < longer;
                filled += 1;
                let stride = if stretch < longer { long_stride } else { short_stride };
                y = modulus.scale(y, stride.y);
                weight = modulus.mul(weight, stride.weight);
            }
            start = start.moved(modulus, next_walk);
            if filled == STRETCHES || walk + 1 == walks.end {
                let sums = walker.marked_sums(modulus, step.weight, &stretches);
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

    /// The sum that `walks` describes, from the total of the parts, as a dividend and a divisor.
    pub(crate) fn finish(&self, marked: Residue) -> [Residue; 2] {
        let Walks { ref modulus, marks, step, length, count, next_walk, .. } = self.walks;
        let one = modulus.one();
        if marks == Marks::Changes {
            return [marked, one];
        }
        // The sum of x^j for j < count, given x^count.
        let geometric = |x: Residue, power: Residue, count: u64| match x == one {
            true => (modulus.residue(count), one),
            false => (modulus.sub(power, one), modulus.sub(x, one)),
        };
        let along = geometric(step.weight, self.walk_ratio, length);
        let across = geometric(next_walk.weight, modulus.pow(next_walk.weight, count), count);
        // The signed sum is twice the marked weights, less all the weights.
        let below = modulus.mul(along.1, across.1);
        let twice_marked = modulus.mul(modulus.add(marked, marked), below);
        let signed = modulus.sub(twice_marked, modulus.mul(along.0, across.0));
        if self.cube_root.is_none() {
            return [signed, below];
        }
        // The sum over all the steps is 2^n - 1 = (2 - r) / r times that over a third.
        [
            modulus.mul(signed, modulus.sub(modulus.add(one, one), step.weight)),
            modulus.mul(below, step.weight),
        ]
    }
}
