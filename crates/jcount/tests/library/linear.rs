//! Linear molecules and the active spaces of a file, against determinants that are listed and reflected.

use std::collections::BTreeMap;

use jcount::{BigUint, Ci, ErrorKind, Filter, Table};
use proptest::prelude::*;

use crate::{assert_refused, column, half, seeded, total};

/// The CSFs and the determinants, by the labels of a row.
type Rows = BTreeMap<Vec<String>, [u64; 2]>;

fn rows(table: &Table, labels: &[&str]) -> Rows {
    let columns: Vec<_> = labels.iter().map(|name| column(table, name)).collect();
    let counts = ["count", "determinants"].map(|name| column(table, name));
    let row = |row: usize| {
        let key = columns.iter().map(|own| own[row].clone()).collect();
        (key, counts.each_ref().map(|own| own[row].parse().unwrap()))
    };
    (0..table.len()).map(row).collect()
}

/// A space: each shell's λ and whether it is u, and the bounds on its electrons.
type Space = (Vec<(i64, bool)>, Option<(u32, u32)>);

/// Each orbital's space, its Lz and whether it is u. The two of a shell lie side by side.
fn orbitals(spaces: &[Space]) -> Vec<(usize, i64, bool)> {
    let mut orbitals = Vec::new();
    for (space, (shells, _)) in spaces.iter().enumerate() {
        for &(lambda, is_u) in shells {
            orbitals.push((space, lambda, is_u));
            orbitals.extend((lambda > 0).then_some((space, -lambda, is_u)));
        }
    }
    orbitals
}

/// The determinants of M_S >= 0 by Lz, u and 2M_S, beside the sum of their diagonal elements under
/// the reflection.
fn listed(
    spaces: &[Space],
    electrons: u32,
    cumulative: bool,
) -> BTreeMap<(i64, bool, i64), [i64; 2]> {
    let (orbitals, mut found) = (orbitals(spaces), BTreeMap::<_, [i64; 2]>::new());
    for bits in (0u32..1 << (2 * orbitals.len())).filter(|bits| bits.count_ones() == electrons) {
        let filled: Vec<_> = (0..32).filter(|place| bits >> place & 1 == 1).collect();
        let of = |place: usize| orbitals[place / 2];
        let meets = spaces.iter().enumerate().all(|(space, (_, bounds))| {
            let first = if cumulative { 0 } else { space };
            let held =
                filled.iter().filter(|&&place| (first..=space).contains(&of(place).0)).count();
            bounds.is_none_or(|(lo, hi)| (lo..=hi).contains(&(held as u32)))
        });
        let twice_m: i64 = filled.iter().map(|place| 1 - 2 * (*place as i64 % 2)).sum();
        if !meets || twice_m < 0 {
            continue;
        }
        let image: Vec<_> = filled
            .iter()
            .map(|&place| (place as i64 + 2 * of(place).1.signum()) as usize)
            .collect();
        let swaps: usize = (0..image.len())
            .map(|i| image[..i].iter().filter(|&&own| own > image[i]).count())
            .sum();
        let lz = filled.iter().map(|&place| of(place).1).sum();
        let is_u = filled.iter().filter(|&&place| of(place).2).count() % 2 == 1;
        let entry = found.entry((lz, is_u, twice_m)).or_default();
        entry[0] += 1;
        if image.iter().all(|place| filled.contains(place)) {
            entry[1] += 1 - 2 * (swaps as i64 % 2);
        }
    }
    found
}

/// Takes the difference in M_S, and leaves out the rows that have no determinants.
fn by_spin(determinants: &BTreeMap<(Vec<String>, i64), i64>) -> Rows {
    let rows =
        determinants.iter().filter(|(_, count)| **count > 0).map(|((labels, twice), &count)| {
            let above = determinants.get(&(labels.clone(), twice + 2)).unwrap_or(&0);
            let key = [&labels[..], &[half(*twice).to_string()]].concat();
            (key, [(count - above) as u64, count as u64])
        });
    rows.collect()
}

