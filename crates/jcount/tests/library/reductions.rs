//! Reductions beside a list of their CSFs, and LS expansions beside a list of determinants.

use jcount::{Csfs, Filter, Hamiltonian, OrbitalOrder, Span, Table};
use proptest::prelude::*;

use crate::csf_lists::{csfs, passes, subshells};
use crate::determinants::{self, peel};
use crate::{Tally, column, half, seeded, tally};
use Hamiltonian::{Breit, Coulomb};

/// The n and l of the subshells that the twins know.
const SUBSHELLS: [(i64, i64); 7] = [(2, 0), (2, 1), (3, 0), (3, 1), (3, 2), (4, 0), (4, 3)];
const ORDERS: [OrbitalOrder; 3] =
    [OrbitalOrder::Default, OrbitalOrder::Reverse, OrbitalOrder::Symmetry];

type Configuration = [i64; 7];

fn parity(configuration: &[i64]) -> i64 {
    configuration.iter().zip(SUBSHELLS).map(|(w, (_, l))| w * l).sum::<i64>() % 2
}

fn written(configuration: &Configuration, entry: fn(String, i64) -> String) -> String {
    let each = configuration.iter().zip(SUBSHELLS).filter(|own| *own.0 > 0);
    let each = each.map(|(&w, (n, l))| entry(format!("{n}{}", &"spdf"[l as usize..][..1]), w));
    each.collect::<Vec<_>>().join(" ")
}

fn name(configuration: &Configuration) -> String {
    written(configuration, |subshell, w| format!("{subshell}{w}"))
}

/// An expansion over helium, into every subshell of [`SUBSHELLS`].
#[derive(Clone, Debug)]
struct Expansion {
    references: Vec<Configuration>,
    excitations: i64,
}

/// The references keep to the first so many subshells.
fn expansions(electrons: usize, subshells: usize) -> impl Strategy<Value = Expansion> {
    let places = prop::collection::vec(0..subshells, electrons);
    let reference = places.prop_filter_map("overfull", |places| {
        let w = |own| places.iter().filter(|&&place| place == own).count() as i64;
        (0..7).all(|own| w(own) <= 4 * SUBSHELLS[own].1 + 2).then(|| std::array::from_fn(w))
    });
    (prop::collection::vec(reference, 1..3), 0i64..4)
        .prop_map(|(references, excitations)| Expansion { references, excitations })
}

impl Expansion {
    fn question(&self) -> Csfs {
        let references = self.references.iter().map(name);
        Csfs::new(references, "4s,3p,3d,4f", self.excitations).unwrap().core("He").unwrap()
    }

    /// A run of the generator, for each 2J of a range.
    fn run(&self, order: usize, [lo, hi]: [i64; 2]) -> String {
        let line = |own| written(own, |subshell, w| format!("{subshell}({w},*)")) + "\n";
        let references: String = self.references.iter().map(line).collect();
        let (order, most) = (["*", "R", "s"][order], self.excitations);
        format!(
            "rcsfgenerate <<E\n{order}\n1\n{references}\n4s,3p,3d,4f\n{lo},{hi}\n{most}\nn\nE\n"
        )
    }

    fn holds(&self, configuration: &[i64]) -> bool {
        self.references.iter().any(|reference| {
            let moved = configuration.iter().zip(reference).map(|(w, own)| (w - own).max(0));
            moved.sum::<i64>() <= self.excitations && parity(reference) == parity(configuration)
        })
    }

    fn configurations(&self) -> Vec<Configuration> {
        let electrons: i64 = self.references[0].iter().sum();
        let mut all = vec![[0; 7]];
        for (place, (_, l)) in SUBSHELLS.into_iter().enumerate() {
            let longer = |own: Configuration| {
                (0..=(electrons - own.iter().sum::<i64>()).min(4 * l + 2))
                    .map(move |w| std::array::from_fn(|at| if at == place { w } else { own[at] }))
            };
            all = all.into_iter().flat_map(longer).collect();
        }
        all.retain(|own| own.iter().sum::<i64>() == electrons && self.holds(own));
        all
    }
}

