//! The quick slice of `cargo xtask sweep`, which needs no peer: the command agrees with itself.

use crate::run::run;
use bernoulli_tests::Scratch;
use bernoulli_tests::sweep::Sweep;

const INDEX: u64 = 1_000_000_000_000_000_000;

/// Rounds scientific text to fewer digits. `None` where the dropped ones look like a tie.
fn shortened(text: &str, count: usize) -> Option<String> {
    let Some((mantissa, exponent)) = text.trim().split_once('e') else { return Some(text.into()) };
    let mut digits: Vec<u8> = mantissa.bytes().filter(u8::is_ascii_digit).collect();
    let (dropped, mut exponent) = (digits.split_off(count), exponent.parse::<i128>().unwrap());
    if dropped[0] == b'5' && dropped[1..].iter().all(|&digit| digit == b'0') {
        return None;
    }
    if dropped[0] >= b'5' {
        let nines = digits.iter().rev().take_while(|&&digit| digit == b'9').count();
        digits[count - nines..].fill(b'0');
        digits[(count - nines).saturating_sub(1)] += 1;
        exponent += i128::from(nines == count);
    }
    let (digits, minus) =
        (String::from_utf8(digits).unwrap(), if text.starts_with('-') { "-" } else { "" });
    Some(format!(
        "{minus}{}{}{}e{exponent}\n",
        &digits[..1],
        if count > 1 { "." } else { "" },
        &digits[1..]
    ))
}

#[test]
fn two_precisions_agree_at_any_index() {
    let (folder, mut sweep) = (Scratch::create(), Sweep::new(1));
    for _ in 0..400 {
        let form = sweep.choose(&[
            "{}",
            "{}",
            "euler {}",
            "genocchi {}",
            "{} --divide-by factorial",
            "{} --divide-by stirling",
            "zeta {}",
        ]);
        let words = form.replace("{}", &sweep.index(INDEX).max(2).to_string());
        let (few, more) = (sweep.number(1, 300), sweep.number(5, 300));
        let [short, long] = [few, few + more]
            .map(|digits| run(&folder, &format!("{words} --digits {digits}")).text());
        assert!(
            shortened(&long, few as usize).is_none_or(|text| text == short),
            "{words}: {short}, {long}"
        );
    }
}

#[test]
fn two_methods_agree() {
    let (folder, mut sweep) = (Scratch::create(), Sweep::new(2));
    for _ in 0..100 {
        let words = format!("{}{}", sweep.choose(&["", "euler "]), sweep.index(20_000));
        let [auto, zeta, residues] = ["auto", "zeta", "multimodular"]
            .map(|method| run(&folder, &format!("{words} --method {method}")).text());
        assert!(auto == zeta && auto == residues, "{words}");
    }
}

#[test]
fn a_residue_agrees_with_that_modulo_a_multiple() {
    let (folder, mut sweep) = (Scratch::create(), Sweep::new(3));
    for _ in 0..200 {
        let words = sweep
            .choose(&["{} --numerator", "genocchi {}"])
            .replace("{}", &sweep.index(INDEX).to_string());
        let modulus = sweep.number(2, 100_000);
        let [alone, in_square] = [modulus, modulus * modulus].map(|modulus| {
            run(&folder, &format!("{words} --mod {modulus}")).text().trim().parse::<u64>().unwrap()
        });
        assert_eq!(alone, in_square % modulus, "{words} --mod {modulus}");
    }
}
