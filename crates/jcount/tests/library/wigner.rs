//! Arguments are doubled here.

use jcount::{
    BigRational, SignedRoot, clebsch_gordan, dunlap_judd, wigner_3j, wigner_6j, wigner_9j,
};
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use crate::{assert_refused, half, seeded};

fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

fn three(arguments: [i64; 6]) -> SignedRoot {
    wigner_3j(arguments.map(half)).unwrap()
}

fn six(arguments: [i64; 6]) -> SignedRoot {
    wigner_6j(arguments.map(half)).unwrap()
}

fn nine(arguments: [i64; 9]) -> SignedRoot {
    wigner_9j(arguments.map(half)).unwrap()
}

fn signed_square(value: &SignedRoot) -> BigRational {
    value.square() * whole(value.sign().into())
}

fn phase(twice: i64) -> BigRational {
    whole(if twice % 4 == 0 { 1 } else { -1 })
}

/// The factorial of half of `twice`.
fn factorial(twice: i64) -> BigRational {
    BigRational::from_integer((1..=twice / 2).product())
}

fn delta_squared(a: i64, b: i64, c: i64) -> BigRational {
    factorial(a + b - c) * factorial(b + c - a) * factorial(c + a - b) / factorial(a + b + c + 2)
}

/// The slow twin: Racah's sum of plain factorials, over every z at which none is negative.
fn racah(term: impl Fn(i64) -> (i64, Vec<i64>)) -> BigRational {
    let terms = (0..800)
        .step_by(2)
        .map(|z| (z, term(z)))
        .filter(|(_, (_, below))| below.iter().all(|&n| n >= 0));
    terms
        .map(|(z, (above, below))| {
            phase(z) * factorial(above) / below.into_iter().map(factorial).product::<BigRational>()
        })
        .sum()
}

/// The 6j symbol without its four Δ.
fn six_j_sum([a, b, c, d, e, f]: [i64; 6]) -> BigRational {
    let triads = [a + b + c, a + e + f, d + b + f, d + e + c];
    let pairs = [a + b + d + e, b + c + e + f, a + c + d + f];
    racah(|z| {
        (z + 2, triads.map(|sum| z - sum).into_iter().chain(pairs.map(|sum| sum - z)).collect())
    })
}

/// The signed square of a sum times the root of `square`.
fn with_root(square: BigRational, sum: BigRational) -> BigRational {
    &sum * sum.abs() * square
}

/// One of the values that couple `a` and `b`.
fn coupled(a: i64, b: i64, pick: i64) -> i64 {
    (a - b).abs() + 2 * (pick % (a.min(b) + 1))
}

/// One of the values that both pairs can couple to, if there is any.
fn common(first: [i64; 2], second: [i64; 2], pick: i64) -> Option<i64> {
    let lo = (first[0] - first[1]).abs().max((second[0] - second[1]).abs());
    let hi = (first[0] + first[1]).min(second[0] + second[1]);
    (lo <= hi).then(|| lo + 2 * (pick % ((hi - lo) / 2 + 1)))
}

fn three_js(most: i64) -> impl Strategy<Value = [i64; 6]> {
    prop::array::uniform5(0..most).prop_map(|[a, b, c, x, y]| {
        let (m1, m2) = (2 * (x % (a + 1)) - a, 2 * (y % (b + 1)) - b);
        [a, b, coupled(a, b, c).max((m1 + m2).abs()), m1, m2, -m1 - m2]
    })
}

fn six_js(most: i64) -> impl Strategy<Value = [i64; 6]> {
    prop::array::uniform6(0..most).prop_filter_map("no f couples", |[a, b, c, d, e, f]| {
        let c = coupled(a, b, c);
        let e = coupled(d, c, e);
        Some([a, b, c, d, e, common([a, e], [d, b], f)?])
    })
}

fn nine_js(most: i64) -> impl Strategy<Value = [i64; 9]> {
    prop::array::uniform9(0..most).prop_filter_map("no i couples", |[a, b, c, d, e, f, g, h, i]| {
        let [c, f, g, h] = [coupled(a, b, c), coupled(d, e, f), coupled(a, d, g), coupled(b, e, h)];
        Some([a, b, c, d, e, f, g, h, common([c, f], [g, h], i)?])
    })
}