fn terms(spaces: &[Space], electrons: u32, cumulative: bool, has_centre: bool) -> Rows {
    const NAMES: &str = "Sigma Pi Delta Phi Gamma H I K L M N O Q R T U V W X Y Z";
    let mut determinants = BTreeMap::new();
    for ((lz, is_u, twice_m), [count, trace]) in listed(spaces, electrons, cumulative) {
        let parity = if !has_centre {
            ""
        } else if is_u {
            "_u"
        } else {
            "_g"
        };
        let parts = match lz {
            ..0 => vec![],
            0 => vec![("+", (count + trace) / 2), ("-", (count - trace) / 2)],
            _ => vec![("", count)],
        };
        for (sign, count) in parts {
            let name = NAMES.split(' ').nth(lz as usize).unwrap();
            *determinants.entry((vec![format!("{name}{parity}{sign}")], twice_m)).or_default() +=
                count;
        }
    }
    by_spin(&determinants)
}

fn spaces() -> impl Strategy<Value = Vec<Space>> {
    let bounds = prop::option::of((0u32..3, 0u32..7).prop_map(|(lo, more)| (lo, lo + more)));
    let shell = (prop::sample::select(&[0, 0, 1, 1, 2][..]), any::<bool>());
    prop::collection::vec((prop::collection::vec(shell, 1..4), bounds), 1..4)
        .prop_filter("few enough to list", |all| orbitals(all).len() <= 8)
}

fn with_bounds(orbitals: String, bounds: Option<(u32, u32)>) -> String {
    orbitals + &bounds.map_or(String::new(), |(lo, hi)| format!("={lo}..{hi}"))
}

fn counted(ci: Ci, cumulative: bool, labels: &[&str]) -> Rows {
    match if cumulative { ci.cumulative() } else { ci }.count() {
        Ok(table) => rows(&table, labels),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Input);
            Rows::new()
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn typed_terms_match_reflected_determinants(
        spaces in spaces(),
        electrons in 0u32..9,
        cumulative: bool,
        has_centre: bool,
    ) {
        let texts = spaces.iter().map(|(shells, bounds)| {
            let mut counts = BTreeMap::<_, u32>::new();
            for &(lambda, is_u) in shells {
                let parity = if has_centre { ["g", "u"][usize::from(is_u)] } else { "" };
                *counts.entry(format!("{}{parity}", ["s", "p", "d"][lambda as usize])).or_default() += 1;
            }
            let each: Vec<_> = counts.iter().map(|(name, count)| format!("{count}{name}")).collect();
            with_bounds(each.join("+"), *bounds)
        });
        let group = if has_centre { "Dinfh" } else { "Cinfv" };
        let ci = Ci::new(texts).electrons(electrons.into()).group(group.parse().unwrap());
        let want = terms(&spaces, electrons, cumulative, has_centre);
        prop_assert_eq!(counted(ci, cumulative, &["irrep", "S"]), want);
    }

    #[test]
    fn the_spaces_of_a_file_match_listed_determinants(
        spaces in spaces(),
        electrons in 0u32..9,
        cumulative: bool,
        dialect in 0..4,
    ) {
        // A σg and a πu shell are frozen, and a last σu orbital stays empty.
        let own = orbitals(&spaces).into_iter().map(|(_, lz, is_u)| (lz, is_u));
        let all: Vec<_> = [(0, false), (1, true), (-1, true)].into_iter().chain(own).chain([(0, true)]).collect();
        let times = if dialect == 3 { 2 } else { 1 };
        let list = |label: fn(i64, i64) -> i64| {
            all.iter().map(|&(lz, is_u)| format!("{times}*{},", label(lz, is_u.into()))).collect::<String>()
        };
        let (parities, lz) = (list(|_, u| 1 + u), list(|lz, _| lz));
        let keys = match dialect {
            0 => format!("ORBSYM={parities} SYMLZ={lz}"),
            1 => format!("ORBSYM={parities} KSYM={lz} KMOD=0"),
            2 => format!("ORBSYM={}", list(|lz, u| if lz == 0 { 1 + u } else { 2 * lz + (3 + u) * lz.signum() })),
            _ => format!("ORBSYM={parities} SYMLZ={lz} UHF=.TRUE."),
        };
        let header = format!("&FCI NORB={}, NELEC={}, {keys} /", times * all.len(), electrons + 6);
        let texts = spaces.iter().map(|space| with_bounds(orbitals(std::slice::from_ref(space)).len().to_string(), space.1));
        let ci = Ci::from_reader(header.as_bytes(), "file").unwrap().frozen(3).spaces(texts);

        let by_lz = listed(&spaces, electrons, cumulative).into_iter().map(|((lz, is_u, twice_m), [count, _])| {
            ((vec![(1 + u8::from(is_u)).to_string(), lz.to_string()], twice_m), count)
        });
        prop_assert_eq!(counted(ci.clone().lz(), cumulative, &["irrep", "Lz", "S"]), by_spin(&by_lz.collect()));
        let want = terms(&spaces, electrons, cumulative, true);
        prop_assert_eq!(counted(ci.group("Dooh".parse().unwrap()), cumulative, &["irrep", "S"]), want);
    }
}

