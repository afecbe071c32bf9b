//! Every subject in every part and form, against the definitions.

use crate::recurrence::{self, SEQUENCES, ratio};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Character, Error, Form, Options, Part, Question, Rounding, Sequence, Subject, Value, parse,
};
use num_traits::{One, Signed, Zero};

const PARTS: [Part; 3] = [Part::Whole, Part::Numerator, Part::Denominator];

/// The moduli have primes in denominators, in indices and in irregular pairs, alone and in powers.
const FORMS: [Form; 16] = [
    Form::Exact,
    Form::Text,
    Form::Rounded(Rounding::Digits(1)),
    Form::Rounded(Rounding::Digits(21)),
    Form::Rounded(Rounding::F64),
    Form::Rounded(Rounding::F32),
    Form::Residue(2),
    Form::Residue(13),
    Form::Residue(37 * 37 * 37),
    Form::Residue(59 * 1009 * 1009),
    Form::Residue(5u64.pow(25)),
    Form::Residue(3u64.pow(37)),
    Form::Residue(1 << 59),
    Form::Residue(7u64.pow(10) * 11u64.pow(9)),
    Form::Residue(10u64.pow(18)),
    Form::Residue(10u64.pow(18) - 11),
];

/// Scientific text, rounded to nearest with ties to even.
fn scientific(value: &BigRational, digits: u32) -> String {
    if value.is_zero() {
        return "0".into();
    }
    let (above, below) = (value.numer().abs(), value.denom());
    let mut exponent =
        ((above.bits() as f64 - below.bits() as f64) * 2f64.log10()).floor() as i64 - 1;
    loop {
        let [up, down] = [1, -1].map(|side| {
            BigInt::from(10).pow((side * (i64::from(digits) - 1 - exponent)).max(0) as u32)
        });
        let (above, below) = (&above * up, below * down);
        let (floor, twice_rest) = (&above / &below, above % &below * 2);
        let is_up = twice_rest > below || (twice_rest == below && floor.bit(0));
        let text = (floor + u8::from(is_up)).to_string();
        if text.len() <= digits as usize {
            let (minus, point) =
                (if value.is_negative() { "-" } else { "" }, if digits > 1 { "." } else { "" });
            return format!("{minus}{}{point}{}e{exponent}", &text[..1], &text[1..]);
        }
        exponent += 1;
    }
}

/// What a form makes of a rational number, or `None` if it has no residue.
fn in_form(value: &BigRational, form: Form) -> Option<String> {
    // Rust's own reader rounds these digits, which are more than any tie between floats has.
    let long = || scientific(value, 800);
    Some(match form {
        Form::Rounded(Rounding::Digits(digits)) => scientific(value, digits as u32),
        Form::Rounded(Rounding::F64) => format!("{:?}", long().parse::<f64>().unwrap()),
        Form::Rounded(_) => format!("{:?}", long().parse::<f32>().unwrap()),
        Form::Residue(modulus) => {
            let inverse = value.denom().modinv(&modulus.into())?;
            ((value.numer() * inverse % modulus + modulus) % modulus).to_string()
        }
        _ => value.to_string(),
    })
}

/// The text for a number, or for a polynomial's coefficients.
fn expected(coefficients: &[BigRational], part: Part, form: Form) -> Option<String> {
    let scale = coefficients.iter().fold(BigInt::one(), |scale, c| (c * &scale).denom() * scale);
    let parts = match part {
        Part::Whole => coefficients.to_vec(),
        Part::Numerator => coefficients.iter().map(|c| c * &scale).collect(),
        Part::Denominator => vec![scale.into()],
    };
    Some(parts.iter().map(|value| in_form(value, form)).collect::<Option<Vec<_>>>()?.join(" "))
}

fn text(value: &Value) -> String {
    use bernoulli_core::Rounded;
    match value {
        Value::Exact(value) => value.to_string(),
        Value::Text(value) => value.to_string(),
        Value::Rounded(Rounded::F64(x)) => format!("{x:?}"),
        Value::Rounded(Rounded::F32(x)) => format!("{x:?}"),
        Value::Rounded(value) => value.to_string(),
        Value::Residue(residue) => residue.to_string(),
        Value::Zeta(zeta) => zeta.coefficient.to_string(),
        Value::Polynomial(polynomial) => {
            polynomial.coefficients().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
        }
        Value::Coefficients(all) => all.iter().map(text).collect::<Vec<_>>().join(" "),
        other => panic!("{other:?}"),
    }
}

fn answers(question: &Question, indices: &[i64]) -> Result<Vec<(i64, String)>, Error> {
    let mut question = question.clone();
    indices.iter().try_for_each(|&n| question.add(n..=n, 1))?;
    let answers = question.answers(&Options::new()).map_err(|refusal| refusal.error)?;
    answers.map(|answer| answer.map(|(n, value)| (n, text(&value)))).collect()
}

