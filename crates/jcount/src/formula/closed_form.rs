//! The public [`Formula`]: a derived form in terms of j and M or J, its values, and its coefficients.

use num_bigint::BigUint;
use num_traits::Zero;

use super::derived::Derived;
use super::quasi::{Quasi, Variable};
use super::series;
use crate::polynomial::Quantity;
use crate::table::Draft;
use crate::work::{Remedy, invalid, limits, too_large};
use crate::{Cell, Column, Content, Control, HalfInt, Result, Statistics, Table};

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// P as a function of M, or Q as a function of J.
    ByValue(Quantity, Derived),
    /// The total for half-integer j, then for whole j.
    Total([Quasi; 2]),
}

/// The exact closed form of P(M), Q(J) or the total number of levels, for N particles and every j.
///
/// It is a polynomial, short periodic terms and Heaviside steps, and is proven as it is derived.
/// It prints as readable text. N is at most 40.
///
/// ```
/// use jcount::{Formula, Statistics};
/// let five = Formula::total_of(5, Statistics::Fermions)?;
/// assert!(five.to_string().contains("23 j^4/288"));
/// assert_eq!(five.evaluate("15/2".parse()?, None)?, 190u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    pub(super) n: u64,
    pub(super) statistics: Statistics,
    pub(super) body: Body,
}

/// A quasi-polynomial in x = slope·j - M + offset, which counts where x >= 0.
pub(super) struct Step<'a> {
    pub slope: u64,
    pub offset: HalfInt,
    pub form: &'a Quasi,
}

