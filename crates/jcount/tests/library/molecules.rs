//! CI spaces, against a list of determinants and against other programs.

use std::collections::BTreeMap;

use jcount::{BigUint, Ci, ErrorKind, Filter, IrrepOrder, Table};
use proptest::prelude::*;

use crate::{assert_refused, column, seeded, total};

/// Each irrep with its signs under the operations that generate its group, from the character tables.
type Irreps = &'static [(&'static str, [i8; 3])];

const GROUPS: [(&str, Irreps); 8] = [
    (
        "D2h",
        &[
            ("Ag", [1, 1, 1]),
            ("B3u", [-1, 1, 1]),
            ("B2u", [1, -1, 1]),
            ("B1g", [-1, -1, 1]),
            ("B1u", [1, 1, -1]),
            ("B2g", [-1, 1, -1]),
            ("B3g", [1, -1, -1]),
            ("Au", [-1, -1, -1]),
        ],
    ),
    ("C2v", &[("A1", [1, 1, 1]), ("B1", [-1, 1, 1]), ("B2", [1, -1, 1]), ("A2", [-1, -1, 1])]),
    ("C2h", &[("Ag", [1, 1, 1]), ("Au", [1, -1, 1]), ("Bu", [-1, -1, 1]), ("Bg", [-1, 1, 1])]),
    ("D2", &[("A", [1, 1, 1]), ("B3", [-1, -1, 1]), ("B2", [-1, 1, 1]), ("B1", [1, -1, 1])]),
    ("Cs", &[("A'", [1, 1, 1]), ("A''", [-1, 1, 1])]),
    ("Ci", &[("Ag", [1, 1, 1]), ("Au", [-1, 1, 1])]),
    ("C2", &[("A", [1, 1, 1]), ("B", [-1, 1, 1])]),
    ("C1", &[("A", [1, 1, 1])]),
];

/// The CSFs and the determinants, by irrep and S.
type Rows = BTreeMap<(String, String), (u64, u64)>;

fn rows(table: &Table) -> Rows {
    let number = |cell: &jcount::Cell| cell.to_string().parse().unwrap();
    table
        .rows()
        .map(|row| ((row[0].to_string(), row[1].to_string()), (number(&row[2]), number(&row[3]))))
        .collect()
}

/// A space: the irrep of each orbital, and the bounds on its electrons.
type Space = (Vec<usize>, Option<(u32, u32)>);

/// Lists every determinant. Its CSFs are counted apart, as the walks that couple its open shells.
fn listed(irreps: Irreps, spaces: &[Space], electrons: u32, cumulative: bool) -> Rows {
    let orbitals: Vec<_> = spaces
        .iter()
        .enumerate()
        .flat_map(|(space, own)| own.0.iter().map(move |&irrep| (space, irrep)))
        .collect();
    let (n, mut rows) = (orbitals.len(), Rows::new());
    for bits in (0u32..1 << (2 * n)).filter(|bits| bits.count_ones() == electrons) {
        let (mut held, mut signs, mut twice_m, mut is_csf) =
            (vec![0; spaces.len()], [1; 3], 0, true);
        for (place, &(space, irrep)) in orbitals.iter().enumerate() {
            for spin in [1, -1]
                .into_iter()
                .filter(|&spin| bits >> (2 * place + usize::from(spin < 0)) & 1 == 1)
            {
                held[space] += 1;
                twice_m += spin;
                signs =
                    std::array::from_fn(|operation| signs[operation] * irreps[irrep].1[operation]);
            }
            is_csf &= twice_m >= 0;
        }
        let meets = spaces.iter().enumerate().all(|(space, (_, bounds))| {
            let sum: u32 = held[if cumulative { 0 } else { space }..=space].iter().sum();
            bounds.is_none_or(|(lo, hi)| lo <= sum && sum <= hi)
        });
        if meets && twice_m >= 0 {
            let irrep = irreps.iter().find(|irrep| irrep.1 == signs).unwrap().0;
            let row = rows.entry((irrep.into(), crate::half(twice_m).to_string())).or_default();
            *row = (row.0 + u64::from(is_csf), row.1 + 1);
        }
    }
    rows
}

