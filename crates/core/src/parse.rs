//! Numbers as people type them: `1000000`, `1_000_000`, `1,000,000`, `1e6`, `1.5E6`, `10^6`,
//! `2**20`, `+12`, `012` and `12.0`. A power may have an offset, as in `1e9+7` and `2^31-1`.
//!
//! A comma is only ever a thousands separator. `1.000` is refused as a whole number, since it is
//! one in some countries and a thousand in others.
//!
//! ```
//! use bernoulli_core::parse;
//!
//! assert_eq!(parse::index("1.5e6")?, 1_500_000);
//! assert_eq!(parse::rational("-0.25")?.to_string(), "-1/4");
//! assert!(parse::index("2,4,6").is_err());
//! # Ok::<(), bernoulli_core::Error>(())
//! ```

pub use crate::base::typed::{
    parse_index as index, parse_integer as integer, parse_rational as rational,
};
