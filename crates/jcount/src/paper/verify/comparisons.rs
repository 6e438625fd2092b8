//! The ways in which a rule compares its two sides, for one shell. Angular momenta are doubled.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use crate::paper::section3_smooth_forms::approximation;
use crate::paper::section5_sum_rules::SymbolSums;
use crate::paper::section6_missing_j::MissingJ;
use crate::paper::shorthand::{R, whole};
use crate::paper::{particular_levels, total_levels};
use crate::parentage::{pair_spins, traces_of};
use crate::polynomial::Projections;
use crate::polynomial::Quantity::{self, Levels, States};
use crate::shell::{Shell, ShellPlan};
use crate::work::Meter;
use crate::{HalfInt, Result};

/// The recurrences and the particular values are checked up to this N.
const MOST_COUNTED: i64 = 7;
/// The rules for the traces of any N are checked up to this one.
const MOST_TRACED: i64 = 6;

/// One comparison, with those of N, M, J and L that say where it was made.
#[derive(Default)]
pub struct Comparison {
    pub n: Option<i64>,
    pub m: Option<i64>,
    pub total: Option<i64>,
    pub l: Option<i64>,
    pub left: BigRational,
    pub right: BigRational,
    pub holds: bool,
}

/// Each pair spin L, with the trace of its projector V_L over the levels of one J.
type Traces = Vec<(i64, BigRational)>;

pub type Comparisons = Result<Vec<Comparison>>;

impl Comparison {
    fn equal(left: BigRational, right: BigRational) -> Comparison {
        Comparison { holds: left == right, left, right, ..Comparison::default() }
    }

    /// Says that it compares P at M = `at` or Q at J = `at`, for `n` fermions.
    fn of(self, quantity: Quantity, at: i64, n: i64) -> Comparison {
        let (m, total) = if quantity == States { (Some(at), None) } else { (None, Some(at)) };
        Comparison { n: Some(n), m, total, ..self }
    }
}

/// A rule that makes one comparison for the whole shell.
pub fn once(left: BigRational, right: BigRational) -> Comparisons {
    Ok(vec![Comparison::equal(left, right)])
}

pub fn natural(count: BigUint) -> BigRational {
    BigInt::from(count).into()
}

/// One j, with the counts and the sums of symbols that its rules share.
pub struct Context<'a> {
    pub j: i64,
    pub sums: SymbolSums<'a>,
    meter: &'a Meter<'a>,
    /// P(M) by j and N.
    tables: RefCell<FxHashMap<(i64, i64), Projections>>,
}

