use std::collections::{BTreeMap, BTreeSet};

use jcount::{Bounds, Space};
use proptest::prelude::*;

use crate::determinants::{self, State, peel};
use crate::{Tally, assert_refused, column, operators, seeded, tally, total};

/// n, l and 2j.
const ORBITS: [[i64; 3]; 6] = [[0, 0, 1], [0, 1, 1], [0, 1, 3], [1, 0, 1], [0, 2, 3], [1, 1, 1]];

/// A small space with truncations. Its orbits are numbered from 0, the protons' first.
#[derive(Clone, Debug)]
struct Case {
    orbits: [Vec<[i64; 3]>; 2],
    weights: Vec<i64>,
    nucleons: [i64; 2],
    hw: Option<[u32; 2]>,
    /// For both species, the protons and the neutrons.
    max_weights: [Option<i64>; 3],
    occupy: Vec<(Vec<usize>, [u32; 2])>,
}

fn cases(symmetric: bool) -> impl Strategy<Value = Case> {
    let orbits = || prop::sample::subsequence(ORBITS.to_vec(), 2..4);
    let bounds = || (0u32..2, 0u32..4).prop_map(|(lo, len)| [lo, lo + len]);
    let occupy =
        prop::collection::vec((prop::collection::btree_set(0usize..6, 1..4), bounds()), 0..4);
    let max_weights = prop::array::uniform3(prop::option::weighted(0.3, 0i64..4));
    let all = (
        [orbits(), orbits()],
        prop::array::uniform6(-1i64..3),
        [0i64..4, 0i64..4],
        prop::option::of(bounds()),
        max_weights,
        occupy,
    );
    all.prop_map(move |(mut orbits, mut weights, nucleons, hw, mut max_weights, occupy)| {
        let first = orbits[0].len();
        if symmetric {
            (orbits[1], max_weights) = (orbits[0].clone(), [max_weights[0], None, None]);
            weights.copy_within(..first, first);
        }
        let len = first + orbits[1].len();
        let members = |picked: BTreeSet<usize>| {
            let all = picked.iter().flat_map(|&orbit| {
                if symmetric { [orbit % first, orbit % first + first] } else { [orbit % len; 2] }
            });
            all.collect::<BTreeSet<_>>().into_iter().collect()
        };
        let occupy = occupy.into_iter().map(|(picked, bounds)| (members(picked), bounds)).collect();
        Case { orbits, weights: weights[..len].to_vec(), nucleons, hw, max_weights, occupy }
    })
}

impl Case {
    fn space(&self) -> Space {
        let rows = self
            .orbits
            .concat()
            .into_iter()
            .zip(&self.weights)
            .map(|([n, l, j], w)| format!("{n} {l} {}.5 {w}\n", j / 2));
        let file = format!(
            "pns\n{} {}\n{}",
            self.orbits[0].len(),
            self.orbits[1].len(),
            rows.collect::<String>()
        );
        let mut space = Space::from_reader(file.as_bytes(), "case.sps").unwrap();
        space =
            self.hw.iter().fold(space, |space, &[lo, hi]| space.hw(Bounds::new(lo, hi).unwrap()));
        for (most, set) in self.max_weights.iter().zip([
            Space::max_weight,
            Space::max_weight_protons,
            Space::max_weight_neutrons,
        ]) {
            space = most.iter().fold(space, |space, &most| set(space, most));
        }
        self.occupy.iter().fold(space, |space, (orbits, [lo, hi])| {
            let numbers: Vec<_> = orbits.iter().map(|orbit| (orbit + 1).to_string()).collect();
            space.occupy(&format!("{}={lo}..{hi}", numbers.join(","))).unwrap()
        })
    }

    fn filled(&self) -> Space {
        self.space().valence(self.nucleons[0], self.nucleons[1])
    }

