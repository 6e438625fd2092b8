//! What an identity is, and the counts that all of them draw on.

use std::cell::{OnceCell, RefCell};

use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::polynomial::Projections;
use crate::shell::{Shell, ShellPlan};
use crate::work::Meter;
use crate::{HalfInt, Result};

/// One identity.
#[derive(Clone, Copy)]
pub struct Rule {
    pub name: &'static str,
    pub equation: &'static str,
    pub kind: Domain,
    pub check: fn(&Context) -> Result<Vec<Check>>,
}

/// What a rule is made of, which sets its domain and its cost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    /// Counts of every N up to seven, for any j.
    Recurrence,
    /// Counts, for any j.
    AnyJ,
    /// Counts, for half-integer j.
    HalfJ,
    SixJ,
    NineJ,
    DunlapJudd,
    /// Traces of pair projectors, for any j.
    Traces,
    /// Each 9j symbol on its own.
    NineJTerms,
}

/// Where in a shell a comparison is made.
#[derive(Clone, Copy)]
pub enum At {
    Shell,
    /// Doubled.
    M(i64),
    J(i64),
    /// J and L.
    Pair(i64, i64),
}

/// One comparison.
pub struct Check {
    pub n: Option<i64>,
    pub at: At,
    pub left: BigRational,
    pub right: BigRational,
    pub holds: bool,
}

impl Check {
    pub fn equal(at: At, left: BigRational, right: BigRational) -> Check {
        Check { n: None, at, holds: left == right, left, right }
    }

    pub fn of(self, n: i64) -> Check {
        Check { n: Some(n), ..self }
    }
}

pub fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

/// One j, and what its rules share.
pub struct Context<'a> {
    /// Doubled.
    pub j: i64,
    pub meter: &'a Meter<'a>,
    pub tables: RefCell<FxHashMap<(i64, i64), Projections>>,
    pub nine_j: OnceCell<Vec<BigRational>>,
    pub dunlap_judd: OnceCell<BigRational>,
}

impl Context<'_> {
    pub fn spin(&self) -> HalfInt {
        HalfInt::from_twice(self.j)
    }

    /// P(M) for `n` fermions, counted by the product kernel. `j` and `m` are doubled.
    pub fn p(&self, m: i64, j: i64, n: i64) -> Result<i64> {
        if n < 0 || n > j + 1 || (m + n * j) % 2 != 0 {
            return Ok(0);
        }
        if n == 0 {
            return Ok((m == 0).into());
        }
        let mut tables = self.tables.borrow_mut();
        if let std::collections::hash_map::Entry::Vacant(entry) = tables.entry((j, n)) {
            entry.insert(
                ShellPlan::fastest(vec![Shell::fermions(j as u64, n as u64)]).run(self.meter)?,
            );
        }
        Ok(tables[&(j, n)].states(HalfInt::from_twice(m)).to_i64().expect("j and N are limited"))
    }

    /// Q(J), continued below J = 0 as P(J) - P(J+1).
    pub fn q(&self, total: i64, j: i64, n: i64) -> Result<i64> {
        Ok(self.p(total, j, n)? - self.p(total + 2, j, n)?)
    }

    pub fn total_levels(&self, n: i64) -> Result<i64> {
        self.p(self.j * n % 2, self.j, n)
    }
}
