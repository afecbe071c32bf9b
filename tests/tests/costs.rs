//! Each subject in each form keeps within its estimate of memory, and within a limit that it is given.
//!
//! The allocator counts for the whole process, so this file has one test.

use bernoulli_core::{Form, Options, Part, Question, Rounding, Sequence, Subject, parse};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// What an estimate allows for the program itself, less some room for its small allocations.
const PROGRAM_BYTES: u64 = 4_500_000;

/// The lean build has one thread, whatever it is told.
const THREADS: &[usize] = if cfg!(feature = "full") { &[1, 2, 16] } else { &[1] };

const FORMS: [Form; 4] = [
    Form::Text,
    Form::Rounded(Rounding::Digits(300)),
    Form::Rounded(Rounding::F64),
    Form::Residue(1_000_003),
];

/// The first and the last index of each item of a list.
type List = Vec<(i64, i64)>;

fn scattered(count: usize, last: i64) -> List {
    let mut random = fastrand::Rng::with_seed(34);
    (0..count).map(|_| random.i64(2..last)).map(|n| (n, n)).collect()
}

fn grid() -> Vec<(Subject, List)> {
    let x = || Some(parse::rational("22/7").unwrap());
    let character = |label: &str| Subject::Character(label.parse().unwrap());
    let mut grid = Vec::new();
    for sequence in
        [Sequence::Bernoulli, Sequence::Stirling, Sequence::OverFactorial, Sequence::Zigzag]
    {
        for list in [vec![(40_000, 40_000)], vec![(2, 2500)], scattered(2000, 2500)] {
            grid.push((Subject::Sequence(sequence), list));
        }
    }
    grid.extend([
        (Subject::BernoulliPolynomial(None), vec![(3000, 3000)]),
        (Subject::EulerPolynomial(x()), vec![(2500, 2500)]),
        (Subject::PowerSum(x()), vec![(2000, 2001)]),
        (Subject::Zeta, vec![(-2500, 600)]),
        (character("10007.5"), vec![(1, 2)]),
        (character("100003.4"), vec![(2, 2)]),
        (character("5.4"), vec![(6000, 6000)]),
        (Subject::Pi, vec![(500_000, 500_000)]),
        (Subject::IrregularPairs, vec![(100_000, 100_200)]),
        (Subject::Agoh, vec![(3_000_000, 3_000_000)]),
        (Subject::AgohExact, vec![(2500, 2500)]),
    ]);
    grid
}

fn question(subject: &Subject, list: &List, part: Part, form: Form) -> Question {
    let mut question = Question::new(subject.clone()).part(part).form(form).skip_undefined(true);
    list.iter().for_each(|&(first, last)| question.add(first..=last, 1).unwrap());
    question
}

/// The most memory that the answers and their text take at once.
fn peak(question: &Question, options: &Options) -> u64 {
    ALLOCATOR.reset_peak_usage();
    let before = ALLOCATOR.current_usage();
    for answer in question.answers(options).unwrap() {
        answer.unwrap().1.text_in_pieces('x', options).for_each(|piece| drop(piece.unwrap()));
    }
    (ALLOCATOR.peak_usage() - before) as u64
}

/// The least limit under which the work takes at most a few times as long. No higher limit may refuse it.
fn least_limit(name: &str, question: &Question, on_one: u64, faults: &mut Vec<String>) -> u64 {
    /// From here a limit counts all of the program's own memory.
    const FIRST_LIMIT: u64 = 7_000_000;
    let unlimited = question.estimate(&Options::new().threads(1)).unwrap().seconds;
    let limits = std::iter::successors(Some(FIRST_LIMIT), |limit| Some(limit + limit / 11));
    let mut has_run = false;
    let mut least = on_one;
    for limit in limits.take_while(|&limit| limit < 3 * on_one) {
        match question.estimate(&Options::new().threads(16).max_memory(limit)) {
            Ok(estimate) if estimate.bytes > limit => {
                faults.push(format!("{name}: {estimate} under {limit}"))
            }
            Ok(estimate) => {
                has_run = true;
                if estimate.seconds < 0.1 + 4.0 * unlimited {
                    least = least.min(limit);
                }
            }
            Err(refusal) if has_run => {
                faults.push(format!("{name} runs under less, but {refusal}"))
            }
            Err(_) => {}
        }
    }
    least
}

