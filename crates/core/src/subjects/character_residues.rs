//! A character's Bernoulli numbers modulo any number, joined from those modulo its prime powers.
//!
//! A prime power has a series if that is quicker for the whole request. The other residues come one by one.

use crate::characters::character::totient;
use crate::characters::cyclotomic::reduction_cost;
use crate::characters::residue::Wanted;
use crate::characters::series::{Reach, Series};
use crate::characters::table::CharacterTable;
use crate::modular::ring::{Factored, PrimePower};
use crate::runtime::{
    Checked, Cost, Costs, Index, Job, Options, Outcome, Result, Seconds, Share, Values, limits,
};
use crate::schedule::{Request, Schedule, SingleWork, Value, Work, singly, singly_cost};
use crate::subjects::exact_characters::Generalised;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

/// An exact value and its check take at least this long.
const LEAST_EXACT: Seconds = Seconds(1e-5);

pub(crate) fn residues_schedule(
    numbers: Generalised,
    modulus: u64,
    request: Request,
) -> Checked<Schedule> {
    let indices = &request.indices;
    let modulus = Factored::new(modulus)?;
    let reaches = vec![None; modulus.parts.len()];
    let mut routes = Routes { numbers, modulus, reaches };
    // Only a large prime with a large index can be out of reach.
    for &part in routes.modulus.parts.iter().filter(|part| part.p > limits::SUM_PRIME) {
        if indices.last() > limits::SERIES_INDEX {
            let mut wanted = indices.iter().filter(|&n| !numbers.is_trivial(n));
            wanted.try_for_each(|n| routes.wanted(n, part).check())?;
        }
    }
    routes.choose_series(&request);
    Ok(Schedule::new(routes, request))
}

struct Routes {
    numbers: Generalised,
    modulus: Factored,
    /// For each prime power, that of its series if it has one.
    reaches: Vec<Option<Reach>>,
}

impl Routes {
    fn wanted(&self, n: Index, part: PrimePower) -> Wanted {
        Wanted { character: self.numbers.character, n, divisor: self.numbers.divisor(n), part }
    }

    /// Takes each series that fits the memory, and that saves time over the residues one by one.
    fn choose_series(&mut self, Request { indices, options, .. }: &Request) {
        let character = self.numbers.character;
        for (position, &part) in self.modulus.parts.iter().enumerate() {
            let Some(reach) = Reach::of(character, part, indices) else { continue };
            let saved = Cost::of_each(indices, &|n| match reach.low_index(n) {
                Some(_) if !self.numbers.is_trivial(n) => self.wanted(n, part).cost(options),
                _ => Cost::default(),
            });
            let own = reach.cost(character, Costs::of(options.level()));
            let bytes = self.shared_cost(options).bytes + own.bytes;
            if own.total() < saved.total() && bytes <= options.allowed_bytes() {
                self.reaches[position] = Some(reach);
            }
        }
    }

    /// The cost of the table and the series.
    fn shared_cost(&self, options: &Options) -> Cost {
        let character = self.numbers.character;
        let costs = Costs::of(options.level());
        let series = self.reaches.iter().flatten().map(|reach| reach.cost(character, costs));
        series.fold(CharacterTable::cost(character), Cost::and)
    }

    fn part_cost(&self, n: Index, position: usize, options: &Options) -> Cost {
        match self.reaches[position].and_then(|reach| reach.low_index(n)) {
            Some(_) => reduction_cost(self.numbers.character.order()),
            None => self.wanted(n, self.modulus.parts[position]).cost(options),
        }
    }

    /// The cost of the residues at one index. It is `None` where the exact value is the quicker route.
    fn direct_cost(&self, n: Index, options: &Options) -> Option<Cost> {
        if self.numbers.is_trivial(n) {
            return None;
        }
        let parts = (0..self.reaches.len()).map(|position| self.part_cost(n, position, options));
        let direct = parts.fold(Cost::default(), Cost::then);
        let character = self.numbers.character;
        let is_exact_quicker = || {
            let exact = character.cost_beside(Cost::default(), n, options);
            exact.total() < direct.total()
                && CharacterTable::cost(character).bytes + exact.bytes <= options.allowed_bytes()
        };
        let may_be_exact = direct.total() > LEAST_EXACT && character.check_index(n).is_ok();
        (!(may_be_exact && is_exact_quicker())).then_some(direct)
    }

