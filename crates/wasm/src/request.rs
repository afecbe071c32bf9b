//! Requests: an operation, its arguments and any options on the first line, and perhaps a body.

use crate::pieces;
use crate::settings::{Forecast, Role, Settings, signed_index};
use crate::text::{RESPONSE_BYTES, lines, too_long};
use bernoulli_core::files::{Layout, read_list};
use bernoulli_core::{
    Error, Form, Options, Part, Question, Refusal, Remedy, Result, Rounding, Sequence, Subject,
    Value, parse,
};
use std::ops::RangeInclusive;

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
    match text.map_err(Refusal::from).and_then(|text| Request::parse(text, options)?.answer()) {
        Ok(response) => (Status::Success, response),
        Err(refusal) => {
            let status = match &refusal.error {
                Error::Cancelled => Status::Cancelled,
                error if error.is_refusal() => Status::Refused,
                _ => Status::Failed,
            };
            // JavaScript and the page have words of their own, so each remedy is given with none.
            let is_offered = |remedy| match remedy {
                Remedy::SkipUndefined => false,
                Remedy::Column => request.starts_with(b"verify"),
                _ => true,
            };
            (status, refusal.sentence(|remedy| is_offered(remedy).then(String::new)))
        }
    }
}

struct Request<'a> {
    name: &'a str,
    arguments: Vec<&'a str>,
    body: &'a str,
    settings: Settings,
}

impl<'a> Request<'a> {
    fn parse(text: &'a str, options: Options) -> Result<Self> {
        let (line, body) = text.split_once('\n').unwrap_or((text, ""));
        let mut arguments = Vec::new();
        let mut settings = Settings::new(options);
        for word in line.split_ascii_whitespace() {
            if !settings.take(word)? {
                arguments.push(word);
            }
        }
        let name = if arguments.is_empty() { "" } else { arguments.remove(0) };
        Ok(Self { name, arguments, body, settings })
    }

    /// The subject and the first index. Any other argument goes into the settings.
    fn translate(&mut self) -> Result<(Subject, i64)> {
        let settings = &mut self.settings;
        let unknown = || unknown(self.name);
        let (&first, rest) = self.arguments.split_first().ok_or_else(unknown)?;
        let mut first = signed_index(first)?;
        let terms = Subject::Sequence(settings.sequence);
        let x = || rest.first().map(|x| parse::rational(x)).transpose();
        match (self.name, rest) {
            ("rounded", [digits]) => {
                settings.set_form(Form::Rounded(Rounding::Digits(parse::count(digits)?)))?
            }
            ("f64", []) => settings.set_form(Form::Rounded(Rounding::F64))?,
            ("residue", [modulus]) => settings.set_form(Form::Residue(parse::modulus(modulus)?))?,
            ("denominator", []) if settings.part != Part::Numerator => {
                settings.part = Part::Denominator
            }
            ("table" | "check-table" | "irregular", [last]) if settings.last.is_none() => {
                settings.last = Some(signed_index(last)?)
            }
            ("irregular", []) if settings.last.is_none() => {
                (first, settings.last) = (0, Some(first))
            }
            ("value" | "zeta" | "pi" | "agoh" | "agoh-exact", [])
            | ("polynomial" | "power-sum", [] | [_]) => {}
            ("verify", seeds) if seeds.len() == VERIFY_SEEDS => {}
            _ => return Err(unknown()),
        }
        let subject = match (self.name, settings.sequence) {
            ("polynomial", Sequence::Bernoulli) => Subject::BernoulliPolynomial(x()?),
            ("polynomial", Sequence::Euler) => Subject::EulerPolynomial(x()?),
            ("power-sum", Sequence::Bernoulli) => Subject::PowerSum(x()?),
            ("zeta", Sequence::Bernoulli) => Subject::Zeta,
            ("pi", Sequence::Bernoulli) => Subject::Pi,
            ("irregular", Sequence::Bernoulli) => Subject::IrregularPairs,
            ("irregular", Sequence::Euler) => Subject::EulerIrregularPairs,
            ("agoh", Sequence::Bernoulli) => Subject::Agoh,
            ("agoh-exact", Sequence::Bernoulli) => Subject::AgohExact,
            (
                "value" | "rounded" | "f64" | "residue" | "denominator" | "table" | "check-table"
                | "verify",
                _,
            ) => terms,
            _ => return Err(out_of_place("sequence")),
        };
        let subject = subject.with_character(settings.character)?;
        if settings.step != 1 && settings.last.is_none() {
            Err(unknown())
        } else {
            Ok((subject, first))
        }
    }

