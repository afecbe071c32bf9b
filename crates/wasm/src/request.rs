//! Requests: an operation, its arguments and any options on the first line, and perhaps a body.

use crate::settings::{Forecast, Role, Settings, at_fault, read_for, signed_index};
use crate::status::Status;
use crate::text::{RESPONSE_BYTES, lines, too_long};
use crate::{pieces, typed};
use bernoulli_core::files::Layout;
use bernoulli_core::{
    Argument, Error, Form, Options, Part, Question, Refusal, Remedy, Result, Rounding, Sequence,
    Subject, Value, parse,
};

/// One for each prime that a stored value is checked by.
const VERIFY_SEEDS: usize = 32;

/// Each operation, with the least and the most arguments that it takes.
const OPERATIONS: [(&str, usize, usize); 24] = [
    ("value", 1, 1),
    ("denominator", 1, 1),
    ("table", 2, 2),
    ("check-table", 2, 2),
    ("rounded", 2, 2),
    ("f64", 1, 1),
    ("residue", 2, 2),
    ("irregular", 1, 2),
    ("agoh", 1, 1),
    ("agoh-exact", 1, 1),
    ("polynomial", 1, 2),
    ("power-sum", 1, 2),
    ("zeta", 1, 1),
    ("pi", 1, 1),
    ("verify", 1 + VERIFY_SEEDS, 1 + VERIFY_SEEDS),
    ("order", 0, 0),
    ("parity", 0, 0),
    ("version", 0, 0),
    ("index", 0, 0),
    ("list", 0, 0),
    ("typed-list", 0, 0),
    ("digit-count", 0, 0),
    ("modulus", 0, 0),
    ("rational", 0, 0),
];

/// Answers a request.
pub fn respond(request: &[u8], options: Options) -> (Status, String) {
    let text = str::from_utf8(request)
        .map_err(|_| Error::Invalid("the request is not UTF-8; encode it so".into()));
    match text.map_err(Refusal::from).and_then(|text| Request::parse(text, options)?.answer()) {
        Ok(response) => (Status::Success, response),
        Err(refusal) => {
            // JavaScript and the page have words of their own, so each remedy is given with none.
            let is_offered = |remedy| match remedy {
                Remedy::SkipUndefined => false,
                Remedy::Column => request.starts_with(b"verify"),
                _ => true,
            };
            (Status::of(&refusal), refusal.sentence(|remedy| is_offered(remedy).then(String::new)))
        }
    }
}

struct Request<'a> {
    name: &'a str,
    arguments: Vec<&'a str>,
    body: &'a str,
    settings: Settings,
    /// The words that gave the settings.
    options: Vec<&'a str>,
}

impl<'a> Request<'a> {
    fn parse(text: &'a str, options: Options) -> Result<Self, Refusal> {
        let (line, body) = text.split_once('\n').unwrap_or((text, ""));
        let settings = Settings::new(options);
        let mut request =
            Self { name: "", arguments: Vec::new(), body, settings, options: Vec::new() };
        for word in line.split_ascii_whitespace() {
            match request.settings.take(word)? {
                true => request.options.push(word),
                false if request.name.is_empty() => request.name = word,
                false => request.arguments.push(word),
            }
        }
        request.count_arguments()?;
        Ok(request)
    }

