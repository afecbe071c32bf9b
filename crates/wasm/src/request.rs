//! Requests: an operation, its arguments and any options on the first line, and perhaps a body.

use crate::settings::{Form, Settings};
use crate::text::{decimal, hex, lines};
use crate::values::rounded_text;
use bernoulli_core::{Error, Options, Result, Rounding, Sequence, limits, parse};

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
    settings: Settings,
}

impl<'a> Request<'a> {
    fn parse(text: &'a str, options: Options) -> Result<Self> {
        let (line, body) = text.split_once('\n').unwrap_or((text, ""));
        let (mut words, mut settings) = (Vec::new(), Settings::new(options));
        for word in line.split_ascii_whitespace() {
            if !settings.take(word)? {
                words.push(word);
            }
        }
        Ok(Self { words, body, settings })
    }

    /// Refuses an option that would change the meaning of an operation that cannot honour it.
    fn check_options(&self, name: &str, has_x: bool) -> Result<()> {
        let Settings { sequence, form, step, .. } = self.settings;
        let is_table = name.ends_with("table");
        let is_honoured = match (name, form) {
            _ if step != 1 && !is_table => false,
            ("value" | "table" | "check-table" | "rounded" | "f64" | "residue", _) => true,
            ("polynomial", Form::Exact) => {
                matches!(sequence, Sequence::Bernoulli | Sequence::Euler)
            }
            ("polynomial", Form::Rounded(_)) => {
                matches!(sequence, Sequence::Bernoulli | Sequence::Euler) && has_x
            }
            _ if sequence != Sequence::Bernoulli => false,
            ("power-sum", Form::Residue(_)) => has_x,
            ("zeta", Form::Rounded(_)) | (_, Form::Exact) => true,
            _ => false,
        };
        if is_honoured { Ok(()) } else { Err(self.unknown("cannot take these options")) }
    }

    fn answer(mut self) -> Result<String> {
        let (&name, arguments) = self.words.split_first().unwrap_or((&"", &[]));
        // Every argument is a count, but for a polynomial's x and the sign of zeta's s.
        let (counts, x, sign) = match (name, arguments) {
            ("polynomial" | "power-sum", &[n, x]) => (vec![n], Some(x), 1),
            ("zeta", &[s]) if s.starts_with('-') => (vec![&s[1..]], None, -1),
            _ => (arguments.to_vec(), None, 1),
        };
        let counts = counts.into_iter().map(parse::index).collect::<Result<Vec<_>>>()?;
        self.check_options(name, x.is_some())?;
        match (name, &counts[..]) {
            ("rounded", &[_, digits]) => {
                self.settings.set_form(Form::Rounded(Rounding::Digits(digits)))?
            }
            ("f64", &[_]) => self.settings.set_form(Form::Rounded(Rounding::F64))?,
            ("residue", &[_, modulus]) => self.settings.set_form(Form::Residue(modulus))?,
            _ => {}
        }
        let (settings, options) = (&self.settings, &self.settings.options);
        match (name, &counts[..]) {
            ("version", []) => Ok(env!("CARGO_PKG_VERSION").into()),
            ("index", []) => Ok(parse::index(self.body)?.to_string()),
            ("value" | "f64", &[n]) | ("rounded" | "residue", &[n, _]) => settings.value(n),
            ("denominator", &[n]) => bernoulli_core::denominator(n)
                .map(|d| if settings.hex { hex(&d) } else { decimal(d) }),
            ("table" | "check-table", &[first, last]) => {
                settings.table(first, last, name != "table")
            }
            ("irregular", &[last] | &[_, last]) => {
                let pairs = bernoulli_core::irregular_pairs_in(
                    if counts.len() == 2 { counts[0] } else { 0 }..=last,
                    options,
                )?;
                lines(&mut pairs.map(|pair| pair.map(|pair| format!("{} {}", pair.p, pair.k))))
            }
            ("agoh" | "agoh-exact", &[limit]) => {
                let check =
                    if name == "agoh" { bernoulli_core::agoh } else { bernoulli_core::agoh_exact };
                let report = check(limit, options)?;
                lines(
                    &mut [report.primes, report.composites]
                        .iter()
                        .chain(&report.counterexamples)
                        .map(|count| Ok(count.to_string())),
                )
            }
            ("polynomial" | "power-sum", &[n]) => self.polynomial(name == "power-sum", n, x),
            ("zeta", &[size]) => self.zeta(sign * size as i64),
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
            _ => Err(self.unknown("is not an operation with its arguments")),
        }
    }

