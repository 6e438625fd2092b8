//! The general closed forms against counting, the recurrences, and the error bounds.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::rule::{At, Check, Context, Domain, Rule, whole};
use crate::paper::{self, count as published};
use crate::polynomial::Quantity;
use crate::polynomial::Quantity::{Levels, States};
use crate::{HalfInt, Result};

/// The recurrences and particular values are checked up to this N.
const MOST: i64 = 7;

const fn rule(
    name: &'static str,
    equation: &'static str,
    kind: Domain,
    check: fn(&Context) -> Result<Vec<Check>>,
) -> Rule {
    Rule { name, equation, kind, check }
}

pub const RULES: [Rule; 17] = [
    rule("talmi-p", "1.3", Domain::Recurrence, |c| talmi(c, States)),
    rule("talmi-q", "6.1", Domain::Recurrence, |c| talmi(c, Levels)),
    rule("half-step-a", "A1a", Domain::Recurrence, |c| half_step(c, -1)),
    rule("half-step-b", "A1b", Domain::Recurrence, |c| half_step(c, 1)),
    rule("particular-levels", "1.1, 6.4", Domain::AnyJ, particular),
    rule("p2", "2.2", Domain::AnyJ, |c| {
        each(c, States, 2, |m| paper::states(c.spin(), 2, HalfInt::from_twice(m)).map(natural))
    }),
    rule("q2", "2.2", Domain::AnyJ, |c| {
        each(c, Levels, 2, |j| paper::levels(c.spin(), 2, HalfInt::from_twice(j)).map(natural))
    }),
    rule("p3", "2.23", Domain::AnyJ, |c| bare(c, States, 3, published::p3, 12)),
    rule("q3", "2.26", Domain::AnyJ, |c| bare(c, Levels, 3, published::q3, 12)),
    rule("p4", "3.51", Domain::AnyJ, |c| bare(c, States, 4, published::p4, 144)),
    rule("q4", "3.59", Domain::AnyJ, |c| bare(c, Levels, 4, published::q4, 144)),
    rule("qtot3", "2.5", Domain::AnyJ, |c| total(c, 3)),
    rule("qtot4", "3.54", Domain::AnyJ, |c| total(c, 4)),
    rule("qtot5", "4.11", Domain::HalfJ, |c| total(c, 5)),
    rule("p4-approx", "3.52", Domain::HalfJ, |c| bounds(c, States)),
    rule("q4-approx", "3.60", Domain::HalfJ, |c| bounds(c, Levels)),
    rule("q3-equals-q4", "5.5", Domain::AnyJ, |c| {
        Ok(vec![Check::equal(At::Shell, whole(c.q(c.j, c.j, 3)?), whole(c.q(0, c.j, 4)?))])
    }),
];

fn natural(count: BigUint) -> BigRational {
    BigInt::from(count).into()
}

fn count(c: &Context, quantity: Quantity, at: i64, j: i64, n: i64) -> Result<i64> {
    if quantity == States { c.p(at, j, n) } else { c.q(at, j, n) }
}

/// The count against `right`, at each doubled M or J from the lowest to one step past the highest.
fn each(
    c: &Context,
    quantity: Quantity,
    n: i64,
    right: impl Fn(i64) -> Result<BigRational>,
) -> Result<Vec<Check>> {
    let place = if quantity == States { At::M } else { At::J };
    let check =
        |at| Ok(Check::equal(place(at), whole(count(c, quantity, at, c.j, n)?), right(at)?).of(n));
    (c.j * n % 2..=(n * (c.j + 1 - n)).max(0) + 2).step_by(2).map(check).collect()
}

/// A closed form without its guard.
fn bare(
    c: &Context,
    quantity: Quantity,
    n: i64,
    form: fn(i128, i128) -> BigInt,
    denominator: i64,
) -> Result<Vec<Check>> {
    each(c, quantity, n, |at| Ok(BigRational::new(form(c.j.into(), at.into()), denominator.into())))
}

fn every_n(
    c: &Context,
    quantity: Quantity,
    right: impl Fn(i64, i64) -> Result<i64>,
) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for n in 0..=MOST.min(c.j + 1) {
        checks.extend(each(c, quantity, n, |at| right(at, n).map(whole))?);
    }
    Ok(checks)
}

fn talmi(c: &Context, quantity: Quantity) -> Result<Vec<Check>> {
    if c.j == 0 {
        return Ok(Vec::new());
    }
    every_n(c, quantity, |at, n| {
        let terms = [(at, n), (at - c.j, n - 1), (at + c.j, n - 1), (at, n - 2)];
        terms.into_iter().map(|(at, n)| count(c, quantity, at, c.j - 2, n)).sum()
    })
}

fn half_step(c: &Context, sign: i64) -> Result<Vec<Check>> {
    every_n(c, States, |m, n| {
        Ok(c.p(m + sign * n, c.j - 1, n)? + c.p(m + sign * (n - c.j - 1), c.j - 1, n - 1)?)
    })
}

fn particular(c: &Context) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for n in 0..=MOST.min(c.j + 1) {
        for at in (c.j * n % 2..=n * c.j).step_by(2) {
            if let Some(value) =
                paper::particular_levels(c.spin(), n as u64, HalfInt::from_twice(at))?
            {
                checks.push(Check::equal(At::J(at), whole(c.q(at, c.j, n)?), natural(value)).of(n));
            }
        }
    }
    Ok(checks)
}

fn total(c: &Context, n: i64) -> Result<Vec<Check>> {
    let form = natural(paper::total_levels(c.spin(), n as u64)?);
    Ok(vec![Check::equal(At::Shell, whole(c.total_levels(n)?), form).of(n)])
}

/// The size of the smooth form's error on the left, and its bound on the right.
fn bounds(c: &Context, quantity: Quantity) -> Result<Vec<Check>> {
    let place = if quantity == States { At::M } else { At::J };
    let check = |at: i64| {
        let (smooth, right) = paper::approximation(c.spin(), quantity, HalfInt::from_twice(at))?;
        let left = (whole(count(c, quantity, at, c.j, 4)?) - smooth).abs();
        Ok(Check { n: Some(4), at: place(at), holds: left <= right, left, right })
    };
    (0..=(4 * (c.j - 3)).max(0)).step_by(2).map(check).collect()
}
