//! Counts a space that is given as a list, as in a partition file of KSHELL.
//!
//! A partition gives the occupation of each orbit of one pool. The space is a list of pairs, each of
//! a proton partition and a neutron partition, and its polynomial is the sum over the pairs of the
//! product of their two polynomials. Pairs are grouped so that few products are needed:
//! a·x + a·y + b·x + b·y is computed as (a + b)·(x + y).

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::conditions::SumBounds;
use super::orbit::{Exclusion, Orbit};
use crate::formula::Gaussian;
use crate::polynomial::{BySector, Projections, Size, limbs};
use crate::work::{Cost, Meter};
use crate::{Parity, Result};

/// The time that each partition takes, apart from its products.
const ROW_NANOS: f64 = 1e3;

/// Partitions of one pool, stored as a row of occupations for each.
#[derive(Clone, Debug)]
pub struct Partitions {
    pub orbits: Vec<Orbit>,
    pub particles: u64,
    pub rows: usize,
    pub occupations: Vec<u16>,
}

impl Partitions {
    pub fn row(&self, index: usize) -> &[u16] {
        &self.occupations[index * self.orbits.len()..][..self.orbits.len()]
    }

    pub fn parity(&self, index: usize) -> Parity {
        let each = self.orbits.iter().zip(self.row(index));
        each.fold(Parity::Even, |all, (orbit, &k)| all.times(orbit.parity.pow(k.into())))
    }

    /// All the pool's orbits merged into one. Its counts bound those of any sum of partitions.
    fn merged(&self) -> Orbit {
        let multiplets: Vec<_> =
            self.orbits.iter().flat_map(|orbit| orbit.multiplets.clone()).collect();
        // A pool without orbits has no particles either, and any orbit will do.
        let multiplets = if multiplets.is_empty() { vec![0] } else { multiplets };
        let exclusion = self.orbits.first().map_or(Exclusion::Fermions, |orbit| orbit.exclusion);
        Orbit { exclusion, ..Orbit::new(multiplets, Parity::Even, 0) }
    }

    /// The states of all partitions that there could be.
    pub fn states(&self) -> BigUint {
        self.merged().states(self.particles)
    }

    pub fn size(&self) -> Size {
        let all = self.merged();
        Size {
            top: all.sizes(self.particles)[self.particles as usize].top,
            ..Gaussian::new(self.particles, all.capacity() - self.particles).size()
        }
    }

    /// The occupations that an orbit has in some row.
    fn occurring(&self, orbit: usize) -> Vec<u64> {
        let mut seen = vec![false; self.orbits[orbit].capacity().min(self.particles) as usize + 1];
        (0..self.rows).for_each(|row| seen[usize::from(self.row(row)[orbit])] = true);
        (0..).zip(seen).filter_map(|(k, seen)| seen.then_some(k)).collect()
    }

    /// Hands the polynomial of each wanted row to `take`. A row shares the product of its first
    /// orbits with the row before it.
    pub fn each(
        &self,
        wanted: impl Fn(usize) -> bool,
        meter: &Meter,
        mut take: impl FnMut(usize, &Projections),
    ) -> Result<()> {
        let width = limbs::width(&self.states());
        let mut tables = Vec::new();
        for (index, orbit) in self.orbits.iter().enumerate() {
            let occupations = self.occurring(index);
            let own = orbit.tables(&occupations, meter)?;
            tables.push(BTreeMap::from_iter(occupations.into_iter().zip(own)));
        }
        // A stack of partial products, each with the number of orbits that have gone into it. An
        // empty or a full orbit has the polynomial 1, and is passed over.
        let (mut products, mut last) = (vec![(0, Projections::one())], &[][..]);
        for index in (0..self.rows).filter(|&index| wanted(index)) {
            let row = self.row(index);
            let shared = row.iter().zip(last).take_while(|(a, b)| a == b).count();
            products.truncate(products.partition_point(|own| own.0 <= shared));
            for orbit in (shared..row.len()).filter(|&orbit| row[orbit] > 0) {
                let own = &tables[orbit][&row[orbit].into()];
                if own.top > 0 || own.total_levels() != 1u8.into() {
                    let product = products[products.len() - 1].1.times(own, width, meter)?;
                    products.push((orbit + 1, product));
                }
            }
            meter.tick(ROW_NANOS)?;
            match &products[products.len() - 1].1 {
                own if own.half.width == width => take(index, own),
                own => take(index, &own.widened(width)),
            }
            last = row;
        }
        Ok(())
    }

