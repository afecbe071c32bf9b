//! Sizes as people type them.

use bernoulli_core::parse;

/// Bytes, from a number and perhaps a unit: `500M` and `500MB` are decimal, and `500MiB` is binary.
pub fn parse_size(text: &str) -> Result<u64, String> {
    // A size with no unit is a number like any other, so it may be written `2^30`.
    let bytes = parse::count(text).ok().or(parse_size::parse_size(text.trim()).ok());
    let bytes = bytes.filter(|&bytes| bytes > 0);
    bytes.ok_or_else(|| {
        format!("'{}' is not a size; write one such as 500M, 1.5GB or 8GiB", text.escape_debug())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_scales_every_number() {
        let mut random = fastrand::Rng::with_seed(1);
        for (unit, scale) in
            [("", 1), ("B", 1), ("k", 1000), (" MB", 1_000_000), ("GiB", 1 << 30), ("ti", 1 << 40)]
        {
            for number in (0..50).map(|_| random.u64(1..1_000_000)) {
                assert_eq!(parse_size(&format!("{number}{unit}")), Ok(number * scale));
                let with_half = parse_size(&format!("{number}.5{unit}"));
                assert_eq!(with_half, Ok(number * scale + scale.div_ceil(2)));
            }
        }
        assert_eq!(parse_size("1e9"), Ok(1_000_000_000));
        assert_eq!(parse_size("2^30"), Ok(1 << 30));
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["", "G", "0", "-1G", "5X", "5GG", "1e30", "1,5G", "é"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }
}
