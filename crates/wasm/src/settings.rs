//! The words of a request that are options, and may stand anywhere on its first line.

use bernoulli_core::checkpoint::Shard;
use bernoulli_core::files::Layout;
use bernoulli_core::{
    Argument, Character, Convention, Error, Form, Method, Options, Part, Refusal, Result, Rounding,
    Sequence, parse,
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

/// What was read for an argument, or else a refusal that is about it.
pub fn read_for<T>(argument: Argument, read: Result<T>) -> Result<T, Refusal> {
    read.map_err(|error| Refusal::about(argument, error))
}

/// An index, which for zeta may be negative.
pub fn signed_index(word: &str) -> Result<i64, Refusal> {
    read_for(Argument::Index, signed(word))
}

fn signed(word: &str) -> Result<i64> {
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
    pub fn take(&mut self, word: &str) -> Result<bool, Refusal> {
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
                let bytes = read_for(Argument::Memory, parse::count(bytes))?;
                self.options = options.max_memory(bytes.min(MEMORY_BYTES))
            }
            ("character", label) if self.character.is_none() => {
                self.character = Some(read_for(Argument::Character, label.parse())?)
            }
            ("discriminant", number) if self.character.is_none() => {
                let character = signed(number).and_then(Character::kronecker);
                self.character = Some(read_for(Argument::Character, character)?)
            }
            ("to", last) => self.last = Some(signed_index(last)?),
            ("step", step) => self.step = read_for(Argument::Index, parse::count(step))?,
            ("part", "numerator") => self.part = Part::Numerator,
            ("part", "denominator") => self.part = Part::Denominator,
            ("digits", digits) => self.set_digits(digits)?,
            ("float", "f64") => self.set_form(Form::Rounded(Rounding::F64))?,
            ("float", "f32") => self.set_form(Form::Rounded(Rounding::F32))?,
            ("mod", modulus) => self.set_modulus(modulus)?,
            ("sequence", name) => {
                self.sequence = Sequence::named(name).ok_or_else(|| no_option(word))?
            }
            _ if word.contains('=') => return Err(no_option(word).into()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn set_digits(&mut self, word: &str) -> Result<(), Refusal> {
        let digits = read_for(Argument::Digits, parse::count(word))?;
        Ok(self.set_form(Form::Rounded(Rounding::Digits(digits)))?)
    }

    pub fn set_modulus(&mut self, word: &str) -> Result<(), Refusal> {
        let modulus = read_for(Argument::Modulus, parse::modulus(word))?;
        Ok(self.set_form(Form::Residue(modulus))?)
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

/// The refusal of a request for one of its words.
pub fn at_fault(word: &str, reason: &str) -> Error {
    let shown: String = word.chars().take(40).collect();
    Error::Invalid(format!("'{shown}' {reason}"))
}

fn no_option(word: &str) -> Error {
    at_fault(word, "is not an option, or repeats one; leave it out")
}
