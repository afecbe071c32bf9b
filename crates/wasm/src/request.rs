//! Requests: an operation, its arguments and any options on the first line, and perhaps a body.

use bernoulli_core::num_bigint::{BigInt, Sign};
use bernoulli_core::{Convention, Error, Fraction, Method, Options, Polynomial, limits, parse};
use std::fmt::Display;

/// What a 32-bit memory can give, with room for the host's copy of a request.
const MEMORY_BYTES: u64 = 3_000_000_000;

/// The size of the longest response, which every JavaScript engine can hold as a string.
const RESPONSE_BYTES: usize = 500_000_000;

/// One for each prime that a stored value is checked by.
const VERIFY_SEEDS: usize = 32;

/// How a request ended. Unless it succeeded, the response is one sentence that says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The response is the result.
    Success = 0,
    /// A check found a mismatch.
    Failed = 1,
    /// The request is malformed or past a limit.
    Refused = 2,
    /// The progress callback cancelled the work.
    Cancelled = 3,
}

type Result<T> = std::result::Result<T, Error>;

/// Answers a request.
pub fn respond(request: &[u8], options: Options) -> (Status, String) {
    let text = str::from_utf8(request)
        .map_err(|_| Error::Invalid("the request is not UTF-8; encode it so".into()));
    match text.and_then(|text| Request::parse(text, options)?.answer()) {
        Ok(response) => (Status::Success, response),
        Err(error @ Error::Cancelled) => (Status::Cancelled, error.to_string()),
        Err(error) if error.is_refusal() => (Status::Refused, error.to_string()),
        Err(error) => (Status::Failed, error.to_string()),
    }
}

struct Request<'a> {
    words: Vec<&'a str>,
    body: &'a str,
    /// Whether integers that may be long are written in hexadecimal.
    hex: bool,
    options: Options,
}

impl<'a> Request<'a> {
    fn parse(text: &'a str, options: Options) -> Result<Self> {
        let (line, body) = text.split_once('\n').unwrap_or((text, ""));
        let (mut words, mut hex, mut options) =
            (Vec::new(), false, options.max_memory(MEMORY_BYTES));
        for word in line.split_ascii_whitespace() {
            match word {
                "hex" => hex = true,
                "plus" => options = options.convention(Convention::Plus),
                "method=auto" => options = options.method(Method::Auto),
                "method=zeta" => options = options.method(Method::Zeta),
                "method=multimodular" => options = options.method(Method::Multimodular),
                _ => match word.strip_prefix("memory=") {
                    Some(bytes) => {
                        options = options.max_memory(parse::index(bytes)?.min(MEMORY_BYTES))
                    }
                    None => words.push(word),
                },
            }
        }
        Ok(Self { words, body, hex, options })
    }

    fn answer(&self) -> Result<String> {
        let options = &self.options;
        let (name, arguments) = self.words.split_first().ok_or_else(|| self.unknown())?;
        // Every argument is a count, but for a polynomial's x and the sign of zeta's s.
        let (counts, x, sign) = match (*name, arguments) {
            ("polynomial" | "power-sum", &[n, x]) => (vec![n], Some(x), 1),
            ("zeta", &[s]) if s.starts_with('-') => (vec![&s[1..]], None, -1),
            _ => (arguments.to_vec(), None, 1),
        };
        match (*name, &counts.into_iter().map(parse::index).collect::<Result<Vec<_>>>()?[..]) {
            ("index", []) => Ok(parse::index(self.body)?.to_string()),
            ("value", &[n]) => self.fraction(&bernoulli_core::bernoulli_with(n, options)?),
            ("denominator", &[n]) => {
                bernoulli_core::denominator(n).map(|d| if self.hex { hex(&d) } else { decimal(d) })
            }
            ("check-table", &[first, last]) => {
                limits::check_table(&(first..=last), options).map(|()| String::new())
            }
            ("table", &[first, last]) => {
                lines(bernoulli_core::table(first..=last, options)?, |(n, value)| {
                    Ok(format!("{n} {}", self.fraction(&value)?))
                })
            }
            ("rounded", &[n, digits]) => bernoulli_core::rounded(n, digits, options),
            ("f64", &[n]) => Ok(format!("{:016x}", bernoulli_core::to_f64(n, options)?.to_bits())),
            ("residue", &[n, p]) => Ok(bernoulli_core::residue(n, p, options)?.to_string()),
            ("irregular", &[limit]) => {
                lines(bernoulli_core::irregular_pairs(limit, options)?, |pair| {
                    Ok(format!("{} {}", pair.p, pair.k))
                })
            }
            ("agoh" | "agoh-exact", &[limit]) => {
                let check =
                    if *name == "agoh" { bernoulli_core::agoh } else { bernoulli_core::agoh_exact };
                let report = check(limit, options)?;
                lines(
                    [report.primes, report.composites]
                        .iter()
                        .chain(&report.counterexamples)
                        .map(Ok),
                    Ok,
                )
            }
            ("polynomial", &[n]) => self.polynomial(bernoulli_core::polynomial, n, x),
            ("power-sum", &[power]) => self.polynomial(bernoulli_core::power_sum, power, x),
            ("zeta", &[size]) => {
                let value = bernoulli_core::zeta(sign * size as i64, options)?;
                if self.hex {
                    Ok(format!("{} {}", self.fraction(&value.coefficient)?, value.pi_power))
                } else {
                    value.text(options)
                }
            }
            ("pi", &[decimals]) => bernoulli_core::pi(decimals, options),
            ("verify", &[n, seed]) => {
                bernoulli_core::verify(n, self.body, seed, options).map(|()| String::new())
            }
            ("verify", [n, seeds @ ..]) if seeds.len() == VERIFY_SEEDS => {
                let mut seeds = seeds.iter().copied();
                bernoulli_core::verify_range(
                    *n..=*n,
                    self.body,
                    || seeds.next().unwrap_or(0),
                    options,
                )
                .map(|()| String::new())
            }
            _ => Err(self.unknown()),
        }
    }