    fn polynomial(&self, is_sum: bool, n: u64, x: Option<&str>) -> Result<String> {
        let (settings, options) = (&self.settings, &self.settings.options);
        if let (Form::Residue(modulus), Some(last)) = (settings.form, x) {
            return Ok(bernoulli_core::power_sum_residue(
                n,
                &parse::integer(last)?,
                modulus,
                options,
            )?
            .to_string());
        }
        let x = x.map(parse::rational).transpose()?;
        if let Some(x) = &x {
            limits::check_evaluation(n.min(limits::DEGREE), x)?;
            if is_sum
                && x.is_integer()
                && x.numer().sign() != bernoulli_core::num_bigint::Sign::Minus
            {
                return settings.fraction(&bernoulli_core::power_sum_to(n, x.numer(), options)?);
            }
        }
        let polynomial = match settings.sequence {
            _ if is_sum => bernoulli_core::power_sum(n, options),
            Sequence::Euler => bernoulli_core::euler_polynomial(n, options),
            _ => bernoulli_core::polynomial(n, options),
        }?;
        // The host has seen the progress reach its end already.
        let options = &options.clone().progress(|_| ());
        match x {
            Some(x) => settings.fraction(&polynomial.evaluate(&x, options)?),
            None if settings.hex => {
                lines(&mut polynomial.coefficients().iter().map(|c| settings.fraction(c)))
            }
            None => polynomial.text(options),
        }
    }

    fn zeta(&self, s: i64) -> Result<String> {
        let (settings, options) = (&self.settings, &self.settings.options);
        if let Form::Rounded(rounding) = settings.form {
            return bernoulli_core::rounded_zeta(s, rounding, options).map(rounded_text);
        }
        let value = bernoulli_core::zeta(s, options)?;
        if settings.hex {
            Ok(format!("{} {}", settings.fraction(&value.coefficient)?, value.pi_power))
        } else {
            value.text(options)
        }
    }

    fn unknown(&self, cause: &str) -> Error {
        let shown: String = self.words.join(" ").chars().take(40).collect();
        Error::Invalid(format!("'{shown}' {cause}; try 'value 12'"))
    }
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
    fn options_choose_the_sequence_and_the_form() {
        for (request, response) in [
            ("value 10 sequence=euler", "-50521"),
            ("rounded 14 3 sequence=index", "8.33e-2"),
            ("value 1 float=f32", "bfe0000000000000"),
            ("table 0 8 step=4 mod=7 skip-undefined", "0 1\n4 3\n8 3\n"),
            ("residue 12 1000 sequence=numerator", "309"),
            ("polynomial 2 sequence=euler", "x^2 - x"),
            ("polynomial 2 1/3 digits=2", "-5.6e-2"),
            ("power-sum 3 10 mod=1000", "25"),
            ("power-sum 1 -1/2", "-1/8"),
            ("zeta 3 digits=4", "1.202e0"),
            ("irregular 100 102", "101 68\n"),
            ("check-table 0 1e6 in-parts", ""),
            ("check-table 0 25000", ""),
            ("version", env!("CARGO_PKG_VERSION")),
        ] {
            assert_eq!(ask(request), (Status::Success, response.into()), "{request}");
        }
        for request in [
            "pi 5 digits=3",
            "value 2 step=2",
            "zeta 2 sequence=euler",
            "rounded 2 3 mod=7",
            "polynomial 2 digits=3",
            "value 2 sequence=x",
        ] {
            assert_eq!(ask(request).0, Status::Refused, "{request}");
        }
    }

    #[test]
    fn a_table_past_the_longest_response_is_refused_before_it_starts() {
        for request in ["check-table 0 1000000", "table 0 27000", "table 0 1e6 digits=1000"] {
            assert!(ask(request).1.contains("500 MB"), "{request}");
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
        let arguments = [
            "0",
            "1",
            "7",
            "12",
            "-3",
            "1/3",
            "1e19",
            "hex",
            "memory=x",
            "mod=7",
            "digits=3",
            "step=2",
            "sequence=euler",
            "é",
            "\n",
        ];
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
