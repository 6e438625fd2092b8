//! The sum rules for any N, and the paper's sums for N = 3 and 4 term by term.

use num_rational::BigRational;

use super::rule::{At, Check, Context, Domain, Rule, whole};
use super::sum_rules::{rational, six_j};
use crate::parentage::{pair_spins, traces_of};
use crate::shell::Shell;
use crate::{HalfInt, Result, wigner_9j};

pub const RULES: [Rule; 4] = [
    Rule {
        name: "trace-pairs",
        equation: "any N",
        kind: Domain::Traces,
        check: |c| sums(c, |_| 4, |n, _| 2 * n * (n - 1)),
    },
    Rule {
        name: "trace-spins",
        equation: "any N",
        kind: Domain::Traces,
        check: |c| sums(c, |l| l * (l + 2), |n, at| at * (at + 2) + n * (n - 2) * c.j * (c.j + 2)),
    },
    Rule {
        name: "trace-sixj",
        equation: "5.1",
        kind: Domain::SixJ,
        check: |c| terms(c, 3, six_j_term),
    },
    Rule {
        name: "trace-ninej",
        equation: "5.6",
        kind: Domain::NineJTerms,
        check: |c| terms(c, 4, nine_j_term),
    },
];

/// The particles up to which the rules for any N are checked.
const MOST: i64 = 6;

/// A J with the trace of each L. Both are doubled.
type Traces = (i64, Vec<(i64, BigRational)>);

fn traces(c: &Context, n: i64) -> Result<Vec<Traces>> {
    let shell = Shell::fermions(c.j as u64, n as u64);
    let all = if n > c.j + 1 { Vec::new() } else { traces_of(shell, c.meter)? };
    let spins = || pair_spins(shell).into_iter().map(|l| l as i64);
    Ok(all.into_iter().map(|(at, traces)| (at.0 as i64, spins().zip(traces).collect())).collect())
}

/// The traces under a weight, against Q(J) times a factor. Both come four times too large.
fn sums(
    c: &Context,
    weight: fn(i64) -> i64,
    factor: impl Fn(i64, i64) -> i64,
) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for n in 2..=MOST {
        for (at, traces) in traces(c, n)? {
            let left: BigRational =
                traces.into_iter().map(|(l, trace)| trace * whole(weight(l))).sum();
            let right = whole(c.q(at, c.j, n)?) * whole(factor(n, at));
            checks.push(Check::equal(At::J(at), left / whole(4), right / whole(4)).of(n));
        }
    }
    Ok(checks)
}

fn terms(
    c: &Context,
    n: i64,
    term: fn(i64, i64, i64) -> Result<BigRational>,
) -> Result<Vec<Check>> {
    let (j, meter) = (c.j, c.meter);
    let rows = meter.map(traces(c, n)?, |(at, traces)| {
        meter.tick(0.0)?;
        let each = traces
            .into_iter()
            .map(|(l, trace)| Ok(Check::equal(At::Pair(at, l), trace, term(j, at, l)?)));
        each.collect::<Result<Vec<_>>>()
    })?;
    Ok(rows.into_iter().flatten().collect())
}

fn couples(a: i64, b: i64, at: i64) -> bool {
    ((a - b).abs()..=a + b).contains(&at)
}

fn six_j_term(j: i64, at: i64, l: i64) -> Result<BigRational> {
    Ok(rational(&six_j([l, j, at, l, j, j])?)? * whole(2 * (l + 1))
        + whole(couples(l, j, at).into()))
}

fn nine_j_term(j: i64, at: i64, l: i64) -> Result<BigRational> {
    let each = (0..2 * j).step_by(4).filter(|&k| couples(k, l, at)).map(|k| {
        let symbol = rational(&wigner_9j([j, j, k, j, j, l, k, l, at].map(HalfInt::from_twice))?)?;
        Ok(whole(1 + i64::from(k == l) * (1 - at % 4)) - symbol * whole(4 * (l + 1) * (k + 1)))
    });
    each.sum()
}