/// What the twin keeps of each configuration, by parity and 2J, up to `highest`.
fn kept(
    [list, multireference]: [&Expansion; 2],
    (order, is_breit): (usize, bool),
    highest: i64,
) -> Vec<(Configuration, Tally)> {
    let mut places: Vec<usize> = (0..7).collect();
    places.sort_by_key(|&place| {
        let (n, l) = SUBSHELLS[place];
        [(n, l), (-n, -l), (l, n)][order]
    });
    let ls: Vec<_> = places.iter().map(|&place| SUBSHELLS[place].1).collect();
    let listed = |own: &Configuration| {
        let all = csfs(&ls, &places.iter().map(|&place| own[place]).collect::<Vec<_>>());
        all.into_iter().filter(|csf| csf.spin() <= highest).collect::<Vec<_>>()
    };
    let (references, parts) = (multireference.configurations(), subshells(&ls));
    let others: Vec<_> = references.iter().map(|own| (parity(own), listed(own))).collect();
    let mut all = list.configurations();
    all.retain(|own| !references.contains(own));
    let of = |own: &Configuration| {
        let (mut tally, sign) = (Tally::new(), parity(own));
        for csf in listed(own) {
            let mut others =
                others.iter().filter(|other| other.0 == sign).flat_map(|other| &other.1);
            if references.contains(own) || others.any(|other| passes(&parts, &csf, other, is_breit))
            {
                *tally.entry(vec![sign, csf.spin()]).or_default() += 1;
            }
        }
        (*own, tally)
    };
    all.iter().chain(&references).map(of).collect()
}

fn summed(all: &[(Configuration, Tally)]) -> Tally {
    let mut sum = Tally::new();
    for (key, count) in all.iter().flat_map(|own| &own.1) {
        *sum.entry(key.clone()).or_default() += count;
    }
    sum
}

/// The rows that have a count, as sorted text, from the columns of these names.
fn lines(table: &Table, names: &[&str]) -> Vec<String> {
    let columns: Vec<_> = names.iter().map(|name| column(table, name)).collect();
    let line = |row: usize| columns.iter().map(|own| &*own[row]).collect::<Vec<_>>().join(" ");
    let mut lines: Vec<_> =
        (0..table.len()).map(line).filter(|line| !line.ends_with(" 0")).collect();
    lines.sort();
    lines
}