    pub fn cost(&self) -> Cost {
        let tables = (0..self.orbits.len())
            .map(|orbit| self.orbits[orbit].cost(&self.occurring(orbit)))
            .sum::<Cost>();
        let widest = self
            .orbits
            .iter()
            .map(|orbit| (orbit.capacity() as f64).powi(2) / 8.0)
            .fold(1.0, f64::max);
        let row = ROW_NANOS + self.size().product_cost(Size { top: widest, bits: 1.0 }).nanos;
        tables
            + Cost {
                nanos: self.rows as f64 * row,
                bytes: self.size().bytes() * self.orbits.len() as f64,
            }
    }
}

/// The plan for counting the listed pairs that meet some limits, with an estimate of its cost.
pub struct Listed<'a> {
    /// The pool with more partitions comes first: only the polynomials of the second are kept.
    pools: [&'a Partitions; 2],
    /// Rows of the first pool that have the same partners form a class, and are summed before
    /// they are multiplied.
    class_of: Vec<Option<u32>>,
    partners: Vec<Vec<u32>>,
    pub cost: Cost,
}

impl<'a> Listed<'a> {
    /// The limits' charges run over the first pool's orbits and then the second's.
    pub fn new(pools: &'a [Partitions; 2], pairs: &[[u32; 2]], limits: &[SumBounds]) -> Listed<'a> {
        let values = [0, 1].map(|pool| {
            let value = |row: usize, limit: &SumBounds| {
                let charges = &limit.charges[pool * pools[0].orbits.len()..];
                charges
                    .iter()
                    .zip(pools[pool].row(row))
                    .map(|(charge, &k)| charge.of(k.into()))
                    .sum::<i64>()
            };
            limits
                .iter()
                .map(|limit| (0..pools[pool].rows).map(|row| value(row, limit)).collect())
                .collect::<Vec<Vec<i64>>>()
        });
        let allowed = |[a, b]: [u32; 2]| {
            let mut sums = limits.iter().zip(&values[0]).zip(&values[1]);
            sums.all(|((limit, first), second)| {
                (limit.lo..=limit.hi).contains(&(first[a as usize] + second[b as usize]))
            })
        };
        let [long, short] = if pools[0].rows < pools[1].rows { [1, 0] } else { [0, 1] };
        let mut lists = vec![Vec::new(); pools[long].rows];
        pairs
            .iter()
            .filter(|&&pair| allowed(pair))
            .for_each(|pair| lists[pair[long] as usize].push(pair[short]));
        let mut classes = FxHashMap::<Vec<u32>, u32>::default();
        let mut classify = |list: Vec<u32>| {
            let count = classes.len() as u32;
            (!list.is_empty()).then(|| *classes.entry(list).or_insert(count))
        };
        let class_of = lists.into_iter().map(&mut classify).collect();
        let mut partners = vec![Vec::new(); classes.len()];
        classes.into_iter().for_each(|(list, class)| partners[class as usize] = list);
        let pools = [&pools[long], &pools[short]];
        let (sizes, count) = (pools.map(Partitions::size), partners.len() as f64);
        let sums = Cost {
            nanos: count * sizes[0].coupling_cost(sizes[1]).nanos
                + partners.iter().map(Vec::len).sum::<usize>() as f64 * sizes[1].bytes() / 10.0,
            bytes: count * (sizes[0].bytes() + sizes[1].bytes())
                + pools[1].rows as f64 * sizes[1].bytes(),
        };
        Listed { pools, class_of, partners, cost: pools[0].cost() + pools[1].cost() + sums }
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        let [long, short] = self.pools;
        let mut sums = vec![BySector::default(); self.partners.len()];
        long.each(
            |row| self.class_of[row].is_some(),
            meter,
            |row, p| {
                self.class_of[row]
                    .iter()
                    .for_each(|&class| sums[class as usize].add(long.parity(row), p));
            },
        )?;
        let mut kept = Vec::new();
        short.each(|_| true, meter, |row, p| kept.push((short.parity(row), p.clone())))?;
        let partners = meter.map(&self.partners, |list| {
            let mut sum = BySector::default();
            list.iter().map(|&row| &kept[row as usize]).for_each(|(parity, p)| sum.add(*parity, p));
            meter.tick(sum.values().map(|p| (list.len() * p.half.words.len()) as f64).sum())?;
            Ok(sum)
        })?;
        BySector::couple(&sums.iter().zip(&partners).collect::<Vec<_>>(), meter)
    }
}
