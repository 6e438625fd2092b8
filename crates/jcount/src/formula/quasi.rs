//! Quasi-polynomials, which are polynomials with periodic coefficients.
//!
//! One table for all the coefficients would have the period lcm(1..N), which is huge. So a
//! quasi-polynomial is kept as a sum of waves, each a polynomial whose coefficients have one period d <= N.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// `wave[r][i]` is the coefficient of the r-th power where the index is i modulo the period.
type Wave = Vec<Vec<BigInt>>;

/// The variable x of a quasi-polynomial, in terms of its index i.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variable {
    /// x = i.
    Whole = 0,
    /// x = i + 1/2. The waves are then held as polynomials in 2x, to stay in integers.
    HalfInteger = 1,
}

/// A function of an integer index i: a polynomial in x = i, or in x = i + 1/2, with periodic coefficients.
///
/// The wave of period d holds the primitive d-th roots of unity and no others, so the form is unique.
#[derive(Clone, Debug)]
pub struct Quasi {
    pub variable: Variable,
    pub denominator: BigInt,
    waves: BTreeMap<usize, Wave>,
}

/// `values[i mod period]` times x^power, where the period is the number of values.
#[derive(Clone, Debug)]
pub struct Term {
    pub power: usize,
    pub values: Vec<BigRational>,
}

impl Quasi {
    pub fn zero(variable: Variable) -> Quasi {
        Quasi { variable, denominator: BigInt::one(), waves: BTreeMap::new() }
    }

    /// The coefficient of q^i in 1 / Π (1 - q^a), for i > -Σa. There must be at least one part.
    pub fn partitions(parts: &[usize]) -> Quasi {
        parts.iter().fold(Quasi::zero(Variable::Whole), |form, &a| form.with_part(a))
    }

    /// Divides the generating function by 1 - q^a. The result is the f with f(i) - f(i-a) = self(i)
    /// that is 1 at i = 0, and 0 at the a - 1 places before.
    fn with_part(mut self, a: usize) -> Quasi {
        // Scaled by this much, every division in `sum_wave` is exact.
        let divisors = self.waves.iter().map(|(&d, wave)| match d / d.gcd(&a) {
            1 => (1..=wave.len()).map(BigInt::from).product::<BigInt>() * a,
            order => BigInt::from(order).pow(wave.len() as u32),
        });
        self.rescale(&divisors.fold(BigInt::one(), |all, divisor| all.lcm(&divisor)));
        self.waves.iter_mut().for_each(|(&d, wave)| *wave = sum_wave(wave, d, a));
        // What is still missing has period a. It is split among the divisors of a by averaging.
        self.rescale(&a.into());
        let mut missing: Vec<BigInt> = (0..a)
            .map(|i| -self.scaled_at((i as i128 - 1).rem_euclid(a as i128) + 1 - a as i128))
            .collect();
        missing[0] += &self.denominator;
        for d in (1..=a).filter(|d| a.is_multiple_of(*d)) {
            let mean = |i: usize| missing[i..].iter().step_by(d).sum::<BigInt>() / (a / d);
            let table: Vec<BigInt> = (0..d).map(mean).collect();
            missing.iter_mut().zip(table.iter().cycle()).for_each(|(rest, part)| *rest -= part);
            self.add_wave(d, vec![table]);
        }
        self.reduced()
    }

    fn coefficients(&mut self) -> impl Iterator<Item = &mut BigInt> {
        self.waves.values_mut().flatten().flatten()
    }

    fn rescale(&mut self, factor: &BigInt) {
        self.coefficients().for_each(|c| *c *= factor);
        self.denominator *= factor;
    }

    fn reduced(mut self) -> Quasi {
        let denominator = self.denominator.clone();
        let common = self.coefficients().fold(denominator, |common, c| match &*c % &common {
            rest if rest.is_zero() => common,
            rest => rest.gcd(&common),
        });
        self.coefficients().for_each(|c| *c /= &common);
        self.denominator /= common;
        self
    }

    fn add_wave(&mut self, period: usize, more: Wave) {
        let wave = self.waves.entry(period).or_default();
        wave.resize(wave.len().max(more.len()), vec![BigInt::ZERO; period]);
        wave.iter_mut().flatten().zip(more.into_iter().flatten()).for_each(|(sum, c)| *sum += c);
    }

    pub fn negated(mut self) -> Quasi {
        self.coefficients().for_each(|c| *c = -&*c);
        self
    }

