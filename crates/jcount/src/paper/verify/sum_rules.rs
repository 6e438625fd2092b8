//! The sum rules of the paper's section 5: real symbols on one side, a closed form or a count on the other.
//!
//! Angular momenta are doubled here, so the even a of the paper are the multiples of 4.

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::rule::{At, Check, Context, Domain, Rule, whole};
use crate::paper;
use crate::paper::count::{OMEGA_BAR, XI_BAR, cyc};
use crate::wigner::{NineJ, dunlap_judd, wigner_6j};
use crate::{Error, HalfInt, Result, SignedRoot};

pub const RULES: [Rule; 11] = [
    Rule {
        name: "q3-sixj",
        equation: "5.1",
        kind: Domain::SixJ,
        check: |c| three(c, |at| Ok((whole(c.q(at, c.j, 3)?), sixj_sum(c, at)? / whole(3)))),
    },
    Rule {
        name: "sixj",
        equation: "5.2",
        kind: Domain::SixJ,
        check: |c| three(c, |at| Ok((sixj_sum(c, at)? * whole(2), sixj_right(c.j, at)))),
    },
    Rule {
        name: "ginocchio-haxton",
        equation: "5.3",
        kind: Domain::SixJ,
        check: |c| {
            one(whole(c.q(0, c.j, 4)?), BigInt::from(paper::ginocchio_haxton(c.spin())?).into())
        },
    },
    Rule {
        name: "rosensteel-rowe",
        equation: "5.4",
        kind: Domain::SixJ,
        check: |c| {
            one(whole(c.q(0, c.j, 4)?), (ratio(c.j + 1, 2) + sixj_even(c)? * whole(2)) / whole(3))
        },
    },
    Rule {
        name: "sixj-modular",
        equation: "5.5",
        kind: Domain::SixJ,
        check: |c| one(sixj_even(c)?, ratio(cyc((c.j / 2).into(), &[-1, 1, 0]), 2)),
    },
    Rule {
        name: "q4-ninej",
        equation: "5.6",
        kind: Domain::NineJ,
        check: |c| four(c, |at| Ok((whole(c.q(at, c.j, 4)?), ninej_sum(c, at)? / whole(6)))),
    },
    Rule {
        name: "ninej",
        equation: "5.7",
        kind: Domain::NineJ,
        check: |c| four(c, |at| Ok((ninej_sum(c, at)? * whole(4), ninej_right(c.j, at)))),
    },
    Rule {
        name: "qtot4-ninej",
        equation: "5.8",
        kind: Domain::NineJ,
        check: |c| total_levels(c, nine_j(c)?.iter().sum()),
    },
    Rule {
        name: "ninej-total",
        equation: "5.9",
        kind: Domain::NineJ,
        check: |c| one(nine_j(c)?.iter().sum::<BigRational>() * whole(4), total_right(c.j)),
    },
    Rule {
        name: "qtot4-dunlap",
        equation: "5.11",
        kind: Domain::DunlapJudd,
        check: |c| total_levels(c, dunlap_total(c)?.clone()),
    },
    Rule {
        name: "dunlap-judd",
        equation: "5.12",
        kind: Domain::DunlapJudd,
        check: |c| one(dunlap_total(c)? * whole(4), total_right(c.j)),
    },
];

type Sides = Result<(BigRational, BigRational)>;

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn one(left: BigRational, right: BigRational) -> Result<Vec<Check>> {
    Ok(vec![Check::equal(At::Shell, left, right)])
}

fn each(first: i64, last: i64, sides: impl Fn(i64) -> Sides) -> Result<Vec<Check>> {
    (first..=last)
        .step_by(2)
        .map(|at| sides(at).map(|(left, right)| Check::equal(At::J(at), left, right)))
        .collect()
}

/// J from 1/2 to 3j + 1.
fn three(c: &Context, sides: impl Fn(i64) -> Sides) -> Result<Vec<Check>> {
    each(1, 3 * c.j + 2, sides)
}

/// J from 0 to 4j + 2.
fn four(c: &Context, sides: impl Fn(i64) -> Sides) -> Result<Vec<Check>> {
    each(0, 4 * c.j + 4, sides)
}

/// The even angular momenta up to 2j, which a pair can have.
fn pairs(j: i64) -> impl DoubleEndedIterator<Item = i64> {
    (0..=j / 2).map(|half| 4 * half)
}

pub fn rational(value: &SignedRoot) -> Result<BigRational> {
    value.to_rational().ok_or_else(|| Error::internal("a term of a sum rule is irrational"))
}

pub fn six_j(arguments: [i64; 6]) -> Result<SignedRoot> {
    wigner_6j(arguments.map(HalfInt::from_twice))
}

fn sixj_sum(c: &Context, total: i64) -> Result<BigRational> {
    let j = c.j;
    c.meter.tick(nanos(Domain::SixJ, j) / (1.5 * j as f64 + 2.0))?;
    let term = |a| Ok(rational(&six_j([a, j, total, a, j, j])?)? * whole(2 * (a + 1)) + whole(1));
    pairs(j).filter(|a| ((total - j).abs()..=total + j).contains(a)).map(term).sum()
}

fn sixj_right(j: i64, total: i64) -> BigRational {
    let x = (3 * j - total) / 2;
    whole(if total <= j {
        total + cyc((total / 2).into(), &[-1, 3, 1])
    } else {
        x + cyc(x.into(), &[0, -1, -2, 3, -4, 1])
    })
}

