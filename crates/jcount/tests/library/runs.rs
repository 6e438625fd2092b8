//! Planning a run. The twins list every determinant of a small space.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::PathBuf;

use jcount::{Bounds, Filter, Memory, Parity, Precision, Space, Span};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::{Tally, assert_refused, column, half, seeded, tally, total};

/// n, l and 2j. The last two have ranges of J that miss those of the first.
const ORBITS: [[i64; 3]; 6] = [[0, 0, 1], [0, 1, 1], [0, 1, 3], [1, 0, 1], [0, 2, 5], [0, 3, 7]];

/// A file that is removed again.
struct Saved(PathBuf);

impl Saved {
    fn new(text: impl AsRef<[u8]>) -> Saved {
        static NEXT: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
        let number = NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let path = std::env::temp_dir().join(format!("jcount-run-{}-{number}", std::process::id()));
        std::fs::write(&path, text).unwrap();
        Saved(path)
    }

    fn space(&self) -> Space {
        Space::read(&self.0).unwrap()
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        std::fs::remove_file(&self.0).unwrap();
    }
}

#[derive(Clone, Debug)]
struct Case {
    /// With their species, the protons' first.
    orbits: Vec<([i64; 3], usize)>,
    nucleons: [usize; 2],
    hw: Option<[u32; 2]>,
    occupy: Vec<(BTreeSet<usize>, [u32; 2])>,
    parity: Parity,
    seed: i64,
}

/// The orbit and twice the m of each particle, in order.
type Determinant = Vec<(usize, i64)>;

