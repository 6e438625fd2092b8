//! KSHELL's truncation by monopole energy, which keeps the pairs of partitions whose energy is within
//! a threshold of the lowest.
//!
//! There are far too many pairs to try them all. A pair's energy is that of its protons, that of its
//! neutrons, and that of the neutrons in the *field* of the protons. The neutron partitions are sorted
//! once, by their energy in the field of the lowest proton partition, the *reference*. The field of any
//! other shifts those energies by a bounded amount, so only the start of the list need be visited.

use super::energies::{Energies, MEV, TIE};
use super::pools::{Partners, Pools, WHAT, check_pairs};
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::plan::SMALLER;
use crate::polynomial::{BySector, Projections, limbs};
use crate::table::Remarks;
use crate::work::{Cost, Meter, limits, too_large};
use crate::{Control, Parity, Result};

/// The most shares into which the proton partitions are cut for the threads.
const SHARES: usize = 16;

pub struct Monopole {
    pools: Pools,
    energies: Energies,
    /// The field of the reference protons.
    reference: Vec<i64>,
    /// The neutron partitions by rising energy in that field.
    neutrons: Vec<(i64, u32)>,
    protons: Vec<ProtonEnergy>,
    /// The lowest energy of each parity that is asked for and has states.
    lowest: Vec<(Parity, i64)>,
    threshold: i64,
}

/// The energy of a proton partition alone. With the shift that its field gives to any neutrons,
/// compared with the reference's field, it lies between `least` and `most`.
struct ProtonEnergy {
    own: i64,
    least: i64,
    most: i64,
}

fn dot(field: &[i64], row: &[u16]) -> i64 {
    field.iter().zip(row).map(|(energy, &k)| energy * i64::from(k)).sum()
}

impl Monopole {
    pub fn new(checked: &CheckedSpace, valence: [u64; 2], threshold: f64) -> Result<Monopole> {
        let (energies, pools) = (Energies::read(checked, valence)?, Pools::new(checked, valence)?);
        let [of_protons, of_neutrons] = &pools.of;
        let own: Vec<_> =
            (0..of_protons.rows).map(|p| energies.own(0, of_protons.row(p))).collect();
        let reference = (0..own.len())
            .min_by_key(|&p| own[p])
            .map_or(Vec::new(), |p| energies.field(of_protons.row(p)));
        let energy =
            |row: &[u16]| energies.own(of_protons.orbits.len(), row) + dot(&reference, row);
        let mut neutrons: Vec<_> =
            (0..of_neutrons.rows).map(|n| (energy(of_neutrons.row(n)), n as u32)).collect();
        neutrons.sort_unstable();
        let threshold = (threshold * MEV).round().min(2e18) as i64;
        let (protons, lowest) = Default::default();
        let mut monopole =
            Monopole { pools, energies, reference, neutrons, protons, lowest, threshold };
        monopole.protons =
            own.iter().enumerate().map(|(p, &own)| monopole.bounds(p, own)).collect();
        let meter = checked.question.control.meter(Cost::default());
        for parity in checked.parities() {
            let lowest = monopole.find_lowest(parity, &meter)?;
            monopole.lowest.extend(lowest.map(|lowest| (parity, lowest)));
        }
        Ok(monopole)
    }

    /// How the field of a proton partition differs from the reference's.
    fn shift(&self, p: usize) -> Vec<i64> {
        let field = self.energies.field(self.pools.of[0].row(p));
        field.iter().zip(&self.reference).map(|(own, reference)| own - reference).collect()
    }

    fn bounds(&self, p: usize, own: i64) -> ProtonEnergy {
        let pool = &self.pools.of[1];
        let mut orbits: Vec<_> = self
            .shift(p)
            .into_iter()
            .zip(pool.orbits.iter().map(|orbit| orbit.capacity()))
            .collect();
        orbits.sort_unstable();
        let fill = |(sum, left): (i64, u64), &(shift, room): &(i64, u64)| {
            (sum + shift * room.min(left) as i64, left.saturating_sub(room))
        };
        let (least, _) = orbits.iter().fold((own, pool.particles), fill);
        let (most, _) = orbits.iter().rfold((own, pool.particles), fill);
        ProtonEnergy { own, least, most }
    }

    /// The neutron partitions that may have at most this energy together with a proton partition.
    fn candidates(&self, p: usize, most: i64) -> &[(i64, u32)] {
        &self.neutrons
            [..self.neutrons.partition_point(|(energy, _)| energy + self.protons[p].least <= most)]
    }