fn sixj_even(c: &Context) -> Result<BigRational> {
    let j = c.j;
    pairs(j).map(|a| Ok(rational(&six_j([j, j, a, j, j, a])?)? * whole(a + 1))).sum()
}

fn cached<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

/// (2a+1)(2b+1), doubled for a > b: the terms are symmetric in a and b, and only b <= a is computed.
fn weight(a: i64, b: i64) -> BigRational {
    whole((a + 1) * (b + 1) * if a == b { 1 } else { 2 })
}

/// For each J, the sum over even a and b of (2a+1)(2b+1) {j j b; j j a; b a J}.
fn nine_j<'a>(c: &'a Context) -> Result<&'a Vec<BigRational>> {
    let (j, meter) = (c.j, c.meter);
    cached(&c.nine_j, || {
        let rows = meter.map(pairs(j).rev(), |a| {
            let mut row = vec![whole(0); a as usize + 1];
            for b in pairs(j).take_while(|&b| b <= a) {
                let mut family = NineJ::default();
                for total in (a - b..=a + b).step_by(2) {
                    let symbol =
                        family.get([j, j, b, j, j, a, b, a, total].map(HalfInt::from_twice))?;
                    row[total as usize / 2] += rational(&symbol)? * weight(a, b);
                    meter.tick(12.0 * nanos(Domain::NineJ, j) / (j as f64 + 1.0).powi(3))?;
                }
            }
            Ok(row)
        })?;
        Ok((0..2 * j as usize + 3)
            .map(|total| rows.iter().filter_map(|row| row.get(total)).sum())
            .collect())
    })
}

fn ninej_sum(c: &Context, total: i64) -> Result<BigRational> {
    let coupled = pairs(c.j).flat_map(|a| pairs(c.j).map(move |b| (a, b)));
    let coupled = coupled.filter(|(a, b)| ((a - b).abs()..=a + b).contains(&total));
    let plain: i64 =
        coupled.map(|(a, b)| 1 + i64::from(a == b) * cyc((total / 2).into(), &[1, -1])).sum();
    Ok(whole(plain) - &nine_j(c)?[total as usize / 2] * whole(4))
}

fn ninej_right(j: i64, total: i64) -> BigRational {
    let (n, x) = (j - total / 2, 2 * j - total / 2 - 1);
    let stepped = if n >= 0 { 12 * (n - 1).pow(2) - 14 + 2 * cyc(n.into(), &XI_BAR) } else { 0 };
    let odd = n.rem_euclid(2) * 9 * (2 * x - 1);
    ratio(3 * (x - 2).pow(2) - 14 - stepped + 2 * cyc(x.into(), &OMEGA_BAR) + odd, 6)
}

fn total_right(j: i64) -> BigRational {
    ratio(3 * j * j + 2 * j + cyc((j / 2).into(), &[7, -9, -1]), 6)
}

fn total_levels(c: &Context, symbols: BigRational) -> Result<Vec<Check>> {
    let j = c.j;
    one(whole(c.total_levels(4)?), ratio((j + 1) * (2 * j * j + j + 9), 72) - symbols * ratio(2, 3))
}

fn dunlap_total<'a>(c: &'a Context) -> Result<&'a BigRational> {
    let (j, meter) = (c.j, c.meter);
    cached(&c.dunlap_judd, || {
        let row = |a: i64| {
            (0..=j.min(a)).map(|k| six_j([j, j, 2 * k, a, a, j])).collect::<Result<Vec<_>>>()
        };
        let symbols = pairs(j).map(row).collect::<Result<Vec<_>>>()?;
        let sums = meter.map(pairs(j).rev(), |a| {
            let pair = |b: i64| {
                meter.tick(8.0 * nanos(Domain::DunlapJudd, j) / (j as f64 + 1.0).powi(2))?;
                let both = symbols[a as usize / 4].iter().zip(&symbols[b as usize / 4]);
                let terms = both.zip(0..).map(|((first, second), k)| {
                    let [a, b, rank] = [a, b, 2 * k].map(HalfInt::from_twice);
                    let term = &dunlap_judd(a, b, rank)? * &(first * second);
                    Ok(rational(&term)? * whole((2 * k + 1) * cyc(k.into(), &[1, -1])))
                });
                Ok(terms.sum::<Result<BigRational>>()? * weight(a, b))
            };
            pairs(j).take_while(|&b| b <= a).map(pair).sum::<Result<BigRational>>()
        })?;
        Ok(sums.into_iter().sum())
    })
}

/// The estimated time of the rules of one kind, for a doubled j.
pub fn nanos(kind: Domain, j: i64) -> f64 {
    let size = j as f64 + 1.0;
    match kind {
        Domain::Recurrence => 20e3 * size,
        Domain::AnyJ | Domain::HalfJ => 2e3 * size,
        Domain::SixJ => size.powi(2) * (3e3 + 20.0 * size + 0.08 * size.powi(2)),
        Domain::NineJ => size.powi(3) * (1e3 + 1.5 * size.powi(2) + 0.004 * size.powi(3)),
        Domain::Traces => size.powi(2) * (40e3 + 1e3 * size + 4.0 * size.powi(2)),
        Domain::NineJTerms => 3.0 * nanos(Domain::NineJ, j),
        Domain::DunlapJudd => size.powi(3) * (500.0 + 12.0 * size + 0.04 * size.powi(2)),
    }
}
