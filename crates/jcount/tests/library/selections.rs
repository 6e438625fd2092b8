//! Counts by their labels. The twin reads every row.

use std::collections::{BTreeMap, BTreeSet};

use jcount::{
    BigUint, Cell, Cfp, Ci, Csfs, Filter, Lines, Parity, Result, Role, Selection, Space, Spins,
    Statistics, Sweep, Table, Terms,
};

use crate::{assert_refused, half, system};

/// The rows that have some labels, written like `T=0 J=2`.
fn select<'a>(table: &'a Table, labels: &str) -> Result<Selection<'a>> {
    let mut labels = labels.split_whitespace().map(|label| label.split_once('=').unwrap());
    labels.try_fold(table.select_all(), |rows, (name, label)| rows.select(name, label))
}

fn sum(table: &Table, labels: &str) -> Result<u64> {
    Ok(select(table, labels)?.sum()?.try_into().unwrap())
}

fn sweep() -> Sweep {
    Sweep::levels(half(3)..=half(9), 3..=4, Statistics::Fermions)
}

fn water() -> Ci {
    Ci::new(["2a1+b1+b2"]).electrons(4).group("C2v".parse().unwrap())
}

/// Between them they have every kind of block, and every kind of label.
fn tables() -> Vec<Table> {
    let long_sweep = || Sweep::levels(half(1)..=half(81), 2..=6, Statistics::Fermions);
    let tables = [
        system("3*2").levels().count(),
        system("3*2").states().count(),
        system("3*2").levels().by_configuration().count(),
        system("(7/2)^4").levels().seniority().count(),
        sweep().count(),
        long_sweep().filter(Filter::new().j(0..=2)).count(),
        long_sweep().filter(Filter::new().j(0)).count(),
        long_sweep().filter(Filter::new().total()).count(),
        Terms::of(&system("3d3")).seniority().levels().count(),
        Lines::between(&system("2p2"), &system("2p 3d")).count(),
        Csfs::new(["1s2"], "2s", 2).unwrap().layers(["2s,2p", "3s,3p"]).unwrap().count(),
        Space::named("sd").unwrap().valence(2, 2).isospin(),
        Space::named("p").unwrap().chart(),
        Space::nmax(2).unwrap().valence(2, 2).parity(None).scan(),
        water().count(),
        "6x1/2".parse::<Spins>().unwrap().ring().count(),
    ];
    tables.map(Result::unwrap).into()
}

#[test]
fn a_selection_has_the_rows_with_its_labels_and_adds_those_of_one_system() {
    for table in tables() {
        let (rows, layout) = (Vec::from_iter(table.rows()), table.layout());
        let value = layout.iter().position(|column| column.role() == Role::Value).unwrap();
        let labels =
            Vec::from_iter((0..layout.len()).filter(|&at| layout[at].role() != Role::Value));
        for subset in 0..1 << labels.len() {
            // The labels are given last first, which is not the order that the search needs.
            let picked = (0..labels.len()).rev().filter(|bit| subset >> bit & 1 == 1);
            let picked = Vec::from_iter(picked.map(|bit| labels[bit]));
            let mut groups = BTreeMap::<Vec<String>, Vec<usize>>::new();
            for (number, row) in rows.iter().enumerate() {
                let key = picked.iter().map(|&at| row[at].to_string()).collect();
                groups.entry(key).or_default().push(number);
            }
            for (key, numbers) in groups {
                let found =
                    picked.iter().zip(&key).fold(table.select_all(), |found, (&at, label)| {
                        found.select(layout[at].name(), label).unwrap()
                    });
                let what = format!("{key:?} in {}", table.system());
                assert_eq!(Vec::from_iter(found.row_numbers()), numbers, "{what}");
                let cells = Vec::from_iter(numbers.iter().map(|&row| rows[row][value].clone()));
                assert!(found.column(layout[value].name()).unwrap().eq(cells.clone()), "{what}");
                let system = |&row: &usize| {
                    let cells =
                        rows[row].iter().zip(layout).filter(|(_, column)| column.separates());
                    Vec::from_iter(cells.map(|(cell, _)| cell.to_string()))
                };
                let is_one = BTreeSet::from_iter(numbers.iter().map(system)).len() == 1;
                let counts = cells.iter().map(|cell| cell.to_string().parse::<BigUint>().unwrap());
                assert_eq!(found.sum().ok(), is_one.then(|| counts.sum()), "{what}");
            }
        }
        for (at, name) in table.columns().iter().enumerate() {
            assert!(table.column(name).unwrap().eq(rows.iter().map(|row| row[at].clone())));
        }
    }
}

