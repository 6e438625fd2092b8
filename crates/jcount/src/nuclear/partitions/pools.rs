//! The partitions of each species, and which of them go together.

use rustc_hash::FxHashMap;

use crate::filling::{Budget, Filling, PartitionPlan, Partitions, SumBounds};
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::plan::SMALLER;
use crate::work::{Cost, limits, too_large};
use crate::{Parity, Result};

pub const WHAT: &str = "this list of partitions";

/// What decides the partners of a partition: its parity, and then what it adds to each limit's sum.
type Class = Vec<i64>;

/// The *pool* of a species is the list of its partitions. Those of one class have the same partners.
pub struct Pools {
    pub of: [Partitions; 2],
    class_of: [Vec<u32>; 2],
    classes: [Vec<Class>; 2],
    limits: Vec<SumBounds>,
}

/// The neutron partitions that go with each proton partition. Several may share a list.
pub struct Partners {
    pub list_of: Vec<u32>,
    pub lists: Vec<Vec<u32>>,
}

/// Refuses a list that has at least so many pairs, if that is past the limit.
pub fn check_pairs(pairs: u64) -> Result<()> {
    let limit = limits::PAIRS;
    if pairs > limit {
        let error = too_large!(
            "{WHAT} is too large: it has at least {pairs} pairs, and the limit is {limit}"
        );
        return Err(error.advising(SMALLER));
    }
    Ok(())
}

impl Pools {
    /// Lists, in KSHELL's order, each partition that may meet the limits together with one of the
    /// other species.
    pub fn new(checked: &CheckedSpace, valence: [u64; 2]) -> Result<Pools> {
        let (model, limits, mut budget) = (&checked.model, checked.limits(valence), Budget::new());
        let [protons, neutrons] = [0, 1].map(|species| {
            let only = |kept: usize| [0, 1].map(|own| if own == kept { valence[own] } else { 0 });
            let own = limits.iter().zip(&checked.truncations).map(|(limit, (_, weights))| {
                let [least, most] = model.sum_range(weights, only(1 - species));
                SumBounds { lo: limit.lo - most, hi: limit.hi - least, ..limit.clone() }
            });
            PartitionPlan::new(
                Filling::limited(model.to_fill(), only(species).into(), own.collect())
                    .select(&model.indices(species)),
                &mut budget,
            )
        });
        let paths = [protons?, neutrons?];
        if paths.iter().any(|own| own.rows() as u64 > limits::PARTITIONS) {
            return Err(too_large!(
                "{WHAT} is too large: one species has more than the limit of {}",
                limits::PARTITIONS
            )
            .advising(SMALLER));
        }
        (paths[0].cost() + paths[1].cost()).ensure_part_fits(WHAT, SMALLER)?;
        Ok(Pools::of(paths.map(PartitionPlan::list), limits))
    }

    pub fn of(of: [Partitions; 2], limits: Vec<SumBounds>) -> Pools {
        let (mut class_of, mut classes) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for (species, pool) in of.iter().enumerate() {
            let mut known = FxHashMap::<Class, u32>::default();
            for row in 0..pool.rows {
                let share = |limit: &SumBounds| {
                    let charges = limit.charges[species * of[0].orbits.len()..].iter();
                    charges
                        .zip(pool.row(row))
                        .map(|(charge, &k)| charge.weight * i64::from(k))
                        .sum()
                };
                let class = [pool.parity(row) as i64].into_iter().chain(limits.iter().map(share));
                class_of[species].push(*known.entry(class.collect()).or_insert_with_key(|class| {
                    classes[species].push(class.clone());
                    classes[species].len() as u32 - 1
                }));
            }
        }
        Pools { of, class_of, classes, limits }
    }

    /// Whether a pair of rows has this parity, and meets the limits.
    #[inline]
    pub fn allows(&self, [p, n]: [usize; 2], parity: Parity) -> bool {
        self.joins([self.class_of[0][p], self.class_of[1][n]], parity)
    }

    #[inline]
    fn joins(&self, [p, n]: [u32; 2], parity: Parity) -> bool {
        let (p, n) = (&self.classes[0][p as usize], &self.classes[1][n as usize]);
        let mut shares = self.limits.iter().zip(p[1..].iter().zip(&n[1..]));
        p[0] ^ n[0] == parity as i64
            && shares.all(|(limit, (p, n))| (limit.lo..=limit.hi).contains(&(p + n)))
    }

    /// Whether each proton partition has any partner.
    pub fn are_paired(&self, parity: Parity) -> Result<Vec<bool>> {
        self.check_classes()?;
        let [protons, neutrons] = self.classes.each_ref().map(|all| 0..all.len() as u32);
        let by_class: Vec<_> =
            protons.map(|p| neutrons.clone().any(|n| self.joins([p, n], parity))).collect();
        Ok(self.class_of[0].iter().map(|&class| by_class[class as usize]).collect())
    }

    fn check_classes(&self) -> Result<()> {
        Cost::time(self.classes.iter().map(|all| all.len() as f64).product::<f64>() * 10.0)
            .ensure_fits(WHAT, SMALLER)
    }

    /// Every allowed pair, found class by class.
    pub fn partners(&self, parity: Parity) -> Result<Partners> {
        let [of_protons, of_neutrons] = [0, 1].map(|species| {
            let mut members = vec![Vec::new(); self.classes[species].len()];
            (0..)
                .zip(&self.class_of[species])
                .for_each(|(row, &class)| members[class as usize].push(row));
            members
        });
        self.check_classes()?;
        let joined = |p: u32| {
            (0..)
                .zip(&of_neutrons)
                .filter(move |&(n, _)| self.joins([p, n], parity))
                .map(|(_, rows)| rows)
        };
        let mut pairs = 0;
        for (p, rows) in (0..).zip(&of_protons) {
            pairs += (rows.len() * joined(p).map(Vec::len).sum::<usize>()) as u64;
            check_pairs(pairs)?;
        }
        let lists = (0..of_protons.len() as u32).map(|p| {
            let mut list: Vec<u32> = joined(p).flatten().copied().collect();
            list.sort();
            list
        });
        Ok(Partners { list_of: self.class_of[0].clone(), lists: lists.collect() })
    }
}