fn spaces() -> impl Strategy<Value = Vec<Space>> {
    let bounds = prop::option::of((0u32..4, 0u32..7).prop_map(|(lo, more)| (lo, lo + more)));
    prop::collection::vec((prop::collection::vec(0usize..8, 0..5), bounds), 1..5)
        .prop_filter("few enough to list", |all| {
            all.iter().map(|space| space.0.len()).sum::<usize>() <= 8
        })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_space_matches_a_list_of_determinants(
        (group, irreps) in prop::sample::select(&GROUPS[..]),
        mut spaces in spaces(),
        electrons in 0u32..10,
        cumulative: bool,
        by_name: bool,
    ) {
        spaces.iter_mut().flat_map(|space| &mut space.0).for_each(|irrep| *irrep %= irreps.len());
        let texts = spaces.iter().map(|(orbitals, bounds)| {
            let each = irreps.iter().enumerate().map(|(irrep, (name, _))| {
                let count = orbitals.iter().filter(|&&own| own == irrep).count();
                format!("{count}{}", if by_name { name } else { "" })
            });
            let bounds = bounds.map_or(String::new(), |(lo, hi)| format!("={lo}..{hi}"));
            each.collect::<Vec<_>>().join(if by_name { "+" } else { "," }) + &bounds
        });
        let ci = Ci::new(texts).electrons(electrons.into()).group(group.parse().unwrap()).order(IrrepOrder::Molpro);
        let want = listed(irreps, &spaces, electrons, cumulative);
        match if cumulative { ci.cumulative() } else { ci }.count() {
            Ok(table) => {
                prop_assert_eq!(total(&table, "total"), want.values().map(|row| row.0).sum::<u64>().to_string());
                prop_assert_eq!(total(&table, "vector_bytes"), (8 * want.values().map(|row| row.1).max().unwrap()).to_string());
                prop_assert_eq!(rows(&table), want);
            }
            Err(error) => prop_assert!(want.is_empty() && error.kind() == ErrorKind::Input, "{error}"),
        }
    }
}

fn d2h(spaces: &[&str], electrons: u64) -> Ci {
    Ci::new(spaces).electrons(electrons).group("D2h".parse().unwrap())
}

fn one(ci: Ci, irrep: &str, s: &str) -> [String; 2] {
    let table = ci
        .irrep(irrep)
        .filter(Filter::new().s(s.parse::<jcount::Span>().unwrap()))
        .count()
        .unwrap();
    ["count", "determinants"].map(|name| column(&table, name).concat())
}

#[test]
fn other_programs_agree() {
    // OpenMolcas 22.10, RASSCF.
    let molpro = |spaces, electrons| d2h(spaces, electrons).order(IrrepOrder::Molpro);
    assert_eq!(one(molpro(&["2,2,2,0,2,2,2,0"], 9), "B3u", "1/2"), ["23620", "48988"]);
    let ras = molpro(&["1,0,0,0,1,0,0,0", "1,1,1,0,1,1,1,0", "1,1,1,0,1,1,1,0"], 10).ras(2, 2);
    assert_eq!(one(ras, "Ag", "0")[0], "8100");
    let gas = molpro(&["2ag+2b1u=3..5", "2b3u+2b2g=6..8", "2b2u+2b3g=10..10"], 10).cumulative();
    assert_eq!(one(gas, "ag", "0")[0], "11448");
    // PySCF 2.15.1, sym_allowed_indices.
    assert_eq!(
        one(d2h(&["3,1,2,2,1,3,2,2"], 16).order(IrrepOrder::Cotton), "Ag", "0")[1],
        "20709700"
    );
}

#[test]
fn cottons_order_is_that_of_the_character_tables() {
    for (group, list, names) in [
        ("D2h", "1,2,3,4,5,6,7,8", "ag+2b1g+3b2g+4b3g+5au+6b1u+7b2u+8b3u"),
        ("C2v", "[1, 2, 3, 4]", "a1+2a2+3b1+4b2"),
        ("C2h", "1 2 3 4", "ag+2bg+3au+4bu"),
        ("D2", "1,2,3,4", "a+2b1+3b2+4b3"),
    ] {
        let ci =
            Ci::new([list]).electrons(1).group(group.parse().unwrap()).order(IrrepOrder::Cotton);
        assert_eq!(ci.count().unwrap().system(), format!("-N 1 {names} --group {group}"));
    }
}

