//! Integer operations equal dashu's.

use bernoulli_bigfloat::{Context, Decimal, Multiplier, Simd, UBig};
use fastrand::Rng;

fn draw(random: &mut Rng, most_bytes: usize) -> UBig {
    let count = random.usize(..=most_bytes);
    UBig::from_le_bytes(&(0..count).map(|_| random.u8(..)).collect::<Vec<_>>())
}

#[test]
fn products_equal_dashu_at_every_level() {
    let mut random = Rng::with_seed(1);
    for most_bytes in [1000, 5000, 100_000].repeat(8) {
        let (a, b) = (draw(&mut random, most_bytes), draw(&mut random, most_bytes));
        let (expected, ring_bits) = (&a * &b, random.usize(..20 * most_bytes));
        for simd in Simd::available() {
            Context::new().with_simd(simd).in_threads(2, |context| {
                assert!(context.product(&a, &b) == expected);
                let by_a = Multiplier::new(context, &a, ring_bits);
                let ring = UBig::ones(by_a.ring_bits());
                assert!(by_a.ring_bits() >= ring_bits);
                assert!(by_a.times(context, &b) % &ring == &expected % &ring);
            });
        }
    }
    assert!(Context::new().power(&UBig::from(7u8), 54_321) == UBig::from(7u8).pow(54_321));
}

#[test]
fn decimal_text_equals_dashu() {
    let mut random = Rng::with_seed(2);
    Context::new().in_threads(2, |context| {
        let shared = Decimal::new(context, 100_000);
        for digits in (0..80).chain([1823, 1824, 1825, 3648, 3649, 7000, 30_103, 150_000]) {
            let ten = UBig::from(10u8).pow(digits);
            let nines_in_the_middle =
                UBig::from(10u8).pow(digits / 2) * (UBig::from(10u8).pow(digits / 3) - 1u8);
            for value in
                [&ten - 1u8, &ten + 1u8, nines_in_the_middle, draw(&mut random, digits / 2), ten]
            {
                let expected = value.to_string();
                assert!(shared.text(context, &value) == expected, "{digits} digits");
                assert!(
                    Decimal::new(context, 0).text(context, &value) == expected,
                    "{digits} digits"
                );
            }
        }
    });
}

#[test]
fn one_integer_has_dashus_text_on_both_sides_of_each_way_to_halve_it() {
    let mut random = fastrand::Rng::with_seed(49);
    for simd in Simd::available() {
        let context = Context::new().with_simd(simd);
        for step in 1..60 {
            let digits = 8 * step * step + random.usize(..19);
            let power = UBig::from(10u8).pow(digits);
            for value in [&power - 1u8, &power / random.u64(1..), power] {
                let text = value.to_string();
                let bits = 10 * text.len() / 3;
                for decimal in [Decimal::for_one(context, bits), Decimal::new(context, 2 * bits)] {
                    assert!(decimal.text(context, &value) == text, "{simd}, {digits} digits");
                }
            }
        }
    }
}