    /// The allowed partners of a proton partition up to an energy, each with the energy of the pair.
    fn pairs(&self, p: usize, parity: Parity, most: i64) -> impl Iterator<Item = (usize, i64)> {
        let candidates = self.candidates(p, most);
        let shift = if candidates.is_empty() { Vec::new() } else { self.shift(p) };
        let allowed =
            candidates.iter().filter(move |(_, n)| self.pools.allows([p, *n as usize], parity));
        allowed
            .map(move |&(energy, n)| {
                (
                    n as usize,
                    self.protons[p].own + energy + dot(&shift, self.pools.of[1].row(n as usize)),
                )
            })
            .filter(move |(_, energy)| *energy <= most)
    }

    fn visit_nanos(&self) -> f64 {
        6.0 + self.reference.len() as f64 / 2.0
    }

    fn find_lowest(&self, parity: Parity, meter: &Meter) -> Result<Option<i64>> {
        let are_paired = self.pools.are_paired(parity)?;
        let mut order: Vec<_> = (0..self.protons.len()).filter(|&p| are_paired[p]).collect();
        order.sort_unstable_by_key(|&p| self.protons[p].least);
        let (mut lowest, mut visits) = (None, 0);
        for p in order {
            let most = lowest.unwrap_or(i64::MAX);
            visits += self.candidates(p, most).len() as u64;
            if visits > limits::MONOPOLE_PAIRS {
                return Err(too_large!(
                    "{WHAT} is too large: the search for its lowest monopole energy passes the limit of {} pairs",
                    limits::MONOPOLE_PAIRS
                ).advising(SMALLER));
            }
            lowest = self.pairs(p, parity, most).map(|(_, energy)| energy).min().or(lowest);
            meter.tick(0.0)?;
        }
        Ok(lowest)
    }

    /// Each parity, with its lowest energy and the greatest that is kept.
    fn ceilings(&self, above: i64) -> impl Iterator<Item = (Parity, i64, i64)> {
        self.lowest.iter().map(move |&(parity, lowest)| (parity, lowest, lowest + above + TIE))
    }

    /// Says what the threshold counts from.
    pub fn describe(&self, remarks: &mut Remarks) {
        let each = self
            .lowest
            .iter()
            .map(|(parity, lowest)| format!("{:.6} MeV for parity {parity}", *lowest as f64 / MEV));
        if let Some(text) = each.reduce(|a, b| format!("{a}, {b}")) {
            remarks.text("lowest_monopole_energy", text);
        }
        self.energies.notes.iter().for_each(|note| remarks.note(note.clone()));
    }

    pub fn partners(self, parity: Parity, control: &Control) -> Result<(Pools, Partners)> {
        let most =
            self.ceilings(self.threshold).find(|own| own.0 == parity).map_or(i64::MIN, |own| own.2);
        let visits = |p: usize| self.candidates(p, most).len() as f64 * self.visit_nanos();
        let cost = Cost::time((0..self.protons.len()).map(visits).sum());
        cost.ensure_fits(WHAT, SMALLER)?;
        let (meter, mut lists, mut pairs) = (control.meter(cost), Vec::new(), 0);
        for p in 0..self.protons.len() {
            lists.push(self.pairs(p, parity, most).map(|(n, _)| n as u32).collect::<Vec<_>>());
            pairs += lists[p].len() as u64;
            check_pairs(pairs)?;
            meter.tick(visits(p))?;
        }
        Ok((self.pools, Partners { list_of: (0..lists.len() as u32).collect(), lists }))
    }

    /// The states within the threshold.
    pub fn count(&self, control: &Control) -> Result<BySector> {
        Ok(self.tiers(self.threshold, 1, control)?.swap_remove(0))
    }

    /// The number of steps in a scan. They end at the threshold, or at a bound on the highest energy.
    pub fn steps(&self) -> u64 {
        let highest = self.protons.iter().map(|own| own.most).max().zip(self.neutrons.last());
        let spans =
            self.lowest.iter().filter_map(|(_, lowest)| highest.map(|(p, (n, _))| p + n - lowest));
        spans
            .max()
            .map_or(0, |span| (self.threshold.min(span + MEV as i64) / MEV as i64) as u64 + 1)
    }

    /// The states within 0, 1, 2... MeV, as far as more are added.
    pub fn scan(&self, control: &Control) -> Result<Vec<BySector>> {
        let steps = self.steps() as usize;
        let mut tiers =
            self.tiers((steps.max(1) - 1) as i64 * MEV as i64, steps.max(1), control)?;
        let is_exhausted = (steps as i64) < self.threshold / MEV as i64 + 1;
        if is_exhausted {
            tiers.truncate(
                tiers
                    .iter()
                    .rposition(|tier| tier.values().next().is_some())
                    .map_or(0, |last| last + 1),
            );
        }
        for step in 1..tiers.len() {
            tiers[step] = BySector::sum(&tiers[step - 1..=step], &control.meter(Cost::default()))?;
        }
        Ok(tiers)
    }