impl<'a> Context<'a> {
    pub fn new(j: i64, meter: &'a Meter<'a>) -> Context<'a> {
        Context { j, sums: SymbolSums::new(j, meter), meter, tables: RefCell::default() }
    }

    pub fn spin(&self) -> HalfInt {
        HalfInt::from_twice(self.j)
    }

    /// P(M; j, N) or Q(J; j, N) by the product kernel. Below J = 0, Q goes on as P(J) - P(J+1).
    pub fn count(&self, quantity: Quantity, [at, j, n]: [i64; 3]) -> Result<i64> {
        if quantity == Levels {
            return Ok(self.count(States, [at, j, n])? - self.count(States, [at + 2, j, n])?);
        }
        if n < 0 || n > j + 1 || (at + n * j) % 2 != 0 {
            return Ok(0);
        }
        if n == 0 {
            return Ok((at == 0).into());
        }
        let mut tables = self.tables.borrow_mut();
        if let Entry::Vacant(entry) = tables.entry((j, n)) {
            entry.insert(
                ShellPlan::fastest(vec![Shell::fermions(j as u64, n as u64)]).run(self.meter)?,
            );
        }
        Ok(tables[&(j, n)].states(HalfInt::from_twice(at)).to_i64().expect("j and N are limited"))
    }

    /// Q(J) for `n` fermions in this shell.
    pub fn levels(&self, total: i64, n: i64) -> Result<BigRational> {
        self.count(Levels, [total, self.j, n]).map(whole)
    }

    pub fn total_levels(&self, n: i64) -> Result<BigRational> {
        self.count(States, [self.j * n % 2, self.j, n]).map(whole)
    }

    fn count_against(
        &self,
        quantity: Quantity,
        at: i64,
        n: i64,
        right: BigRational,
    ) -> Result<Comparison> {
        Ok(Comparison::equal(whole(self.count(quantity, [at, self.j, n])?), right)
            .of(quantity, at, n))
    }

    /// The count against `right`, at each M or J from the lowest to one step past the highest.
    pub fn each_count(
        &self,
        quantity: Quantity,
        n: i64,
        right: impl Fn(i64) -> Result<BigRational>,
    ) -> Comparisons {
        let places = (self.j * n % 2..=(n * (self.j + 1 - n)).max(0) + 2).step_by(2);
        places.map(|at| self.count_against(quantity, at, n, right(at)?)).collect()
    }

    /// The count against a general closed form, which is taken without its guard.
    pub fn closed_form(
        &self,
        quantity: Quantity,
        n: i64,
        form: fn(i128, i128) -> BigRational,
    ) -> Comparisons {
        self.each_count(quantity, n, |at| Ok(form(self.j.into(), at.into()).reduced()))
    }

    /// The count against a piecewise form, which maps j and each q to an M or J and the count there.
    /// Unlike the rest of this file, the form has undoubled values.
    pub fn piecewise(
        &self,
        quantity: Quantity,
        n: i64,
        qs: RangeInclusive<i64>,
        form: impl Fn(R, R) -> (R, R),
    ) -> Comparisons {
        let compare = |q: i64| {
            let (at, value) = form(R::new(self.j, 2), q.into());
            let value = BigRational::new_raw((*value.numer()).into(), (*value.denom()).into());
            self.count_against(quantity, (at * 2).to_integer(), n, value)
        };
        qs.map(compare).collect()
    }

    /// The count against the sum of the counts that a recurrence names, for each N.
    pub fn recurrence(
        &self,
        quantity: Quantity,
        terms: fn([i64; 3]) -> Vec<[i64; 3]>,
    ) -> Comparisons {
        let mut all = Vec::new();
        // There is no shell below j = -1/2, which is the empty one.
        let has_shell_below = terms([0, self.j, 0]).iter().all(|&[_, j, _]| j >= -1);
        for n in (0..=MOST_COUNTED.min(self.j + 1)).filter(|_| has_shell_below) {
            all.extend(self.each_count(quantity, n, |at| {
                let counts =
                    terms([at, self.j, n]).into_iter().map(|term| self.count(quantity, term));
                counts.sum::<Result<i64>>().map(whole)
            })?);
        }
        Ok(all)
    }

    pub fn particular_values(&self) -> Comparisons {
        let mut all = Vec::new();
        for n in 0..=MOST_COUNTED.min(self.j + 1) {
            for at in (self.j * n % 2..=n * self.j).step_by(2) {
                if let Some(value) =
                    particular_levels(self.spin(), n as u64, HalfInt::from_twice(at))?
                {
                    all.push(self.count_against(Levels, at, n, natural(value))?);
                }
            }
        }
        Ok(all)
    }

    /// Each counted Q(J) beside the least that the classification allows, which is 0 or 1.
    pub fn missing_levels(&self) -> Comparisons {
        let mut all = Vec::new();
        for n in 0..=MOST_COUNTED.min(self.j + 1) {
            let missing = MissingJ::of(n as u64, (self.j + 1 - n) as u64);
            for at in (self.j * n % 2..=n * (self.j + 1 - n)).step_by(2) {
                let least = i64::from(!missing.has(HalfInt::from_twice(at)));
                let holds = self.count(Levels, [at, self.j, n])?.min(1) == least;
                all.push(Comparison { holds, ..self.count_against(Levels, at, n, whole(least))? });
            }
        }
        Ok(all)
    }

    pub fn total(&self, n: i64) -> Comparisons {
        let form = natural(total_levels(self.spin(), n as u64)?);
        Ok(vec![Comparison { n: Some(n), ..Comparison::equal(self.total_levels(n)?, form) }])
    }

    /// The size of a smooth form's error on the left, and the bound that it must keep on the right.
    pub fn error_bound(&self, quantity: Quantity) -> Comparisons {
        let compare = |at: i64| {
            let (smooth, right) = approximation(self.spin(), quantity, HalfInt::from_twice(at))?;
            let left = (whole(self.count(quantity, [at, self.j, 4])?) - smooth).abs();
            Ok(Comparison { holds: left <= right, ..Comparison::equal(left, right) }
                .of(quantity, at, 4))
        };
        (0..=(4 * (self.j - 3)).max(0)).step_by(2).map(compare).collect()
    }

    /// The two sides of a sum rule for `n` fermions, at each J up to 3j + 1 for three and 4j + 2 for four.
    pub fn sum_rule(
        &self,
        n: i64,
        sides: impl Fn(i64) -> Result<(BigRational, BigRational)>,
    ) -> Comparisons {
        let compare = |at| {
            sides(at).map(|(left, right)| Comparison {
                total: Some(at),
                ..Comparison::equal(left, right)
            })
        };
        (n % 2..=n * self.j + 2 * (n - 2)).step_by(2).map(compare).collect()
    }

    /// Each J of `n` fermions, with its traces.
    fn traces(&self, n: i64) -> Result<Vec<(i64, Traces)>> {
        let shell = Shell::fermions(self.j as u64, n as u64);
        let all = if n > self.j + 1 { Vec::new() } else { traces_of(shell, self.meter)? };
        let spins = || pair_spins(shell).into_iter().map(|l| l as i64);
        Ok(all
            .into_iter()
            .map(|(at, traces)| (at.0 as i64, spins().zip(traces).collect()))
            .collect())
    }

    /// Σ_L weight(L) Tr V_L against factor(N, J) Q(J). Both functions give four times their value.
    pub fn trace_sums(
        &self,
        weight: fn(i64) -> i64,
        factor: impl Fn(i64, i64) -> i64,
    ) -> Comparisons {
        let mut all = Vec::new();
        for n in 2..=MOST_TRACED {
            for (at, traces) in self.traces(n)? {
                let left: BigRational =
                    traces.into_iter().map(|(l, trace)| trace * whole(weight(l))).sum();
                let right = self.levels(at, n)? * whole(factor(n, at));
                all.push(Comparison::equal(left / whole(4), right / whole(4)).of(Levels, at, n));
            }
        }
        Ok(all)
    }

    /// Each Tr V_L of `n` fermions against `term`, the part of a sum rule at that J and L.
    pub fn trace_terms(
        &self,
        n: i64,
        term: fn(&SymbolSums<'a>, i64, i64) -> Result<BigRational>,
    ) -> Comparisons {
        let (sums, meter) = (&self.sums, self.meter);
        let rows = meter.map(self.traces(n)?, |(at, traces)| {
            meter.tick(0.0)?;
            let compare = |(l, trace)| {
                Ok(Comparison {
                    total: Some(at),
                    l: Some(l),
                    ..Comparison::equal(trace, term(sums, at, l)?)
                })
            };
            traces.into_iter().map(compare).collect::<Comparisons>()
        })?;
        Ok(rows.into_iter().flatten().collect())
    }
}
