//! Index lists that are tables, or could be taken for one.

use crate::run::{Ended, run};
use bernoulli_tests::Scratch;

/// Reads `content` from a file. `words` are its name and any further arguments.
fn read(words: &str, content: &str) -> Ended {
    let folder = Scratch::create();
    std::fs::write(folder.join(words.split(' ').next().unwrap()), content).unwrap();
    run(&folder, &format!("--quiet --denominator --input {words}"))
}

fn indices(ended: Ended) -> Vec<u64> {
    ended.text().lines().map(|line| line.split(' ').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn the_column_is_found_in_any_table() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let (width, separator) =
            (random.usize(2..6), random.choice([",", ";", "\t", ", "]).unwrap());
        let (place, quote) = (random.usize(..width), random.choice(["", "\""]).unwrap());
        let (heading, words) = match random.u8(..4) {
            0 => ("N", "list".into()),
            1 => ("Index", "list.csv".into()),
            2 => ("order", "list --column ORDER".into()),
            _ => ("order", format!("list --column {}", place + 1)),
        };
        let expected: Vec<u64> = (0..random.usize(1..5)).map(|_| random.u64(..2000)).collect();
        let line = |wanted: String, other: &str| {
            let field =
                |i| if i == place { format!("{quote}{wanted}{quote}") } else { other.into() };
            (0..width).map(field).collect::<Vec<_>>().join(separator) + "\n"
        };
        let mut content = random.choice(["", "My table\n\n", "# saved\n"]).unwrap().to_owned()
            + &line(heading.into(), "other");
        for n in &expected {
            let others = ["7", "100", "small", "", "\"a,b;c\"", "\"two\nlines\""];
            // Under an unknown heading, a field that spans lines hides that its line is a row.
            content += &line(
                n.to_string(),
                random.choice(&others[..if heading == "order" { 5 } else { 6 }]).unwrap(),
            );
        }
        assert_eq!(indices(read(&words, &content)), expected, "{words}: {content}");
    }
}

#[test]
fn lists_that_look_like_tables_keep_their_indices() {
    for (words, content) in [
        ("a", "Indices, first batch\n12\n1000\n"),
        ("a", "# n, the index\n12\n1,000\n"),
        ("a", "# id,n\n1,12\n2,1000\n"),
        ("a", "#,n\n1,12\n2,1000\n"),
        ("a.csv", "n,,\n12,,\n,,\n1000,,\n"),
        ("a.csv", "sep=;\nid;n\n1;12\n2;1,000\n"),
        ("a.csv", "note,n\n#N/A,12\n# a comment\nx,1000\n"),
        ("a --column 2", "1 12\n2 1,000 # large\n"),
        ("a --column n", "id   n\n 1   12\n 2   1000\n"),
        ("a --column n", "n\n12\n1,000\n"),
        ("a", "[\n  12,\n  1000\n]\n"),
        ("a", "[12,1000]"),
        ("a", "(B(12), B(1000))"),
        ("a", "{12, 1,000}"),
        ("a", "[\"12\", \"1e3\"]"),
        ("a", "B_{12}, b1000\n"),
        ("a", "n=12\nn=1000\n"),
        ("a", "1. 12\n2) 1000\n"),
        ("a.csv", "id;n\n1;１２\n2;1\u{a0}000\n"),
        (
            "a",
            "{\"n\":\"12\",\"value\":\"1\"}\n\n# more\n{\"note\": \"a \\\",\\\"n\\\":5}\", \"n\": 1000}\n",
        ),
        ("a", "[\n  {\n    \"n\": 12\n  },\n  {\n    \"n\": 1000\n  }\n]\n"),
        ("a", "{\n  \"\\u006e\": 12\n} {\"n\": 1000}"),
        ("a.json", "[12,\n1000]"),
        ("a", "B 12\nn = 1e3\n"),
        ("a", "? a command\n12\n1000"),
        ("a --column 2", "small;12\nlarge;1000"),
        ("a.csv", "\"12\"\n\"1,000\"\n"),
        ("a", "2026 run\n\n12\n1000"),
        ("a", "{\n12,\n1000\n}"),
        ("a", "| id | n |\n|:--|--:|\n| 1 | 12 |\n| 2 | 1,000 |\n"),
        ("a", "| n |\n|---|\n| 12 |\n| 1000 |\n"),
        ("a --column 2", "| id | k |\n|---|---|\n| 1 | 12 |\n| 2 | 1000 |\n"),
        ("a --column s", "[{\"s\":12,\"n\":1},{\"s\":1000,\"n\":2}]"),
    ] {
        assert_eq!(indices(read(words, content)), [12, 1000], "{content}");
    }
}

#[test]
fn a_table_with_two_readings_is_refused() {
    for (words, content, cause) in [
        ("a", "id,k\n1,100\n", "columns 'id', 'k'"),
        ("a", "# id,k\n1,100\n", "columns 'id', 'k'"),
        ("a", "name\tk\nsmall\t12\nlarge\t100\n", "columns 'name', 'k'"),
        ("a", "id n\n1 10\n2 12\n", "only spaces"),
        ("a", "index,n\n0,12\n", "several are headed"),
        ("a", "id,n\n1,1,000\n", "has 3 fields"),
        ("a", "| 1 | 12 |\n", "columns '1', '12'"),
        ("a", "id,n\n1,\n", "column 2 is empty"),
        ("a", "id,n\n1,#N/A\n", "'#N/A'"),
        ("a", "id,n\n#1,12\n", "a row or a comment"),
        ("a", "n,note\n12,\"open\n14,x\n", "never closed"),
        ("a", "id,k\n1\n2,200\n", "columns 'id', 'k'"),
        ("a.csv", "n\n1,000\n", "--column"),
        ("a.TSV", "1\t100\n", "columns '1', '100'"),
        ("a --column k", "id,n\n1,12\n", "none is headed 'k'"),
        ("a --column 3", "1,12\n", "no column 3"),
        ("a --column 1", "1,000\n12\n", "has 1 fields"),
        ("a", "12. 1000.\n", "one index"),
        ("a", "{\"n\": 1000,}", "valid JSON"),
        ("a.json", "[1,000]", "valid JSON"),
        ("a.csv", "1 10\n2 20\n", "count the rows"),
        ("a", "7\t10\n9\t20\n", "tabs"),
        ("a", "12\nTook 3 s\n", "put #"),
        ("a", "#N/A\n12\n", "'#N/A'"),
        ("a", "NaN\n12\n", "'NaN'"),
        ("a", "12 345\n", "may mark thousands"),
        ("a", "> 12\n14\n", "line 1"),
        ("a", "[10,100]", "may mark thousands"),
        ("a", "[10,1,000,12]", "may mark thousands"),
        ("a", "[10, 12", "no closing"),
        ("a.csv", "id,n\n1,12/3\n", "a date"),
        ("a", "{\"n\":12}\n{\"k\":14}\n", "line 2"),
        ("a", "{\"n\":12}\n{\"n\":14", "line 2: this is not whole and valid JSON"),
        ("a", "{\"k\":{\"n\":12}}", "none is headed"),
        ("a", "(1, 100)\n(2, 200)\n", "follows the closing"),
    ] {
        read(words, content).fails(2, cause);
    }
}

#[test]
fn a_row_of_totals_is_no_index() {
    for label in ["Total", "TOTALS", "Grand total:", "subtotal"] {
        read("list.csv", &format!("id,n\n1,10\n2,12\n{label},22\n")).fails(2, "a row of totals");
    }
}