impl Formula {
    /// P(M) for `n` particles.
    ///
    /// ```
    /// let p = jcount::Formula::states_of(6, jcount::Statistics::Fermions)?;
    /// assert_eq!(p.evaluate("11/2".parse()?, Some(0.into()))?, 58u8.into());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn states_of(n: u64, statistics: Statistics) -> Result<Formula> {
        let body = Body::ByValue(Quantity::States, derive(n, Quantity::States)?);
        Ok(Formula { n, statistics, body })
    }

    /// Q(J) for `n` particles.
    ///
    /// ```
    /// let q = jcount::Formula::levels_of(6, jcount::Statistics::Bosons)?;
    /// assert_eq!(q.evaluate(2.into(), Some(4.into()))?, 3u8.into());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn levels_of(n: u64, statistics: Statistics) -> Result<Formula> {
        let body = Body::ByValue(Quantity::Levels, derive(n, Quantity::Levels)?);
        Ok(Formula { n, statistics, body })
    }

    /// The total number of levels of `n` particles.
    pub fn total_of(n: u64, statistics: Statistics) -> Result<Formula> {
        let states = derive(n, Quantity::States)?;
        let total = |variable| states.total(excess(n, statistics), variable);
        Ok(Formula {
            n,
            statistics,
            body: Body::Total([total(Variable::HalfInteger)?, total(Variable::Whole)?]),
        })
    }

    /// As [`Formula::states_of`], with `true` for bosons.
    pub fn states(n: u64, bosons: bool) -> Result<Formula> {
        Formula::states_of(n, Statistics::of(bosons))
    }

    /// As [`Formula::levels_of`], with `true` for bosons.
    pub fn levels(n: u64, bosons: bool) -> Result<Formula> {
        Formula::levels_of(n, Statistics::of(bosons))
    }

    /// As [`Formula::total_of`], with `true` for bosons.
    pub fn total(n: u64, bosons: bool) -> Result<Formula> {
        Formula::total_of(n, Statistics::of(bosons))
    }

    /// The count for a shell `j` at the M or J given in `at`, which is `None` for a total.
    /// It is 0 outside the physical range.
    pub fn evaluate(&self, j: HalfInt, at: Option<HalfInt>) -> Result<BigUint> {
        let m = j.as_spin()?.checked_add_signed(self.excess());
        match (&self.body, at, m) {
            (Body::Total(_), Some(_), _) => {
                Err(invalid!("a total depends on j alone: give no J or M"))
            }
            (Body::ByValue(quantity, _), None, _) => {
                Err(invalid!("this formula needs a value of {} as well as j", quantity.label()))
            }
            (_, _, None) => Ok(BigUint::ZERO),
            (Body::Total(forms), ..) => {
                let form = &forms[usize::from(j.is_whole())];
                series::whole_quotient(&form.scaled_at(j.0 / 2), &form.denominator)
            }
            (Body::ByValue(quantity, derived), Some(at), Some(m)) => {
                let twice = i128::from(self.n * m) - at.0.abs();
                if twice < 0 || twice % 2 == 1 || (*quantity == Quantity::Levels && at.0 < 0) {
                    return Ok(BigUint::ZERO);
                }
                derived.value(m, twice as u128 / 2)
            }
        }
    }

    /// Every coefficient, a row each.
    ///
    /// For P and Q, x is `slope`·j - |M| + `offset` (or J for |M|), and a row adds
    /// `coefficient`·x^`power` where x >= 0 and ⌊x⌋ mod `period` is `residue`. For a total x is j,
    /// and the column `j` says whether the row is for `half-integer` or `whole` j.
    ///
    /// ```
    /// let terms = jcount::Formula::total(3, false)?.terms();
    /// assert_eq!(terms.columns(), ["j", "power", "period", "residue", "coefficient"]);
    /// assert_eq!(terms.cell(0, 4).unwrap().to_string(), "1/2");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn terms(&self) -> Table {
        let (mut columns, parts): (_, Vec<(Vec<Cell>, &Quasi)>) = match &self.body {
            Body::Total(forms) => {
                let kinds = ["half-integer", "whole"].map(|kind| vec![Cell::Text(kind.into())]);
                (vec![Column::detail("j", Content::Text)], kinds.into_iter().zip(forms).collect())
            }
            Body::ByValue(_, derived) => {
                let steps = self.steps(derived).into_iter();
                let parts = steps.map(|step| {
                    (vec![Cell::whole(step.slope), Cell::Label(step.offset)], step.form)
                });
                (
                    vec![
                        Column::detail("slope", Content::Whole),
                        Column::detail("offset", Content::Momentum),
                    ],
                    parts.collect(),
                )
            }
        };
        columns.extend(
            ["power", "period", "residue"].map(|name| Column::detail(name, Content::Whole)),
        );
        columns.push(Column::detail("coefficient", Content::Fraction));
        let mut table = Draft::listing(self.title(), columns);
        for (labels, form) in parts {
            for term in form.terms() {
                for (residue, value) in
                    term.values.iter().enumerate().filter(|(_, value)| !value.is_zero())
                {
                    let place =
                        [term.power, term.values.len(), residue].map(|n| Cell::whole(n as u64));
                    table
                        .push_row([&labels[..], &place, &[Cell::fraction(value.clone())]].concat());
                }
            }
        }
        table.finish()
    }

    pub(super) fn excess(&self) -> i64 {
        excess(self.n, self.statistics)
    }

    pub(super) fn title(&self) -> String {
        let what = match self.body {
            Body::ByValue(Quantity::States, _) => "States",
            Body::ByValue(Quantity::Levels, _) => "Levels",
            Body::Total(_) => "Total levels",
        };
        let particle = if self.statistics == Statistics::Bosons { "boson" } else { "fermion" };
        format!(
            "{what} of {} {particle}{} in one j shell",
            self.n,
            if self.n == 1 { "" } else { "s" }
        )
    }

    pub(super) fn steps<'a>(&self, derived: &'a Derived) -> Vec<Step<'a>> {
        let steps = derived.pieces.iter().map(|piece| {
            let slope = self.n - 2 * piece.k;
            let twice =
                slope as i64 * self.excess() - 2 * piece.offset + piece.form.variable as i64;
            Step { slope, offset: HalfInt::from_twice(twice), form: &piece.form }
        });
        steps.collect()
    }
}

/// m - 2j, where m is that of the shell's Gaussian binomial.
fn excess(n: u64, statistics: Statistics) -> i64 {
    if statistics == Statistics::Bosons { 0 } else { 1 - n as i64 }
}

fn derive(n: u64, quantity: Quantity) -> Result<Derived> {
    if n > limits::FORMULA_N {
        return Err(too_large!(
            "N = {n} is too large for a closed form: the limit is {}",
            limits::FORMULA_N
        )
        .advising(&[Remedy::Other("count the levels of one shell, which goes to a larger N")]));
    }
    Derived::new(n, quantity, &Control::new().meter(Derived::cost(n, 0.0)))
}