    fn answer(mut self) -> Result<String, Refusal> {
        let Settings { sequence, character, part, form, last, step, .. } = self.settings;
        let is_plain = (sequence, character, part, form, last, step)
            == (Sequence::Bernoulli, None, Part::Whole, Form::Exact, None, 1);
        let role = self.settings.role;
        if role.is_some() && (!is_plain || self.name != "value" || self.settings.forecast.is_some())
        {
            return Err(unknown(self.name).into());
        }
        if self.name != "verify" && self.settings.layout != Layout::new() {
            return Err(out_of_place("layout").into());
        }
        match self.name {
            "version" if is_plain && self.arguments.is_empty() => {
                return Ok(env!("CARGO_PKG_VERSION").into());
            }
            "index" if is_plain && self.arguments.is_empty() => {
                return Ok(parse::index(self.body)?.to_string());
            }
            "order" if self.arguments.is_empty() => {
                let character = character.ok_or_else(|| unknown(self.name))?;
                return Ok(character.order().to_string());
            }
            "list" if is_plain && self.arguments.is_empty() => {
                let line =
                    |range: RangeInclusive<i64>| Ok(format!("{} {}", range.start(), range.end()));
                return Ok(lines(&mut read_list(self.body)?.into_iter().map(line))?);
            }
            _ => {}
        }
        let (subject, first) = self.translate()?;
        let Settings { ref options, part, form, last, step, .. } = self.settings;
        let form = if form == Form::Exact && !self.settings.hex { Form::Text } else { form };
        let variable = subject.variable().unwrap_or('x');
        let mut question = Question::new(subject)
            .part(part)
            .form(form)
            .skip_undefined(self.settings.skips_undefined);
        question.add(first..=last.unwrap_or(first), step)?;
        if self.settings.has_more {
            self.add_more(&mut question)?;
        }
        if let Some(forecast) = self.settings.forecast {
            let estimate = match self.name {
                "verify" => question.estimate_verify(self.body.len() as u64, options)?,
                _ => question.estimate(options)?,
            };
            let bytes =
                if forecast == Forecast::Size { estimate.text_bytes } else { estimate.bytes };
            return Ok(format!("{} {bytes}", (estimate.seconds * 1000.0) as u64));
        }
        if self.name == "verify" {
            let seeds = self.arguments[1..]
                .iter()
                .map(|seed| parse::count(seed))
                .collect::<Result<Vec<_>>>()?;
            let mut seeds = seeds.into_iter();
            let random = || seeds.next().expect("there is a seed for each prime");
            question.verify_with(self.body, &self.settings.layout, random, options)?;
            return Ok(String::new());
        }
        let accepted = question.accept(options)?;
        match role {
            Some(Role::Shard(shard)) => return Ok(pieces::of_shard(first as u64, shard, options)?),
            Some(Role::Assembly) => {
                let value = pieces::assembled(first as u64, self.body, options)?;
                return Ok(self.settings.text(Value::Exact(value), variable)?);
            }
            None => {}
        }
        let Some(last) = last else {
            let value = accepted.answers().next().transpose()?;
            return Ok(value
                .map_or(Ok(String::new()), |(_, value)| self.settings.text(value, variable))?);
        };
        let is_check = self.name == "check-table";
        if self.name.ends_with("table") && !(is_check && self.settings.is_in_parts) {
            self.check_length(first, last, accepted.estimate().text_bytes)?;
        }
        let line = |(n, value)| Ok(format!("{n} {}", self.settings.text(value, variable)?));
        Ok(lines(
            &mut accepted
                .answers()
                .take(if is_check { 0 } else { usize::MAX })
                .map(|entry| entry.and_then(line)),
        )?)
    }

    /// Adds the ranges in the body, which has a first and a last index on each line.
    fn add_more(&self, question: &mut Question) -> Result<()> {
        if self.settings.last.is_none() || self.name == "verify" {
            return Err(out_of_place("list"));
        }
        self.body.lines().try_for_each(|line| {
            let (first, last) = line.split_once(' ').ok_or_else(|| out_of_place("list"))?;
            question.add(signed_index(first)?..=signed_index(last)?, self.settings.step)
        })
    }

