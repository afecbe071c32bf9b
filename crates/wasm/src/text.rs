//! The text of responses.

use bernoulli_core::num_bigint::{BigInt, Sign};
use bernoulli_core::{Error, Result};

/// The size of the longest response, which every JavaScript engine can hold as a string.
pub const RESPONSE_BYTES: usize = 500_000_000;

pub fn too_long() -> Error {
    Error::Limit("the response is past the limit of 500 MB; ask for it in parts".into())
}

/// Each item on a line of its own.
pub fn lines(items: &mut dyn Iterator<Item = Result<String>>) -> Result<String> {
    let mut text = String::new();
    for item in items {
        text.extend([&item?, "\n"]);
        if text.len() > RESPONSE_BYTES {
            return Err(too_long());
        }
    }
    Ok(text)
}

/// A short positive integer in decimal. Num-bigint's own routine would add 20 KB to the module.
pub fn decimal(value: BigInt) -> String {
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
pub fn hex(value: &BigInt) -> String {
    let (sign, bytes) = value.to_bytes_be();
    let digits = bytes
        .into_iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)]));
    (sign == Sign::Minus).then_some('-').into_iter().chain(digits).collect()
}
