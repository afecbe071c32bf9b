//! One B_(n, chi), by the quicker method, and checked.

use crate::arithmetic::Fraction;
use crate::characters::character::Character;
use crate::characters::check::{check, check_cost};
use crate::characters::l_function::{by_euler_product, product_cost};
use crate::characters::sums::{by_sums, sums_cost};
use crate::characters::table::CharacterTable;
use crate::exact::sizes::Sizes;
use crate::exact::value::exact_value;
use crate::number::Family;
use crate::runtime::{
    Checked, Cost, Costs, Index, Job, Options, Outcome, Result, at_most, check_bytes, limits,
};
use alloc::vec;
use alloc::vec::Vec;

enum Way {
    /// The index has the wrong parity.
    Zero,
    /// Modulo 1 the value is B_n.
    Plain,
    Sums,
    EulerProduct,
}

impl Character {
    /// Refuses the exact values up to `last` for their index, though not for memory.
    pub(crate) fn check_index(self, last: Index) -> Result<()> {
        match self.is_kronecker() && self.modulus <= limits::SMALL_CONDUCTOR {
            true => at_most("the index with a character", last, limits::KRONECKER_INDEX),
            false => at_most("the index with this character", last, limits::DEGREE),
        }
    }

    /// Refuses the exact values up to `last` if they are past a limit.
    pub(crate) fn admit(self, last: Index, options: &Options) -> Checked<()> {
        self.check_index(last)?;
        let last_present = last.saturating_sub(u64::from(self.is_odd != (last % 2 == 1)));
        let bytes = self.cost(last_present, &options.clone().threads(1)).bytes as u64;
        check_bytes(format_args!("B_{last_present} of {self}"), bytes, options)
    }

    /// The way to the value, and its cost without the check.
    fn way(self, n: Index, options: &Options) -> (Way, Cost) {
        if self.vanishes_at(n) {
            return (Way::Zero, Cost::default());
        }
        if self.modulus == 1 && n > 1 {
            return (Way::Plain, Sizes::new(Family::Bernoulli.at(n), options).cost(options));
        }
        let sums = (n <= limits::DEGREE).then(|| sums_cost(self, n, options));
        match (product_cost(self, n, Costs::of(options.level())), sums) {
            (Some(product), Some(sums)) if sums.total() < product.total() => (Way::Sums, sums),
            (Some(product), _) => (Way::EulerProduct, product),
            (None, sums) => (Way::Sums, sums.unwrap_or_default()),
        }
    }

    pub(crate) fn cost(self, n: Index, options: &Options) -> Cost {
        self.cost_beside(CharacterTable::cost(self), n, options)
    }

    /// The cost, where a table has that cost of its own.
    pub(crate) fn cost_beside(self, table: Cost, n: Index, options: &Options) -> Cost {
        match self.way(n, options) {
            (Way::Zero | Way::Plain, cost) => cost,
            (_, cost) => table.and(cost.then(check_cost(self, n, Costs::of(options.level())))),
        }
    }

    /// The coefficients of 1, z, z^2 and so on, of which there is at least one. The caller may have the table
    /// already. Advances the job to its end, unless the value is zero.
    pub(crate) fn value(
        self,
        job: Job<'_>,
        n: Index,
        table: Option<&CharacterTable>,
    ) -> Outcome<Vec<Fraction>> {
        let (way, own) = self.way(n, job.options);
        let table = match (&way, table) {
            (Way::Zero, _) => return Ok(vec![Fraction::new(0, 1u8)]),
            (Way::Plain, _) => return Ok(vec![exact_value(job, Family::Bernoulli.at(n))?]),
            (_, Some(table)) => table,
            (_, None) => &CharacterTable::new(self),
        };
        let checking = check_cost(self, n, Costs::of(job.simd)).total();
        let total = own.total() + checking;
        let value = match way {
            Way::Sums => by_sums(job.part(own.total() / total), table, n)?,
            _ => vec![by_euler_product(job.part(own.total() / total), table, n)?],
        };
        check(job.part(checking / total), table, n, &value).map(|()| value)
    }
}