#[test]
fn a_label_is_a_number_a_parity_or_a_text() -> Result<()> {
    let terms = Terms::of(&system("3d3")).count()?;
    for doublets in [terms.select("S", 0.5), terms.select("S", "1/2"), terms.select("S", half(1))] {
        assert_eq!(doublets?.select("L", 2u64)?.sum()?, 2u8.into());
    }
    let shell = system("3*2").levels().count()?;
    for odd in [shell.select("parity", Parity::Odd), shell.select("parity", -1)] {
        assert_eq!(odd?.sum()?, 16u8.into());
    }
    let ci = water().count()?;
    let singlets = ci.select("irrep", "A1")?.select("S", Cell::Label(0.into()))?;
    assert_eq!([singlets.sum()?, singlets.sum_of("determinants")?], [8u8.into(), 10u8.into()]);
    Ok(())
}

#[test]
fn a_possible_label_without_a_row_is_zero_and_any_other_is_refused() -> Result<()> {
    let terms = Terms::of(&system("2p2")).count()?;
    let triplets = Terms::of(&system("3d4")).filter(Filter::new().s(1)).count()?;
    let even = system("3*2").levels().filter(Filter::new().parity(Parity::Even)).count()?;
    let states = system("(7/2)^3").states().count()?;
    let seniority = system("(7/2)^4").levels().seniority().count()?;
    let (sweep, water, chart) = (sweep().count()?, water().count()?, Space::named("p")?.chart()?);
    let totals = system("3d2").levels().total().count()?;
    for (table, labels) in [
        (&terms, "S=0 L=1"),
        (&terms, "S=2"),
        (&triplets, "S=1 L=0"),
        (&even, "parity=+ J=99"),
        (&states, "M=-99/2"),
        (&seniority, "v=6"),
        (&sweep, "N=3 j=9/2 J=99/2"),
        (&sweep, "N=4 j=9/2 J=50"),
        (&water, "irrep=B1 S=9"),
    ] {
        assert!(select(table, labels)?.is_empty(), "{labels}");
        assert_eq!(sum(table, labels)?, 0, "{labels}");
    }
    for (table, labels, words) in [
        (&terms, "S=1/2", "only whole S"),
        (&terms, "L=-1", "L = -1 is outside"),
        (&terms, "term=5S", "no row has term = 5S"),
        (&triplets, "S=0 L=0", "S = 0 is outside"),
        (&even, "parity=-", "no row has parity = -"),
        (&states, "M=0", "only half-integer M"),
        (&seniority, "v=1/2", "v = 1/2 is outside"),
        (&sweep, "N=3 j=9/2 J=50", "only half-integer J"),
        (&sweep, "N=5 j=9/2 J=1/2", "no row has N = 5 and j = 9/2"),
        (&sweep, "N=4 J=0", "each j is a system of its own"),
        (&sweep, "N=4 J=99", "each j is a system of its own"),
        (&chart, "Z=4", "each N is a system of its own"),
        (&water, "irrep=Ag", "no row has irrep = Ag"),
        (&totals, "", "only its totals"),
        (&totals, "J=2", "only its totals"),
        (&terms, "T=0", "there is no column \"T\": choose from parity, S, L, term"),
        (&terms, "count=1", "count is no label"),
        (&terms, "S=0 S=1", "selected already"),
        (&terms, "S=1/3", "not a whole or half-integer"),
        (&terms, "parity=0", "not a parity"),
    ] {
        assert_refused(sum(table, labels), words);
    }
    assert_refused(terms.select_all().sum_of("L"), "L is no count: choose from count");
    assert_refused(Space::list().select_all().sum(), "no counts");
    assert_refused(Cfp::of(&system("(5/2)^3")).count()?.select_all().sum(), "no counts");
    Ok(())
}

#[test]
fn a_symmetry_that_was_not_asked_for_is_not_zero() -> Result<()> {
    let ring = "8x1/2".parse::<Spins>()?.ring();
    let header = "&FCI NORB=3, NELEC=2, ORBSYM=1,1,2 /";
    let file = Ci::from_reader(header.as_bytes(), "H2")?;
    for (whole, part, asked, other, count) in [
        (ring.count()?, ring.k(0).count()?, "k=0 S=9", "k=1 S=0", 1),
        (file.count()?, file.irrep("1").count()?, "irrep=1 S=9", "irrep=2 S=0", 2),
    ] {
        assert_eq!((sum(&whole, other)?, sum(&part, asked)?), (count, 0));
        assert_refused(sum(&part, other), "outside what was counted");
    }
    Ok(())
}

/// A search that read every row would take an hour over the ladder.
#[test]
fn a_look_up_does_not_read_the_other_rows() -> Result<()> {
    let ladder = system("(1999999/2)^2").levels().count()?;
    for j in (0..2_000_000).step_by(101) {
        assert_eq!(ladder.select("J", j)?.sum()?, u8::from(j % 2 == 0).into());
    }
    let supershell = system("(5s 5p 5d 5f 5g 6s 6p 6d 6f)^8");
    let blocks = supershell.levels().by_configuration().total().count()?;
    assert!(blocks.len() > 5000);
    for (number, name) in blocks.column("configuration")?.enumerate() {
        assert!(blocks.select("configuration", name)?.row_numbers().eq([number]));
    }
    Ok(())
}