    /// The states whose energy is at most `above` the lowest, sorted into tiers. Tier t has those
    /// between t - 1 and t MeV above the lowest, and the last tier also takes all that are higher.
    fn tiers(&self, above: i64, tiers: usize, control: &Control) -> Result<Vec<BySector>> {
        let lengths =
            |p: usize| self.ceilings(above).map(move |(.., most)| self.candidates(p, most).len());
        let protons: Vec<_> =
            (0..self.protons.len()).filter(|&p| lengths(p).any(|len| len > 0)).collect();
        let mut is_wanted = self.pools.of.each_ref().map(|pool| vec![false; pool.rows]);
        protons.iter().for_each(|&p| is_wanted[0][p] = true);
        let longest = protons.iter().flat_map(|&p| lengths(p)).max().unwrap_or(0);
        self.neutrons[..longest].iter().for_each(|&(_, n)| is_wanted[1][n as usize] = true);
        let sizes = self.pools.of.each_ref().map(|pool| pool.size());
        let work = |p: usize| {
            let each = lengths(p).map(|len| {
                len as f64 * (self.visit_nanos() + sizes[1].bytes() / 30.0)
                    + len.min(tiers) as f64 * sizes[0].product_cost(sizes[1]).nanos / 3.0
            });
            each.sum::<f64>()
        };
        let kept = |species: usize, rows: usize| {
            let pool = &self.pools.of[species];
            Cost {
                nanos: pool.cost().nanos * rows as f64 / pool.rows.max(1) as f64,
                bytes: rows as f64 * sizes[species].bytes() + 50.0 * pool.rows as f64,
            }
        };
        let sums = Cost {
            nanos: protons.iter().map(|&p| work(p)).sum(),
            bytes: (2 * SHARES * tiers) as f64 * sizes[0].times(sizes[1]).bytes(),
        };
        let cost = kept(0, protons.len()) + kept(1, longest) + sums;
        cost.ensure_fits("this space", SMALLER)?;
        let meter = control.meter(cost);
        let tables = meter.map([0, 1], |species| {
            let (pool, mut tables) =
                (&self.pools.of[species], vec![None; is_wanted[species].len()]);
            pool.each(
                |row| is_wanted[species][row],
                &meter,
                |row, p| tables[row] = Some((pool.parity(row), p.clone())),
            )?;
            Ok(tables)
        })?;
        let width = limbs::width(&self.pools.of.iter().map(|pool| pool.states()).product());
        let shares = meter.map(0..SHARES, |share| {
            let mut sums = vec![BySector::default(); tiers];
            for &p in protons.iter().skip(share).step_by(SHARES) {
                self.add_pairs(p, above, &tables, width, &mut sums, &meter)?;
                meter.tick(work(p))?;
            }
            Ok(sums)
        })?;
        let tier = |tier: usize| {
            BySector::sum(&shares.iter().map(|sums| sums[tier].clone()).collect::<Vec<_>>(), &meter)
        };
        (0..tiers).map(tier).collect()
    }

    /// Adds the states of one proton partition to each tier. Its partners in a tier are added up first,
    /// so that a tier needs only one multiplication.
    fn add_pairs(
        &self,
        p: usize,
        above: i64,
        tables: &[Vec<Option<(Parity, Projections)>>],
        width: usize,
        sums: &mut [BySector],
        meter: &Meter,
    ) -> Result<()> {
        let table = |species: usize, row: usize| {
            tables[species][row].as_ref().expect("every candidate has its table")
        };
        let mut partners = vec![BySector::default(); sums.len()];
        for (parity, lowest, most) in self.ceilings(above) {
            for (n, energy) in self.pairs(p, parity, most) {
                let tier = ((energy - lowest - TIE).max(0) as u64).div_ceil(MEV as u64);
                partners[tier.min(sums.len() as u64 - 1) as usize]
                    .add(table(1, n).0, &table(1, n).1);
            }
        }
        let (parity, own) = table(0, p);
        for (sum, partners) in sums.iter_mut().zip(&partners) {
            for (other, partners) in partners.iter() {
                sum.add(parity.times(other), &own.times(partners, width, meter)?);
            }
        }
        Ok(())
    }
}