    fn polynomial(
        &self,
        make: fn(u64, &Options) -> Result<Polynomial>,
        n: u64,
        x: Option<&str>,
    ) -> Result<String> {
        let x = x.map(parse::rational).transpose()?;
        x.iter().try_for_each(|x| limits::check_evaluation(n.min(limits::DEGREE), x))?;
        let polynomial = make(n, &self.options)?;
        match x {
            Some(x) => self.fraction(&polynomial.evaluate(&x, &self.options)?),
            None if self.hex => {
                lines(polynomial.coefficients().iter().map(Ok), |c| self.fraction(c))
            }
            None => polynomial.text(&self.options),
        }
    }

    fn fraction(&self, value: &Fraction) -> Result<String> {
        if self.hex {
            Ok(format!("{}/{}", hex(&value.numerator()), hex(&value.denominator())))
        } else {
            Ok(value.decimal(&self.options)?.to_string())
        }
    }

    fn unknown(&self) -> Error {
        let shown: String = self.words.join(" ").chars().take(40).collect();
        Error::Invalid(format!("'{shown}' is not an operation with its arguments; try 'value 12'"))
    }
}

fn lines<T, L: Display>(
    items: impl Iterator<Item = Result<T>>,
    line: impl Fn(T) -> Result<L>,
) -> Result<String> {
    let mut text = String::new();
    for item in items {
        text += &format!("{}\n", line(item?)?);
        if text.len() > RESPONSE_BYTES {
            return Err(Error::Limit(
                "the response is past the limit of 500 MB; ask for it in parts".into(),
            ));
        }
    }
    Ok(text)
}

/// A short positive integer in decimal. Num-bigint's own routine would add 20 KB to the module.
fn decimal(value: BigInt) -> String {
    let (mut words, mut digits) = (value.to_u32_digits().1, Vec::new());
    while !words.is_empty() {
        let remainder = words.iter_mut().rev().fold(0, |carried, word| {
            let dividend = carried << 32 | u64::from(*word);
            *word = (dividend / 10) as u32;
            dividend % 10
        });
        digits.push(char::from(b'0' + remainder as u8));
        words.pop_if(|top| *top == 0);
    }
    digits.into_iter().rev().collect()
}

/// Two digits a byte, after `-` if negative.
fn hex(value: &BigInt) -> String {
    let (sign, bytes) = value.to_bytes_be();
    let digits = bytes
        .into_iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)]));
    (sign == Sign::Minus).then_some('-').into_iter().chain(digits).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask(request: &str) -> (Status, String) {
        respond(request.as_bytes(), Options::new())
    }

    #[test]
    fn options_may_stand_anywhere_on_the_line() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let mut words = vec!["value", "12"];
            for option in ["hex", "plus", "method=zeta", "memory=1e8", ""] {
                words.insert(random.usize(..=words.len()), option);
            }
            assert_eq!(ask(&words.join(" ")), (Status::Success, "-02b3/0aaa".into()));
        }
    }

    #[test]
    fn denominators_come_in_both_bases() {
        assert_eq!(ask("denominator 1e6").1, "936123257411127577818510");
        assert_eq!([ask("denominator 3").1, ask("denominator 12 hex").1], ["1", "0aaa"]);
    }

    #[test]
    fn a_jumble_of_words_gets_a_result_or_a_reason() {
        let mut random = fastrand::Rng::with_seed(2);
        let operations = [
            "value",
            "table",
            "rounded",
            "residue",
            "polynomial",
            "power-sum",
            "zeta",
            "verify",
            "pi",
            "agoh",
            "",
        ];
        let arguments = ["0", "1", "7", "12", "-3", "1/3", "1e19", "hex", "memory=x", "é", "\n"];
        let mut statuses = Vec::new();
        for _ in 0..2000 {
            let mut words = vec![random.choice(operations).unwrap()];
            words.extend((0..random.usize(..4)).map(|_| random.choice(arguments).unwrap()));
            let (status, response) = ask(&words.join(" "));
            assert!(status == Status::Success || response.contains("; "), "{words:?}: {response}");
            statuses.push(status);
        }
        assert!(statuses.contains(&Status::Success) && statuses.contains(&Status::Refused));
        assert_eq!(respond(&[0xff], Options::new()).0, Status::Refused);
    }
}
