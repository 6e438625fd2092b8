//! Keeps a polynomial for each of the two *sectors*: the states of even parity, and those of odd.
//!
//! When two parts are coupled their parities multiply. A system that has no parity keeps all its
//! states in the even sector.

use num_bigint::BigUint;

use super::limbs;
use super::projections::Projections;
use super::size::Size;
use crate::work::Meter;
use crate::{Parity, Result};

/// Pairs of polynomials whose products are to be added up, for each parity of the product.
pub type Products<'a> = [Vec<(&'a Projections, &'a Projections)>; 2];

/// The polynomial of each parity that has any states.
#[derive(Clone, Debug, Default)]
pub struct BySector([Option<Projections>; 2]);

impl BySector {
    /// The states of one parity, and none of the other.
    pub fn of(parity: Parity, p: Projections) -> BySector {
        let mut states = BySector::default();
        states.0[parity as usize] = Some(p);
        states
    }

    /// One even state, with M = 0.
    pub fn one() -> BySector {
        BySector::of(Parity::Even, Projections::one())
    }

    pub fn iter(&self) -> impl Iterator<Item = (Parity, &Projections)> {
        Parity::BOTH.into_iter().filter_map(|parity| Some((parity, self.get(parity)?)))
    }

    pub fn into_sectors(self) -> impl Iterator<Item = (Parity, Projections)> {
        Parity::BOTH.into_iter().zip(self.0).filter_map(|(parity, p)| Some((parity, p?)))
    }

    pub fn values(&self) -> impl Iterator<Item = &Projections> {
        self.0.iter().flatten()
    }

    pub fn into_values(self) -> impl Iterator<Item = Projections> {
        self.0.into_iter().flatten()
    }

    pub fn get(&self, parity: Parity) -> Option<&Projections> {
        self.0[parity as usize].as_ref()
    }

    pub fn take(&mut self, parity: Parity) -> Option<Projections> {
        self.0[parity as usize].take()
    }

    pub fn total_states(&self) -> BigUint {
        self.values().map(Projections::total_states).sum()
    }

    /// Adds states of one parity. The sum must fit the width of those that came first.
    pub fn add(&mut self, parity: Parity, p: &Projections) {
        match &mut self.0[parity as usize] {
            Some(sum) => sum.add(p),
            none => *none = Some(p.clone()),
        }
    }

    /// These states without those of `part`, which must be among them.
    pub fn without(&self, part: Option<&BySector>) -> BySector {
        let rest = |parity| self.get(parity)?.without(part.and_then(|part| part.get(parity)));
        BySector(Parity::BOTH.map(rest))
    }

    /// Adds up products. Each sum must fit the `width` that is given for its pairs.
    pub fn sum_of_products(
        products: Products,
        width: impl Fn(&[(&Projections, &Projections)]) -> usize,
        meter: &Meter,
    ) -> Result<BySector> {
        let sum = |pairs: &Vec<_>| Projections::sum_of_products(pairs, width(pairs), meter);
        Ok(BySector([sum(&products[0])?, sum(&products[1])?]))
    }

    /// The states of alternatives, whatever their widths.
    pub fn sum(all: &[BySector], meter: &Meter) -> Result<BySector> {
        let one = BySector::one();
        BySector::couple(&all.iter().map(|own| (own, &one)).collect::<Vec<_>>(), meter)
    }

    /// The states of alternatives, each made of two independent parts.
    pub fn couple(pairs: &[(&BySector, &BySector)], meter: &Meter) -> Result<BySector> {
        let mut products = Products::default();
        for (a, b) in pairs {
            for (first, a) in a.iter() {
                b.iter()
                    .for_each(|(second, b)| products[first.times(second) as usize].push((a, b)));
            }
        }
        let nanos = products
            .iter()
            .flatten()
            .map(|(a, b)| Size::of(a).product_cost(Size::of(b)).nanos)
            .sum();
        let width = |pairs: &[(&Projections, &Projections)]| {
            limbs::width(&pairs.iter().map(|(a, b)| a.total_states() * b.total_states()).sum())
        };
        let sum = BySector::sum_of_products(products, width, meter)?;
        meter.tick(nanos)?;
        Ok(sum)
    }
}