#[test]
fn large_spaces_add_up_to_weyls_formula() {
    let choose = |n: u64, k: u64| {
        (0..k).fold(BigUint::from(1u8), |c, i| c * (n.saturating_sub(i)) / (i + 1))
    };
    for (spaces, electrons, n) in [
        (&["13ag+7b1g+9b2g+8b3g+6au+12b1u+10b2u+11b3u"][..], 113, 76),
        (&["90ag+70b1u", "100b2g+40au"], 140, 300),
    ] {
        let table = d2h(spaces, electrons).count().unwrap();
        for twice_s in (electrons % 2..=electrons.min(2 * n - electrons)).step_by(2) {
            let weyl = choose(n + 1, (electrons - twice_s) / 2)
                * choose(n + 1, (electrons + twice_s) / 2 + 1)
                * (twice_s + 1)
                / (n + 1);
            assert_eq!(table.get(crate::half(twice_s as i64)), Some(weyl));
        }
    }
}

#[test]
fn a_complete_space_matches_the_fold_of_a_bound_that_always_holds() {
    for (orbitals, electrons) in [
        ("13ag+7b1g+9b2g+8b3g+6au+12b1u+10b2u+11b3u", 113),
        ("40ag+3b1g+20b1u+30b3u", 50),
        ("30au+30b1g", 61),
        ("5b2u", 10),
    ] {
        let [complete, folded] = [orbitals.to_owned(), format!("{orbitals}=0..999")]
            .map(|space| d2h(&[&space], electrons).count().unwrap().rows().collect::<Vec<_>>());
        assert_eq!(complete, folded);
    }
}

#[test]
fn the_ways_to_write_a_space_agree() {
    let all = "CAS(6,8)|cas(6, 8)|CASSCF(6e,8o)|CAS(8o,6e)|(6e, 8o)|CAS[6/8]|6,8|(6,8)|6e8o|8o 6e|\
        CAS 6 8|6 in 8|6 electrons in 8 orbitals";
    for text in all.split('|') {
        assert_eq!(Ci::new([text]).count().unwrap().system(), "CAS(6,8)");
        assert_eq!(Ci::new(text.split(' ')).count().unwrap().system(), "CAS(6,8)");
    }
    for text in ["3a'+2a''", "3A′ + 2A″", "3Ap,2App", "3a'+2a\"", "3,2"] {
        let ci = Ci::new([text]).electrons(4).group("C_s".parse().unwrap());
        assert_eq!(ci.count().unwrap().system(), "-N 4 3a'+2a'' --group Cs");
    }
}

#[test]
fn filters_keep_their_own_totals() {
    let ci = d2h(&["2ag+b1u"], 2);
    assert_eq!(one(ci.clone(), "Au", "0"), ["0", "0"]);
    assert_eq!(one(ci.clone(), "Ag", "5"), ["0", "0"]);
    let triplets = ci.filter(Filter::new().s(1).total()).count().unwrap();
    assert_eq!(
        (total(&triplets, "total"), total(&triplets, "vector_bytes")),
        ("3".into(), "16".into())
    );
}