    fn count_arguments(&self) -> Result<()> {
        let Some(&(_, least, most)) = OPERATIONS.iter().find(|(name, ..)| *name == self.name)
        else {
            return Err(at_fault(self.name, "is not an operation; try 'value 12'"));
        };
        if self.arguments.len() < least {
            return Err(at_fault(self.name, &format!("lacks an argument; give it {least}")));
        }
        if self.arguments.len() <= most {
            return Ok(());
        }
        // A misspelt option may stand before the arguments.
        let stray =
            self.arguments.iter().find(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()));
        let reason = format!("is no option, and no argument of '{}'; leave it out", self.name);
        Err(at_fault(stray.unwrap_or(&self.arguments[most]), &reason))
    }

    /// The refusal of the first option that has one of these names.
    fn out_of_place(&self, names: &[&str]) -> Refusal {
        let is_named = |word: &&&str| names.iter().any(|name| word.split('=').next() == Some(name));
        let word = self.options.iter().find(is_named).unwrap_or(&self.name);
        at_fault(word, "does not go with the rest of the request; leave it out").into()
    }

    /// The subject and the first index. Any other argument goes into the settings.
    fn translate(&mut self) -> Result<(Subject, i64), Refusal> {
        let settings = &mut self.settings;
        let mut first = signed_index(self.arguments[0])?;
        let second = self.arguments.get(1);
        let terms = Subject::Sequence(settings.sequence);
        let x = || read_for(Argument::X, second.map(|x| parse::rational(x)).transpose());
        match (self.name, second) {
            ("rounded", Some(digits)) => settings.set_digits(digits)?,
            ("f64", _) => settings.set_form(Form::Rounded(Rounding::F64))?,
            ("residue", Some(modulus)) => settings.set_modulus(modulus)?,
            ("denominator", _) if settings.part == Part::Numerator => {
                return Err(self.out_of_place(&["part"]));
            }
            ("denominator", _) => settings.part = Part::Denominator,
            ("table" | "check-table" | "irregular", Some(_)) if settings.last.is_some() => {
                return Err(self.out_of_place(&["to"]));
            }
            ("table" | "check-table" | "irregular", Some(last)) => {
                settings.last = Some(signed_index(last)?)
            }
            ("irregular", None) if settings.last.is_none() => {
                (first, settings.last) = (0, Some(first))
            }
            _ => {}
        }
        // 0 is no prime, and must not be what makes a range too long.
        if self.name == "irregular" && first == 0 && settings.last >= Some(settings.step as i64) {
            first = settings.step as i64;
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
            _ => return Err(self.out_of_place(&["sequence"])),
        };
        let subject = read_for(Argument::Character, subject.with_character(settings.character))?;
        if settings.step != 1 && settings.last.is_none() {
            Err(self.out_of_place(&["step"]))
        } else {
            Ok((subject, first))
        }
    }

    /// Refuses the options that the operation would ignore.
    fn check_options(&self) -> Result<(), Refusal> {
        const CHOICES: [&str; 9] = [
            "sequence",
            "character",
            "discriminant",
            "part",
            "digits",
            "float",
            "mod",
            "to",
            "step",
        ];
        let Settings { sequence, character, part, form, last, step, role, forecast, .. } =
            self.settings;
        let is_plain = (sequence, character, part, form, last, step)
            == (Sequence::Bernoulli, None, Part::Whole, Form::Exact, None, 1);
        if role.is_some() && (!is_plain || self.name != "value" || forecast.is_some()) {
            return Err(self.out_of_place(&["shard", "pieces"]));
        }
        if self.name != "verify" && self.settings.layout != Layout::new() {
            return Err(self.out_of_place(&["column", "by-position"]));
        }
        if self.arguments.is_empty() && !is_plain && !matches!(self.name, "order" | "parity") {
            return Err(self.out_of_place(&CHOICES));
        }
        Ok(())
    }

    /// The response to an operation that has no arguments, and so asks no question.
    fn look_up(&self) -> Result<String, Refusal> {
        if let Some(read) = typed::read(self.name, self.body) {
            return read;
        }
        Ok(match (self.name, self.settings.character) {
            ("version", _) => env!("CARGO_PKG_VERSION").into(),
            ("order", Some(character)) => character.order().to_string(),
            (_, Some(character)) => if character.is_odd() { "odd" } else { "even" }.into(),
            (_, None) => return Err(at_fault(self.name, "needs a character; add one").into()),
        })
    }

    fn answer(mut self) -> Result<String, Refusal> {
        self.check_options()?;
        if self.arguments.is_empty() {
            return self.look_up();
        }
        let (subject, first) = self.translate()?;
        let Settings { ref options, part, form, last, step, .. } = self.settings;
        let form = if form == Form::Exact && !self.settings.hex { Form::Text } else { form };
        let variable = subject.variable().unwrap_or('x');
        let mut question = Question::new(subject)
            .part(part)
            .form(form)
            .skip_undefined(self.settings.skips_undefined);
        read_for(Argument::Index, question.add(first..=last.unwrap_or(first), step))?;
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
        match self.settings.role {
            Some(Role::Shard(shard)) => return Ok(pieces::of_shard(first as u64, shard, options)?),
            Some(Role::Assembly) => {
                let value = pieces::assembled(first as u64, self.body, options)?;
                return self.settings.text(Value::Exact(value), variable);
            }
            None => {}
        }
        let is_check = self.name == "check-table";
        if let Some(last) = last
            && self.name.ends_with("table")
            && !(is_check && self.settings.is_in_parts)
        {
            self.check_length(first, last, accepted.estimate().text_bytes)?;
        }
        let text = |entry: Result<(i64, Value)>| -> Result<_, Refusal> {
            let (n, value) = entry.map_err(|error| question.late_refusal(error))?;
            Ok((n, self.settings.text(value, variable)?))
        };
        let mut rows = accepted.answers().take(if is_check { 0 } else { usize::MAX }).map(text);
        match last {
            Some(_) => lines(&mut rows.map(|row| row.map(|(n, text)| format!("{n} {text}")))),
            None => Ok(rows.next().transpose()?.map(|(_, text)| text).unwrap_or_default()),
        }
    }

    /// Adds the ranges in the body, which has a first and a last index on each line.
    fn add_more(&self, question: &mut Question) -> Result<(), Refusal> {
        if self.settings.last.is_none() || self.name == "verify" {
            return Err(self.out_of_place(&["more"]));
        }
        self.body.lines().try_for_each(|line| {
            let no_range = || at_fault(line, "is not a range; give its first and its last index");
            let (first, last) =
                read_for(Argument::Index, line.split_once(' ').ok_or_else(no_range))?;
            let range = signed_index(first)?..=signed_index(last)?;
            read_for(Argument::Index, question.add(range, self.settings.step))
        })
    }

    /// Refuses a table that would be too long, given the length of its values as decimal text.
    fn check_length(&self, first: i64, last: i64, text_bytes: u64) -> Result<(), Refusal> {
        const HEX_PER_DECIMAL: f64 = 0.83;
        let rows = (last - first) as u64 / self.settings.step + 1;
        let labels = rows * u64::from(first.midpoint(last).max(1).ilog10() + 2);
        let values = text_bytes as f64 * if self.settings.hex { HEX_PER_DECIMAL } else { 1.0 };
        if labels as f64 + values > RESPONSE_BYTES as f64 { Err(too_long()) } else { Ok(()) }
    }
}
