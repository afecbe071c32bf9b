//! No row of a file is lost, whatever its dialect and whatever its other columns hold.

use crate::recurrence;
use bernoulli_core::files::{ListReader, Listed, Origin, read_list};
use bernoulli_core::{Error, Options, Refusal, verify, verify_range};
use fastrand::Rng;

/// What looks like a prompt, a comment, a rule, a failed cell or a separator.
const PIECES: [&str; 36] = [
    "?", ">", ">>>", "$", "sage:", "In[1]:=", "(%i1)", "gp >", "julia>", "a@b:~$", "#", "# ", "#1",
    "#NAME?", "<NA>", "---", "==", "```", "\"", "'", ",", ";", "|", "\t", " ", "\n", "\\", "[",
    "}", "US", "rate", "12", "5/7", "B_4", "n", "é",
];

const PROMPTS: [&str; 10] = [
    "?",
    ">",
    ">>>",
    "$",
    "sage:",
    "In[1]:=",
    "In [1]:",
    "(%i1)",
    "(12:00) gp >",
    "user@host:~/b$",
];

#[derive(Clone, Copy, Debug)]
enum Dialect {
    Table(char),
    JsonLines,
    JsonArray,
    Text,
}

const DIALECTS: [Dialect; 7] = [
    Dialect::Table(','),
    Dialect::Table(';'),
    Dialect::Table('\t'),
    Dialect::Table('|'),
    Dialect::JsonLines,
    Dialect::JsonArray,
    Dialect::Text,
];

/// An index, and its value unless the file is a list.
type Row = (u64, Option<String>);

fn any_text(random: &mut Rng) -> String {
    (0..random.usize(..4)).map(|_| random.choice(PIECES).unwrap()).collect()
}

/// A field with the quotes that it needs. One that starts a line with `#` needs them too.
fn field(text: &str, separator: char, is_first: bool) -> String {
    let starts_a_comment = is_first && text.trim_start_matches(' ').starts_with('#');
    if text.contains([separator, '"', '\n']) || starts_a_comment {
        return format!("\"{}\"", text.replace('"', "\"\""));
    }
    text.into()
}

fn written(dialect: Dialect, rows: &[Row], random: &mut Rng) -> String {
    let mut headings = vec!["n", "label", "note"];
    headings.extend(rows[0].1.as_ref().map(|_| "value"));
    random.shuffle(&mut headings);
    let mut lines = Vec::new();
    for (n, value) in rows {
        let cells = headings.iter().map(|&heading| match heading {
            "n" => n.to_string(),
            "value" => value.clone().unwrap(),
            _ => any_text(random),
        });
        let cells: Vec<String> = cells.collect();
        lines.push(match dialect {
            Dialect::Table(separator) => table_line(&cells, separator),
            Dialect::JsonLines | Dialect::JsonArray => json_object(&headings, &cells),
            Dialect::Text => text_lines(*n, value.as_deref(), random),
        });
    }
    match dialect {
        Dialect::Table(separator) => {
            let headings: Vec<String> = headings.into_iter().map(String::from).collect();
            format!("{}\n{}\n", table_line(&headings, separator), lines.join("\n"))
        }
        Dialect::JsonArray => format!("[\n{}\n]", lines.join(",\n")),
        Dialect::JsonLines | Dialect::Text => lines.join("\n"),
    }
}

fn table_line(cells: &[String], separator: char) -> String {
    let is_markdown = separator == '|';
    let quoted = cells.iter().enumerate().map(|(place, cell)| field(cell, separator, place == 0));
    let line = quoted.collect::<Vec<_>>().join(&separator.to_string());
    if is_markdown { format!("|{line}|") } else { line }
}

fn json_object(keys: &[&str], cells: &[String]) -> String {
    let members = keys.iter().zip(cells).map(|(key, cell)| format!("{key:?}: {cell:?}"));
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}

/// A row with a comment at its end, and perhaps a command above it.
fn text_lines(n: u64, value: Option<&str>, random: &mut Rng) -> String {
    let comment = any_text(random).replace('\n', " ");
    let row = format!("{n} {} # {comment}", value.unwrap_or(""));
    match random.bool() {
        true => format!("{} bernfrac({n})\n{row}", random.choice(PROMPTS).unwrap()),
        false => row,
    }
}

fn indices_in(text: &str, origin: Origin, column: &str) -> Result<Vec<i64>, Refusal> {
    let mut reader = ListReader::new(origin, column.parse().ok());
    let mut listed = Vec::new();
    reader.read(text, &mut listed)?;
    reader.finish(&mut listed)?;
    let index =
        |listed| if let Listed::Range(_, range) = listed { Some(*range.start()) } else { None };
    Ok(listed.into_iter().filter_map(index).collect())
}

#[test]
fn each_row_of_a_good_list_comes_back() {
    let mut random = Rng::with_seed(48);
    for dialect in DIALECTS.into_iter().cycle().take(7000) {
        let rows: Vec<Row> = (0..random.usize(1..6)).map(|_| (random.u64(..2000), None)).collect();
        let text = written(dialect, &rows, &mut random);
        let expected: Vec<i64> = rows.iter().map(|&(n, _)| n as i64).collect();
        let named = match dialect {
            Dialect::Table('\t') => Origin::Tsv,
            Dialect::Table(_) => Origin::Csv,
            Dialect::JsonLines | Dialect::JsonArray => Origin::Json,
            Dialect::Text => Origin::File,
        };
        for origin in [Origin::File, Origin::Stream, named] {
            assert_eq!(indices_in(&text, origin, "").as_ref(), Ok(&expected), "{origin:?}: {text}");
        }
    }
}

