//! Requests, as a host sends them.

use crate::{Status, respond};
use bernoulli_core::{Argument, Options};

fn ask(request: &str) -> (Status, String) {
    respond(request.as_bytes(), Options::new())
}

#[test]
fn options_may_stand_anywhere_on_the_line() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let mut words = vec!["value", "12"];
        for option in ["hex", "plus", "method=zeta", "memory=1e8", ""] {
            words.insert(random.usize(..=words.len()), option);
        }
        assert_eq!(ask(&words.join(" ")), (Status::Success, "-02b3/0aaa".into()));
    }
}

#[test]
fn options_choose_the_sequence_and_the_form() {
    for (request, response) in [
        ("value 10 sequence=euler", "-50521"),
        ("rounded 14 3 sequence=index", "8.33e-2"),
        ("value 1 float=f32", "bfe0000000000000"),
        ("table 0 8 step=4 mod=7 skip-undefined", "0 1\n4 3\n8 3\n"),
        ("residue 12 1000 sequence=numerator", "309"),
        ("polynomial 2 sequence=euler", "x^2 - x"),
        ("polynomial 2 1/3 digits=2", "-5.6e-2"),
        ("power-sum 3 10 mod=1000", "25"),
        ("power-sum 1 -1/2", "-1/8"),
        ("zeta 3 digits=4", "1.202e0"),
        ("irregular 100 102", "101 68\n"),
        ("check-table 0 1e6 in-parts", ""),
        ("check-table 0 25000", ""),
        ("value 26 sequence=index mod=13", "12"),
        ("denominator 12 sequence=index", "32760"),
        ("value 30 part=numerator digits=3", "8.62e12"),
        ("zeta -1 to=2 skip-undefined", "-1 -1/12\n0 -1/2\n2 1/6*pi^2\n"),
        ("polynomial 1 mod=7", "3\n1\n"),
        ("polynomial 2 1e3+1/2", "11999999/12"),
        ("list\n2, 4..6,\n-1", "2 2\n4 6\n-1 -1\n"),
        ("value 7 sequence=zigzag", "272"),
        ("irregular 31 sequence=euler", "19 10\n31 22\n"),
        ("order character=5.2", "4"),
        ("value 3 character=5.2", "6/5*z + 12/5"),
        ("table 4 5 discriminant=-4 sequence=index", "4 0\n5 -5/2\n"),
        (
            "value 2 to=2 more text float=f32\n0 1\n4 4",
            "2 1.6666667e-1\n0 1e0\n1 -5e-1\n4 -3.3333335e-2\n",
        ),
        ("polynomial 2 mod=7 text", "1*x^2 + 6*x + 6"),
        ("parity character=5.2", "odd"),
        ("parity discriminant=5", "even"),
        ("modulus\n1e9 + 7", "1000000007"),
        ("rational\n0.5 - 2", "-3/2"),
        ("digit-count\n1e3", "1000"),
        ("typed-list\n0 .. 60, 7", "0 60\n7 7\n"),
        ("typed-list\nsix\n8", "title 'six'\n8 8\n"),
        ("irregular 30 to=40", "37 32\n"),
        ("version", env!("CARGO_PKG_VERSION")),
    ] {
        assert_eq!(ask(request), (Status::Success, response.into()), "{request}");
    }
    for request in [
        "pi 5 digits=3",
        "value 2 step=2",
        "value 2 by-position",
        "verify 12 1\n-691/2730",
        "list\n1,100\n2,200",
        "value 2 more\n4 4",
        "value 2 to=2 more\n4",
        "zeta 2 sequence=euler",
        "rounded 2 3 mod=7",
        "value 2 sequence=x",
        "zeta 2 character=5.2",
        "value 2 character=5.2 discriminant=5",
    ] {
        assert!(matches!(ask(request).0, Status::Refused(_)), "{request}");
    }
}

#[test]
fn a_table_past_the_longest_response_is_refused_before_it_starts() {
    for request in ["check-table 0 1000000", "table 0 27000", "table 0 1e6 digits=1000"] {
        assert!(ask(request).1.contains("500 MB"), "{request}");
    }
}

#[test]
fn an_estimate_is_milliseconds_and_bytes() {
    let figures =
        |request| ask(request).1.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<u64>>();
    let (small, large) = (figures("value 1e5 estimate"), figures("value 1e7 estimate"));
    assert!(small.len() == 2 && large[0] > 100 * small[0] && large[1] > 10 * small[1]);
}

#[test]
fn the_size_is_near_the_length_of_the_response() {
    for request in [
        "value 0 to=1500",
        "value 3000 sequence=factorial",
        "value 0 to=700 sequence=zigzag",
        "polynomial 0 to=200",
        "polynomial 900 sequence=euler",
        "power-sum 900",
        "zeta -900 to=0",
        "value 0 to=900 digits=99",
        "polynomial 0 to=300 text digits=3",
        "polynomial 0 to=300 text mod=307",
        "power-sum 0 to=300 text mod=1e9+7",
        "value 3 character=1009.11 text mod=1e9+7",
    ] {
        let size: f64 =
            ask(&format!("{request} size")).1.split(' ').nth(1).unwrap().parse().unwrap();
        let ratio = size / ask(request).1.len() as f64;
        assert!((0.6..1.3).contains(&ratio), "{request}: {ratio}");
    }
}

