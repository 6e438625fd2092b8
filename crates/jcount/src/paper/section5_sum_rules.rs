//! Section 5: sum rules for 6j and 9j symbols.
//!
//! Q(J) for three and four fermions can be written as a sum of symbols. Setting that sum equal to the
//! closed form of section 2 or 3 gives a sum rule. This file has both sides of each, for a
//! half-integer j. Angular momenta are doubled, so the paper's even a and b are multiples of 4 here.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_rational::BigRational;

use super::section3_four_fermions::q4;
use super::shorthand::{cyc, half_integer, ratio, whole};
use crate::wigner::{NineJ, couples, dunlap_judd, wigner_6j, wigner_9j};
use crate::work::Meter;
use crate::{Error, HalfInt, Result, SignedRoot};

/// The sums of symbols of one shell. The costly ones are kept, since several equations share each.
pub struct SymbolSums<'a> {
    j: i64,
    meter: &'a Meter<'a>,
    ninej_by_total: OnceLock<Vec<BigRational>>,
    dunlap_judd_total: OnceLock<BigRational>,
}

impl<'a> SymbolSums<'a> {
    pub fn new(j: i64, meter: &'a Meter<'a>) -> SymbolSums<'a> {
        SymbolSums { j, meter, ninej_by_total: OnceLock::new(), dunlap_judd_total: OnceLock::new() }
    }

    /// The even spins up to 2j, which a pair can have.
    fn pairs(&self) -> impl DoubleEndedIterator<Item = i64> + use<> {
        (0..=self.j / 2).map(|half| 4 * half)
    }

    /// The term of equation (5.1) for the pair spin a: 1 + 2(2a+1) {a j J; a j j}.
    pub fn sixj_term(&self, total: i64, a: i64) -> Result<BigRational> {
        let j = self.j;
        let symbol = rational(&six_j([a, j, total, a, j, j])?)?;
        Ok(symbol * whole(2 * (a + 1)) + whole(couples(a, j, total).into()))
    }

    /// The sum of equation (5.1), which is 3 Q(J; j, 3).
    pub fn sixj_sum(&self, total: i64) -> Result<BigRational> {
        self.meter.tick(sixj_nanos(self.j) / (1.5 * self.j as f64 + 2.0))?;
        self.pairs().filter(|&a| couples(a, self.j, total)).map(|a| self.sixj_term(total, a)).sum()
    }

    /// Equation (5.2): twice that sum in closed form. The paper exchanges the conditions of the two cases.
    pub fn sixj_closed(&self, total: i64) -> BigRational {
        let x = (3 * self.j - total) / 2;
        whole(if total <= self.j {
            total + cyc(total / 2, &[-1, 3, 1])
        } else {
            x + cyc(x, &[0, -1, -2, 3, -4, 1])
        })
    }

    /// Equation (5.4), Rosensteel and Rowe's Q(0; j, 4). The paper misprints (2j+1)/2 as (2j+1)/3.
    pub fn rosensteel_rowe(&self) -> Result<BigRational> {
        Ok((ratio(self.j + 1, 2) + self.sixj_even()? * whole(2)) / whole(3))
    }

    /// The left side of equation (5.5): the sum over even a of (2a+1) {j j a; j j a}.
    pub fn sixj_even(&self) -> Result<BigRational> {
        let j = self.j;
        self.pairs().map(|a| Ok(rational(&six_j([j, j, a, j, j, a])?)? * whole(a + 1))).sum()
    }

    /// The right side of equation (5.5).
    pub fn sixj_modular(&self) -> BigRational {
        ratio(cyc(self.j / 2, &[-1, 1, 0]), 2)
    }

    /// The sum of equation (5.6), which is 6 Q(J; j, 4).
    pub fn ninej_sum(&self, total: i64) -> Result<BigRational> {
        let plain: i64 = self.pairs().map(|a| self.without_symbols(total, a)).sum();
        Ok(whole(plain) - &self.ninej_by_total()?[total as usize / 2] * whole(4))
    }

    /// The terms of equation (5.6) for one a, with each 9j symbol computed on its own.
    pub fn ninej_terms(&self, total: i64, a: i64) -> Result<BigRational> {
        let j = self.j;
        let each = self.pairs().filter(|&b| couples(a, b, total)).map(|b| {
            let symbol = wigner_9j([j, j, b, j, j, a, b, a, total].map(HalfInt::from_twice))?;
            Ok(rational(&symbol)? * whole(4 * (a + 1) * (b + 1)))
        });
        Ok(whole(self.without_symbols(total, a)) - each.sum::<Result<BigRational>>()?)
    }

    /// The sum over even b of 1 + (-1)^J δ(a, b), in equation (5.6).
    fn without_symbols(&self, total: i64, a: i64) -> i64 {
        let coupled = self.pairs().filter(|&b| couples(a, b, total));
        coupled.map(|b| 1 + i64::from(a == b) * cyc(total / 2, &[1, -1])).sum()
    }

    /// For each J, the sum over even a and b of (2a+1)(2b+1) {j j b; j j a; b a J}.
    fn ninej_by_total(&self) -> Result<&Vec<BigRational>> {
        let j = self.j;
        cached(&self.ninej_by_total, || {
            let rows = self.meter.map(self.pairs().rev(), |a| {
                let mut row = vec![whole(0); a as usize + 1];
                for b in self.pairs().take_while(|&b| b <= a) {
                    let mut family = NineJ::default();
                    for total in (a - b..=a + b).step_by(2) {
                        let symbol =
                            family.get([j, j, b, j, j, a, b, a, total].map(HalfInt::from_twice))?;
                        row[total as usize / 2] += rational(&symbol)? * weight(a, b);
                        self.meter.tick(12.0 * ninej_nanos(j) / (j as f64 + 1.0).powi(3))?;
                    }
                }
                Ok(row)
            })?;
            Ok((0..2 * j as usize + 3)
                .map(|total| rows.iter().filter_map(|row| row.get(total)).sum())
                .collect())
        })
    }

    /// Equation (5.7): four times the sum of (5.6) in closed form, which is 24 times equation (3.59).
    pub fn ninej_closed(&self, total: i64) -> BigRational {
        q4(self.j.into(), total.into()) * whole(24)
    }

    /// The sum of the 9j symbols over every J, in equations (5.8) and (5.9).
    pub fn ninej_total(&self) -> Result<BigRational> {
        Ok(self.ninej_by_total()?.iter().sum())
    }

    /// Equations (5.8) and (5.11): the total number of levels of four fermions from that sum.
    pub fn total4_from(&self, symbols: BigRational) -> BigRational {
        let j = self.j;
        ratio((j + 1) * (2 * j * j + j + 9), 72) - symbols * ratio(2, 3)
    }

    /// Equations (5.9) and (5.12): four times that sum is 2j² + 2j/3 and a periodic term.
    pub fn ninej_total_closed(&self) -> BigRational {
        let j = self.j;
        ratio(3 * j * j + 2 * j + cyc(j / 2, &[7, -9, -1]), 6)
    }

    /// The same sum as [`SymbolSums::ninej_total`], from 6j symbols and the Dunlap-Judd coefficient
    /// of equation (5.10). It is the sum in equations (5.11) and (5.12).
    pub fn dunlap_judd_total(&self) -> Result<BigRational> {
        let j = self.j;
        let total = cached(&self.dunlap_judd_total, || {
            let row = |a: i64| {
                (0..=j.min(a)).map(|k| six_j([j, j, 2 * k, a, a, j])).collect::<Result<Vec<_>>>()
            };
            let symbols = self.pairs().map(row).collect::<Result<Vec<_>>>()?;
            let sums = self.meter.map(self.pairs().rev(), |a| {
                let pair = |b: i64| {
                    self.meter.tick(8.0 * dunlap_judd_nanos(j) / (j as f64 + 1.0).powi(2))?;
                    let both = symbols[a as usize / 4].iter().zip(&symbols[b as usize / 4]);
                    let terms = both.zip(0..).map(|((first, second), k)| {
                        let [a, b, rank] = [a, b, 2 * k].map(HalfInt::from_twice);
                        let term = &dunlap_judd(a, b, rank)? * &(first * second);
                        Ok(rational(&term)? * whole((2 * k + 1) * cyc(k, &[1, -1])))
                    });
                    Ok(terms.sum::<Result<BigRational>>()? * weight(a, b))
                };
                self.pairs().take_while(|&b| b <= a).map(pair).sum::<Result<BigRational>>()
            })?;
            Ok(sums.into_iter().sum())
        });
        total.cloned()
    }
}