fn cases() -> impl Strategy<Value = Case> {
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
    fn file(&self) -> Saved {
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

    fn space(&self, file: &Saved) -> Space {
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

    fn determinants(&self) -> Vec<Determinant> {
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

    fn are_joined(&self, a: &Determinant, b: &Determinant) -> bool {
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
    fn energy(&self, own: &Determinant) -> i64 {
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
    fn partitions(&self, determinants: &[Determinant]) -> Vec<Vec<i64>> {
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
const UNIT: i64 = 4 * 64 * 9 * 5 * 7;

fn twice_m(own: &Determinant) -> i64 {
    own.iter().map(|state| state.1).sum()
}

fn by_m(determinants: &[Determinant]) -> Tally {
    let mut tally = Tally::new();
    for m in determinants.iter().map(twice_m).filter(|&m| m >= 0) {
        *tally.entry(vec![m]).or_default() += 1;
    }
    tally
}

fn written(space: &Space) -> (Vec<Vec<i64>>, Saved) {
    let mut text = Vec::new();
    space.write_partitions(&mut text).unwrap();
    let lines = str::from_utf8(&text).unwrap().lines().filter(|line| !line.starts_with('#'));
    (
        lines
            .map(|line| line.split_whitespace().map(|field| field.parse().unwrap()).collect())
            .collect(),
        Saved::new(&text),
    )
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn elements_are_the_pairs_of_determinants_that_two_bodies_join(case in cases()) {
        let (all, file) = (case.determinants(), case.file());
        let odd = (case.nucleons[0] + case.nucleons[1]) as i64 % 2;
        let mut want = Tally::new();
        for m in (odd - 2..odd + 20).step_by(2) {
            let own: Vec<_> = all.iter().filter(|own| twice_m(own) == m).collect();
            if own.len() < 400 {
                let pairs = (0..own.len()).map(|a| own[a..].iter().filter(|b| case.are_joined(own[a], b)).count());
                want.insert(vec![m], pairs.sum::<usize>() as u64);
            }
        }
        let filter = Filter::new().m(Span::new(half(odd - 2), half(odd + 18)).unwrap());
        let mut got = tally(&case.space(&file).filter(filter).elements().count().unwrap(), &["M"], "nonzeros");
        got.retain(|m, _| want.contains_key(m));
        want.retain(|_, count| *count > 0);
        prop_assert_eq!(got, want);
    }

    #[test]
    fn a_ptn_lists_the_partitions_of_the_determinants_and_reads_back(case in cases()) {
        let (all, file) = (case.determinants(), case.file());
        let (lines, ptn) = written(&case.space(&file));
        prop_assert_eq!(&lines, &case.partitions(&all));
        prop_assert_eq!(tally(&file.space().partitions(&ptn.0).count().unwrap(), &["J"], "m_scheme"), by_m(&all));
        let (_, whole) = written(&Case { hw: None, occupy: Vec::new(), ..case.clone() }.space(&file));
        prop_assert_eq!(written(&case.space(&file).partitions(&whole.0)).0, lines);
    }

    #[test]
    fn a_monopole_truncation_keeps_the_determinants_of_low_energy(case in cases(), quarters in 0i64..24) {
        let (all, file) = (case.determinants(), case.file());
        let energies: Vec<_> = all.iter().map(|own| case.energy(own)).collect();
        let within = |above: i64| -> Vec<_> {
            let most = energies.iter().min().unwrap_or(&0) + above;
            all.iter().zip(&energies).filter(|own| *own.1 <= most).map(|own| own.0.clone()).collect()
        };
        let (space, kept) = (case.space(&file).monopole(quarters as f64 / 4.0).unwrap(), within(quarters * UNIT / 4));
        prop_assert_eq!(tally(&space.count().unwrap(), &["J"], "m_scheme"), by_m(&kept));
        prop_assert_eq!(written(&space).0, case.partitions(&kept));
        let mut want = Tally::new();
        for step in (0..).take_while(|step| within((step - 1) * UNIT).len() < all.len()) {
            want.insert(vec![2 * step], *by_m(&within(step * UNIT)).values().next().unwrap());
        }
        prop_assert_eq!(tally(&space.monopole(1e9).unwrap().scan().unwrap(), &["step"], "m_scheme"), want);
    }
}

/// The states of the whole space are the intrinsic ones times those of the centre of mass, which is
/// taken off one listed oscillator state at a time.
#[test]
fn intrinsic_levels_are_what_the_centre_of_mass_leaves() {
    let shells = |most: i64| {
        (0..=most).flat_map(|quanta| (quanta % 2..=quanta).step_by(2).map(move |l| (quanta, l)))
    };
    for (nucleons, nmax, least) in [([1, 1], 4, 0), ([0, 3], 3, 1), ([2, 1], 2, 0)] {
        let js = |(quanta, l): (i64, i64)| {
            [2 * l - 1, 2 * l + 1]
                .into_iter()
                .filter(|&j| j > 0)
                .map(move |j| [(quanta - l) / 2, l, j])
        };
        let orbits: Vec<_> = (0..2)
            .flat_map(|species| {
                shells(nmax + least).flat_map(js).map(move |orbit| (orbit, species))
            })
            .collect();
        let mut states = BTreeMap::<[i64; 2], i64>::new();
        for above in 0..=nmax {
            let parity = if (above + least) % 2 == 1 { Parity::Odd } else { Parity::Even };
            let case = Case {
                orbits: orbits.clone(),
                nucleons,
                hw: Some([above as u32; 2]),
                occupy: Vec::new(),
                parity,
                seed: 1,
            };
            case.determinants()
                .iter()
                .for_each(|own| *states.entry([above, twice_m(own)]).or_default() += 1);
        }
        let mut want = Tally::new();
        while let Some(([above, m], count)) = states.pop_first() {
            for (quanta, l) in shells(nmax - above).skip(1) {
                (-l..=l).for_each(|ml| {
                    *states.entry([above + quanta, m + 2 * ml]).or_default() -= count
                });
            }
            if m >= 0 && count != 0 {
                *want.entry(vec![(above + least) % 2, m]).or_default() +=
                    u64::try_from(count).unwrap();
            }
        }
        let space =
            Space::nmax(nmax as u64).unwrap().valence(nucleons[0] as i64, nucleons[1] as i64);
        assert_eq!(
            tally(&space.parity(None).intrinsic().count().unwrap(), &["parity", "J"], "m_scheme"),
            want
        );
    }
}

fn no_core(nucleus: &str, nmax: u64) -> Space {
    Space::nmax(nmax).unwrap().nucleus(nucleus.parse().unwrap())
}

/// MFDn's outputs, in nd-nuclear-theory/mfdnres (efc9cda) and mcscript-ncci (524f7e3).
#[test]
fn elements_are_those_of_mfdn() {
    let scan = no_core("10Be", 6).elements().scan().unwrap();
    assert_eq!(column(&scan, "nonzeros")[1..], ["847907", "93656019", "3973632448"]);
    let high = no_core("10Be", 2).elements().filter(Filter::new().m(6)).count().unwrap();
    assert_eq!((high.get(6), high.m_scheme(None, 6)), (Some(15230u32.into()), Some(478u32.into())));
    assert_eq!(
        column(&no_core("6Li", 4).elements().count().unwrap(), "matrix_bytes"),
        [(8 * 2081236).to_string()]
    );
}

/// Particles and holes have the same matrix. These dimensions take one, two and four words.
#[test]
fn elements_of_holes_are_those_of_particles() {
    for (emax, capacity, [z, n]) in [(2, 20, [4, 7]), (3, 40, [17, 22]), (6, 168, [0, 60])] {
        let count = |z: i64, n: i64| {
            let space = Space::emax(emax).unwrap().valence(z, n).parity(Some(Parity::Even));
            column(&space.elements().count().unwrap(), "nonzeros")
        };
        assert_eq!(count(z, n), count(if z > 0 { capacity - z } else { 0 }, capacity - n));
    }
}

/// Single-particle states that differ only in their n.
#[derive(Clone, Copy)]
struct Alike {
    species: usize,
    l: i64,
    twice_j: i64,
    twice_m: i64,
    states: u64,
}

/// The determinants that a two-body force joins to any one that has these occupations.
fn neighbours(classes: &[Alike], occupations: &[u64]) -> u64 {
    // The ways to pick one or two of some states, by what they carry and by their range of J.
    let picks = |states: &dyn Fn(usize) -> u64| {
        let mut all = Vec::new();
        for (a, x) in classes.iter().enumerate() {
            all.push(((1, x.species, x.l % 2, x.twice_m), [0, 0], states(a)));
            for (b, y) in classes.iter().enumerate().skip(a) {
                let ways = match a == b {
                    true => states(a) * states(a).saturating_sub(1) / 2,
                    false => states(a) * states(b),
                };
                let carried = (2, x.species + y.species, (x.l + y.l) % 2, x.twice_m + y.twice_m);
                all.push((carried, [(x.twice_j - y.twice_j).abs(), x.twice_j + y.twice_j], ways));
            }
        }
        all
    };
    let (full, empty) =
        (picks(&|a| occupations[a]), picks(&|a| classes[a].states - occupations[a]));
    let moves = full.iter().flat_map(|from| empty.iter().map(move |to| (from, to)));
    let allowed = moves.filter(|(a, b)| a.0 == b.0 && a.1[0] <= b.1[1] && b.1[0] <= a.1[1]);
    allowed.map(|(from, to)| from.2 * to.2).sum()
}

/// One proton in 0s1/2, and 131 neutrons in 0p1/2, 0d5/2 and 132 orbits s1/2. The twin goes through
/// the occupations of the classes of like states, and counts the determinants of each by binomials.
#[test]
fn elements_past_256_bits_are_the_neighbours_of_each_determinant() {
    let (copies, neutrons, twice_m) = (132, 131, 2);
    let mut text = format!("1 {} 0 0\n1 0 0 1 -1\n2 0 1 1 1\n3 0 2 5 1\n", copies + 2);
    (0..copies).for_each(|n| writeln!(text, "{} {n} 0 1 1", n + 4).unwrap());
    let mut classes = Vec::new();
    for (species, l, twice_j, states) in
        [(0, 0, 1, 1), (1, 1, 1, 1), (1, 2, 5, 1), (1, 0, 1, copies)]
    {
        let each = (-twice_j..=twice_j).step_by(2);
        classes.extend(each.map(|twice_m| Alike { species, l, twice_j, twice_m, states }));
    }
    let binomial =
        |k: u64| (0..k).fold(BigUint::from(1u8), |ways, i| ways * (copies - i) / (i + 1));
    let (mut dimension, mut ordered_pairs) = (BigUint::ZERO, BigUint::ZERO);
    for bits in (0..1u64 << 10).filter(|bits| (bits & 3).count_ones() == 1) {
        let in_s = neutrons - u64::from((bits >> 2).count_ones());
        for up in 0..=in_s {
            let filled: Vec<_> =
                (0..10).map(|bit| bits >> bit & 1).chain([in_s - up, up]).collect();
            let sum = |of: fn(&Alike) -> i64| -> i64 {
                classes.iter().zip(&filled).map(|(class, &k)| of(class) * k as i64).sum()
            };
            if sum(|class| class.twice_m) == twice_m && sum(|class| class.l) % 2 == 1 {
                let determinants = binomial(up) * binomial(in_s - up);
                ordered_pairs += &determinants * neighbours(&classes, &filled);
                dimension += determinants;
            }
        }
    }
    assert!(dimension.bits() > 256);
    let space =
        Space::from_reader(text.as_bytes(), "wide.snt").unwrap().valence(1, neutrons as i64);
    let filter = Filter::new().m(half(twice_m)).parity(Parity::Odd);
    let table = space.filter(filter).elements().count().unwrap();
    assert_eq!(column(&table, "m_scheme"), [dimension.to_string()]);
    assert_eq!(column(&table, "nonzeros"), [(ordered_pairs / 2u8 + dimension).to_string()]);
}

#[test]
fn a_scan_marks_the_last_step_that_fits() {
    let last = |space: Space, memory: &str| {
        space.fits(memory.parse().unwrap()).scan().unwrap().about().last().unwrap().1.to_string()
    };
    // The dimensions are 1, 59 and 952, and 6Li at Nmax 2 has 33476 elements.
    let helium = no_core("4He", 4);
    assert_eq!(
        [last(helium.clone(), "944B"), last(helium.clone(), "943B"), last(helium.clone(), "15B")],
        ["2", "0", "none"]
    );
    assert_eq!(last(helium.clone().vectors(1).precision(Precision::Single), "3.808kB"), "4");
    let lithium = no_core("6Li", 4).elements();
    assert_eq!([last(lithium.clone(), "267808B"), last(lithium.vectors(1), "267808B")], ["2", "0"]);
    let both = helium.parity(None);
    let sum = total(&both.count().unwrap(), "both_parities");
    let joined = both.filter(Filter::new().total());
    assert_eq!(column(&joined.scan().unwrap(), "total_levels")[4], sum);
    assert_eq!(column(&joined.fits(Memory::from(1)).scan().unwrap(), "m_scheme")[4], sum);
    assert_eq!(
        ["64GiB", "1.5 tb", "0B"].map(|text| text.parse::<Memory>().unwrap().to_string()),
        ["64GiB", "1500GB", "0B"]
    );
    for bad in ["256", "256G", "GB", "1.2.3GB", "-1GB", "1XB", "1iB"] {
        assert_refused(bad.parse::<Memory>(), bad);
    }
}

/// KSHELL's front end (41ea03a) keeps up to 200 vectors, where two are counted by default.
#[test]
fn a_note_says_how_many_vectors_would_fit() {
    let note = |space: Space, memory: &str| {
        space.fits(memory.parse().unwrap()).scan().unwrap().notes().concat()
    };
    let room = |step: u8, vectors: u8| {
        format!("At step {step}, the number of vectors that would fit is {vectors}")
    };
    // The dimensions are 1, 59 and 952. 6Li at Nmax 2 has 800 states, and 33476 elements of 8 bytes.
    let helium = no_core("4He", 4);
    assert!(note(helium.clone(), "1MB").contains("only that of 2 Lanczos vectors"));
    assert!(note(helium.clone(), "1MB").contains("200"));
    assert!(note(helium.clone(), "1MB").ends_with(&room(4, 131)));
    assert!(note(helium.clone(), "15231B").ends_with(&room(2, 32)));
    assert!(note(helium.clone().precision(Precision::Single), "15231B").ends_with(&room(4, 3)));
    assert!(note(helium.clone(), "15B").ends_with(&room(0, 1)));
    assert!(note(no_core("6Li", 4).elements(), "287008B").ends_with(&room(2, 3)));
    assert!(note(no_core("6Li", 4).elements(), "1B").ends_with(&room(0, 0)));
    assert!(helium.scan().unwrap().notes().is_empty());
}

/// The lowest monopole energy of two neutrons in 0d5/2, and the notes, for a file with these blocks.
fn lowest_energy(blocks: &str) -> jcount::Result<(String, String)> {
    let file = Saved::new(format!("0 1 8 8\n1 0 2 5 1\n{blocks}"));
    let table = file.space().valence(0, 2).monopole(0.0)?.count()?;
    Ok((table.about().last().unwrap().1.to_string(), table.notes().concat()))
}

/// The energy is 2e + U, where U is V(J = 0)/15 and V is scaled by (18/4.5)^-0.5.
#[test]
fn every_number_of_an_interaction_may_have_a_decimal_comma() {
    let points = "1 0\n1 1 -3.25\n1 1 4.5 -0.5\n1 1 1 1 0 -1.5D1\n";
    let right = ("-7.000000 MeV for parity +".to_owned(), String::new());
    for text in [points.into(), points.replace("-0.5", "-.5"), points.replace(' ', ", ")] {
        assert_eq!(lowest_energy(&text).unwrap(), right);
        assert_eq!(lowest_energy(&text.replace('.', ",")).unwrap(), right);
    }
    assert_eq!(lowest_energy(&points.replace(' ', ",")).unwrap(), right);
    for (line, row) in [(4, "1 1 -3.25"), (5, "1 1 4.5 -0.5"), (6, "1 1 1 1 0 -1.5D1")] {
        let unclear = points.replace(row, &row.replace([' ', '.'], ","));
        assert_refused(lowest_energy(&unclear), &format!("line {line}: a comma in"));
    }
}

/// KSHELL (41ea03a) reads one-body method 1 as method 0, and keeps the later of two rows.
#[test]
fn an_interaction_is_read_as_kshell_reads_it() {
    let right = "-7.000000 MeV for parity +";
    let clean = "2 1 14.0\n1 1 -3.25\n1 1 -3.25\n2 0\n1 1 1 1 0 -7.5\n1 1 1 1 -1 0.0\n";
    assert_eq!(lowest_energy(clean).unwrap(), (right.into(), String::new()));
    for (blocks, line) in [
        ("2 0\n1 1 5.0\n1 1 -3.25\n1 0\n1 1 1 1 0 -7.5\n", 5),
        ("1 0\n1 1 -3.25\n2 0\n1 1 1 1 0 3.0\n1 1 1 1 0 -7.5\n", 7),
    ] {
        let (energy, notes) = lowest_energy(blocks).unwrap();
        assert_eq!(energy, right);
        assert!(notes.contains(&format!("line {line}: this element was given before")), "{notes}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_serves_for_both_the_count_and_the_partitions() {
    use std::io::Write;
    use std::os::fd::AsRawFd;
    let piped = |text: &[u8]| {
        let (reader, mut writer) = std::io::pipe().unwrap();
        writer.write_all(text).unwrap();
        (format!("/dev/fd/{}", reader.as_raw_fd()), reader)
    };
    // The interaction lies partly within the first buffer that the header's reader takes.
    let remarks = "! a remark\n".repeat(3000);
    let snt = format!("0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n2 0\n1 1 -3.9\n{remarks}2 2 -3.2\n0 0\n");
    let (path, _open) = piped(snt.as_bytes());
    let space = Space::read(path).unwrap().valence(0, 2).monopole(1.0).unwrap();
    assert_eq!(total(&space.count().unwrap(), "total_levels"), "5");
    let (lines, ptn) = written(&space);

    let (path, _open) = piped(&std::fs::read(&ptn.0).unwrap());
    let file = Saved::new(snt);
    let space = file.space().partitions(path);
    assert_eq!(total(&space.count().unwrap(), "total_levels"), "5");
    assert_eq!(written(&space).0, lines);

    let (path, _open) = piped(b"0 2 1\n1 1\nbroken\n");
    let space = file.space().partitions(path);
    assert_refused(space.count(), "line 3");
    assert_refused(space.count(), "used up");
}

#[test]
fn a_bad_interaction_is_an_error_with_its_line() {
    let head = "0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n";
    for (rest, words) in [
        ("", "line 4: expected the number of one-body"),
        ("2 0\n1 1 -3.9\n", "line 6: expected one-body element 2 of 2"),
        ("1 0\n1 3 -3.9\n", "line 5"),
        ("1 0\n1 1 NaN\n", "line 5"),
        ("1 10 20\n", "line 4: method 10"),
        ("0 0\n1 7\n", "line 5: the method 7 is unknown"),
        ("0 0\n1 1\n", "line 5: expected the mass A0"),
        ("0 0\n2 0\n1 1 1 1 0 -2.5\n", "line 7: expected two-body element 2 of 2"),
        ("0 0\n1 0\n1 1 1 1 0\n", "line 6"),
        ("0 0\n1 0\n1 2 1 2 0 1.5\n", "line 6: two particles in these orbits cannot have J = 0"),
        ("0 0\n1 1 1 1e5\n1 1 1 1 0 -2.5\n", "limit"),
        ("1 0\n1 1 1e300\n", "limit"),
    ] {
        let file = Saved::new(format!("{head}{rest}"));
        assert!(file.space().valence(0, 2).count().is_ok());
        assert_refused(file.space().valence(0, 2).monopole(1.0).unwrap().count(), words);
    }
    let longer = Saved::new(format!("{head}0 0\n0 0 18 -0.3\n1 1 1 1 0 -2.5\n"));
    assert!(
        longer.space().valence(0, 2).monopole(1.0).unwrap().count().unwrap().notes()[0]
            .contains("line 6")
    );
}

#[test]
fn what_cannot_be_planned_is_refused_by_name() {
    let (sd, helium) = (Space::named("sd").unwrap().valence(2, 2), no_core("4He", 4));
    assert_refused(sd.clone().monopole(1.0).unwrap().elements().count(), "`monopole`");
    assert_refused(sd.clone().partitions("a.ptn").elements().count(), "`partitions`");
    assert_refused(sd.clone().elements().isospin(), "`isospin`");
    assert_refused(sd.clone().elements().filter(Filter::new().j(0)).count(), "`Filter::m`");
    assert_refused(sd.clone().intrinsic().count(), "`nmax`");
    assert_refused(sd.clone().within_nmax(2), "`hw` = 0..2");
    assert_refused(sd.clone().core("4He".parse().unwrap()), "Z = 8");
    assert_refused(sd.write_partitions(Vec::new()), ".snt");
    assert_refused(sd.monopole(f64::NAN), "NaN");
    assert_refused(helium.occupy("0s=2..4").unwrap().intrinsic().count(), "no other truncation");
    let cut = Space::emax(3).unwrap().within_nmax(4).unwrap().valence(2, 2);
    assert_refused(cut.intrinsic().count(), "lacks 2s1/2");
    assert_refused(no_core("208Pb", 40).elements().count(), "limit");
    assert_refused(no_core("4He", 100).elements().count(), "limit");
    let both = Saved::new("0 2 0 0\n1 0 0 1 1\n2 0 1 1 1\n");
    assert_refused(both.space().valence(0, 1).write_partitions(Vec::new()), "one parity");
}

#[test]
fn a_species_without_orbits_reads_back() {
    let file = Saved::new("0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n");
    let (lines, ptn) = written(&file.space().valence(0, 2));
    assert_eq!(lines[1..4], [vec![1, 3], vec![1], vec![1, 0, 2]]);
    assert_eq!(total(&file.space().partitions(&ptn.0).count().unwrap(), "total_levels"), "6");
}
