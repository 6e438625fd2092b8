//! The piecewise forms and special values from which the paper builds its general ones.
//!
//! Each is written as it is printed, with the misprints mended, and is checked on its whole domain.

use std::ops::RangeInclusive;

use num_rational::{BigRational, Rational64 as R};

use super::rule::{At, Check, Context, Domain, Rule, whole};
use crate::Result;
use crate::paper::count as published;

const fn r(above: i64, below: i64) -> R {
    R::new_raw(above, below)
}

const HALF: R = r(1, 2);

/// Entry `x`, a whole number, of `table` over `below`.
fn cyc(x: R, table: &[i64], below: i64) -> R {
    R::new(published::cyc(x.to_integer().into(), table), below)
}

fn step(q: R) -> R {
    i64::from(q >= r(0, 1)).into()
}

fn beta(x: R) -> R {
    cyc(x, &[-1, 3, -1], 12)
}

fn theta(x: R) -> R {
    cyc(x + HALF, &[-1, 0, 1], 9)
}

fn phi(x: R) -> R {
    cyc(x - HALF, &[1, -9, 17, -17, 9, -1], 72)
}

fn f(q: R) -> R {
    q.pow(3) * 2 / 9 - q.pow(2) / 6 - q / 6 + cyc(q, &[0, 1, 2], 9)
}

fn g(q: R) -> R {
    q.pow(3) * 2 / 9 + q.pow(2) / 6 - q / 6 + cyc(q, &[0, -2, -1], 9)
}

/// Checks `form`, which maps j and q to a place and the count there, for each q.
fn over(
    c: &Context,
    n: i64,
    place: fn(i64) -> At,
    qs: RangeInclusive<i64>,
    form: impl Fn(R, R) -> (R, R),
) -> Result<Vec<Check>> {
    let check = |q: i64| {
        let (at, value) = form(R::new(c.j, 2), q.into());
        let at = (at * 2).to_integer();
        let count = if let At::M(_) = place(at) { c.p(at, c.j, n) } else { c.q(at, c.j, n) }?;
        let value = BigRational::new_raw((*value.numer()).into(), (*value.denom()).into());
        Ok(Check::equal(place(at), whole(count), value).of(n))
    };
    qs.map(check).collect()
}

macro_rules! rules {
    ($($name:literal, $equation:literal, $kind:ident, |$c:ident| $check:expr;)*) => {
        &[$(Rule { name: $name, equation: $equation, kind: Domain::$kind, check: |$c| $check }),*]
    };
}

// `c.j` is 2j, so `c.j / 2` is j - 1/2.
pub const RULES: &[Rule] = rules! {
    "p3-high", "2.11", AnyJ, |c| over(c, 3, At::M, -1..=c.j + 2, |j, q| {
        (j + q, (j - q / 2).pow(2) / 3 + cyc(j * 2 - q, &[0, -1, -4, 3, -4, -1], 12))
    });
    "p3-low", "2.19", HalfJ, |c| over(c, 3, At::M, -1..=c.j + 1, |j, q| {
        (j - q, (j + q / 2).pow(2) / 3 - q.pow(2) / 4 + beta(j - q - HALF))
    });
    "p3-low-alt", "2.18", HalfJ, |c| over(c, 3, At::M, -1..=c.j + 1, |j, q| {
        let periodic = cyc(j - q - HALF, &[1, 0, 1], 3);
        (j - q, (q + 1) * (j - (q + 1) / 2) + (j - q - r(3, 2)).pow(2) / 3 - periodic)
    });
    "p3-at-j", "2.20", HalfJ, |c| over(c, 3, At::M, 0..=0, |j, _| (j, j.pow(2) / 3 + beta(j - HALF)));
    "p3-at-j1", "2.12, 2.13", AnyJ, |c| over(c, 3, At::M, 0..=0, |j, _| {
        let periodic = if j.is_integer() { cyc(j, &[-1, -1, 3], 12) } else { cyc(j - HALF, &[0, -1, -1], 3) };
        (j + 1, (j - HALF).pow(2) / 3 + periodic)
    });
    "p3-step", "2.21", HalfJ, |c| {
        let starts = (0..=c.j / 2 + 1).map(|n| c.p(2 * n + 1, 2 * n - 1, 3)).collect::<Result<Vec<_>>>()?;
        over(c, 3, At::M, 0..=c.j / 2 + 1, |j, n| {
            (n + HALF, (j.pow(2) - (n - HALF).pow(2)) / 2 + starts[n.to_integer() as usize])
        })
    };
    "p3-small-m", "Table IV", HalfJ, |c| over(c, 3, At::M, 0..=c.j / 2 + 1, |j, n| {
        let printed = [1, 1, 9, 17, 25, 41].get(n.to_integer() as usize).map(|&entry| R::from(entry));
        let constant = printed.unwrap_or_else(|| (n + HALF).pow(2) * 4 / 3 - beta(n) * 8);
        (n + HALF, (j.pow(2) - constant / 4) / 2)
    });
    "q3-high", "2.24", AnyJ, |c| over(c, 3, At::J, -1..=c.j + 1, |j, q| {
        (j + q, (j * 2 - q) / 6 + cyc(j * 2 - q, &[0, -1, -2, 3, -4, 1], 6))
    });
    "q3-low", "2.25", HalfJ, |c| over(c, 3, At::J, 0..=c.j + 1, |j, q| {
        (j - q, (j - q) / 3 + cyc(j - q - HALF, &[-1, 3, 1], 6))
    });
    "p4-high-even", "3.9", HalfJ, |c| over(c, 4, At::M, -1..=c.j / 2 + 2, |j, q| {
        let x = j - q - HALF;
        ((j + q) * 2, x.pow(3) / 18 - x / 6 + cyc(x + 2, &[1, -1, 0], 9))
    });
    "p4-high-odd", "3.10", HalfJ, |c| over(c, 4, At::M, -2..=c.j / 2 + 1, |j, q| {
        let x = j - q - 1;
        ((j + q) * 2 + 1, x.pow(3) / 18 - x / 24 + cyc(x + HALF, &[-1, 1, -9, 17, -17, 9], 72))
    });
    "p4-even", "3.17, 3.33", HalfJ, |c| over(c, 4, At::M, -c.j / 2 - 2..=c.j / 2 + 1, |j, q| {
        let x = j + q - HALF;
        ((j - q) * 2, x.pow(3) / 18 - x / 6 - step(q) * f(q) + theta(j + q))
    });
    "p4-odd", "3.34, 3.49", HalfJ, |c| over(c, 4, At::M, -c.j / 2 - 2..=c.j / 2 + 1, |j, q| {
        ((j - q) * 2 - 1, (j + q).pow(3) / 18 - (j + q) / 24 - step(q) * g(q) + phi(j + q))
    });
    "p4-at-2j-minus-2", "3.16", HalfJ, |c| over(c, 4, At::M, 0..=0, |j, _| {
        (j * 2 - 2, (j.pow(3) * 8 + j.pow(2) * 12 - j * 18 + cyc(j - HALF, &[5, -27, -11], 1)) / 144)
    });
    "qtot4-alt", "3.53", HalfJ, |c| over(c, 4, At::M, 0..=0, |j, zero| {
        let x = j * 2 - HALF;
        (zero, x.pow(3) / 18 - x / 24 - g(j - HALF) + phi(x))
    });
};