/// Q(0) for four fermions of half-integer j, ⌊(2j+3)/6⌋: equation (5.3).
///
/// ```
/// assert_eq!(jcount::paper::ginocchio_haxton("9/2".parse()?)?, 2u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn ginocchio_haxton(j: HalfInt) -> Result<BigUint> {
    Ok(((half_integer(j, "the Ginocchio-Haxton formula")? + 3) / 6).into())
}

fn six_j(arguments: [i64; 6]) -> Result<SignedRoot> {
    wigner_6j(arguments.map(HalfInt::from_twice))
}

fn rational(term: &SignedRoot) -> Result<BigRational> {
    term.to_rational().ok_or_else(|| Error::internal("a term of a sum rule is irrational"))
}

/// (2a+1)(2b+1), doubled for a > b. The terms are symmetric in a and b, so only b <= a is computed.
fn weight(a: i64, b: i64) -> BigRational {
    whole((a + 1) * (b + 1) * if a == b { 1 } else { 2 })
}

fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

/// The estimated time of [`SymbolSums::sixj_sum`] for every J of a shell.
pub fn sixj_nanos(j: i64) -> f64 {
    let size = j as f64 + 1.0;
    size.powi(2) * (3e3 + 20.0 * size + 0.08 * size.powi(2))
}

/// The estimated time of [`SymbolSums::ninej_total`].
pub fn ninej_nanos(j: i64) -> f64 {
    let size = j as f64 + 1.0;
    size.powi(3) * (1e3 + 1.5 * size.powi(2) + 0.004 * size.powi(3))
}

/// The estimated time of [`SymbolSums::dunlap_judd_total`].
pub fn dunlap_judd_nanos(j: i64) -> f64 {
    let size = j as f64 + 1.0;
    size.powi(3) * (500.0 + 12.0 * size + 0.04 * size.powi(2))
}