fn typed(spaces: &str, electrons: u64, group: &str) -> Ci {
    Ci::new(spaces.split(' ')).electrons(electrons).group(group.parse().unwrap())
}

#[test]
fn terms_add_up_to_the_irreps_of_d2h_and_c2v() {
    // N2 in cc-pVQZ, whole and as CISD, and OH. The two components of a term fall into two irreps.
    for (shells, linear, orbitals, finite, electrons) in [
        (
            "15sg+15su+10pu+10pg+6dg+6du+3fg+3fu+gg+gu",
            "Dinfh",
            "22ag+7b1g+13b2g+13b3g+7au+22b1u+13b2u+13b3u",
            "D2h",
            14,
        ),
        (
            "3sg+2su+pu 4sg+5su+2pu+3pg+dg+du=0..2",
            "Dinfh",
            "3ag+2b1u+b2u+b3u 5ag+b1g+3b2g+3b3g+au+6b1u+2b2u+2b3u=0..2",
            "D2h",
            14,
        ),
        ("9s+4p+d", "Cinfv", "10a1+a2+4b1+4b2", "C2v", 9),
    ] {
        let mut sums = BTreeMap::<_, BigUint>::new();
        for row in typed(shells, electrons, linear).count().unwrap().rows() {
            let name = row[0].to_string();
            let letter = name.split(['_', '+', '-']).next().unwrap();
            let names = "Sigma Pi Delta Phi Gamma H I K L M N O Q R T U V W X Y Z".split(' ');
            let lambda = names.clone().position(|own| own == letter);
            let lambda = lambda.unwrap_or_else(|| letter.trim_matches(['[', ']']).parse().unwrap());
            let [even, odd] = match name.split_once('_').map(|(_, end)| &end[..1]) {
                Some("g") => [["Ag", "B1g"], ["B2g", "B3g"]],
                Some(_) => [["B1u", "Au"], ["B2u", "B3u"]],
                None => [["A1", "A2"], ["B1", "B2"]],
            };
            let irreps = match lambda {
                0 if name.ends_with('+') => &even[..1],
                0 => &even[1..],
                _ => &[even, odd][lambda % 2][..],
            };
            for irrep in irreps {
                *sums.entry((irrep.to_string(), row[1].to_string())).or_default() +=
                    row[3].to_string().parse::<BigUint>().unwrap();
            }
        }
        let want = typed(orbitals, electrons, finite).count().unwrap();
        let want = want.rows().map(|row| {
            ((row[0].to_string(), row[1].to_string()), row[2].to_string().parse().unwrap())
        });
        assert_eq!(sums, want.collect());
    }
}