fn hamiltonian(is_breit: bool) -> Hamiltonian {
    if is_breit { Breit } else { Coulomb }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn reductions_match_a_list_of_csfs(list in (2usize..5).prop_flat_map(|n| expansions(n, 7)), order in 0usize..3, is_breit: bool) {
        let (electrons, alone) = (list.references[0].iter().sum::<i64>(), Expansion { excitations: 0, ..list.clone() });
        let highest = 4 + electrons % 2;
        let want = kept([&list, &alone], (order, is_breit), highest);
        let whole = list.question().at(Span::new(half(electrons % 2), half(highest)).unwrap());
        let question = whole.clone().interacting(hamiltonian(is_breit)).order(ORDERS[order]);
        let table = question.count().unwrap();
        prop_assert_eq!(tally(&table, &["parity", "J"], "count"), summed(&want));
        prop_assert_eq!(column(&table, "before"), column(&whole.count().unwrap(), "count"));
        let rows = want.iter().flat_map(|(own, tally)| tally.iter().map(move |(key, count)| format!("{} {} {count}", name(own), half(key[1]))));
        let mut rows: Vec<_> = rows.collect();
        rows.sort();
        let split = question.by_configuration().count().unwrap();
        prop_assert_eq!(lines(&split, &["configuration", "J", "count"]), rows);
        prop_assert_eq!(split.totals(), table.totals());
    }

    #[test]
    fn a_script_may_reduce_against_any_generated_list(list in expansions(3, 7), mut other in expansions(3, 4), order in 0usize..3, is_breit: bool, highest in 1i64..3) {
        other.excitations %= 2;
        let answer = 1 + u8::from(is_breit);
        let (first, second) = (other.run(order, [1, 3]), list.run(order, [1, 2 * highest - 1]));
        let script = format!("{first}cp rcsf.out rcsfmr.inp\n{second}cp rcsf.out rcsf.inp\necho {answer} | rcsfinteract");
        let mut want = summed(&kept([&other, &other], (order, is_breit), 3));
        want.extend(summed(&kept([&list, &other], (order, is_breit), 2 * highest - 1)));
        let mut got = tally(&Csfs::from_reader(script.as_bytes(), "job.sh").unwrap().count().unwrap(), &["run", "parity", "J"], "count");
        got = got.into_iter().filter(|own| own.0[0] == 6).map(|(key, count)| (key[1..].to_vec(), count)).collect();
        prop_assert_eq!(got, want);
    }

    #[test]
    fn the_lists_of_rcsfsplit_are_the_csfs_within_each_set(list in expansions(3, 5), tops in prop::collection::vec((2i64..5, 0i64..4), 1..6), is_reduced: bool, only_j in prop::option::of(0i64..3), is_even in prop::option::of(any::<bool>())) {
        let (other, highest) = (Expansion { excitations: 0, ..list.clone() }, 5);
        // A reduced list is counted only where the set holds its references.
        let tops = [&tops[..], if is_reduced { &[(4, 0), (4, 1), (4, 2)] } else { &[] }].concat();
        let tops: Vec<_> = tops.into_iter().map(|(n, l)| (if is_reduced { n.max(3) } else { n }, l)).collect();
        let set: Vec<_> = tops.iter().map(|&(n, l)| format!("{n}{}", &"spdf"[l as usize..][..1])).collect();
        let reduce = if is_reduced { "cp rcsf.out rcsf.inp; echo 1 | rcsfinteract" } else { "" };
        let (first, second) = (other.run(0, [1, highest]), list.run(0, [1, highest]));
        let script = format!("{first}cp rcsf.out rcsfmr.inp\n{second}{reduce}\ncp rcsf.out a.c\nrcsfsplit <<E\na\n1\n{}\nb\nE", set.join(","));
        let is_within = |own: &Configuration| own.iter().zip(SUBSHELLS).all(|(&w, (n, l))| {
            w == 0 || (tops.iter().any(|top| top.1 == l) && tops.iter().all(|top| top.1 != l || n <= top.0))
        });
        // Against itself, a list is kept whole.
        let mut all = kept([&list, if is_reduced { &other } else { &list }], (0, false), highest);
        all.retain(|own| is_within(&own.0) && is_even.is_none_or(|is_even| is_even == (parity(&own.0) == 0)));
        let want: u64 = summed(&all).into_iter().filter(|own| only_j.is_none_or(|j| own.0[1] == 2 * j + 1)).map(|own| own.1).sum();
        let mut filter = only_j.map_or(Filter::new(), |j| Filter::new().j(jcount::HalfInt::from_twice(2 * j + 1)));
        if let Some(is_even) = is_even {
            filter = filter.parity(if is_even { jcount::Parity::Even } else { jcount::Parity::Odd });
        }
        let notes = Csfs::from_reader(script.as_bytes(), "job.sh").unwrap().filter(filter).count().unwrap().notes().concat();
        prop_assert!(notes.contains(&format!(": {want} CSFs in ab.c")), "{}: {}", want, notes);
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn ls_expansions_match_determinants(list in (3usize..5).prop_flat_map(|n| expansions(n, 7))) {
        let spin_orbitals = |(orbit, (_, l)): (usize, (i64, i64))| [-1, 1].into_iter().flat_map(move |spin| determinants::multiplet(orbit, l, 2 * l, &[spin]));
        let states: Vec<_> = SUBSHELLS.into_iter().enumerate().flat_map(spin_orbitals).collect();
        let electrons = list.references[0].iter().sum::<i64>() as usize;
        let want = peel(peel(determinants::count(&states, electrons, |own, _| list.holds(own)), 1), 2);
        let question = list.question().filter(Filter::new().l("0..12".parse::<Span>().unwrap()));
        let (table, split) = (question.count().unwrap(), question.by_configuration().count().unwrap());
        prop_assert_eq!(tally(&table, &["parity", "S", "L"], "count"), want.clone());
        prop_assert_eq!(tally(&split, &["parity", "S", "L"], "count"), want);
        prop_assert_eq!(split.totals(), table.totals());
    }
}

#[test]
fn a_spin_past_any_word_of_bits_is_held() {
    // In the reverse order, every running spin is near 70.
    let ls = [70, 1, 1, 0, 0];
    let question = Csfs::new(["1s 2p 71[70]1"], "2s,3p", 2).unwrap().interacting(Coulomb);
    let split = question.order(OrbitalOrder::Reverse).by_configuration().count().unwrap();
    let rows = lines(&split, &["configuration", "J", "count"]);
    let references = csfs(&ls, &[1, 0, 1, 0, 1]);
    for (name, electrons) in [("1s1 3p1", [1, 1, 0, 0, 1]), ("2s1 3p1", [1, 1, 0, 1, 0])] {
        let (all, mut kept) = (csfs(&ls, &electrons), Tally::new());
        for csf in &all {
            if references.iter().any(|other| passes(&subshells(&ls), csf, other, false)) {
                *kept.entry(vec![csf.spin()]).or_default() += 1;
            }
        }
        let start = format!("{name} 71[70]1");
        let want = kept.iter().map(|(j, count)| format!("{start} {} {count}", half(j[0])));
        let got = rows.iter().filter(|row| row.starts_with(&start)).cloned();
        assert_eq!(got.collect::<Vec<_>>(), want.collect::<Vec<_>>());
    }
}
