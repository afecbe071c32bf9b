//! What one cell is, to go by its looks alone.

pub(super) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];

/// What programs write where a number is lost.
const LOST_NUMBERS: [&str; 11] =
    ["#N/A", "NaN", "NA", "N/A", "<NA>", "null", "None", "inf", "-inf", "Infinity", "-Infinity"];

/// Whether the cell stands for a lost number, as `NaN` and a spreadsheet's `#NAME?` and `#DIV/0!` do.
pub(super) fn is_failed_cell(cell: &str) -> bool {
    let name = cell.strip_prefix('#').and_then(|rest| rest.strip_suffix(['!', '?']));
    let is_in_capitals =
        |name: &str| name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    name.is_some_and(is_in_capitals)
        || LOST_NUMBERS.iter().any(|lost| lost.eq_ignore_ascii_case(cell))
}

/// The cell without its padding and its quotes. A spreadsheet writes `="12"` to keep a number as text.
pub(super) fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let cell = cell.strip_prefix("=\"").unwrap_or(cell);
    cell.trim_matches(|c: char| c.is_whitespace() || QUOTES.contains(&c))
}

/// The line without white space around it, and without the marks of any empty cells at its end.
pub(super) fn unpadded(mut line: &str) -> &str {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|');
    loop {
        line = line.trim_end_matches(is_padding);
        match line.strip_suffix("\"\"") {
            Some(rest) if rest.is_empty() || rest.ends_with(is_padding) => line = rest,
            _ => return line.trim_start(),
        }
    }
}

/// Whether two letters stand together, as they do in no number or range.
pub(super) fn has_a_word(text: &str) -> bool {
    text.chars().zip(text.chars().skip(1)).any(|(a, b)| a.is_alphabetic() && b.is_alphabetic())
}

pub(super) fn has_a_digit(text: &str) -> bool {
    text.contains(char::is_numeric)
}

/// Whether the cell starts as a number does, or stands for one.
pub(super) fn starts_as_a_number(cell: &str) -> bool {
    let is_lead = |c: char| {
        c.is_whitespace() || "+-−.,=".contains(c) || OPENING.contains(&c) || QUOTES.contains(&c)
    };
    cell.trim_start_matches(is_lead).starts_with(char::is_numeric) || is_failed_cell(unquoted(cell))
}

/// Whether a spreadsheet has written the number with fewer digits than it has, as in `1.23457E+11`.
pub(super) fn has_lost_digits(cell: &str) -> bool {
    /// Unless it is told to, a spreadsheet writes no exponent below this.
    const FIRST_GENERAL_EXPONENT: usize = 11;
    let Some((mantissa, rest)) = cell.split_once("E+") else { return false };
    let exponent = rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or(rest);
    let Ok(exponent) = exponent.parse::<usize>() else { return false };
    match mantissa.rsplit_once('.') {
        Some((_, decimals)) => exponent > decimals.len(),
        None => exponent >= FIRST_GENERAL_EXPONENT,
    }
}

/// How many more brackets the text opens than it closes.
pub(super) fn brackets_opened(text: &str) -> isize {
    text.matches(OPENING).count() as isize - text.matches(CLOSING).count() as isize
}

/// What is between a bracket that starts the text and its like, which ends it.
pub(super) fn inside(text: &str) -> Option<&str> {
    let mut pairs = OPENING.into_iter().zip(CLOSING);
    pairs.find_map(|(opening, closing)| text.strip_prefix(opening)?.strip_suffix(closing))
}
