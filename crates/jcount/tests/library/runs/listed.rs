//! The twin of these tests: small random spaces, with every determinant listed.

use std::collections::BTreeSet;
use std::fmt::Write;

use jcount::{Bounds, Parity, Space};
use proptest::prelude::*;

use super::Saved;
use crate::Tally;

/// n, l and 2j. The last two have ranges of J that miss those of the first.
const ORBITS: [[i64; 3]; 6] = [[0, 0, 1], [0, 1, 1], [0, 1, 3], [1, 0, 1], [0, 2, 5], [0, 3, 7]];

#[derive(Clone, Debug)]
pub struct Case {
    /// With their species, the protons' first.
    pub orbits: Vec<([i64; 3], usize)>,
    pub nucleons: [usize; 2],
    pub hw: Option<[u32; 2]>,
    pub occupy: Vec<(BTreeSet<usize>, [u32; 2])>,
    pub parity: Parity,
    pub seed: i64,
}

/// The orbit and twice the m of each particle, in order.
pub type Determinant = Vec<(usize, i64)>;

pub fn cases() -> impl Strategy<Value = Case> {
    let orbits = || prop::sample::subsequence(ORBITS.to_vec(), 2..4);
    let bounds = || (0u32..3, 0u32..4).prop_map(|(lo, len)| [lo, lo + len]);
    let occupy =
        prop::collection::vec((prop::collection::btree_set(0usize..4, 1..4), bounds()), 0..3);
    let nucleons =
        prop::sample::select(vec![[0, 4], [3, 0], [1, 1], [2, 1], [1, 3], [2, 2], [0, 1], [3, 2]]);
    ([orbits(), orbits()], nucleons, prop::option::of(bounds()), occupy, any::<bool>(), 1i64..1000)
        .prop_map(|(lists, nucleons, hw, occupy, is_odd, seed)| {
            let orbits = (0..2)
                .flat_map(|species| lists[species].iter().map(move |&orbit| (orbit, species)));
            let parity = if is_odd { Parity::Odd } else { Parity::Even };
            Case { orbits: orbits.collect(), nucleons, hw, occupy, parity, seed }
        })
}

impl Case {
    fn twice_j(&self, orbit: usize) -> i64 {
        self.orbits[orbit].0[2]
    }

    /// In quarters of an MeV, so that ties are common. It is 0 where the file has no row.
    fn element(&self, a: usize, b: usize, j: i64) -> i64 {
        (self.seed * (7 * a + 13 * b + 3) as i64 * (j + 5)) % 11 - 5
    }

    fn couplings(&self, a: usize, b: usize) -> impl Iterator<Item = i64> {
        let (ja, jb) = (self.twice_j(a), self.twice_j(b));
        ((ja - jb).abs() / 2..=(ja + jb) / 2).filter(move |j| a != b || j % 2 == 0)
    }

    /// Its two-body part is halved by the mass scaling.
    pub fn file(&self) -> Saved {
        let (len, protons) =
            (self.orbits.len(), self.orbits.iter().filter(|own| own.1 == 0).count());
        let mut text = format!("{protons} {} 0 0\n", len - protons);
        for (index, ([n, l, j], species)) in (1..).zip(&self.orbits) {
            writeln!(text, "{index} {n} {l} {j} {}", 2 * *species as i64 - 1).unwrap();
        }
        writeln!(text, "{} 0\n1 2 9.5", len + 1).unwrap();
        (0..len).for_each(|a| {
            writeln!(text, "{0} {0} {1}D0", a + 1, self.element(a, a, -1) as f64 / 4.0).unwrap()
        });
        let mut rows = vec!["1 1 2 2 0 9.5".to_owned()];
        for (a, b) in (0..len).flat_map(|a| (a..len).map(move |b| (a, b))) {
            for j in self.couplings(a, b).filter(|&j| self.element(a, b, j) != 0) {
                let v = self.element(a, b, j) as f64 / 2.0;
                let sign = -(-1f64).powi(((self.twice_j(a) + self.twice_j(b)) / 2 - j) as i32);
                let ([a, b], form) = ([a + 1, b + 1], (self.seed + j) % 3);
                rows.push(match form {
                    0 => format!("{a} {b} {a} {b} {j} {v}"),
                    1 => format!("{b} {a} {b} {a} {j} {v}"),
                    _ => format!("{a} {b} {b} {a} {j} {}", sign * v),
                });
            }
        }
        let mass = self.nucleons[0] + self.nucleons[1];
        Saved::new(format!("{text}{} 1 {} 0.5\n{}\n", rows.len(), 4 * mass, rows.join("\n")))
    }

    pub fn space(&self, file: &Saved) -> Space {
        let space = file
            .space()
            .valence(self.nucleons[0] as i64, self.nucleons[1] as i64)
            .parity(Some(self.parity));
        let space =
            self.hw.iter().fold(space, |space, &[lo, hi]| space.hw(Bounds::new(lo, hi).unwrap()));
        self.occupy.iter().fold(space, |space, (orbits, [lo, hi])| {
            let numbers: Vec<_> = orbits.iter().map(|orbit| (orbit + 1).to_string()).collect();
            space.occupy(&format!("{}={lo}..{hi}", numbers.join(","))).unwrap()
        })
    }

