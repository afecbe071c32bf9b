//! Numbers as people type them: `1000000`, `1_000_000`, `1,000,000`, `1e6`, `1.5E6`, `012` and
//! `12.0`, in plain or full-width digits.
//!
//! They combine with `+`, `-`, `*`, `/`, `^` or `**`, and brackets, with the usual precedence, as in
//! `119*2^23+1` and `1e3+1/2`. The arithmetic is exact.
//!
//! A comma or a no-break space is only ever a thousands separator. `1.000` is refused, unless it is
//! the whole of a rational, since it is one in some countries and a thousand in others.
//!
//! ```
//! use bernoulli_core::parse;
//!
//! assert_eq!(parse::index("1.5e6")?, 1_500_000);
//! assert_eq!(parse::count("2^32-2^20+1")?, 4_293_918_721);
//! assert_eq!(parse::rational("-0.25")?.to_string(), "-1/4");
//! assert!(parse::index("2,4,6").is_err());
//! # Ok::<(), bernoulli_core::Error>(())
//! ```

pub use crate::text::{
    parse_count as count, parse_index as index, parse_integer as integer, parse_modulus as modulus,
    parse_range as range, parse_rational as rational,
};