    /// With the projections 2Tz and 2m.
    fn states(&self) -> Vec<State> {
        let all = self.orbits.concat().into_iter().enumerate();
        all.flat_map(|(orbit, [_, l, j])| {
            determinants::multiplet(
                orbit,
                l,
                j,
                &[if orbit < self.orbits[0].len() { -1 } else { 1 }],
            )
        })
        .collect()
    }

    /// The quanta, then the weights of both species, the protons and the neutrons.
    fn sums(&self, occupations: &[i64]) -> [i64; 4] {
        let quanta = self
            .orbits
            .concat()
            .iter()
            .zip(occupations)
            .map(|([n, l, _], k)| (2 * n + l) * k)
            .sum();
        let each: Vec<i64> = self.weights.iter().zip(occupations).map(|(w, k)| w * k).collect();
        let (protons, neutrons) = each.split_at(self.orbits[0].len());
        [quanta, each.iter().sum(), protons.iter().sum(), neutrons.iter().sum()]
    }

    /// Every determinant of this many nucleons that meets the nucleus's own limits, whatever its Tz.
    fn listed(&self, also: impl Fn(&[i64]) -> bool) -> Tally {
        let (states, [z, n]) = (self.states(), self.nucleons);
        let mut least = [i64::MAX; 4];
        determinants::each(&states, (z + n) as usize, &mut |occupations, key| {
            if key[1] == n - z {
                least
                    .iter_mut()
                    .zip(self.sums(occupations))
                    .for_each(|(least, sum)| *least = sum.min(*least));
            }
        });
        determinants::count(&states, (z + n) as usize, |occupations, _| {
            let (sums, within) = (self.sums(occupations), |value: i64, [lo, hi]: [u32; 2]| {
                (lo.into()..=hi.into()).contains(&value)
            });
            self.hw.is_none_or(|hw| within(sums[0] - least[0], hw))
                && (0..3).all(|which| {
                    self.max_weights[which]
                        .is_none_or(|most| sums[which + 1] - least[which + 1] <= most)
                })
                && self.occupy.iter().all(|(orbits, bounds)| {
                    within(orbits.iter().map(|&orbit| occupations[orbit]).sum(), *bounds)
                })
                && also(occupations)
        })
    }

    /// The nucleus's own levels, by parity and J.
    fn levels(&self, also: impl Fn(&[i64]) -> bool) -> Tally {
        let own = self
            .listed(also)
            .into_iter()
            .filter(|(key, _)| key[1] == self.nucleons[1] - self.nucleons[0]);
        peel(own.map(|(key, count)| (vec![key[0], key[2]], count)).collect(), 1)
    }
}

fn by_first(levels: Tally) -> Tally {
    levels.into_iter().fold(Tally::new(), |mut sums, (key, count)| {
        *sums.entry(vec![key[0]]).or_default() += count;
        sums
    })
}

