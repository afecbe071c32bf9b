//! Seeded random requests for the command line, log-uniform over the documented range of each
//! argument.

const INDEX: u64 = 1_000_000_000_000_000_000;

/// A source of requests.
pub struct Sweep(fastrand::Rng);

impl Sweep {
    /// The same seed gives the same requests.
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// A number from `least` to `most`. Every length in bits is as likely, and both ends occur.
    pub fn number(&mut self, least: u64, most: u64) -> u64 {
        let bits = self.0.u32(..=(most - least).max(1).ilog2() + 1);
        (least + self.0.u64(1 << bits >> 1..1 << bits)).min(most)
    }

    /// An index, which is seldom odd, since those are trivial.
    pub fn index(&mut self, most: u64) -> u64 {
        self.number(0, most) & !u64::from(self.0.u8(..8) > 0)
    }

    /// One of the texts.
    pub fn choose(&mut self, texts: &[&'static str]) -> &'static str {
        texts[self.0.usize(..texts.len())]
    }

    /// An index or a range, perhaps with a step.
    fn indices(&mut self, least: u64, most: u64) -> (String, u64) {
        let first = self.index(most).max(least);
        if self.0.u8(..3) > 0 {
            return (first.to_string(), first);
        }
        // Half of the ranges are short, so that a peer can follow them.
        let (longest, step) = (
            if self.0.bool() { 100 } else { 99_999_999 },
            if self.0.bool() { 1 } else { self.number(1, 1000) },
        );
        let last = (first + step * self.number(0, longest)).min(most);
        (format!("{first}..{last} --step {step}"), last)
    }

    fn rounding(&mut self, most_digits: u64) -> String {
        match self.0.u8(..4) {
            0 => format!("--float {}", self.choose(&["f64", "f32"])),
            _ => format!("--digits {}", self.number(1, most_digits)),
        }
    }

    /// A prime, by trial division. Those past 2^40 are known ones.
    fn prime(&mut self) -> u64 {
        let start = self.number(2, 1 << 44);
        if start > (1 << 40) - 87 {
            return [(1 << 40) + 15, 1_000_000_000_000_037, INDEX - 11][self.0.usize(..3)];
        }
        (start..).find(|&p| (2..=p.isqrt()).all(|d| p % d != 0)).expect("there is a next prime")
    }

    /// A prime, any number, or a product of prime powers.
    fn modulus(&mut self) -> u64 {
        match self.0.u8(..3) {
            0 => self.prime(),
            1 => self.number(2, INDEX),
            _ => {
                let mut factor =
                    || u64::checked_pow(self.number(2, 20_000), self.number(1, 59) as u32);
                let factors: Vec<_> = (0..6).filter_map(|_| factor()).collect();
                factors
                    .into_iter()
                    .fold(
                        1,
                        |product: u64, factor| {
                            if factor <= INDEX / product { product * factor } else { product }
                        },
                    )
                    .max(2)
            }
        }
    }

    /// A modulus that is sure to take each index up to `last`.
    fn modulus_for(&mut self, last: u64) -> u64 {
        let mut moduli = std::iter::repeat_with(|| self.modulus());
        moduli.find(|&modulus| last <= 2_000_000 || modulus < 1 << 40).expect("there is no end")
    }

    /// A whole number of up to that many digits.
    fn long(&mut self, most_digits: u64) -> String {
        let length = self.number(1, most_digits);
        (0..length).map(|place| self.0.char(if place == 0 { '1' } else { '0' }..='9')).collect()
    }

    /// A sequence's words, its first index, and its last exact one.
    fn sequence(&mut self) -> (&'static str, &'static str, u64, u64) {
        match self.0.u8(..10) {
            9 => ("zigzag ", "", 0, 1_000_000_000),
            0 | 1 => ("euler ", "", 0, 1_000_000_000),
            2 => ("genocchi ", "", 0, 1_000_000_000),
            3 => ("", " --divide-by index", 1, 1_000_000_000),
            4 => ("", " --divide-by stirling", 2, 1_000_000_000),
            5 => ("", " --divide-by factorial", 0, 1_000_000),
            _ => ("", "", 0, 1_000_000_000),
        }
    }

    /// A request for the numbers of a character that exists.
    fn character(&mut self) -> String {
        let is_squarefree = |m: u64| (2..=m.isqrt()).all(|d| !m.is_multiple_of(d * d));
        let (flag, last, is_real) = loop {
            let (modulus, sign) = (self.number(1, 10_000_000), if self.0.bool() { 1 } else { -1 });
            let (label, discriminant) = (self.0.u64(1..modulus.max(2)), sign * modulus as i64);
            let is_unit =
                (2..=label).all(|d| !label.is_multiple_of(d) || !modulus.is_multiple_of(d));
            let is_fundamental = match discriminant.rem_euclid(16) {
                8 | 12 => is_squarefree(modulus / 4),
                rest => rest % 4 == 1 && is_squarefree(modulus),
            };
            if self.0.bool() && is_unit {
                break (format!("--character {modulus}.{label}"), 20_000, false);
            } else if is_fundamental {
                let last = if modulus <= 1000 { 1_000_000 } else { 20_000 };
                break (format!("--discriminant={discriminant}"), last, true);
            }
        };
        let (divisor, first) = if self.0.bool() { (" --divide-by index", 1) } else { ("", 0) };
        // Residues and a real character's rounded values take far higher indices.
        let highest = if self.0.u8(..4) == 0 { INDEX / 10 } else { last };
        let (last, form) = match self.0.u8(..3) {
            0 if is_real => (highest, format!(" {}", self.rounding(1000))),
            1 => (highest, format!(" --mod {} --skip-undefined", self.modulus_for(highest))),
            _ => (last, String::new()),
        };
        let n = self.number(first, last - 1);
        format!("{n}..{} {flag}{divisor}{form}", n + 1)
    }

    /// A request for the residue of a polynomial's value.
    fn value_residue(&mut self) -> String {
        let most = if self.0.bool() { 1000 } else { INDEX };
        let degree = self.number(0, most);
        let family = self.choose(&["", " --euler"]);
        let sign = self.choose(&["", "-"]);
        let numerator = self.long(30);
        let modulus = self.modulus_for(degree);
        // At a high degree, x's denominator may share no factor with the modulus.
        let denominator = if degree > 20_000 { modulus - 1 } else { self.number(1, 1000) };
        format!("poly {degree}{family} --at {sign}{numerator}/{denominator} --mod {modulus}")
    }

    /// A request for parts, or for far more digits than the values have, at small indices.
    fn parts_and_digits(&mut self) -> String {
        let subject =
            self.choose(&["", "--divide-by stirling ", "--divide-by factorial ", "zeta "]);
        let part = self.choose(&["", " --numerator", " --denominator"]);
        let last = 2 + self.number(0, 5000);
        format!("{subject}2..{last} --step 2{part} --digits {}", self.number(10_000, 1_000_000))
    }

    /// A request that has one index many times, for a subject whose values share no work.
    fn repeats(&mut self) -> String {
        let subject =
            self.choose(&["poly --at 1/3", "power-sum", "--character 7.3", "zeta --digits 3000"]);
        let index = format!(" {}", self.number(2, 5000));
        subject.to_owned() + &index.repeat(self.number(2, 100) as usize)
    }

    /// A [request](Self::request), or one of the kinds that only an estimate can get wrong.
    pub fn request_to_estimate(&mut self) -> String {
        match self.0.u8(..12) {
            0 => self.repeats(),
            1 => self.parts_and_digits(),
            _ => self.request(),
        }
    }

    /// The arguments of a request that is within the limits, which single spaces separate. Only a
    /// residue, or a lack of memory, may be refused.
    pub fn request(&mut self) -> String {
        let (command, divisor, first, last_exact) = self.sequence();
        match self.0.u8(..24) {
            22.. => self.value_residue(),
            20.. => self.character(),
            0..3 => {
                let method = self.choose(&[
                    "",
                    "",
                    " --method zeta",
                    " --method multimodular",
                    " --simd scalar",
                    " --threads 1",
                ]);
                format!("{command}{}{divisor}{method}", self.indices(first, last_exact).0)
            }
            3..8 => {
                let (indices, last) = self.indices(first, INDEX);
                format!(
                    "{command}{indices}{divisor} {}",
                    self.rounding(if last > 10_000_000 { 100_000 } else { 1_000_000 })
                )
            }
            8..13 => {
                let flag = match (command, last_exact) {
                    ("", 1_000_000) => self.choose(&["", " --skip-undefined"]),
                    ("", _) => self.choose(&["", " --numerator", " --skip-undefined"]),
                    _ => "",
                };
                let last = if last_exact == 1_000_000 { 1_000_000_000 } else { INDEX };
                format!(
                    "{command}{}{divisor} --mod {}{flag}",
                    self.indices(first, last).0,
                    self.modulus()
                )
            }
            13 => {
                let last = if last_exact == 1_000_000 { last_exact } else { INDEX };
                format!("{command}{}{divisor} --denominator", self.indices(first, last).0)
            }
            14 => {
                let (degree, family) = (self.number(0, 20_000), self.choose(&["", " --euler"]));
                let digits = (50_000_000 / (degree + 1)).min(30_000);
                let at = format!(
                    "--at {}{}/{}",
                    self.choose(&["", "-"]),
                    self.long(digits),
                    self.long(digits)
                );
                let tail = [
                    String::new(),
                    format!(" {at}"),
                    format!(" {at} {}", self.rounding(1_000_000)),
                ];
                if self.0.u8(..3) == 0 {
                    let (degree, x) =
                        (self.number(0, 10_000_000), [self.long(30), self.long(30)].join("/"));
                    return format!("poly {degree}{family} --at {x} {}", self.rounding(10_000));
                }
                format!("poly {degree}{family}{}", tail[self.0.usize(..3)])
            }
            15 => {
                let power = self.number(0, 20_000);
                let tail = [
                    String::new(),
                    format!(" --to {}", self.long((50_000_000 / (power + 1)).min(100_000))),
                ];
                format!("power-sum {power}{}", tail[self.0.usize(..2)])
            }
            16 => {
                let most = if self.0.bool() { 2_000_000 } else { INDEX };
                let power = self.number(0, most);
                let modulus = self.modulus_for(power);
                format!("power-sum {power} --to {} --mod {modulus}", self.long(100_000))
            }
            17 => match self.0.u8(..4) {
                0 => format!("zeta {}", 2 * self.number(1, 500_000)),
                1 => format!("zeta -{}", self.number(0, 999_999_999)),
                2 => format!("zeta {} {}", self.indices(2, INDEX).0, self.rounding(10_000)),
                _ => format!("zeta -{} {}", self.number(0, INDEX), self.rounding(100_000)),
            },
            18 => format!("pi {}", self.number(0, 1_000_000_000)),
            _ => match (self.0.u8(..4), self.number(0, 1 << 31)) {
                (0 | 1, last) => {
                    let first = last - self.number(0, last.min(99_999_999));
                    format!("irregular {first}..{last}{}", self.choose(&["", " --euler"]))
                }
                (2, _) => format!("agoh {} --format csv", self.number(0, 4_000_000_000)),
                _ => format!("agoh {} --exact --format csv", self.number(0, 200_000)),
            },
        }
    }
}
