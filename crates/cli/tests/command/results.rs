//! What each command prints.

use crate::run::run;
use bernoulli_tests::{Scratch, digest_of, files, sha256};
use std::fs;

#[test]
fn each_command_prints_its_documented_text() {
    let folder = Scratch::create();
    for (words, expected) in [
        ("12", "-691/2730"),
        ("0", "1"),
        ("3", "0"),
        ("1", "-1/2"),
        ("1 --plus", "1/2"),
        ("999999999999999999", "0"),
        ("2 4", "2 1/6\n4 -1/30"),
        ("4 4 0..2 --plus", "4 -1/30\n4 -1/30\n0 1\n1 1/2\n2 1/6"),
        ("12..12", "12 -691/2730"),
        ("1.2e1 --numerator", "-691"),
        ("11..12 --numerator", "11 0\n12 -691"),
        ("1,000,000 --denominator", "936123257411127577818510"),
        ("12 --digits 10", "-2.531135531e-1"),
        ("10 14 15 --digits 1", "10 8e-2\n14 1e0\n15 0"),
        ("14 --digits 3", "1.17e0"),
        ("10^18 --mod 10007", "193"),
        ("12 --method zeta --simd scalar --threads 1 -q", "-691/2730"),
        ("12 --format json", r#"{"n":"12","numerator":"-691","denominator":"2730"}"#),
        ("2..3 --format csv", "n,numerator,denominator\n2,1,6\n3,0,1"),
        ("12 --digits 2 --format json", r#"{"n":"12","value":"-2.5e-1"}"#),
        ("10 --mod 31 --format csv", "n,modulus,residue\n10,31,9"),
        ("12 --digits 2 --max-memory 1K", "-2.5e-1"),
        ("0..1e18 --step 1e18 --digits 1", "0 1e0\n1000000000000000000 -3e16767525649738633132"),
        ("0..5 7 8..12 --step 4 --numerator", "0 1\n4 -1\n7 0\n8 -1\n12 -691"),
        ("12 --divide-by index --denominator", "32760"),
        ("0..1 --float f32 --format csv", "n,value\n0,1e0\n1,-5e-1"),
        ("412 --divide-by factorial --float f64", "-0"),
        ("12 --mod 13 --skip-undefined --format csv", "n,modulus,residue"),
        ("euler 8 --digits 3", "1.38e3"),
        ("euler 4 --format json", r#"{"n":"4","numerator":"5","denominator":"1"}"#),
        ("genocchi 8", "17"),
        ("genocchi 1e18 --float f64", "inf"),
        ("poly 3 --euler", "x^3 - 3/2*x^2 + 1/4"),
        ("poly 1 --at 3/4 --digits 1", "2e-1"),
        ("power-sum 3 --to 10 --mod 1000 --format csv", "modulus,residue\n1000,25"),
        ("zeta 3 --float f64", "1.2020569031595942e0"),
        ("zeta -2 --digits 3", "0"),
        ("zeta 1e18 --digits 3", "1.00e0"),
        ("irregular 100..103", "101 68\n103 24"),
        ("pi 5", "3.14159"),
        ("30 --numerator --digits 3", "8.62e12"),
        ("euler 4 --denominator", "1"),
        (
            "poly 1..2 --format csv",
            "n,power,numerator,denominator\n1,1,1,1\n1,0,-1,2\n2,2,1,1\n2,1,-1,1\n2,0,1,6",
        ),
        ("poly 1 2", "1 x - 1/2\n2 x^2 - x + 1/6"),
        ("poly 3 --digits 2", "1.0e0*x^3 - 1.5e0*x^2 + 5.0e-1*x"),
        ("poly 2 --mod 7", "1*x^2 + 6*x + 6"),
        ("poly 1 --mod 7 --format csv", "power,modulus,residue\n1,7,1\n0,7,3"),
        ("poly 2 --numerator", "6*x^2 - 6*x + 1"),
        ("power-sum 3 --denominator", "4"),
        ("power-sum 1..2 --to 10", "1 55\n2 385"),
        (
            "zeta -3..4 --skip-undefined",
            "-3 1/120\n-2 0\n-1 -1/12\n0 -1/2\n2 1/6*pi^2\n4 1/90*pi^4",
        ),
        ("zeta -1 --mod 7 --format csv", "s,modulus,residue\n-1,7,4"),
        ("zeta -(1+2) 4 --denominator", "-3 120\n4 90"),
        ("poly 2", "x^2 - x + 1/6"),
        ("poly 10 --at 1/3", "-49205/1299078"),
        ("poly 1 --at -1/2", "-1"),
        ("poly 1 --format csv", "power,numerator,denominator\n1,1,1\n0,-1,2"),
        ("power-sum 3", "1/4*x^4 + 1/2*x^3 + 1/4*x^2"),
        ("power-sum 10 --to 1000", "91409924241424243424241924242500"),
        ("zeta 4", "1/90*pi^4"),
        ("zeta -1", "-1/12"),
        ("zeta -q -10^18 --format text", "0"),
        ("--format csv zeta 2", "s,numerator,denominator,pi_power\n2,1,6,2"),
        ("irregular 100", "37 32\n59 44\n67 58"),
        ("irregular 10 --format csv", "p,k"),
        ("agoh 49999 --format csv", "limit,primes,composites\n49999,5133,44865"),
        ("agoh 100 --exact --format csv", "limit,primes,composites\n100,25,74"),
    ] {
        assert_eq!(run(&folder, words).text(), format!("{expected}\n"), "{words}");
    }
}

#[test]
fn help_has_examples_and_completions_have_the_flags() {
    let folder = Scratch::create();
    assert!(run(&folder, "--help").text().contains("Examples:\n  bernoulli 12"));
    assert!(run(&folder, "man").text().contains(".TH bernoulli 1"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = run(&folder, &format!("completions {shell}")).text();
        assert!(script.contains("max-memory") && script.contains("power-sum"), "{shell}");
    }
}

#[test]
fn the_plan_and_phases_go_to_standard_error() {
    let ended = run(&Scratch::create(), "1e4 --verbose");
    assert_eq!(sha256(ended.out), digest_of(10_000).unwrap());
    for word in ["bits from zeta", "residues", "euler product", "decimal text", "total"] {
        assert!(ended.err.contains(word), "{}", ended.err);
    }
}

#[test]
fn a_file_is_replaced_only_by_a_whole_result() {
    let folder = Scratch::create();
    fs::write(folder.join("b.txt"), "old").unwrap();
    run(&folder, "2 abc -o b.txt").fails(2, "abc");
    assert_eq!(files(&folder), [("b.txt".into(), b"old".into())].into());
    assert_eq!(run(&folder, "12 -o b.txt").text(), "");
    assert_eq!(files(&folder), [("b.txt".into(), b"-691/2730\n".into())].into());
}

#[test]
fn verify_accepts_each_format_and_finds_one_changed_digit() {
    let folder = Scratch::create();
    for format in ["text", "json", "csv"] {
        run(&folder, &format!("1e4 --format {format} -o b")).text();
        assert_eq!(run(&folder, "verify 1e4 b").text(), "B_10000 is verified\n");
        run(&folder, "verify 10002 b").fails(if format == "text" { 1 } else { 2 }, "10002");
        let mut bytes = fs::read(folder.join("b")).unwrap();
        bytes[9000] ^= 1;
        fs::write(folder.join("b"), bytes).unwrap();
        run(&folder, "verify 1e4 b").fails(1, "wrong modulo");
    }
}

#[test]
fn verify_reads_every_exact_table_that_the_command_writes() {
    let folder = Scratch::create();
    for (command, flags, name) in [
        ("", "", "B_{}"),
        ("", " --numerator", "B_{}"),
        ("", " --plus", "B_{}"),
        ("", " --divide-by index", "B_{} / {}"),
        ("", " --divide-by factorial", "B_{} / {}!"),
        ("", " --divide-by stirling --numerator", "B_{} / ({} * "),
        ("euler ", "", "E_{}"),
        ("genocchi ", "", "G_{}"),
    ] {
        let first = if flags.contains("divide") { 2 } else { 0 };
        let sequence = if command.is_empty() {
            String::new()
        } else {
            format!(" --sequence {}", command.trim())
        };
        for format in ["text", "json", "csv"] {
            run(&folder, &format!("{command}{first}..80 --format {format} -o b{flags}")).text();
            let lines = run(&folder, &format!("verify {first}..81 b{flags}{sequence}")).text();
            assert_eq!(lines.lines().count(), 81 - first);
            assert!(
                lines
                    .lines()
                    .zip(first..)
                    .all(|(line, n)| line.starts_with(&name.replace("{}", &n.to_string())))
            );
            run(&folder, &format!("verify {first}..82 b{flags}{sequence}"))
                .fails(2, "no row for index 82");
            // Without its flags a file is told what it holds, and with one digit changed it is wrong.
            if !flags.contains("numerator") && flags.len() + sequence.len() > 0 {
                run(&folder, &format!("verify {first}..80 b"))
                    .fails(1, &format!("with{flags}{sequence}"));
            }
            let mut bytes = fs::read(folder.join("b")).unwrap();
            let place = bytes.len() - 50;
            bytes[place] ^= 1;
            fs::write(folder.join("b"), bytes).unwrap();
            run(&folder, &format!("verify {first}..80 b{flags}{sequence}")).fails(1, "80");
        }
    }
}

#[test]
fn the_manual_page_has_every_command_s_flags_and_names_no_other_page() {
    let page = run(&Scratch::create(), "man").text().replace("\\-", "-");
    for words in [
        "bernoulli power-sum",
        "--to",
        "--at",
        "--exact",
        "--sequence",
        "--estimate",
        "EXIT STATUS",
    ] {
        assert!(page.contains(words), "{words}");
    }
    assert!(!page.contains("(1)"));
}

#[test]
fn each_row_of_a_complex_character_says_what_z_is() {
    let folder = Scratch::create();
    let output = |words: &str| run(&folder, &format!("3 --quiet {words}")).text();
    assert_eq!(
        output("--character 5.2 --format csv"),
        "n,power,numerator,denominator,order\n3,1,6,5,4\n3,0,12,5,4\n"
    );
    for form in ["--digits 3", "--mod 11", "--numerator", "--denominator", "--divide-by index"] {
        let rows = output(&format!("--character 7.3 --format json {form}"));
        assert!(
            !rows.is_empty() && rows.lines().all(|row| row.ends_with(r#","order":"6"}"#)),
            "{rows}"
        );
    }
    assert!(!output("--character 4.3 --format csv").contains("order"));
}