fn with_a_changed_digit(value: &str, random: &mut Rng) -> String {
    let places: Vec<usize> =
        value.match_indices(char::is_numeric).map(|(place, _)| place).collect();
    let place = random.choice(places).unwrap();
    let digit = (value.as_bytes()[place] - b'0' + random.u8(1..10)) % 10;
    format!("{}{digit}{}", &value[..place], &value[place + 1..])
}

#[test]
fn a_good_file_is_verified_and_none_with_a_changed_digit_or_a_wrong_row() {
    let mut random = Rng::with_seed(49);
    let values: Vec<Row> =
        recurrence::values().take(30).map(|(n, b)| (n, Some(b.to_string()))).collect();
    for dialect in DIALECTS.into_iter().cycle().take(1400) {
        let first = random.usize(..25);
        let right = &values[first..first + random.usize(1..5)];
        let range = right[0].0..=right[right.len() - 1].0;
        let place = random.usize(..right.len());
        let (n, value) = &right[place];
        let wrong_row = (*n, value.as_ref().map(|value| with_a_changed_digit(value, &mut random)));
        let mut changed = right.to_vec();
        changed[place] = wrong_row.clone();
        let mut inserted = right.to_vec();
        inserted.insert(random.usize(..=right.len()), wrong_row);
        for (rows, passes) in [(right, true), (&changed, false), (&inserted, false)] {
            let text = written(dialect, rows, &mut random);
            let verdict = verify_range(range.clone(), &text, || 1, &Options::new());
            assert_eq!(verdict.is_ok(), passes, "{verdict:?}: {text}");
        }
    }
}

#[test]
fn a_line_that_may_hold_a_row_is_read_or_refused() {
    for (text, origin, column, expected) in [
        ("> 10 digits,12\nsmall,14", Origin::File, "2", Some(&[12, 14][..])),
        ("$ amount,n\n5,12", Origin::File, "", Some(&[12])),
        ("x,B12\ny,14", Origin::Csv, "2", Some(&[12, 14])),
        ("a\tb\tn\n\t# x\t12\n\t\t14", Origin::Tsv, "", Some(&[12, 14])),
        ("a,b,n\n,#x,12\n,,14", Origin::File, "", Some(&[12, 14])),
        ("# id,n\n1,12", Origin::File, "", Some(&[12])),
        ("n,note\n12,a\n#left out\n14,b", Origin::Csv, "", Some(&[12, 14])),
        ("[12, 14]~", Origin::File, "", Some(&[12, 14])),
        ("[1.2e1, 140E-1, -0.0]", Origin::Json, "", Some(&[12, 14, 0])),
        ("#ff0000,12\nnone,14", Origin::Csv, "2", None),
        ("a,n,b\nx,14,y\n#f,12", Origin::Csv, "", None),
        ("12\nUS$ rate 13\n14", Origin::File, "", None),
        ("12\n> 13\n14", Origin::File, "", None),
        ("12\n#CALC!\n14", Origin::File, "", None),
        ("12\n---\n14", Origin::Csv, "", None),
        ("12\n14,150", Origin::Csv, "", None),
        ("n,note\n12,a\n? bernfrac(14)", Origin::File, "", None),
        ("[12,,14]", Origin::File, "", None),
        ("[12, 14, \"\"]", Origin::File, "", None),
        ("[12, \"#14\"]", Origin::Json, "", None),
        ("[12, 1.5]", Origin::Json, "", None),
        ("12 = 7", Origin::File, "", None),
        ("B 12 = 7", Origin::File, "", None),
    ] {
        assert_eq!(indices_in(text, origin, column).ok().as_deref(), expected, "{text}");
    }
}

#[test]
fn a_refusal_quotes_only_what_the_file_holds() {
    for text in [
        "n,num,den\n12,-691,27x0",
        "n,num,den\n12,-691/,2730",
        "n,num,den\n12,-691/1,2730",
        "12 -691 27x0",
        "\"12\",\"-691\",\"27x0\"",
        "12 -691/2730\nTook 3 s",
        "1\n-1/2\n1/6",
    ] {
        let Err(Error::Invalid(message)) = verify(12, text, || 1, &Options::new()) else {
            panic!("{text} is understood");
        };
        let cause = message.split("; ").next().unwrap();
        assert!(
            cause.split('\'').skip(1).step_by(2).all(|quote| text.contains(quote)),
            "{message}"
        );
    }
}

/// In quadratic time this would take hours.
#[test]
fn a_wide_table_over_many_short_rows_is_read() {
    let headings = ",a".repeat(200_000);
    let list = format!("n{headings}\n{}", "12\n#x\n".repeat(100_000));
    assert_eq!(read_list(&list).unwrap().len(), 100_000);
    let stored = format!("n,value{headings}\n{}", "14,7/6\n".repeat(100_000));
    assert_eq!(verify(12, &format!("{stored}12,-691/2730"), || 1, &Options::new()), Ok(()));
}