/// Asks for all indices together, for a few alone, and for one that has no such value.
fn walk(
    subject: &Subject,
    values: &[(i64, Vec<BigRational>)],
    is_asked: impl Fn(Part, Form) -> bool,
) {
    let indices: Vec<i64> = values.iter().map(|&(n, _)| n).collect();
    let cells = PARTS.into_iter().flat_map(|part| FORMS.map(|form| (part, form)));
    for (part, form) in cells.filter(|&(part, form)| is_asked(part, form)) {
        let (question, cell) =
            (Question::new(subject.clone()).part(part).form(form), (subject, part, form));
        let rows: Vec<_> = values
            .iter()
            .filter_map(|(n, value)| Some((*n, expected(value, part, form)?)))
            .collect();
        let found = answers(&question.clone().skip_undefined(true), &indices)
            .unwrap_or_else(|error| panic!("{cell:?}: {error}"));
        assert_eq!(found.iter().zip(&rows).find(|(a, b)| a != b), None, "{cell:?}");
        assert_eq!(found.len(), rows.len(), "{cell:?}");
        for row in rows.iter().rev().step_by(11) {
            assert_eq!(answers(&question, &[row.0]), Ok(vec![row.clone()]), "{cell:?}");
        }
        if let Some(&n) = indices.iter().rfind(|&&n| rows.iter().all(|row| row.0 != n)) {
            assert!(matches!(answers(&question, &[n]), Err(Error::Invalid(_))), "{cell:?} at {n}");
        }
    }
}

fn binomials(n: u64) -> impl Iterator<Item = (u64, BigInt)> {
    (0..=n).scan(BigInt::one(), move |binomial, k| {
        let next = &*binomial * (n - k) / (k + 1);
        Some((k, std::mem::replace(binomial, next)))
    })
}

type Polynomials = (fn(Option<BigRational>) -> Subject, fn(u64) -> Vec<BigRational>);

/// Each kind of polynomial, with its coefficients from that of x^0.
const POLYNOMIALS: [Polynomials; 3] = [
    (Subject::BernoulliPolynomial, |n| {
        binomials(n).map(|(k, binomial)| recurrence::value(n - k) * binomial).collect()
    }),
    (Subject::EulerPolynomial, |n| {
        let term = |(k, binomial)| {
            recurrence::term(Sequence::Genocchi, n + 1 - k) * ratio(binomial, n + 1)
        };
        binomials(n + 1).take(n as usize + 1).map(term).collect()
    }),
    (Subject::PowerSum, |n| {
        let plus = |k| if k == 1 { ratio(1, 2) } else { recurrence::value(k).clone() };
        binomials(n + 1)
            .map(|(k, binomial)| plus(n + 1 - k) * ratio(binomial * k.min(1), n + 1))
            .collect()
    }),
];

fn evaluated(coefficients: &[BigRational], x: &BigRational) -> BigRational {
    // Integers throughout, with one reduction at the end.
    let scale = coefficients.iter().fold(BigInt::one(), |scale, c| (c * &scale).denom() * scale);
    let (mut sum, mut power) = (BigInt::zero(), BigInt::one());
    for c in coefficients.iter().rev() {
        sum = sum * x.numer() + c.numer() * (&scale / c.denom()) * &power;
        power *= x.denom();
    }
    BigRational::new_raw(sum, scale * power / x.denom())
}

#[test]
fn every_sequence_takes_every_form() {
    for sequence in SEQUENCES {
        let first = match sequence {
            Sequence::Stirling => 2,
            Sequence::OverIndex => 1,
            _ => 0,
        };
        // The later ones come out of order, and meet 37 and 59 with n, n - 1 and (n - 1)!.
        let indices = (first..=76).chain([250, 102, 284, 148, 482, 500, 74, 600, 599]);
        let values: Vec<_> =
            indices.map(|n| (n as i64, vec![recurrence::term(sequence, n)])).collect();
        walk(&Subject::Sequence(sequence), &values, |_, _| true);
    }
}

#[test]
fn an_irregular_prime_cancels_in_a_denominator_of_stirling_s_series() {
    // 37 divides both 1148 - 1 and, as 1148 is 32 modulo 36, the numerator of B_1148.
    let values =
        [1146, 1148].map(|n| (n, vec![recurrence::value(n as u64) / BigInt::from(n * (n - 1))]));
    assert!(!(values[1].1[0].denom() % 37u8).is_zero());
    walk(&Subject::Sequence(Sequence::Stirling), &values, |_, _| true);
}

#[test]
fn every_polynomial_and_its_values_take_every_form() {
    for (subject, coefficients) in POLYNOMIALS {
        let polynomials: Vec<_> =
            [0, 1, 2, 3, 17, 6, 40].map(|n| (n as i64, coefficients(n))).into();
        walk(&subject(None), &polynomials, |_, _| true);
        for x in [ratio(0, 1), ratio(-7, 3), ratio(1, 2), ratio(1000, 1)] {
            let values: Vec<_> = polynomials
                .iter()
                .map(|(n, all)| (*n, vec![evaluated(all, &x).reduced()]))
                .collect();
            walk(&subject(Some(x)), &values, |_, _| true);
        }
    }
}

