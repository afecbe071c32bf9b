//! The words of a request that are options, and may stand anywhere on its first line.

use bernoulli_core::checkpoint::Shard;
use bernoulli_core::files::Layout;
use bernoulli_core::{
    Character, Convention, Error, Form, Method, Options, Part, Result, Rounding, Sequence, parse,
};

/// What a 32-bit memory can give, with room for the host's copy of a request.
const MEMORY_BYTES: u64 = 3_000_000_000;

pub struct Settings {
    pub options: Options,
    /// Whether integers that may be long are written in hexadecimal.
    pub hex: bool,
    pub sequence: Sequence,
    pub character: Option<Character>,
    pub part: Part,
    pub form: Form,
    /// The last index, where an operation's own is the first of a range.
    pub last: Option<i64>,
    pub step: u64,
    pub skips_undefined: bool,
    /// Whether a table that is checked will be asked for in parts, so that its size is no obstacle.
    pub is_in_parts: bool,
    /// What is wanted in place of the answer.
    pub forecast: Option<Forecast>,
    /// Whether floats and coefficients are written as the command writes them.
    pub is_text: bool,
    /// Whether the body lists more ranges of indices.
    pub has_more: bool,
    pub role: Option<Role>,
    /// That of a stored text.
    pub layout: Layout,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Forecast {
    /// The time and the memory.
    Estimate,
    /// The time, and the length of the values' text.
    Size,
}

/// A request's part in a value that is shared among instances.
#[derive(Clone, Copy)]
pub enum Role {
    Shard(Shard),
    Assembly,
}

/// An index, which for zeta may be negative.
pub fn signed_index(word: &str) -> Result<i64> {
    match word.starts_with('-') {
        true => Ok(-(parse::count(&format!("-({word})"))? as i64)),
        false => Ok(parse::index(word)? as i64),
    }
}

impl Settings {
    pub fn new(options: Options) -> Self {
        Self {
            options: options.max_memory(MEMORY_BYTES),
            hex: false,
            sequence: Sequence::Bernoulli,
            character: None,
            part: Part::Whole,
            form: Form::Exact,
            last: None,
            step: 1,
            skips_undefined: false,
            is_in_parts: false,
            forecast: None,
            is_text: false,
            has_more: false,
            role: None,
            layout: Layout::new(),
        }
    }

    /// Takes the word if it is an option, and says whether it is.
    pub fn take(&mut self, word: &str) -> Result<bool> {
        let options = self.options.clone();
        match word.split_once('=').unwrap_or((word, "")) {
            ("hex", "") => self.hex = true,
            ("plus", "") => self.options = options.convention(Convention::Plus),
            ("skip-undefined", "") => self.skips_undefined = true,
            ("in-parts", "") => self.is_in_parts = true,
            ("estimate", "") => self.forecast = Some(Forecast::Estimate),
            ("size", "") => self.forecast = Some(Forecast::Size),
            ("text", "") => self.is_text = true,
            ("more", "") => self.has_more = true,
            ("by-position", "") => self.layout = self.layout.clone().by_position(true),
            ("column", column) => self.layout = self.layout.clone().column(Some(column.parse()?)),
            ("shard", shard) if self.role.is_none() => {
                self.role = Some(Role::Shard(shard.parse()?))
            }
            ("pieces", "") if self.role.is_none() => self.role = Some(Role::Assembly),
            ("method", "auto") => self.options = options.method(Method::Auto),
            ("method", "zeta") => self.options = options.method(Method::Zeta),
            ("method", "multimodular") => self.options = options.method(Method::Multimodular),
            ("memory", bytes) => {
                self.options = options.max_memory(parse::count(bytes)?.min(MEMORY_BYTES))
            }
            ("character", label) if self.character.is_none() => {
                self.character = Some(label.parse()?)
            }
            ("discriminant", number) if self.character.is_none() => {
                self.character = Some(Character::kronecker(signed_index(number)?)?)
            }
            ("to", last) => self.last = Some(signed_index(last)?),
            ("step", step) => self.step = parse::count(step)?,
            ("part", "numerator") => self.part = Part::Numerator,
            ("part", "denominator") => self.part = Part::Denominator,
            ("digits", digits) => {
                self.set_form(Form::Rounded(Rounding::Digits(parse::count(digits)?)))?
            }
            ("float", "f64") => self.set_form(Form::Rounded(Rounding::F64))?,
            ("float", "f32") => self.set_form(Form::Rounded(Rounding::F32))?,
            ("mod", modulus) => self.set_form(Form::Residue(parse::modulus(modulus)?))?,
            ("sequence", name) => match Sequence::named(name) {
                Some(sequence) => self.sequence = sequence,
                None => return Ok(false),
            },
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn set_form(&mut self, form: Form) -> Result<()> {
        match std::mem::replace(&mut self.form, form) {
            Form::Exact => Ok(()),
            _ => Err(Error::Invalid(
                "digits, a float and a modulus exclude one another; ask for one".into(),
            )),
        }
    }
}
