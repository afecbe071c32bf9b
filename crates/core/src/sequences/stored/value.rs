//! One fraction, in any of the ways that programs print it.

use crate::runtime::Error;
use crate::text::tokens::brackets::inside;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use dashu_int::Sign;

/// The forms of a fraction, less any signs and spaces. `d` stands for digits and `f` for a name.
const FORMS: [&str; 15] = [
    "d",
    "d/d",
    "d//d",
    "d%d",
    "(d)",
    "(d/d)",
    "(d)/d",
    "(d)/(d)",
    "(d)%d",
    "(d,d)",
    "f(d,d)",
    "f[d,d]",
    "f(d/d)",
    "(f(d),f(d))",
    "f{d}{d}",
];

/// Both parts are ASCII digits with no leading zero.
pub(crate) struct StoredValue {
    pub(crate) sign: Sign,
    pub(crate) numerator: String,
    /// Absent from an integer, and from a numerator that is stored alone.
    pub(crate) denominator: Option<String>,
}

impl StoredValue {
    /// `None` unless the text is one of the forms, or a vector of one. Its digits may be wrapped or spaced.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let text = text.trim().trim_end_matches([';', ',']);
        let text = inside(text).filter(|_| !text.starts_with('(')).unwrap_or(text);
        let is_padding =
            |c: char| c.is_whitespace() || matches!(c, '\\' | '"' | '\'' | '$' | '\u{1a}');
        let mut form = String::new();
        let mut parts = Vec::<String>::new();
        let mut sign = Sign::Positive;
        let mut after_sign = false;
        for c in text.chars().filter(|&c| !is_padding(c)) {
            let class = match c {
                '0'..='9' => 'd',
                'a'..='z' | 'A'..='Z' | '.' if c != '.' || form.ends_with('f') => 'f',
                '-' | '\u{2212}' | '+'
                    if !after_sign && !form.ends_with(['d', 'f', ')', ']', '}']) =>
                {
                    sign *= Sign::from(c != '+');
                    after_sign = true;
                    continue;
                }
                _ if after_sign && c != '(' => return None,
                _ => c,
            };
            if !matches!(class, 'd' | 'f') || !form.ends_with(class) {
                form.push(class);
                parts.extend((class == 'd').then(String::new));
            }
            if let ('d', Some(part)) = (class, parts.last_mut()) {
                part.push(c);
            }
            after_sign = false;
            if form.len() > 16 {
                return None;
            }
        }
        // Accountants' spreadsheets write (691) for -691, and programs put brackets only around a sign.
        if matches!(&*form, "(d)" | "(d)/d") && sign == Sign::Positive {
            return None;
        }
        let mut parts = parts.into_iter().map(|mut digits| {
            digits.drain(..digits.len() - digits.trim_start_matches('0').len().max(1));
            digits
        });
        (FORMS.contains(&&*form) && !after_sign).then_some(Self {
            sign,
            numerator: parts.next()?,
            denominator: parts.next(),
        })
    }
}

pub(crate) fn not_understood(found: &str) -> Error {
    Error::Invalid(format!(
        "the stored text has {found}; give a fraction such as -691/2730, lines 'n value', or JSON or CSV with a numerator"
    ))
}