#[test]
fn a_character_s_numbers_take_every_form() {
    // Each character has its values at 0, 1, 2 and so on, as their real and imaginary parts.
    let tables: [(&str, &[&[i32]]); 3] = [
        ("4.3", &[&[0, 1, 0, -1]]),
        ("1.1", &[&[1]]),
        ("5.2", &[&[0, 1, 0, 0, -1], &[0, 0, 1, -1, 0]]),
    ];
    for (label, parts) in tables {
        let character: Character = label.parse().unwrap();
        let value = |n: u64, divisor: u64| {
            let (q, polynomial) = (parts[0].len(), POLYNOMIALS[0].1(n));
            let part = |values: &&[i32]| {
                let term =
                    |a: usize| evaluated(&polynomial, &ratio(a, q)) * ratio(values[a % q], 1);
                (1..=q).map(term).sum::<BigRational>()
                    * ratio(BigInt::from(q).pow(n as u32), q as u64 * divisor)
            };
            let mut all: Vec<_> = parts.iter().map(part).collect();
            all.truncate(all.iter().rposition(|c| !c.is_zero()).unwrap_or(0) + 1);
            (n as i64, all)
        };
        let indices = || (1..12).chain([101, 40]);
        let whole: Vec<_> = indices().chain([0]).map(|n| value(n, 1)).collect();
        walk(&Subject::Character(character), &whole, |_, _| true);
        let quotients: Vec<_> = indices().map(|n| value(n, n)).collect();
        walk(&Subject::CharacterOverIndex(character), &quotients, |_, _| true);
    }
}

#[test]
fn zeta_takes_every_form_that_it_has() {
    let below =
        |n: u64| if n == 1 { ratio(-1, 2) } else { -recurrence::term(Sequence::OverIndex, n) };
    let rational: Vec<_> = (1..=40).map(|n| (1 - n as i64, vec![below(n)])).collect();
    walk(&Subject::Zeta, &rational, |_, _| true);
    let factor =
        |s: u64| recurrence::term(Sequence::OverFactorial, s).abs() * (BigInt::one() << (s - 1));
    let factors: Vec<_> = (2..=40).step_by(2).map(|s| (s as i64, vec![factor(s)])).collect();
    walk(&Subject::Zeta, &factors, |part, form| part != Part::Whole || form == Form::Exact);

    let exact = Question::new(Subject::Zeta);
    let kept = answers(&exact.clone().skip_undefined(true), &[0, 1, 2, 3]).unwrap();
    assert_eq!(kept, [(0, "-1/2".into()), (2, "1/6".into())]);
    for (question, s) in [(exact.clone(), 1), (exact.clone(), 3), (exact.form(Form::Residue(7)), 2)]
    {
        assert!(matches!(answers(&question, &[s]), Err(Error::Invalid(_))), "{question:?}");
    }
}

#[test]
fn a_rounded_value_is_the_exact_one_s_on_every_route() {
    // Zeros and ties, places where the first wave vanishes, and both sides of the degree.
    let points = "0 1 1/2 2 3/2 -1 11 1/4 3/4 1/3 -22/7 1e-40 1/2+1e-40 1/4-1e-60 30+1/3 -70.5 199 200 601/3 1e4 -1e25+1/7";
    let mut random = fastrand::Rng::with_seed(19);
    for (subject, coefficients) in POLYNOMIALS {
        for n in [16, 25, 205, 206, 555, 556] {
            let polynomial = coefficients(n);
            for x in points.split(' ').map(|text| parse::rational(text).unwrap()) {
                let value = evaluated(&polynomial, &x);
                for digits in [1, 2, random.u64(3..60), random.u64(60..700)] {
                    let form = Form::Rounded(Rounding::Digits(digits));
                    let found =
                        answers(&Question::new(subject(Some(x.clone()))).form(form), &[n as i64]);
                    assert_eq!(
                        found.unwrap()[0].1,
                        in_form(&value, form).unwrap(),
                        "{:?} at {n}",
                        subject(Some(x))
                    );
                }
            }
        }
    }
}

#[test]
fn ties_and_zeros_are_found_where_no_exact_polynomial_can_be() {
    // For odd n, B_n(2) = n and B_n(1/2) = 0. For even n, E_n(2) = 2, and for odd n, E_n(1/2) = 0.
    for (subject, x, n, digits, text) in [
        (POLYNOMIALS[0].0, "2", 1_000_005, 6, "1.00000e6"),
        (POLYNOMIALS[0].0, "2", 1_000_015, 6, "1.00002e6"),
        (POLYNOMIALS[0].0, "1/2", 9_999_999, 5, "0"),
        (POLYNOMIALS[1].0, "2", 10_000_000, 2, "2.0e0"),
        (POLYNOMIALS[1].0, "1/2", 9_999_999, 5, "0"),
        (POLYNOMIALS[2].0, "1", 9_999_999, 2, "1.0e0"),
    ] {
        let question = Question::new(subject(parse::rational(x).ok()))
            .form(Form::Rounded(Rounding::Digits(digits)));
        assert_eq!(answers(&question, &[n]).unwrap()[0].1, text, "{question:?}");
    }
}
