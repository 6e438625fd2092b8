//! P and Q for any N as a sum of quasi-polynomials behind Heaviside steps, each proven as it is made.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::quasi::{Quasi, Variable};
use super::series;
use crate::polynomial::Quantity;
use crate::work::{Cost, Meter};
use crate::{Error, Result};

/// Term k of the q-binomial sum. It counts where its index, t - k·m - offset, is 0 or more.
#[derive(Clone, Debug)]
pub struct Piece {
    pub k: u64,
    pub offset: i64,
    pub form: Quasi,
}

impl Piece {
    fn index(&self, m: i128, t: i128) -> i128 {
        t - i128::from(self.k) * m - i128::from(self.offset)
    }
}

/// P(Jmax - t) or Q(Jmax - t) for n particles, as a function of t and of the m of the shell.
#[derive(Clone, Debug)]
pub struct Derived {
    n: u64,
    pub pieces: Vec<Piece>,
    denominator: BigInt,
}

impl Derived {
    pub fn new(n: u64, quantity: Quantity, meter: &Meter) -> Result<Derived> {
        let one = || Quasi::partitions(&[1]);
        let pieces = match (n, quantity) {
            (0, _) => vec![Piece { k: 0, offset: 0, form: one() }],
            // One particle has one level, at t = 0.
            (1, Quantity::Levels) => {
                vec![
                    Piece { k: 0, offset: 0, form: one() },
                    Piece { k: 0, offset: 1, form: one().negated() },
                ]
            }
            // The terms from k = n/2 on begin past the middle.
            _ => meter.map(0..n.div_ceil(2), |k| {
                let piece = piece(n, k, quantity)?;
                meter.tick(Derived::cost(n, 0.0).nanos / n.div_ceil(2) as f64)?;
                Ok(piece)
            })?,
        };
        let denominator =
            pieces.iter().fold(1.into(), |all: BigInt, piece| all.lcm(&piece.form.denominator));
        Ok(Derived { n, pieces, denominator })
    }

    /// The value at a `t` that is not past the middle.
    pub fn value(&self, m: u64, t: u128) -> Result<BigUint> {
        let terms = self.pieces.iter().filter_map(|piece| {
            let index = piece.index(m.into(), t as i128);
            (index >= 0).then(|| {
                piece.form.scaled_at(index) * (&self.denominator / &piece.form.denominator)
            })
        });
        series::whole_quotient(&terms.sum(), &self.denominator)
    }

    /// P at the middle, which is the total number of levels, as a function of the whole part of j.
    /// Here m = 2j + `excess`, and must not be negative: then every step is open.
    pub fn total(&self, excess: i64, variable: Variable) -> Result<Quasi> {
        let n = i128::from(self.n);
        let place = |whole: i128| {
            let m = 2 * whole + variable as i128 + i128::from(excess);
            (m, (n * m).div_euclid(2))
        };
        let (mut total, mut shape) = (Quasi::zero(variable), Vec::new());
        for piece in &self.pieces {
            let (m, t) = place(0);
            let slope = (self.n - 2 * piece.k) as usize;
            total = total.plus(piece.form.substitute(slope, piece.index(m, t) as i64, variable));
            shape.extend(piece.form.shape());
        }
        let agrees = |whole: i128| {
            let (m, t) = place(whole);
            let value = self.value(m as u64, t as u128);
            value.is_ok_and(|value| {
                total.scaled_at(whole) == BigInt::from(value) * &total.denominator
            })
        };
        let order = recurrence_order(shape.into_iter().chain(total.shape()));
        if !(n..n + order as i128).all(agrees) {
            return Err(Error::internal("the derived total differs from its parts"));
        }
        Ok(total)
    }

    /// The cost of deriving the form and taking so many values from it.
    pub fn cost(n: u64, values: f64) -> Cost {
        Cost::time(20e3 + 250.0 * (n as f64).powi(4) + values * Derived::value_nanos(n))
    }

    pub fn value_nanos(n: u64) -> f64 {
        500.0 + 70.0 * (n as f64).powi(2)
    }
}

/// Derives and proves term k of the sum.
fn piece(n: u64, k: u64, quantity: Quantity) -> Result<Piece> {
    let parts = series::parts_for(quantity, series::parts(n, k));
    // The form vanishes for -Σa < x < 0 and is even or odd about the centre of that gap. Measured
    // from there it has half as many terms, and the step may stand there too.
    let gap: usize = parts.iter().sum();
    let centre = (gap / 2) as i64;
    let variable = if gap % 2 == 1 { Variable::HalfInteger } else { Variable::Whole };
    let form = Quasi::partitions(&parts).substitute(1, -centre, variable);
    prove(&form, &parts)?;
    let form = if k.is_multiple_of(2) { form } else { form.negated() };
    Ok(Piece { k, offset: (k * (k + 1) / 2) as i64 - centre, form })
}

/// The order of the recurrence Π (1 - shift^d)^p, with the largest p given for each d.
fn recurrence_order(shape: impl Iterator<Item = (usize, usize)>) -> usize {
    let mut most = BTreeMap::new();
    for (period, powers) in shape {
        let known = most.entry(period).or_insert(powers);
        *known = powers.max(*known);
    }
    most.iter().map(|(period, powers)| period * powers).sum()
}

/// Proves that `form` at i is the coefficient of q^(i - ⌊Σa/2⌋) in 1 / Π (1 - q^a), for every i >= 0.
///
/// Both obey one linear recurrence, so they agree for ever once they agree on as many values as its order.
fn prove(form: &Quasi, parts: &[usize]) -> Result<()> {
    let of_series = parts.iter().map(|a| (*a, parts.iter().filter(|b| *b == a).count()));
    let centre = parts.iter().sum::<usize>() / 2;
    let mut series =
        vec![BigInt::ZERO; centre + 1 + recurrence_order(form.shape().chain(of_series))];
    series[centre] = form.denominator.clone();
    for &a in parts {
        for i in a..series.len() {
            series[i] = &series[i] + &series[i - a];
        }
    }
    if series.iter().zip(0..).all(|(coefficient, i)| form.scaled_at(i) == *coefficient) {
        Ok(())
    } else {
        Err(Error::internal("a derived form differs from its series"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proof_refuses_a_form_that_is_right_only_at_first() {
        let centred = |parts: &[usize]| Quasi::partitions(parts).substitute(1, -3, Variable::Whole);
        assert!(prove(&centred(&[1, 2, 3]), &[1, 2, 3]).is_ok());
        // The part 40 changes nothing below q^40.
        assert!(prove(&centred(&[1, 2, 3, 40]), &[1, 2, 3]).is_err());
        assert!(prove(&centred(&[1, 1, 4]), &[1, 2, 3]).is_err());
    }
}