#[test]
fn groups_shells_and_terms_are_taken_as_people_type_them() {
    for group in ["Dinfh", "D∞h", "Dooh", "d_{\\infty h}", "D*h", "DINFH"] {
        for shells in [
            "2sg+2su+pu+pg",
            "2σg+2σu+πu+πg",
            "2Sigma_g,2sigma_u,Pi_u,pi_g",
            "2A1g+2A1u+E1ux+E1uy+E1g+0A2g",
        ] {
            let table = typed(shells, 10, group).count().unwrap();
            assert_eq!(table.system(), "-N 10 2sg+2su+pg+pu --group Dinfh");
        }
    }
    let nitrogen = |irrep| typed("2sg+2su+pu+pg", 10, "Dinfh").irrep(irrep).count().unwrap();
    for (names, term, count) in [
        (
            "1Σg+ ¹Σg⁺ X1Sigma_g+ 1Sigma+_g $^1\\Sigma_g^+$ ^{1}\\Sigma_{g}^{+} 1A1g 1sg+",
            "1Sigma_g+",
            "96",
        ),
        ("3Σu- 3A2u B'3Σu-", "3Sigma_u-", "100"),
        ("3Πu 3E1u 3E1ux C3Pi_u", "3Pi_u", "164"),
        ("1Δg 1∆g a1Delta_g 1E2g", "1Delta_g", "74"),
        ("1H_g 1E5g 1[5]g", "1H_g", "0"),
    ] {
        for table in names.split(' ').map(nitrogen) {
            assert_eq!([column(&table, "term"), column(&table, "count")], [[term], [count]]);
        }
    }
    assert_eq!(column(&nitrogen("A1g"), "count"), ["96", "84", "28", "2"]);
    let water = typed("3a1+b1+2b2", 8, "C2v").irrep("1A1").count().unwrap();
    assert_eq!(column(&water, "count"), ["37"]);
}

fn file(keys: &str) -> Ci {
    Ci::from_reader(format!("&FCI {keys} /").as_bytes(), "file").unwrap()
}

#[test]
fn a_file_gives_the_same_space_as_its_typed_orbitals() {
    let water = || file("NORB=7,NELEC=10,ORBSYM=1,1,3,1,2,1,3").group("C2v".parse().unwrap());
    for (ci, spaces, electrons) in [
        (water().frozen(1), "3a1+b1+2b2", 8),
        (water().spaces(["CAS(4,3)"]), "2a1+b1", 4),
        (water().spaces(["2", "3", "rest"]).ras(1, 2), "2a1=3..4 a1+b1+b2 a1+b2=0..2", 10),
        (water().frozen(1).spaces(["2a1+b2", "rest=0..2"]), "2a1+b2 a1+b1+b2=0..2", 8),
        (water().frozen(1).electrons(9).spaces(["2,1,1,0"]), "2a1+b1+b2", 7),
    ] {
        let want = typed(spaces, electrons, "C2v").count().unwrap();
        assert_eq!(rows(&ci.count().unwrap(), &["irrep", "S"]), rows(&want, &["irrep", "S"]));
    }
    assert_eq!(total(&water().frozen(5).count().unwrap(), "total"), "1");
    // Half of a π shell is frozen, and its two electrons bring Lz = 2.
    let cut = file("NORB=3,NELEC=3,SYMLZ=1,-1,0").frozen(1).lz().count().unwrap();
    assert_eq!(column(&cut, "Lz"), ["1", "2"]);
}