#[test]
fn bad_spaces_are_refused_by_name() {
    let c2v = |text| Ci::new([text]).electrons(4).group("C2v".parse().unwrap());
    let plain = |spaces: &[&str]| Ci::new(spaces).electrons(6);
    for (ci, words) in [
        (Ci::new(["CAS(14,6)"]), "at most 12"),
        (Ci::new(["CAS(6)"]), "6 electrons in 8 orbitals"),
        (Ci::new(["CAS(8o,6)"]), "6 electrons in 8 orbitals"),
        (Ci::new(["8"]), "give `electrons`"),
        (Ci::new(["CAS(4,10001)"]), "the limit is 10000"),
        (plain(&["CAS(4,4)"]), "leave out `electrons`"),
        (plain(&["CAS(6,4)", "2"]), "the whole space"),
        (plain(&["2=0..1", "4=0..2"]), "they allow 0..3 electrons in all, not 6"),
        (plain(&["2=5..6", "4"]), "space 1 can hold 0..4 electrons, not 5..6"),
        (plain(&["2=2..4", "4=6..6"]), "give `cumulative`"),
        (plain(&["2=3..4", "4=0..2"]).cumulative(), "leave out `cumulative`"),
        (plain(&["2", "4=0-2"]), "write 0..2"),
        (plain(&["2", "4=2"]), "0..2 for at most"),
        (plain(&["2", "4"]).ras(1, 1), "three spaces"),
        (plain(&["2=1..2", "4", "2"]).ras(1, 1), "sets the bounds itself"),
        (plain(&["2,2"]), "needs `group`"),
        (plain(&["2a1+b1"]), "need `group`"),
        (plain(&["4"]).irrep("A1"), "needs `group`"),
        (plain(&["4"]).order(IrrepOrder::Cotton), "needs `group`"),
        (plain(&["4"]).filter(Filter::new().s(crate::half(1))), "only whole S"),
        (plain(&["4"]).filter(Filter::new().j(0)), "no J"),
        (plain(&["1"; 101]), "the limit is 100"),
        (c2v("2,0,1,1"), "`order` = cotton for A1 A2 B1 B2"),
        (c2v("2,0,1"), "write 4 numbers"),
        (c2v("2,,1,1"), "expected a number"),
        (c2v("CAS(4,4)"), "each irrep of C2v"),
        (c2v("2a1+"), "an irrep is missing"),
        (c2v("2a1+b1u"), "not an irrep of C2v, but of D2h"),
        (c2v("1a1+2a1+1b2"), "not the third\n  1a1+2a1+1b2\n      ^"),
        (c2v("2a1+b1").irrep("2"), "depends on the order"),
        (c2v("2a1+b1").irrep("0"), "from 1 to 4"),
        (c2v("2a1+b1").irrep("Ag"), "choose from A1, A2, B1, B2"),
    ] {
        assert_refused(ci.count(), words);
    }
}

#[test]
fn an_irrep_is_also_taken_by_its_number() {
    // Molpro 2008 on formaldehyde, with "Space symmetry=1".
    let ci = Ci::new(["5a1+2b1+3b2"]).electrons(12).group("C2v".parse().unwrap());
    assert_eq!(one(ci.clone(), "1", "0"), ["3644", "11148"]);
    for (order, name, notes) in [(IrrepOrder::Molpro, "B1", 0), (IrrepOrder::Cotton, "A2", 1)] {
        let table = ci.clone().order(order).irrep("2").count().unwrap();
        assert_eq!((&*column(&table, "irrep")[0], table.notes().len()), (name, notes));
    }
}

#[test]
fn a_first_try_gets_the_question_that_was_meant() {
    let water = || Ci::new(["3a1+b1+2b2"]).electrons(8);
    for (ci, meant) in [
        (Ci::new(["6", "8"]), "\"CAS(6,8)\""),
        (Ci::new(["CASPT2(6,8)"]), "\"CAS(6,8)\""),
        (Ci::new(["RAS(12,2,1;3,4,5)"]), "\"3\", \"4\", \"5\" with `electrons` = 12, `ras` = 2,1"),
        (Ci::new(["h2o.fcidump"]), "ci with `Ci::read` = h2o.fcidump"),
        (Ci::new(["run/h2o.dat"]), "ci with `Ci::read` = run/h2o.dat"),
        (Ci::new(["2,4,3"]).electrons(6).ras(2, 2), "\"2\", \"4\", \"3\""),
        (water(), "with `group` = C2v"),
        (Ci::new(["2sg+pu"]).electrons(2), "with `group` = Dinfh"),
    ] {
        assert_eq!(ci.count().unwrap_err().message().suggestions()[0].to_string(), meant);
    }
}

#[test]
fn a_setting_without_effect_gets_a_note() {
    let cs = Ci::new(["2,1"]).electrons(2).group("Cs".parse().unwrap());
    assert!(cs.count().unwrap().notes().is_empty());
    for ci in [cs.clone().cumulative(), cs.order(IrrepOrder::Molpro)] {
        assert!(ci.count().unwrap().notes()[0].contains("changes no"));
    }
}