/// Whether the true value lies between the midpoints on either side of the double.
fn is_nearest(value: &SignedRoot) -> bool {
    let x = value.to_f64().abs();
    let midpoint = |other: f64| {
        ((BigRational::from_float(x).unwrap() + BigRational::from_float(other).unwrap()) / whole(2))
            .pow(2)
    };
    (x == 0.0 || midpoint(x.next_down()) <= value.square())
        && value.square() <= midpoint(x.next_up())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn three_j_matches_the_factorial_sum_and_its_symmetries(all in three_js(70)) {
        let [a, b, c, x, y, z] = all;
        let root = delta_squared(a, b, c) * [a + x, a - x, b + y, b - y, c + z, c - z].into_iter().map(factorial).product::<BigRational>();
        let want = phase(a - b - z) * with_root(root, racah(|k| (0, vec![k, a + b - c - k, a - x - k, b + y - k, c - b + x + k, c - a - y + k])));
        prop_assert_eq!(&signed_square(&three(all)), &want);
        prop_assert!(is_nearest(&three(all)));
        prop_assert_eq!(three([b, c, a, y, z, x]), three(all));
        prop_assert_eq!(signed_square(&three([b, a, c, y, x, z])), phase(a + b + c) * &want);
        prop_assert_eq!(signed_square(&three([a, b, c, -x, -y, -z])), phase(a + b + c) * &want);
        // Regge's transposition.
        prop_assert_eq!(three([a, (b + c - x) / 2, (b + c + x) / 2, c - b, (b - c - x) / 2 - z, (b - c + x) / 2 + z]), three(all));
        let coefficient = clebsch_gordan([a, x, b, y, c, -z].map(half)).unwrap();
        prop_assert_eq!(signed_square(&coefficient), phase(a - b - z) * whole(c + 1) * want);
    }

    #[test]
    fn six_j_matches_the_factorial_sum_and_its_symmetries(all in six_js(70)) {
        let [a, b, c, d, e, f] = all;
        let root = delta_squared(a, b, c) * delta_squared(a, e, f) * delta_squared(d, b, f) * delta_squared(d, e, c);
        let want = with_root(root, six_j_sum(all));
        let got = six(all).square();
        prop_assert_eq!((got.numer(), got.denom()), (&want.numer().abs(), want.denom()));
        prop_assert_eq!(signed_square(&six(all)), want);
        prop_assert!(is_nearest(&six(all)));
        let s = (b + c + e + f) / 2;
        for image in [[b, a, c, e, d, f], [b, c, a, e, f, d], [d, e, c, a, b, f], [a, s - c, s - b, d, s - f, s - e]] {
            prop_assert_eq!(six(image), six(all));
        }
    }

    #[test]
    fn nine_j_is_a_sum_of_six_j_products_and_has_its_symmetries(all in nine_js(24)) {
        let [a, b, c, d, e, f, g, h, i] = all;
        let value = nine(all);
        let squared = |triads: &[[i64; 3]]| triads.iter().map(|&[a, b, c]| delta_squared(a, b, c)).product::<BigRational>();
        let xs = (a - i).abs().max((b - f).abs()).max((d - h).abs())..=(a + i).min(b + f).min(d + h);
        // Each Δ that holds x stands in two of the 6j symbols.
        let terms = xs.step_by(2).map(|x| {
            let sums = six_j_sum([a, b, c, f, i, x]) * six_j_sum([d, e, f, b, x, h]) * six_j_sum([g, h, i, x, a, d]);
            sums * squared(&[[a, i, x], [b, f, x], [d, h, x]]) * whole(x + 1) * phase(2 * x)
        });
        let root = squared(&[[a, b, c], [d, e, f], [g, h, i], [a, d, g], [b, e, h], [c, f, i]]);
        prop_assert_eq!(signed_square(&value), with_root(root, terms.sum()));
        prop_assert!(is_nearest(&value));
        prop_assert_eq!(&nine([a, d, g, b, e, h, c, f, i]), &value);
        prop_assert_eq!(signed_square(&nine([d, e, f, a, b, c, g, h, i])), phase(all.iter().sum()) * signed_square(&value));
    }

    #[test]
    fn the_symbols_are_orthonormal(first in three_js(20), second in six_js(20), third in nine_js(7)) {
        let [a, b, c, .., z] = first;
        let norm: BigRational = (-a..=a).step_by(2).map(|x| three([a, b, c, x, -x - z, z]).square()).sum();
        prop_assert_eq!(norm * whole(c + 1), whole(1));
        let [a, b, c, d, e, f] = second;
        let overlap = |other: i64| -> BigRational {
            let scale = &six(second) * &six([a, b, c, d, e, other]);
            (0..90).map(|x| (&(&six([a, b, x, d, e, f]) * &six([a, b, x, d, e, other])) * &scale).to_rational().unwrap() * whole((x + 1) * (f + 1))).sum()
        };
        prop_assert_eq!(overlap(f), six(second).square());
        prop_assert!(overlap(f + 2).is_zero());
        let [a, b, c, d, e, f, .., i] = third;
        let pairs = (0..13).flat_map(|g| (0..13).map(move |h| (g, h)));
        let norm: BigRational = pairs.map(|(g, h)| nine([a, b, c, d, e, f, g, h, i]).square() * whole((g + 1) * (h + 1))).sum();
        prop_assert_eq!(norm * whole((c + 1) * (f + 1)), whole(1));
    }
}

#[test]
fn large_symbols_are_exact() {
    // {a a 0; b b c} and the stretched 3j have one term; these have thousands.
    let (a, b) = (
        six([10_000, 9_998, 10_002, 9_000, 11_000, 10_004]),
        six([9_998, 10_002, 10_000, 11_000, 10_004, 9_000]),
    );
    assert!(a == b && a.sign() != 0 && is_nearest(&a));
    let g = 30_000;
    let want = delta_squared(20_000, 20_000, 20_000)
        * (factorial(g) / factorial(g - 20_000).pow(3)).pow(2);
    assert_eq!(three([20_000, 20_000, 20_000, 0, 0, 0]).square(), want);
    let reduced = six([400, 400, 400, 400, 400, 400]).square() / whole(401 * 401);
    assert_eq!(nine([400, 400, 400, 400, 400, 400, 400, 400, 0]).square(), reduced);
}

