//! The values as one list. Python's tests paste such lists into gp, Python and rustc.

use crate::run::run;
use bernoulli_tests::Scratch;

#[test]
fn every_subject_makes_one_list() {
    let folder = Scratch::create();
    for (request, list) in [
        ("2", "[1/6]"),
        ("12 --checkpoint work", "[-691/2730]"),
        ("12 3 --digits 3", "[-2.53e-1, 0]"),
        ("3 2000 --divide-by factorial --float f32", "[0e0, -0e0]"),
        ("poly 1..2", "[x - 1/2, x^2 - x + 1/6]"),
        ("poly 1 --mod 7", "[1*x + 3]"),
        ("power-sum 1..3 --to 10", "[55, 385, 3025]"),
        ("zeta -1..2 --skip-undefined", "[-1/12, -1/2, 1/6*pi^2]"),
        ("3 --character 5.2 --quiet", "[6/5*z + 12/5]"),
        ("pi 2", "[3.14]"),
        ("irregular 30", "[]"),
        ("agoh 100", "[25, 74]"),
    ] {
        assert_eq!(run(&folder, &format!("{request} --format list")).text(), format!("{list}\n"));
    }
}

#[test]
fn verify_reads_a_list_back() {
    let folder = Scratch::create();
    for (indices, verified) in
        [("12", "[12]\n"), ("2..6 --step 2", "[2, 4, 6]\n"), ("3..7 --step 2", "[3, 5, 7]\n")]
    {
        run(&folder, &format!("{indices} --format list -o list")).text();
        assert_eq!(run(&folder, &format!("verify {indices} list --format list")).text(), verified);
    }
}