    pub fn determinants(&self) -> Vec<Determinant> {
        let mut all = vec![Determinant::new()];
        for species in [0, 1].into_iter().flat_map(|species| vec![species; self.nucleons[species]])
        {
            let orbits = (0..self.orbits.len()).filter(|&orbit| self.orbits[orbit].1 == species);
            let states: Vec<_> = orbits
                .flat_map(|orbit| {
                    (-self.twice_j(orbit)..=self.twice_j(orbit)).step_by(2).map(move |m| (orbit, m))
                })
                .collect();
            let longer = |own: &Determinant| {
                let later = states.iter().filter(|&state| Some(state) > own.last());
                later.map(|&state| [&own[..], &[state]].concat()).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(longer).collect();
        }
        let quanta = |own: &Determinant| {
            own.iter()
                .map(|&(orbit, _)| 2 * self.orbits[orbit].0[0] + self.orbits[orbit].0[1])
                .sum::<i64>() as u32
        };
        let least = all.iter().map(quanta).min().unwrap();
        all.retain(|own| {
            let inside = |orbits: &BTreeSet<usize>| {
                own.iter().filter(|state| orbits.contains(&state.0)).count() as u32
            };
            quanta(own) % 2 == self.parity as u32
                && self.hw.is_none_or(|[lo, hi]| (lo..=hi).contains(&(quanta(own) - least)))
                && self
                    .occupy
                    .iter()
                    .all(|(orbits, [lo, hi])| (*lo..=*hi).contains(&inside(orbits)))
        });
        all
    }

    pub fn are_joined(&self, a: &Determinant, b: &Determinant) -> bool {
        let range = |own: &Determinant, other: &Determinant| {
            let mut js = own
                .iter()
                .filter(|state| !other.contains(state))
                .map(|state| self.twice_j(state.0));
            match (js.next(), js.next(), js.next()) {
                (Some(x), Some(y), None) => Some(((x - y).abs(), x + y)),
                (.., third) => third.is_none().then_some((0, 0)),
            }
        };
        range(a, b).and_then(|a_range| range(b, a).map(|b| a_range.0 <= b.1 && b.0 <= a_range.1))
            == Some(true)
    }

    /// In MeV times `UNIT`, particle by particle and pair by pair.
    pub fn energy(&self, own: &Determinant) -> i64 {
        let mean = |a: usize, b: usize| {
            let weighted: i64 =
                self.couplings(a, b).map(|j| (2 * j + 1) * self.element(a, b, j)).sum();
            weighted * UNIT / 4 / self.couplings(a, b).map(|j| 2 * j + 1).sum::<i64>()
        };
        let each = own.iter().enumerate().map(|(place, &(b, _))| {
            self.element(b, b, -1) * UNIT / 4
                + own[..place].iter().map(|&(a, _)| mean(a, b)).sum::<i64>()
        });
        each.sum()
    }

    /// The numbers that KSHELL's generator writes.
    pub fn partitions(&self, determinants: &[Determinant]) -> Vec<Vec<i64>> {
        let row = |own: &Determinant, species: usize| -> Vec<i64> {
            let orbits = (0..self.orbits.len()).filter(|&orbit| self.orbits[orbit].1 == species);
            orbits.map(|orbit| own.iter().filter(|state| state.0 == orbit).count() as i64).collect()
        };
        let pairs: BTreeSet<_> =
            determinants.iter().map(|own| [row(own, 0), row(own, 1)]).collect();
        let pools = [0, 1].map(|species| {
            Vec::from_iter(BTreeSet::from_iter(pairs.iter().map(|pair| &pair[species])))
        });
        let mut lines = vec![vec![
            self.nucleons[0] as i64,
            self.nucleons[1] as i64,
            1 - 2 * self.parity as i64,
        ]];
        lines.push(pools.iter().map(|pool| pool.len() as i64).collect());
        lines.extend(
            pools.iter().flat_map(|pool| {
                (1..).zip(pool).map(|(number, row)| [&[number], &row[..]].concat())
            }),
        );
        lines.push(vec![pairs.len() as i64]);
        let number = |pair: &[Vec<i64>; 2], species: usize| {
            pools[species].binary_search(&&pair[species]).unwrap() as i64 + 1
        };
        lines.extend(pairs.iter().map(|pair| vec![number(pair, 0), number(pair, 1)]));
        lines
    }
}

/// A multiple of every denominator.
pub const UNIT: i64 = 4 * 64 * 9 * 5 * 7;

pub fn twice_m(own: &Determinant) -> i64 {
    own.iter().map(|state| state.1).sum()
}

pub fn by_m(determinants: &[Determinant]) -> Tally {
    let mut tally = Tally::new();
    for m in determinants.iter().map(twice_m).filter(|&m| m >= 0) {
        *tally.entry(vec![m]).or_default() += 1;
    }
    tally
}