fn only(tally: Tally, labels: &[i64]) -> Tally {
    tally
        .into_iter()
        .filter_map(|(key, count)| Some((key.strip_prefix(labels)?.to_vec(), count)))
        .collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn dimensions_and_charts_match_determinants(case in cases(false)) {
        let (table, want) = (case.filled().count().unwrap(), case.levels(|_| true));
        prop_assert_eq!(&tally(&table, &["parity", "J"], "count"), &want);
        for (key, states) in tally(&table, &["parity", "J"], "m_scheme") {
            prop_assert_eq!(states, want.iter().filter(|(level, _)| level[0] == key[0] && level[1] >= key[1]).map(|(_, count)| count).sum::<u64>());
        }
        let chart = tally(&case.space().chart().unwrap(), &["protons", "neutrons", "parity"], "m_scheme");
        prop_assert_eq!(only(chart, &case.nucleons.map(|count| 2 * count)), by_first(want));
    }

    #[test]
    fn isospin_matches_determinants(case in cases(true)) {
        let mut want = peel(peel(case.listed(|_| true), 2), 1);
        want.retain(|key, _| key[1] >= (case.nucleons[0] - case.nucleons[1]).abs());
        prop_assert_eq!(tally(&case.filled().isospin().unwrap(), &["parity", "T", "J"], "count"), want);
    }

    #[test]
    fn each_step_of_a_scan_is_that_truncation(case in cases(false)) {
        let case = Case { hw: None, max_weights: [Some(3), None, None], ..case };
        let scan = case.filled().scan().unwrap();
        if !scan.about().contains(&("scan", jcount::Cell::Text("max-weight".into()))) {
            // The weights bound nothing, so the scan is that of the other truncations.
            let without = Case { max_weights: [None; 3], ..case }.filled().scan().unwrap();
            prop_assert!(scan.rows().eq(without.rows()));
            return Ok(());
        }
        let (steps, mut before) = (column(&scan, "step"), Tally::new());
        for step in 0..=3 {
            let want = by_first(Case { max_weights: [Some(step), None, None], ..case.clone() }.levels(|_| true));
            // The scan may end only where a further step would add nothing.
            let listed = only(tally(&scan, &["step", "parity"], "m_scheme"), &[2 * step]);
            prop_assert_eq!(if steps.contains(&step.to_string()) { &listed } else { &before }, &want);
            before = want;
        }
    }

    #[test]
    fn partition_lists_match_determinants(case in cases(false), parity in 0i64..2, salt in 0i64..50) {
        let ([z, n], first) = (case.nucleons, case.orbits[0].len());
        let picked = |occupations: &[i64]| occupations.iter().fold(salt, |hash, k| (hash * 31 + k) % 101) % 3 > 0;
        let (mut rows, mut pairs) = ([BTreeMap::new(), BTreeMap::new()], BTreeSet::new());
        determinants::each(&case.states(), (z + n) as usize, &mut |occupations, key| {
            if key[..2] == [parity, n - z] && picked(occupations) {
                let parts = [&occupations[..first], &occupations[first..]];
                pairs.insert([0, 1].map(|species| {
                    let next = rows[species].len() + 1;
                    *rows[species].entry(parts[species].to_vec()).or_insert(next)
                }));
            }
        });
        let mut text = format!("{z} {n} {}\n{} {}\n", 1 - 2 * parity, rows[0].len(), rows[1].len());
        for rows in rows {
            for (number, row) in rows.into_iter().map(|(row, number)| (number, row)).collect::<BTreeMap<_, _>>() {
                text += &format!("{number} {}\n", row.iter().map(i64::to_string).collect::<Vec<_>>().join(" "));
            }
        }
        text += &format!("{}\n{}", pairs.len(), pairs.iter().map(|[p, n]| format!("{p} {n}\n")).collect::<String>());
        let mut want = case.levels(picked);
        want.retain(|key, _| key[0] == parity);
        let table = case.space().partitions(crate::files::saved("random.ptn", text.as_bytes())).count().unwrap();
        prop_assert_eq!(tally(&table, &["parity", "J"], "count"), want);
    }
}

fn named(name: &str, nucleus: &str) -> Space {
    Space::named(name).unwrap().nucleus(nucleus.parse().unwrap())
}

fn coreless(nucleus: &str, nmax: u64) -> Space {
    Space::nmax(nmax).unwrap().nucleus(nucleus.parse().unwrap())
}

#[test]
fn known_dimensions() {
    // KSHELL's count_dim and BIGSTICK's menu option m0. KSHELL wraps on 166Dy.
    let spaces = [
        (named("sdpf", "40Ca").parity(Some(jcount::Parity::Even)), "1542731956138776"),
        (named("jj56", "Dy166").parity(Some(jcount::Parity::Even)), "10108366904404220702"),
        (
            named("sdpfsdg", "67Ni")
                .hw(Bounds::new(0, 1).unwrap())
                .parity(Some(jcount::Parity::Odd)),
            "219781",
        ),
        (coreless("12C", 8), "594496743"),
        (coreless("7Li", 7), "2100543"),
        (coreless("16O", 5), "3386856"),
    ];
    for (space, dimension) in spaces {
        assert_eq!(total(&space.count().unwrap(), "total_levels"), dimension);
    }
    assert_eq!(
        tally(&named("sd", "28Si").isospin().unwrap(), &["T", "J"], "count")[&vec![0, 4]],
        3276
    );
}