    /// Refuses a table that would be too long, given the length of its values as decimal text.
    fn check_length(&self, first: i64, last: i64, text_bytes: u64) -> Result<()> {
        const HEX_PER_DECIMAL: f64 = 0.83;
        let rows = (last - first) as u64 / self.settings.step + 1;
        let labels = rows * u64::from(first.midpoint(last).max(1).ilog10() + 2);
        let values = text_bytes as f64 * if self.settings.hex { HEX_PER_DECIMAL } else { 1.0 };
        if labels as f64 + values > RESPONSE_BYTES as f64 { Err(too_long()) } else { Ok(()) }
    }
}

fn out_of_place(choice: &str) -> Error {
    Error::Invalid(format!("that {choice} does not go with the rest of the request; leave it out"))
}

fn unknown(name: &str) -> Error {
    let shown: String = name.chars().take(40).collect();
    Error::Invalid(format!(
        "'{shown}' is not an operation with these arguments and options; try 'value 12'"
    ))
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
            ("value 26 sequence=index mod=13", "12"),
            ("denominator 12 sequence=index", "32760"),
            ("value 30 part=numerator digits=3", "8.62e12"),
            ("zeta -1 to=2 skip-undefined", "-1 -1/12\n0 -1/2\n2 1/6*pi^2\n"),
            ("polynomial 1 mod=7", "3\n1\n"),
            ("polynomial 2 1e3+1/2", "11999999/12"),
            ("list\n2, 4..6,\n-1", "2 2\n4 6\n-1 -1\n"),
            ("value 7 sequence=zigzag", "272"),
            ("irregular 31 sequence=euler", "19 10\n31 22\n"),
            ("order character=5.2", "4"),
            ("value 3 character=5.2", "6/5*z + 12/5"),
            ("table 4 5 discriminant=-4 sequence=index", "4 0\n5 -5/2\n"),
            (
                "value 2 to=2 more text float=f32\n0 1\n4 4",
                "2 1.6666667e-1\n0 1e0\n1 -5e-1\n4 -3.3333335e-2\n",
            ),
            ("polynomial 2 mod=7 text", "1*x^2 + 6*x + 6"),
            ("version", env!("CARGO_PKG_VERSION")),
        ] {
            assert_eq!(ask(request), (Status::Success, response.into()), "{request}");
        }
        for request in [
            "pi 5 digits=3",
            "value 2 step=2",
            "value 2 by-position",
            "verify 12 1\n-691/2730",
            "list\n1,100\n2,200",
            "value 2 more\n4 4",
            "value 2 to=2 more\n4",
            "zeta 2 sequence=euler",
            "rounded 2 3 mod=7",
            "value 2 sequence=x",
            "zeta 2 character=5.2",
            "value 2 character=5.2 discriminant=5",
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
    fn an_estimate_is_milliseconds_and_bytes() {
        let figures = |request| {
            ask(request).1.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<u64>>()
        };
        let (small, large) = (figures("value 1e5 estimate"), figures("value 1e7 estimate"));
        assert!(small.len() == 2 && large[0] > 100 * small[0] && large[1] > 10 * small[1]);
    }

    #[test]
    fn the_size_is_near_the_length_of_the_response() {
        for request in [
            "value 0 to=1500",
            "value 3000 sequence=factorial",
            "value 0 to=700 sequence=zigzag",
            "polynomial 0 to=200",
            "polynomial 900 sequence=euler",
            "power-sum 900",
            "zeta -900 to=0",
            "value 0 to=900 digits=99",
            "polynomial 0 to=300 text digits=3",
            "polynomial 0 to=300 text mod=307",
            "power-sum 0 to=300 text mod=1e9+7",
            "value 3 character=1009.11 text mod=1e9+7",
        ] {
            let size: f64 =
                ask(&format!("{request} size")).1.split(' ').nth(1).unwrap().parse().unwrap();
            let ratio = size / ask(request).1.len() as f64;
            assert!((0.6..1.3).contains(&ratio), "{request}: {ratio}");
        }
    }

    #[test]
    fn a_value_is_assembled_from_whichever_pieces_come() {
        let shards = [1, 2, 3].map(|shard| ask(&format!("value 10000 shard={shard}/3")).1);
        assert!(shards[0].contains("-residues-") && shards[2].contains("-power-"));
        for body in [shards.concat(), shards[1].clone(), shards.concat().replace('f', "e")] {
            assert_eq!(ask(&format!("value 10000 pieces\n{body}")), ask("value 10000"));
        }
        for request in [
            "value 12 pieces\nx",
            "value 12 pieces mod=7",
            "zeta 2 shard=1/2",
            "value 2e9 shard=1/9",
            "value 2 shard=3/2",
        ] {
            assert_eq!(ask(request).0, Status::Refused, "{request}");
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