    /// The sum of two functions of the same x.
    pub fn plus(mut self, mut other: Quasi) -> Quasi {
        let denominator = self.denominator.clone();
        self.rescale(&other.denominator);
        other.rescale(&denominator);
        other.waves.into_iter().for_each(|(period, wave)| self.add_wave(period, wave));
        self.reduced()
    }

    /// The function of i that is this one at slope·i + offset, written in the given variable.
    pub fn substitute(&self, slope: usize, offset: i64, variable: Variable) -> Quasi {
        let (old, new) = (1 + self.variable as i64, 1 + variable as i64);
        // The old variable is (a·v + b) / new, where v is the new one.
        let a = old * slope as i64;
        let b = new * (old * offset + self.variable as i64) - a * variable as i64;
        let powers = self.waves.values().map(Vec::len).max().unwrap_or(0);
        let mut result = Quasi::zero(variable);
        result.denominator = &self.denominator * BigInt::from(new).pow(powers as u32);
        for (&d, wave) in &self.waves {
            let period = d / d.gcd(&slope);
            let mut moved = vec![Vec::new(); wave.len()];
            for i in 0..period {
                let residue = ((slope * i) as i64 + offset).rem_euclid(d as i64) as usize;
                // Horner's rule, on polynomials.
                let mut sum = vec![BigInt::ZERO; wave.len()];
                for (r, table) in wave.iter().enumerate().rev() {
                    let constant = &table[residue] * BigInt::from(new).pow((powers - r) as u32);
                    let raised = [constant].into_iter().chain(sum.iter().map(|c| c * a));
                    sum = sum.iter().zip(raised).map(|(c, lower)| c * b + lower).collect();
                }
                moved.iter_mut().zip(sum).for_each(|(table, c)| table.push(c));
            }
            result.add_wave(period, moved);
        }
        result.reduced()
    }

    /// The value at an index, times the denominator.
    pub fn scaled_at(&self, index: i128) -> BigInt {
        let variable = if self.variable == Variable::HalfInteger { 2 * index + 1 } else { index };
        let value = |(&period, wave): (&usize, &Wave)| {
            let residue = index.rem_euclid(period as i128) as usize;
            wave.iter().rev().fold(BigInt::ZERO, |sum, table| sum * variable + &table[residue])
        };
        self.waves.iter().map(value).sum()
    }

    /// Each period d with a number of powers p: (1 - shift^d)^p annihilates that wave.
    pub fn shape(&self) -> impl Iterator<Item = (usize, usize)> {
        self.waves.iter().map(|(&period, wave)| (period, wave.len()))
    }

    /// The terms that are not zero, by rising period and falling power.
    pub fn terms(&self) -> Vec<Term> {
        let tables = self.waves.values().flat_map(|wave| wave.iter().enumerate().rev());
        let term = |(power, table): (usize, &Vec<BigInt>)| {
            let shift = if self.variable == Variable::HalfInteger { power } else { 0 };
            let values =
                table.iter().map(|c| BigRational::new(c << shift, self.denominator.clone()));
            Term { power, values: values.collect() }
        };
        tables.filter(|(_, table)| !table.iter().all(Zero::is_zero)).map(term).collect()
    }
}

/// A wave f of period d with f(i) - f(i-a) = g(i), solved from the highest power down.
fn sum_wave(g: &Wave, d: usize, a: usize) -> Wave {
    let order = d / d.gcd(&a);
    // Where d divides a, the difference of a periodic term vanishes, and the degree rises by one.
    let rise = usize::from(order == 1);
    let back = |i: usize, steps: usize| (i + (d - a % d) * steps) % d;
    let mut f = vec![vec![BigInt::ZERO; d]; g.len() + rise];
    for r in (0..g.len()).rev() {
        let mut right = g[r].clone();
        // C(s, r)·(-a)^(s-r) is what the power s of f(i-a) adds to the power r.
        let mut weight = BigInt::one();
        for (s, table) in f.iter().enumerate().skip(r + 1) {
            weight = -weight * (a * s) / (s - r);
            right.iter_mut().enumerate().for_each(|(i, sum)| *sum += &weight * &table[back(i, 1)]);
        }
        let solve = |i: usize| match order {
            1 => &right[i] / (a * (r + 1)),
            // 1/(1-w) = -Σ k·w^k / order, for any root of unity w of this order.
            _ => -(1..order).map(|k| &right[back(i, k)] * k).sum::<BigInt>() / order,
        };
        f[r + rise] = (0..d).map(solve).collect();
    }
    f
}