#[test]
fn isospin_without_a_core_keeps_the_same_absolute_quanta() {
    // The lowest states of 16O have T = 0 alone: 16N needs one more quantum.
    assert_eq!(column(&coreless("16O", 0).isospin().unwrap(), "T"), ["0"]);
}

#[test]
fn isospin_matches_the_eigenvalues_of_its_raising_operator() {
    for (nucleus, [z, n], least, nmax) in
        [("4He", [2, 2], 0, 2), ("3H", [1, 2], 0, 3), ("6He", [2, 4], 2, 1), ("6Li", [3, 3], 2, 0)]
    {
        // Quanta and doubled m, for the protons and then for the neutrons.
        let shells = (0..=nmax + least.min(1))
            .flat_map(|quanta| (0..=quanta).map(move |step| (quanta, 2 * step + 1)));
        let states: Vec<(i64, i64)> =
            shells.flat_map(|(quanta, j)| (-j..=j).step_by(2).map(move |m| (quanta, m))).collect();
        let (costs, ms): (Vec<_>, Vec<_>) = states.repeat(2).into_iter().unzip();
        let mut kets = operators::kets(&costs, z + n, least + nmax, 1);
        kets.retain(|ket| {
            let quanta: i64 = ket.iter().zip(&costs).map(|(k, cost)| k * cost).sum();
            ket[..states.len()].iter().sum::<i64>() == z && (quanta - least - nmax) % 2 == 0
        });
        let raising = (0..states.len())
            .map(|state| (1, vec![(false, state), (true, states.len() + state)]))
            .collect();
        let eigenvalues: Vec<_> = (n - z..=n + z)
            .step_by(2)
            .map(|t| (t, (t * (t + 2) - (n - z) * (n - z + 2)) / 4))
            .collect();
        let want = peel(operators::spectrum(&raising, &kets, &ms, &eigenvalues, false), 1);
        let space = coreless(nucleus, nmax as u64);
        assert_eq!(tally(&space.isospin().unwrap(), &["T", "J"], "count"), want, "{nucleus}");
        let last_step =
            only(tally(&space.scan_by_isospin().unwrap(), &["step", "T"], "m_scheme"), &[2 * nmax]);
        assert_eq!(last_step, by_first(want), "{nucleus}");
    }
}

#[test]
fn each_named_space_ends_on_closed_shells() {
    let closures = [2, 8, 20, 28, 32, 40, 50, 70, 82, 126, 184];
    for row in Space::list().rows() {
        let chart =
            Space::named(row[0].to_string().split(' ').next().unwrap()).unwrap().chart().unwrap();
        assert!(
            ["Z", "N"].iter().all(
                |name| closures.contains(&column(&chart, name).pop().unwrap().parse().unwrap())
            ),
            "{}",
            row[0]
        );
    }
}