#[test]
fn the_peak_is_within_the_estimate_and_the_limit() {
    let mut cases = Vec::new();
    for (subject, list) in grid() {
        let shapes = FORMS
            .map(|form| (Part::Whole, form))
            .into_iter()
            .chain([(Part::Numerator, FORMS[1]), (Part::Denominator, Form::Text)]);
        cases.extend(shapes.map(|(part, form)| {
            (
                format!("{subject:?} from {:?}, {part:?}, {form:?}", list[0]),
                question(&subject, &list, part, form),
            )
        }));
    }
    let stirling = Subject::Sequence(Sequence::Stirling);
    cases.push((
        "huge denominators".into(),
        question(
            &stirling,
            &vec![(10i64.pow(15), 10i64.pow(15) + 100)],
            Part::Denominator,
            Form::Text,
        ),
    ));
    let bernoulli = Subject::Sequence(Sequence::Bernoulli);
    for form in &FORMS[2..] {
        cases.push((
            format!("a long list, {form:?}"),
            question(&bernoulli, &scattered(100_000, 300_000), Part::Whole, *form),
        ));
    }
    let wide = Form::Residue((1 << 61) - 1);
    let at_three = Subject::BernoulliPolynomial(Some(parse::rational("3").unwrap()));
    for (subject, list, form) in [
        (&bernoulli, (0, 400_000), Form::Residue(1_000_000_007)),
        (&bernoulli, (300_000, 300_000), wide),
        (&bernoulli, (2_000_000, 2_100_000), Form::Residue(4_000_037)),
        (&Subject::Sequence(Sequence::Zigzag), (0, 300_000), wide),
        (&at_three, (300_000, 300_000), wide),
        (&at_three, (0, 200_000), wide),
        (&at_three, (0, 1200), Form::Text),
        (&Subject::Zeta, (2, 700), Form::Rounded(Rounding::Digits(2000))),
        (&Subject::Character("1000033.1000032".parse().unwrap()), (2, 4), FORMS[3]),
        (&Subject::Character("1000033.1000032".parse().unwrap()), (2, 4), FORMS[2]),
    ] {
        let name = format!("{subject:?} at {list:?}, {form:?}");
        cases.push((name, question(subject, &vec![list], Part::Whole, form)));
    }
    let many_digits = Form::Rounded(Rounding::Digits(30_000));
    let over_factorial = Subject::Sequence(Sequence::OverFactorial);
    for subject in [&bernoulli, &over_factorial, &Subject::Zeta] {
        for part in [Part::Whole, Part::Numerator, Part::Denominator] {
            let name = format!("{subject:?} to many digits, {part:?}");
            cases.push((name, question(subject, &vec![(0, 400)], part, many_digits)));
        }
    }
    cases.retain(|(_, question)| question.check(&Options::new()).is_ok());
    assert!(cases.len() > 100);

    let mut faults = Vec::new();
    for (name, question) in &cases {
        let on_one = question.estimate(&Options::new().threads(1)).unwrap().bytes;
        let limited = |limit| (Options::new().threads(16).max_memory(limit), limit);
        let least = least_limit(name, question, on_one, &mut faults);
        let tight = (least < on_one).then(|| limited(least));
        let unlimited = THREADS.iter().map(|&threads| (Options::new().threads(threads), u64::MAX));
        for (options, limit) in unlimited.chain([limited(on_one)]).chain(tight) {
            // What fits on one thread is never refused on more.
            let estimate = question
                .estimate(&options)
                .unwrap_or_else(|refusal| panic!("{name}: {refusal}"))
                .bytes;
            let peak = PROGRAM_BYTES + peak(question, &options);
            if peak > estimate.min(limit) {
                faults.push(format!("{name}, {options:?}: {peak} bytes, estimated {estimate}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