#[test]
fn values_too_small_for_a_normal_double_round_correctly() {
    let values: Vec<_> = (1000..1100).map(|j| three([j, j, 2 * j, j, -j, 0])).collect();
    assert!(values.iter().all(is_nearest));
    assert!(values.iter().any(|value| value.to_f64().is_subnormal()) && values[99].to_f64() == 0.0);
}

#[test]
fn selection_rules_give_zero_and_malformed_arguments_an_error() {
    for zero in [
        three([4, 0, 0, 0, 0, 0]),
        three([2, 2, 2, 4, -4, 0]),
        three([2, 2, 2, 2, 2, 0]),
        six([1; 6]),
        nine([1; 9]),
    ] {
        assert_eq!(
            (zero.sign(), zero.to_string(), zero.square().to_string(), zero.to_f64()),
            (0, "0".into(), "0".into(), 0.0)
        );
    }
    assert_refused(wigner_3j([1, 0, 1, 0, 0, 0].map(half)), "1/2");
    // The arguments of each, in the order of the other.
    assert_refused(wigner_3j([1, -1, 1, 1, 0, 0].map(half)), "j1 j2 j3 m1 m2 m3");
    assert_refused(clebsch_gordan([1, 1, 0, 1, -1, 0].map(half)), "j1 m1 j2 m2 J M");
    assert_refused(wigner_6j([2, 2, 2, 2, 2, -2].map(half)), "negative");
    assert_refused(dunlap_judd(half(4), half(2), half(6)), "from 0 to 2");
}

/// Every way of summing, and both ways of rounding, meet somewhere in this range.
#[test]
fn thousands_of_symbols_round_to_the_nearest_double() {
    for j in (2..180).step_by(2) {
        for k in (0..j.min(48)).step_by(2) {
            assert!(is_nearest(&three([j, j, j + k, k, 2, -k - 2])), "3j at {j}, {k}");
            assert!(is_nearest(&six([j, j, k, j, j, j - k])), "6j at {j}, {k}");
        }
    }
}

#[test]
fn a_large_nine_j_is_the_sum_of_its_six_j_products() {
    let last = [2000, 1998, 2000, 1990, 2000, 1996, 2000, 1994, 1992];
    for all in
        [[40; 9], [61, 90, 77, 52, 100, 70, 33, 80, 63], [200, 14, 190, 20, 180, 170, 204, 178, 60]]
    {
        let [a, b, c, d, e, f, g, h, i] = all;
        let sum = (0..=a + i).fold(SignedRoot::default(), |sum, x| {
            let pair = &six([a, b, c, f, i, x]) * &six([d, e, f, b, x, h]);
            let weight = SignedRoot::from(whole(x + 1) * phase(2 * x));
            sum.checked_add(&(&(&pair * &six([g, h, i, x, a, d])) * &weight)).unwrap()
        });
        assert!(sum.sign() != 0 && sum == nine(all), "{all:?}");
    }
    // At the limit, where the recurrence's coefficients are largest.
    let [a, b, c, d, e, f, g, h, i] = last;
    assert_eq!(nine(last), nine([e, h, b, f, i, c, d, g, a]));
    assert_ne!(nine([2000; 9]).sign(), 0);
}

#[test]
fn a_symbol_has_exact_powers_and_prints_as_latex() {
    let value = jcount::wigner_3j([2, 2, 0, 0, 0, 0].map(crate::half)).unwrap();
    assert_eq!(value.checked_pow(-3).unwrap().to_string(), "-3*sqrt(3)");
    assert_eq!(value.to_latex(), r"-\frac{\sqrt{3}}{3}");
}

#[test]
fn the_order_of_sympy_is_noted_exactly_where_it_turns_a_forbidden_zero_into_a_value() {
    let mut noted = 0;
    for code in 0..7i64.pow(6) {
        let all @ [j1, m1, j2, m2, j, m] = [0, 1, 2, 3, 4, 5].map(|k| code / 7i64.pow(k) % 7 - 2);
        let (ours, theirs) = (all.map(half), [j1, m2, m1, j, j2, m].map(half));
        let is_allowed = m1 + m2 == m
            && ((j1 - j2).abs()..=j1 + j2).contains(&j)
            && [(j1, m1), (j2, m2), (j, m)].iter().all(|(j, m)| m.abs() <= *j);
        let is_due = match (clebsch_gordan(ours), clebsch_gordan(theirs)) {
            (Ok(_), Ok(value)) => !is_allowed && value.sign() != 0,
            (Err(error), theirs) => {
                assert_eq!(error.to_string().contains("SymPy"), theirs.is_ok(), "{all:?}");
                false
            }
            _ => false,
        };
        assert_eq!(jcount::clebsch_gordan_note(ours).is_some(), is_due, "{all:?}");
        noted += usize::from(is_due);
    }
    assert!(noted > 10);
}
