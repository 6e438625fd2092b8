//! Every identity of the paper, each side computed on its own.

mod counting;
mod piecewise;
mod sum_rules;
mod verify;

pub use verify::{Verification, Verify};

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::projections::Projections;
use crate::shell::{Plan, Shell};
use crate::{HalfInt, Result, control::Meter};

/// One identity.
#[derive(Clone, Copy)]
struct Rule {
    name: &'static str,
    equation: &'static str,
    kind: Kind,
    check: fn(&Context) -> Result<Vec<Check>>,
}

/// What a rule is made of, which sets its domain and its cost.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Counts of every N up to seven, for any j.
    Recurrence,
    /// Counts, for any j.
    AnyJ,
    /// Counts, for half-integer j.
    HalfJ,
    SixJ,
    NineJ,
    DunlapJudd,
}

/// Where in a shell a comparison is made.
#[derive(Clone, Copy)]
enum At {
    Shell,
    /// Doubled.
    M(i64),
    J(i64),
}

/// One comparison.
struct Check {
    n: Option<i64>,
    at: At,
    left: BigRational,
    right: BigRational,
    holds: bool,
}

impl Check {
    fn equal(at: At, left: BigRational, right: BigRational) -> Check {
        Check { n: None, at, holds: left == right, left, right }
    }

    fn of(self, n: i64) -> Check {
        Check { n: Some(n), ..self }
    }
}

fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

/// One j, and what its rules share.
struct Context<'a> {
    /// Doubled.
    j: i64,
    meter: &'a Meter<'a>,
    tables: RefCell<BTreeMap<(i64, i64), Projections>>,
    nine_j: OnceCell<Vec<BigRational>>,
    dunlap_judd: OnceCell<BigRational>,
}

impl Context<'_> {
    fn spin(&self) -> HalfInt {
        HalfInt::from_twice(self.j)
    }

    /// P(M) for `n` fermions, counted by the product kernel. `j` and `m` are doubled.
    fn p(&self, m: i64, j: i64, n: i64) -> Result<i64> {
        if n < 0 || n > j + 1 || (m + n * j) % 2 != 0 {
            return Ok(0);
        }
        if n == 0 {
            return Ok((m == 0).into());
        }
        let mut tables = self.tables.borrow_mut();
        if let std::collections::btree_map::Entry::Vacant(entry) = tables.entry((j, n)) {
            entry.insert(Plan::fastest(vec![Shell::fermions(j as u64, n as u64)]).run(self.meter)?);
        }
        Ok(tables[&(j, n)].states(HalfInt::from_twice(m)).to_i64().expect("j and N are limited"))
    }

    /// Q(J), continued below J = 0 as P(J) - P(J+1).
    fn q(&self, total: i64, j: i64, n: i64) -> Result<i64> {
        Ok(self.p(total, j, n)? - self.p(total + 2, j, n)?)
    }

    fn total_levels(&self, n: i64) -> Result<i64> {
        self.p(self.j * n % 2, self.j, n)
    }
}
