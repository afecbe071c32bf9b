//! Indices that share their work get what each gets alone.

use crate::recurrence::{self, ratio};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    AnswerCache, Form, Options, Part, Question, Rounding, Sequence, Subject, Value,
};
use fastrand::Rng;

fn answers(question: &Question, indices: &[i64]) -> Vec<(i64, Value)> {
    let mut question = question.clone().skip_undefined(true);
    indices.iter().for_each(|&n| question.add(n..=n, 1).unwrap());
    question.answers(&Options::new()).unwrap().map(Result::unwrap).collect()
}

/// A range with a step, rising or falling, or a shuffled list with repeats.
fn drawn(random: &mut Rng, first: i64, last: i64) -> Vec<i64> {
    let mut indices: Vec<i64> =
        (random.i64(first..first + 4)..=last).step_by(random.usize(1..4)).collect();
    match random.u8(..3) {
        0 => indices.reverse(),
        1 => {
            indices.extend_from_within(..5);
            random.shuffle(&mut indices);
        }
        _ => {}
    }
    indices
}

#[track_caller]
fn agree_with_singles(question: &Question, indices: &[i64]) {
    let singles: Vec<_> = indices.iter().flat_map(|&n| answers(question, &[n])).collect();
    assert!(answers(question, indices) == singles, "{question:?} at {indices:?}");
}

#[test]
fn polynomials_at_many_degrees_have_the_values_of_each_alone() {
    let mut random = Rng::with_seed(50);
    let points = [
        (0, 1),
        (1, 1),
        (-1, 1),
        (1, 2),
        (1, 3),
        (-22, 7),
        (1_000_000_000, 1),
        (i64::MAX, (1i64 << 61) - 1),
    ];
    // The last degree is 100, so 101 and 103 lie on both sides of the series' reach.
    let moduli = [101, 103, 103 * 103 * 107, 1_000_000_007, (1 << 62) + 135, 64];
    for (above, below) in points {
        let x = Some(ratio(above, below));
        for subject in [Subject::BernoulliPolynomial, Subject::EulerPolynomial, Subject::PowerSum] {
            let forms = [Form::Exact, Form::Text, Form::Rounded(Rounding::Digits(200))];
            for form in forms.into_iter().chain(moduli.map(Form::Residue)) {
                let part = random.choice([
                    Part::Whole,
                    Part::Whole,
                    Part::Whole,
                    Part::Numerator,
                    Part::Denominator,
                ]);
                let question = Question::new(subject(x.clone())).form(form).part(part.unwrap());
                agree_with_singles(&question, &drawn(&mut random, 0, 100));
            }
        }
    }
}

#[test]
fn a_range_of_values_follows_the_definition() {
    let x = ratio(-5, 3);
    let numbers: Vec<BigRational> = recurrence::values().take(61).map(|(_, b)| b.clone()).collect();
    let question = Question::new(Subject::BernoulliPolynomial(Some(x.clone())));
    for (n, value) in answers(&question, &Vec::from_iter(0..=60)) {
        let mut binomial = BigInt::from(1);
        let mut expected = ratio(0, 1);
        for (k, number) in (0..=n).zip(&numbers) {
            expected = expected * &x + number * &binomial;
            binomial = binomial * (n - k) / (k + 1);
        }
        assert_eq!(value, Value::Exact(expected.try_into().unwrap()), "{n}");
    }
}

#[test]
fn zeta_at_many_integers_has_the_values_of_each_alone() {
    let mut random = Rng::with_seed(51);
    let digits = (1..12).chain([30, 77, 150]).map(Rounding::Digits);
    for rounding in digits.chain([Rounding::F32, Rounding::F64]) {
        let question = Question::new(Subject::Zeta).form(Form::Rounded(rounding));
        agree_with_singles(&question, &drawn(&mut random, -3, 600));
        agree_with_singles(&question, &[5, 7, 1_000_000_000_000_000_000, 4_294_967_301, 9]);
    }
}

#[test]
fn a_cache_keeps_what_is_left_out() {
    let residues = Question::new(Subject::Sequence(Sequence::Bernoulli)).form(Form::Residue(7));
    let mut cache = AnswerCache::new(residues.skip_undefined(true)).unwrap();
    for n in 0..=100 {
        assert_eq!(cache.get(n, &Options::new()).unwrap().is_none(), n > 0 && n % 6 == 0);
    }
    assert!((0..=108).all(|n| cache.has(n)) && !cache.has(1000));
}
