//! What the public API cannot reach: each instruction set, each word boundary and each route.

use num_bigint::BigUint;
use pulp::Arch;

use super::values::Route;
use super::{Method, Shell, ValuePlan, kernel};
use crate::Control;
use crate::formula::Gaussian;
use crate::polynomial::Quantity::{self, Levels, States};
use crate::work::Cost;

/// The slow check: Pascal's rule for Gaussian binomials, in `BigUint`, on the first `len` coefficients.
fn pascal(shells: &[Gaussian], len: usize) -> Vec<BigUint> {
    let mut product = vec![BigUint::ZERO; len];
    product[0] = 1u8.into();
    for shell in shells {
        let mut rows = vec![product; shell.n as usize + 1];
        for _ in 0..shell.m {
            for n in 1..rows.len() {
                let shifted = std::iter::repeat_n(&BigUint::ZERO, n).chain(&rows[n]);
                rows[n] = rows[n - 1].iter().zip(shifted).map(|(a, b)| a + b).collect();
            }
        }
        product = rows.pop().unwrap();
    }
    product
}

fn arches() -> Vec<Arch> {
    let all = [Arch::Scalar, Arch::new()].into_iter();
    #[cfg(target_arch = "x86_64")]
    let all = all.chain(pulp::x86::V3::try_new().map(Arch::V3));
    all.collect()
}

#[test]
#[cfg(target_arch = "aarch64")]
fn the_kernel_gets_neon_on_arm() {
    assert!(matches!(Arch::new(), Arch::Neon(_)));
}

/// Checks the kernel on every instruction set, and gives the bits of the largest entry.
fn check(shells: &[Gaussian], len: Option<usize>) -> u64 {
    let len = len.unwrap_or(shells.iter().map(|shell| shell.top() as usize).sum::<usize>() / 2 + 1);
    let (want, control) = (pascal(shells, len), Control::new());
    for arch in arches() {
        let got = kernel::coefficients(shells, len, arch, &control.meter(Cost::default())).unwrap();
        assert!((0..len).all(|t| got.get(t) == want[t]), "{shells:?}, {len} entries, {arch:?}");
    }
    want[len - 1].bits()
}

#[test]
fn the_kernel_is_right_on_both_sides_of_each_word_boundary() {
    for (n, ms, boundaries) in [(30, 40..60, [63, 64]), (62, 76..92, [127, 128])] {
        let bits: Vec<u64> = ms.map(|m| check(&[Gaussian::new(n, m)], None)).collect();
        for boundary in boundaries {
            assert!(bits.contains(&boundary) && bits.contains(&(boundary + 1)), "{bits:?}");
        }
    }
}

#[test]
fn residues_are_right_with_and_without_cancelled_factors() {
    for (n, m) in [(64, 64), (65, 65), (65, 70), (66, 67), (64, 140), (131, 132)] {
        check(&[Gaussian::new(n, m)], None);
    }
    // Long entries, with short strides only.
    assert!(check(&[Gaussian::new(6, 20); 20], None) > 256);
}

#[test]
fn coupled_and_truncated_products_are_right() {
    check(&[Gaussian::new(1, 1), Gaussian::new(40, 41), Gaussian::new(30, 150)], None);
    check(&[Gaussian::new(20, 20); 7], None);
    for len in [1, 2, 50, 130, 700] {
        check(&[Gaussian::new(130, 140)], Some(len));
        check(&[Gaussian::new(70, 70), Gaussian::new(70, 90)], Some(len));
    }
}

#[test]
fn every_route_to_single_values_agrees_with_the_twin() {
    let control = Control::new();
    let meter = control.meter(Cost::default());
    let singles = (1..=8).flat_map(|n| [n, n + 1, 12, 19].map(|m| vec![Gaussian::new(n, m)]));
    for shells in
        singles.chain([vec![Gaussian::new(2, 3), Gaussian::new(1, 4), Gaussian::new(5, 9)]])
    {
        let middle = shells.iter().map(|shell| shell.top()).sum::<u128>() / 2;
        let p = pascal(&shells, middle as usize + 1);
        let q: Vec<_> =
            (0..p.len()).map(|t| if t == 0 { p[0].clone() } else { &p[t] - &p[t - 1] }).collect();
        for (quantity, want) in [(States, p), (Levels, q)] {
            let routes = [Route::Published, Route::Series, Route::Derived, Route::Kernel];
            let plans = routes
                .map(|route| ValuePlan::cheapest(shells.clone(), quantity, (0, middle), &[route]));
            assert!(plans.iter().flatten().count() >= 2);
            for points in plans.into_iter().flatten() {
                assert_eq!(points.run(&meter).unwrap(), want, "{shells:?} by {:?}", points.route);
            }
        }
    }
}

#[test]
fn the_front_door_takes_the_route_that_suits_the_size() {
    let route = |twice_j: u64, n: u64, quantity: Quantity, values: u128| {
        let shell = Shell::fermions(twice_j, n);
        let middle = shell.gaussian().top() / 2;
        ValuePlan::new(&[shell], quantity, (middle + 1 - values, middle), Method::Auto)
            .unwrap()
            .route
    };
    let huge = 1_999_999_999_999_999;
    assert_eq!(route(huge, 4, Levels, 1), Route::Published);
    assert_eq!(route(huge, huge - 3, Levels, 1), Route::Published);
    assert_eq!(route(huge, 5, States, 1), Route::Published);
    assert_eq!(route(huge, 20, Levels, 1), Route::Series);
    assert_eq!(route(huge, 20, Levels, 1000), Route::Derived);
    assert_eq!(route(99, 20, Levels, 1), Route::Kernel);
}
