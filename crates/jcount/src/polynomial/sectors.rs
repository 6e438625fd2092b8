//! Keeps a polynomial for each *sector*, which is a value of a symmetry that multiplies like a sign.
//!
//! Parity has two sectors, + and -. Up to three such signs can be carried together, which makes the
//! eight irreps of D2h. When two parts are coupled, their sectors multiply.

use std::ops::Mul;

use num_bigint::BigUint;

use super::limbs;
use super::projections::Projections;
use super::size::Size;
use crate::work::Meter;
use crate::{Parity, Result};

/// A symmetry that multiplies like up to three parities, each of which is a bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sector(u8);

impl Sector {
    pub const ORDER: usize = 8;
    pub const SYMMETRIC: Sector = Sector(0);

    pub fn all() -> impl Iterator<Item = Sector> {
        (0..Sector::ORDER as u8).map(Sector)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    /// The sector of `particles` particles that each lie in this one.
    pub fn pow(self, particles: u64) -> Sector {
        if particles.is_multiple_of(2) { Sector::SYMMETRIC } else { self }
    }
}

impl Mul for Sector {
    type Output = Sector;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "each bit is a sign")]
    fn mul(self, other: Sector) -> Sector {
        Sector(self.0 ^ other.0)
    }
}

impl From<Parity> for Sector {
    fn from(parity: Parity) -> Sector {
        Sector(parity as u8)
    }
}

/// Pairs of polynomials whose products are to be added up, by the sector of the product.
pub type Products<'a> = Vec<(Sector, (&'a Projections, &'a Projections))>;

/// The projections of each sector that holds states, in the sectors' order.
#[derive(Clone, Debug, Default)]
pub struct BySector(Vec<(Sector, Projections)>);

impl BySector {
    /// The states of one sector, and none of the others.
    pub fn of(sector: impl Into<Sector>, p: Projections) -> BySector {
        BySector(vec![(sector.into(), p)])
    }

    /// One symmetric state, with M = 0.
    pub fn one() -> BySector {
        BySector::of(Sector::SYMMETRIC, Projections::one())
    }

    pub fn iter(&self) -> impl Iterator<Item = (Sector, &Projections)> {
        self.0.iter().map(|(sector, p)| (*sector, p))
    }

    pub fn values(&self) -> impl Iterator<Item = &Projections> {
        self.0.iter().map(|(_, p)| p)
    }

    pub fn into_values(self) -> impl Iterator<Item = Projections> {
        self.0.into_iter().map(|(_, p)| p)
    }

    pub fn get(&self, sector: impl Into<Sector>) -> Option<&Projections> {
        let sector = sector.into();
        self.iter().find(|(own, _)| *own == sector).map(|(_, p)| p)
    }

    pub fn take(&mut self, sector: impl Into<Sector>) -> Option<Projections> {
        let sector = sector.into();
        let place = self.0.iter().position(|(own, _)| *own == sector)?;
        Some(self.0.remove(place).1)
    }

    pub fn total_levels(&self) -> BigUint {
        self.values().map(Projections::total_levels).sum()
    }

    pub fn total_states(&self) -> BigUint {
        self.values().map(Projections::total_states).sum()
    }

    /// Adds states to a sector. The sum must fit the width of those that came first.
    pub fn add(&mut self, sector: Sector, p: &Projections) {
        match self.0.binary_search_by_key(&sector, |(own, _)| *own) {
            Ok(place) => self.0[place].1.add(p),
            Err(place) => self.0.insert(place, (sector, p.clone())),
        }
    }

    /// These states without those of `part`, sector by sector.
    pub fn without(&self, part: Option<&BySector>) -> BySector {
        let rest = |(sector, p): (Sector, &Projections)| {
            Some((sector, p.without(part.and_then(|part| part.get(sector)))?))
        };
        BySector(self.iter().filter_map(rest).collect())
    }

    /// Adds up products. Each sum must fit the `width` that is given for its pairs.
    pub fn sum_of_products(
        mut products: Products,
        width: impl Fn(&[(&Projections, &Projections)]) -> usize,
        meter: &Meter,
    ) -> Result<BySector> {
        products.sort_unstable_by_key(|(sector, _)| *sector);
        let mut sums = Vec::with_capacity(2);
        for same in products.chunk_by(|a, b| a.0 == b.0) {
            let pairs: Vec<_> = same.iter().map(|(_, pair)| *pair).collect();
            let sum = Projections::sum_of_products(&pairs, width(&pairs), meter)?;
            sums.extend(sum.map(|sum| (same[0].0, sum)));
        }
        Ok(BySector(sums))
    }

    /// The states of alternatives, whatever their widths.
    pub fn sum(all: &[BySector], meter: &Meter) -> Result<BySector> {
        let one = BySector::one();
        BySector::couple(&all.iter().map(|own| (own, &one)).collect::<Vec<_>>(), meter)
    }

    /// The states of alternatives, each made of two independent parts.
    pub fn couple(pairs: &[(&BySector, &BySector)], meter: &Meter) -> Result<BySector> {
        let mut products = Products::new();
        for (a, b) in pairs {
            for (first, a) in a.iter() {
                products.extend(b.iter().map(|(second, b)| (first * second, (a, b))));
            }
        }
        let nanos =
            products.iter().map(|(_, (a, b))| Size::of(a).product_cost(Size::of(b)).nanos).sum();
        let width = |pairs: &[(&Projections, &Projections)]| {
            limbs::width(&pairs.iter().map(|(a, b)| a.total_states() * b.total_states()).sum())
        };
        let sum = BySector::sum_of_products(products, width, meter)?;
        meter.tick(nanos)?;
        Ok(sum)
    }
}