#[test]
fn a_doubtful_reading_gets_a_note() {
    for (ci, note) in [
        (file("NORB=4,NELEC=4,ORBSYM=1,1,1,2").frozen(1), "sorted by irrep"),
        (file("NORB=4,NELEC=4").frozen(1).electrons(5), "3 are left"),
        (file("NORB=3,NELEC=2,SYMLZ=0,1,-1").lz().spaces(["2"]), "takes no value"),
        (typed("3σg+1πu+1πg+3σu", 6, "Dinfh"), "3σg is read as 3 shells"),
        (file("NORB=2,NELEC=2,SYMLZ=0,0").lz(), "every orbital Lz = 0"),
        (file("NORB=2,NELEC=2,ORBSYM=1,2,SYMLZ=1,-1").lz(), "differ in ORBSYM"),
    ] {
        assert!(ci.count().unwrap().notes().concat().contains(note), "{note}");
    }
    assert!(file("NORB=4,NELEC=4,ORBSYM=1,1,1,2").count().unwrap().notes().is_empty());
}

#[test]
fn bad_input_is_refused_by_its_cause() {
    let dinfh = || "Dinfh".parse().unwrap();
    let axial = || file("NORB=4,NELEC=4,ORBSYM=1,2,2,2,SYMLZ=0,0,1,-1");
    for (ci, words) in [
        (typed("2sg+pu", 2, "Coov"), "no centre of inversion"),
        (typed("2s+p", 2, "Dinfh"), "needs a g or a u"),
        (typed("2s+p", 2, "C∞v").irrep("Pi_u"), "no centre of inversion"),
        (typed("2s+p", 2, "Cinfv").irrep("Sigma"), "write Sigma+ or Sigma-"),
        (typed("2s+p", 2, "Cinfv").irrep("Pi+"), "only a Sigma term"),
        (typed("2s+p", 2, "Cinfv").irrep("2Pi"), "only whole S"),
        (typed("2s+p", 2, "Cinfv").irrep("1Pi").filter(Filter::new().s(1)), "has S = 0, not 1"),
        (typed("1sg+2sg", 2, "Dinfh"), "given twice"),
        (typed("2E1x+E1y", 2, "Cinfv"), "differ in number"),
        (typed("A2", 2, "Cinfv"), "no single orbital"),
        (typed("E1001", 2, "Cinfv"), "the limit is 1000"),
        (typed("2b1u", 2, "Dinfh"), "not an irrep of Dinfh"),
        (typed("sg", 2, "Dinfh").irrep("B1u"), "but of D2h"),
        (
            typed("s", 1, "Cinfv").filter(Filter::new().s(2)),
            "multiplicity 2, give `Filter::s` = 1/2",
        ),
        (axial().lz().spaces(["0"]), "takes no value"),
        (typed("3", 2, "Cinfv"), "like 3s+2p+d"),
        (typed("CAS(2,2)", 2, "Cinfv"), "like 3s+2p+d"),
        (typed("s rest", 2, "Cinfv"), "needs `Ci::read`"),
        (typed("s", 2, "Cinfv").frozen(1), "for the orbitals of an FCIDUMP"),
        (typed("s", 2, "Cinfv").lz(), "for the labels of an FCIDUMP"),
        (axial().frozen(3), "only 2 pairs"),
        (axial().frozen(1).spaces(["2", "2"]), "passes NORB"),
        (axial().spaces(["rest", "1"]), "must be the last"),
        (axial().spaces(["CAS(3,2)"]), "whole orbitals"),
        (axial().spaces(["CAS(2,2)"]).frozen(0), "leaves 1 orbitals frozen"),
        (axial().spaces(["3", "1=0..1"]).group(dinfh()), "without its partner"),
        (axial().spaces(["2sg"]).group(dinfh()), "sg more than file has left"),
        (file("NORB=2,NELEC=2,ORBSYM=1,2").lz(), "no Lz labels"),
        (file("NORB=2,NELEC=2,KSYM=0,1,KMOD=2").lz(), "modulo 2"),
        (file("NORB=3,NELEC=2,SYMLZ=1,-1").lz(), "SYMLZ has 2 labels"),
        (file("NORB=2,NELEC=2,SYMLZ=1,-1").group(dinfh()), "does not tell g from u"),
        (file("NORB=4,NELEC=2,ORBSYM=1,2,2,1,UHF=T").frozen(1), "different orders"),
    ] {
        assert_refused(ci.count(), words);
    }
}