#[test]
fn spaces_and_orbits_by_the_names_that_other_programs_give() {
    for (alias, name) in
        [("sd-shell", "sd"), ("FP-shell", "pf"), ("sdfp-shell", "sdpf"), ("jj44pn", "jj44")]
    {
        let system =
            |name| Space::open(name).unwrap().valence(1, 0).count().unwrap().system().to_string();
        assert_eq!(system(alias), system(name));
    }
    let occupied =
        |limit: &str| named("sdpf", "24Mg").occupy(limit).and_then(|space| space.count());
    for (limit, by_number) in [
        ("p_0f7/2=1..", "4=1..99"),
        ("n0f7=..1", "11=0..1"),
        ("f7=1..2", "4,11=1..2"),
        ("p3=1..2", "6,13=1..2"),
        ("p_{1/2}=1..1", "7,14=1..1"),
        ("p1p3=1..1", "6=1..1"),
        ("0d=3..5", "1,2,8,9=3..5"),
        ("pf=0..2", "4,5,6,7,11,12,13,14=0..2"),
        ("p_pf=1..2", "4,5,6,7=1..2"),
        ("n:sd-shell=3..", "8,9,10=3..4"),
    ] {
        let (table, want) = (occupied(limit).unwrap(), occupied(by_number).unwrap());
        assert!(table.rows().eq(want.rows()) && table.notes().is_empty(), "{limit}");
    }
    assert!(occupied("4,11=0..1").unwrap().notes()[0].contains("11 is 0f7/2 of the neutrons"));
    assert_refused(occupied("p 0f7/2=0..1"), "a species or an l");
    assert_refused(named("spsdpf", "4He").occupy("p=0..1").unwrap().count(), "ambiguous");
}

#[test]
fn a_small_n_is_nitrogen_only_where_nitrogen_has_that_mass() {
    // BIGSTICK, for eight neutrons.
    assert_eq!(total(&coreless("8n", 4).count().unwrap(), "total_levels"), "7424");
    let nitrogen = coreless("14n", 0).count().unwrap();
    assert!(nitrogen.system().contains("14N") && nitrogen.notes()[0].contains("neutrons)` = 14"));
    assert!(named("p", "14n").count().unwrap().notes().is_empty());
    assert_eq!(coreless("8N", 0).count().unwrap().system(), "--nucleus 8N --nmax 0");
}

#[test]
fn a_scan_opens_a_full_orbit_from_the_top() {
    let scan = named("pf", "56Ni").occupy("f7/2=12..16").unwrap().scan().unwrap();
    assert_eq!(column(&scan, "step"), ["16", "15", "14", "13", "12"]);
    assert_eq!(column(&scan, "m_scheme")[4], "497805");
}

#[test]
fn bad_questions_name_their_cause() {
    let occupied = |space: &str, limit: &str| {
        named(space, "56Ni").occupy(limit).and_then(|space| space.count())
    };
    assert_refused(named("sd", "56Ni").count(), "from 8 to 20");
    assert_refused(Space::named("sd").unwrap().valence(-13, 0).count(), "at most 12");
    assert_refused(Space::named("sd").unwrap().count(), "needs a nucleus");
    assert_refused(occupied("pf", "g9/2=0..1"), "fits no orbit");
    assert_refused(occupied("pf", "9=0..1"), "fits no orbit");
    assert_refused(occupied("sdpfsdg", "d5/2=0..1"), "several");
    assert_refused(occupied("pf", "1,f7/2=0..1"), "twice");
    assert_refused(occupied("pf", "f7/2=4"), "0..4");
    assert_refused(occupied("pf", "p:f7/2,p3/2=0..4"), "p: or n:");
    assert_refused(named("pf", "56Ni").max_weight(2).count(), "weights");
    assert_refused(named("pf", "56Ni").scan(), "truncation");
    assert_refused(named("jj56", "140Ba").isospin(), "isospin");
    assert_refused(named("pf", "56Ni").occupy("p:f7/2=6..8").unwrap().isospin(), "isospin");
}

#[test]
fn a_chart_of_long_counts_matches_single_nuclei() {
    let space = Space::emax(5).unwrap();
    let chart = space.chart().unwrap();
    let [protons, neutrons, parities, sizes] =
        ["protons", "neutrons", "parity", "m_scheme"].map(|name| column(&chart, name));
    assert!(sizes.iter().any(|size| size.len() > 60));
    for row in (0..chart.len()).step_by(1777) {
        let one =
            space.clone().valence(protons[row].parse().unwrap(), neutrons[row].parse().unwrap());
        let table = one.parity(Some(parities[row].parse().unwrap())).count().unwrap();
        assert_eq!(total(&table, "total_levels"), sizes[row]);
    }
}