    fn value_cost(&self, n: Index, options: &Options) -> Cost {
        let count = totient(self.numbers.character.order()) as f64;
        match self.direct_cost(n, options) {
            Some(direct) => direct.and(self.numbers.shape.polynomial_cost(count, 1.0, options)),
            None => self.numbers.cost_beside(Cost::default(), n, options),
        }
    }

    /// Makes what the indices share. Advances the job to its end.
    fn prepare(self, job: Job<'_>) -> Outcome<Prepared> {
        let table = CharacterTable::new(self.numbers.character);
        let each = job.part(Share::of(1, self.reaches.iter().flatten().count()));
        let series_of = |reach: &Option<Reach>| reach.map(|reach| Series::new(each, &table, reach));
        let series = self.reaches.iter().map(series_of).map(Option::transpose);
        Ok(Prepared { series: series.collect::<Outcome<_>>()?, table, routes: self })
    }
}

impl Work for Routes {
    fn cost(&self, Request { indices, options, .. }: &Request) -> Cost {
        self.shared_cost(options)
            .and(singly_cost(indices, options, &|n, options| self.value_cost(n, options)))
    }

    fn start(self: Box<Self>, mut request: Request) -> Values<Value> {
        Values::deferred(move || {
            let seconds = self.shared_cost(&request.options).total();
            let middle = seconds / self.cost(&request).total();
            let prepared =
                request.options.run_stage(Share::NONE..middle, seconds, |job| self.prepare(job))?;
            request.options = request.options.staged(middle..Share::ALL);
            Ok(singly(prepared, request).start())
        })
    }
}

struct Prepared {
    routes: Routes,
    table: CharacterTable,
    series: Vec<Option<Series>>,
}

impl Prepared {
    /// The coefficients modulo one prime power, unless its prime is in a denominator.
    fn modulo_part(&self, job: Job<'_>, n: Index, position: usize) -> Outcome<Option<Vec<u64>>> {
        let wanted = self.routes.wanted(n, self.routes.modulus.parts[position]);
        if let Some(series) = &self.series[position]
            && let Some(low) = series.reach.low_index(n)
        {
            let value = series.value(job, low, n / wanted.divisor)?;
            return job.advance(Share::ALL).map(|()| Some(value));
        }
        wanted.value(job, &self.table)
    }

    fn joined(&self, job: Job<'_>, n: Index) -> Outcome<Option<Value>> {
        let Routes { numbers, modulus, .. } = &self.routes;
        let order = numbers.character.order();
        let mut joined = vec![0; totient(order) as usize];
        for (position, part) in modulus.parts.iter().enumerate() {
            // The largest prime most often takes nearly all of the time.
            let is_largest = position + 1 == modulus.parts.len();
            let job = job.part(if is_largest { Share::ALL } else { Share::NONE });
            let Some(residues) = self.modulo_part(job, n, position)? else {
                let name = numbers.name(n);
                return Ok(numbers.shape.without_residue(part.p, &name, modulus.whole.modulus)?);
            };
            for (joined, residue) in joined.iter_mut().zip(residues) {
                *joined = modulus.join(*joined, part, residue);
            }
        }
        Ok(Some(match order {
            ..=2 => Value::Residue(joined[0]),
            _ => Value::Coefficients(joined.into_iter().map(Value::Residue).collect()),
        }))
    }
}

impl SingleWork for Prepared {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        self.routes.value_cost(n, options)
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        match self.routes.direct_cost(n, options) {
            Some(cost) => options.run(cost.total(), |job| self.joined(job, n)),
            None => self.routes.numbers.value_by(Some(&self.table), n, options),
        }
    }
}
