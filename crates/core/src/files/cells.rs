//! What one cell or line is, to go by its looks alone.

pub(super) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];

/// What spreadsheets and programs write where a number is lost.
const FAILED_CELLS: [&str; 19] = [
    "#N/A",
    "#DIV/0!",
    "#VALUE!",
    "#REF!",
    "#NAME?",
    "#NUM!",
    "#NULL!",
    "#SPILL!",
    "#ERROR!",
    "NaN",
    "NA",
    "N/A",
    "<NA>",
    "null",
    "None",
    "inf",
    "-inf",
    "Infinity",
    "-Infinity",
];

/// The ends of other programs' prompts.
const PROMPTS: [&str; 5] = ["?", ">", "$", "]:=", "sage:"];

pub(super) fn is_failed_cell(cell: &str) -> bool {
    FAILED_CELLS.iter().any(|failed| failed.eq_ignore_ascii_case(cell))
}

/// The cell without its padding and its quotes. A spreadsheet writes `="12"` to keep a number as text.
pub(super) fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let cell = cell.strip_prefix("=\"").unwrap_or(cell);
    cell.trim_matches(|c: char| c.is_whitespace() || QUOTES.contains(&c))
}

/// The line without its comment, and without the marks of any empty cells at its end.
pub(super) fn uncommented(line: &str) -> &str {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|');
    let mut content = without_comment(line);
    loop {
        content = content.trim_end_matches(is_padding);
        match content.strip_suffix("\"\"") {
            Some(rest) if rest.is_empty() || rest.ends_with(is_padding) => content = rest,
            _ => return content.trim_start(),
        }
    }
}

/// A failed cell such as `#N/A` starts no comment.
fn without_comment(line: &str) -> &str {
    let mut starts = line.match_indices('#').map(|(start, _)| start);
    starts.find(|&start| is_comment(&line[start..])).map_or(line, |start| &line[..start])
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_failure = |failed: &&str| line.starts_with(failed);
    line.starts_with('#') && !FAILED_CELLS.iter().any(is_failure)
}

/// Whether a comment could as well be a row that starts with a number such as `#1`.
pub(super) fn is_numbered(comment: &str) -> bool {
    comment.trim_start().trim_start_matches('#').starts_with(char::is_numeric)
}

/// Whether the line only draws a rule, as `|---|---|` does, or is one of Markdown's fences.
pub(super) fn is_rule(line: &str) -> bool {
    let is_fence = line.starts_with("```") && !has_a_digit(line);
    let is_long = line.contains("--") || line.contains("==");
    is_fence || (is_long && line.chars().all(|c| "-=+|: \t".contains(c)))
}

/// Whether the line is a prompt with a command, such as `? bernfrac(12)` or `In[1]:= BernoulliB[12]`.
pub(super) fn is_command(line: &str) -> bool {
    let line = line.trim_start();
    if line.starts_with("In [") || line.starts_with("(%i") {
        return true;
    }
    // A prompt has at most three words, as in `(12:00) gp >`, and no number or label starts one.
    let words = || line.split_whitespace();
    let is_prompt =
        |word: &str| PROMPTS.iter().any(|end| word.ends_with(end)) && !word.ends_with("->");
    let Some(last) = words().take(3).position(is_prompt) else { return false };
    let is_known = last == 0 || words().nth(last - 1) == Some("gp");
    let mut command = words().skip(last + 1).peekable();
    is_known
        && (command.peek().is_none() || command.any(|word| has_a_word(word) || word.contains('(')))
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