#[test]
fn a_value_is_assembled_from_whichever_pieces_come() {
    let shards = [1, 2, 3].map(|shard| ask(&format!("value 10000 shard={shard}/3")).1);
    assert!(shards[0].contains("-residues-") && shards[2].contains("-power-"));
    for body in [shards.concat(), shards[1].clone(), shards.concat().replace('f', "e")] {
        assert_eq!(ask(&format!("value 10000 pieces\n{body}")), ask("value 10000"));
    }
    for request in [
        "value 12 pieces\nx",
        "value 12 pieces mod=7",
        "zeta 2 shard=1/2",
        "value 2e9 shard=1/9",
        "value 2 shard=3/2",
    ] {
        assert!(matches!(ask(request).0, Status::Refused(_)), "{request}");
    }
}

#[test]
fn denominators_come_in_both_bases() {
    assert_eq!(ask("denominator 1e6").1, "936123257411127577818510");
    assert_eq!([ask("denominator 3").1, ask("denominator 12 hex").1], ["1", "0aaa"]);
}

#[test]
fn a_jumble_of_words_gets_a_result_or_a_reason() {
    let mut random = fastrand::Rng::with_seed(2);
    let operations = [
        "value",
        "table",
        "rounded",
        "residue",
        "polynomial",
        "power-sum",
        "zeta",
        "verify",
        "pi",
        "agoh",
        "",
    ];
    let arguments = [
        "0",
        "1",
        "7",
        "12",
        "-3",
        "1/3",
        "1e19",
        "hex",
        "memory=x",
        "mod=7",
        "digits=3",
        "step=2",
        "sequence=euler",
        "é",
        "\n",
    ];
    let mut statuses = Vec::new();
    for _ in 0..2000 {
        let mut words = vec![random.choice(operations).unwrap()];
        words.extend((0..random.usize(..4)).map(|_| random.choice(arguments).unwrap()));
        let (status, response) = ask(&words.join(" "));
        assert!(status == Status::Success || response.contains("; "), "{words:?}: {response}");
        statuses.push(status);
    }
    assert!(statuses.contains(&Status::Success) && statuses.contains(&Status::Refused(None)));
    assert_eq!(respond(&[0xff], Options::new()).0, Status::Refused(None));
}

#[test]
fn a_request_that_is_not_understood_names_the_word_at_fault() {
    for (request, word) in [
        ("value 12 format=json", "format=json"),
        ("value json 12", "json"),
        ("value 12 14", "14"),
        ("valeu 12", "valeu"),
        ("value 12 method=fast", "method=fast"),
        ("value 12 sequence=catalan", "sequence=catalan"),
        ("value 12 hex=1", "hex=1"),
        ("value 12 step=2", "step=2"),
        ("value 12 column=n", "column=n"),
        ("value 12 more", "more"),
        ("value 2 character=5.2 discriminant=5", "discriminant=5"),
        ("zeta 2 sequence=euler", "sequence=euler"),
        ("zeta 2 shard=1/2", "shard=1/2"),
        ("table 0 4 to=6", "to=6"),
        ("denominator 4 part=numerator", "part=numerator"),
        ("version mod=7", "mod=7"),
        ("residue 12", "residue"),
        ("order", "order"),
    ] {
        let (status, response) = ask(request);
        assert!(response.starts_with(&format!("'{word}' ")), "{request}: {response}");
        assert_eq!(status, Status::Refused(None), "{request}");
    }
}

#[test]
fn a_refusal_carries_its_argument() {
    for (request, argument) in [
        ("value 2e9 sequence=factorial mod=1e9+7", Argument::Index),
        ("value x", Argument::Index),
        ("table 4 2", Argument::Index),
        ("table 0 27000", Argument::Index),
        ("typed-list\n2, six", Argument::Index),
        ("residue 12 7", Argument::Modulus),
        ("value 12 mod=x", Argument::Modulus),
        ("polynomial 12 mod=7", Argument::Modulus),
        ("rounded 12 0", Argument::Digits),
        ("digit-count\n1e19", Argument::Digits),
        ("polynomial 2 1/0", Argument::X),
        ("value 2 character=6.3", Argument::Character),
        ("zeta 2 discriminant=5", Argument::Character),
        ("value 1e6 memory=1e6", Argument::Memory),
    ] {
        assert_eq!(ask(request).0, Status::Refused(Some(argument)), "{request}");
    }
    assert_eq!(ask("irregular 1e8 size").0, Status::Success);
}
