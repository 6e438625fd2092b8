//! What the integrals of an FCIDUMP show of its spins and its labels.

use jcount::{Ci, Table};

use crate::{assert_refused, column};

/// An orbital of a made-up molecule, with its irrep counted from 0.
#[derive(Clone, Copy)]
struct Orbital {
    spin: u8,
    irrep: u8,
    fragment: u8,
}

/// Orbitals that have these spins, a digit each, and these irreps in turn.
fn orbitals(spins: &str, irreps: &[u8]) -> Vec<Orbital> {
    let each = spins.bytes().zip(irreps.iter().cycle());
    each.map(|(spin, &irrep)| Orbital { spin, irrep, fragment: 0 }).collect()
}

/// A line for each integral that spin, symmetry and distance allow, in PySCF's order.
fn integrals(orbitals: &[Orbital]) -> Vec<String> {
    let all = (0..orbitals.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let overlap = |a: Orbital, b: Orbital| (a.spin, a.fragment) == (b.spin, b.fragment);
    let pairs: Vec<_> = all.filter(|&(i, j)| overlap(orbitals[i], orbitals[j])).collect();
    let irrep = |(i, j): (usize, usize)| orbitals[i].irrep ^ orbitals[j].irrep;
    let mut lines = Vec::new();
    for (place, &(i, j)) in pairs.iter().enumerate() {
        for &(k, l) in pairs[..=place].iter().filter(|&&pair| irrep(pair) == irrep((i, j))) {
            let value = match (i == j && k == l, orbitals[i].fragment == orbitals[k].fragment) {
                (true, true) => 0.7 / (1.0 + 0.02 * (i + k) as f64),
                (true, false) => 0.1,
                (false, _) => 0.03,
            };
            lines.push(format!("{value:.16} {} {} {} {}\n", i + 1, j + 1, k + 1, l + 1));
        }
    }
    let one_electron = pairs.iter().filter(|&&pair| irrep(pair) == 0);
    lines.extend(one_electron.map(|(i, j)| format!("-0.4 {} {} 0 0\n", i + 1, j + 1)));
    lines
}

fn labels(orbitals: &[Orbital], first: u8) -> String {
    orbitals.iter().map(|own| format!("{},", own.irrep + first)).collect()
}

fn file(labels: &str, integrals: &str) -> jcount::Result<Ci> {
    let norb = labels.split_terminator(',').count();
    let text = format!("&FCI NORB={norb},NELEC=2,ORBSYM={labels} /\n{integrals}");
    Ci::from_reader(text.as_bytes(), "FCIDUMP")
}

fn molecule(orbitals: &[Orbital]) -> jcount::Result<Ci> {
    file(&labels(orbitals, 1), &integrals(orbitals).concat())
}

/// Two electrons in n spatial orbitals have n² determinants of M = 0.
#[track_caller]
fn assert_orbitals(ci: jcount::Result<Ci>, n: u32, note: Option<&str>) {
    let table = ci.unwrap().count().unwrap();
    assert_eq!(table.total("total"), Some(&(n * n).into()));
    assert_note(&table, note);
}

#[track_caller]
fn assert_note(table: &Table, words: Option<&str>) {
    let notes = table.notes();
    assert_eq!(notes.len(), usize::from(words.is_some()), "{notes:?}");
    assert!(words.is_none_or(|words| notes[0].contains(words)), "{notes:?}");
}

#[test]
fn two_classes_of_orbitals_are_the_two_spins() {
    for spins in ["010101", "001011", "000111"] {
        assert_orbitals(molecule(&orbitals(spins, &[0])), 3, Some("two classes"));
    }
    // Each spin has the irreps 1, 1 and 2, which do not stand in turn.
    let table = molecule(&orbitals("001011", &[0, 0, 0, 1, 0, 1])).unwrap().count().unwrap();
    assert_eq!(column(&table, "determinants"), ["5", "1", "4", "2"]);
    for spins in ["000011", "00011"] {
        assert_refused(molecule(&orbitals(spins, &[0])), "do not pair up");
    }
}

#[test]
fn the_spins_are_found_in_the_start_of_a_long_file() {
    for spins in ["0011".repeat(10), "0".repeat(20) + &"1".repeat(20)] {
        let orbitals = orbitals(&spins, &[0]);
        assert!(integrals(&orbitals).concat().len() > 2_000_000);
        assert_orbitals(molecule(&orbitals), 20, Some("two classes"));
    }
}

#[test]
fn spatial_orbitals_are_not_taken_for_two_spins() {
    assert_orbitals(molecule(&orbitals("000000", &[0, 1])), 6, None);
    let mut dimer = orbitals("000000", &[0]);
    dimer.iter_mut().step_by(2).for_each(|own| own.fragment = 1);
    assert_orbitals(molecule(&dimer), 6, None);
    // Molpro writes the totally symmetric pairs first, and those of two irreps may never be reached.
    let sorted: Vec<_> = [0, 1].iter().flat_map(|&own| orbitals(&"0".repeat(20), &[own])).collect();
    let mut lines = integrals(&sorted);
    lines.sort_by_key(|line| {
        let is_second = |word: &str| word.parse::<u8>().unwrap() > 20;
        let words: Vec<_> = line.split(' ').collect();
        is_second(words[1]) != is_second(words[2])
    });
    assert_orbitals(file(&labels(&sorted, 1), &lines.concat()), 40, None);
}

#[test]
fn a_lattice_model_keeps_its_sites() {
    let on_site: String = (1..=4).map(|i| format!("4.0 {i} {i} {i} {i}\n")).collect();
    let two_chains = "-1.0 3 1 0 0\n-1.0 4 2 0 0\n";
    for (more, note) in [
        ("-1.0 2 1 0 0\n-1.0 3 2 0 0\n-1.0 4 3 0 0\n".to_owned(), None),
        (two_chains.into(), None),
        (format!("1.0 2 2 1 1\n1.0 4 4 3 3\n{two_chains}"), None),
        (format!("4.0 2 2 1 1\n4.0 4 4 3 3\n{two_chains}"), Some("If it counts spin orbitals")),
    ] {
        assert_orbitals(file("1,1,1,1", &(on_site.clone() + &more)), 4, note);
    }
}

#[test]
fn imaginary_parts_of_zero_prove_nothing_alone() {
    let with = |imaginary: &str, spins: &str| {
        let lines = integrals(&orbitals(spins, &[0]));
        let lines = lines.iter().map(|line| line.replacen(' ', &format!(" {imaginary} "), 1));
        file("1,1,1,1", &lines.collect::<String>())
    };
    assert_orbitals(with("0.0E+00", "0000"), 4, None);
    assert_orbitals(with("0.0", "0101"), 2, Some("two classes"));
    assert_refused(with("0.001", "0000"), "spinors");
}

#[test]
fn the_integrals_settle_where_the_labels_start() {
    let water = orbitals("00000", &[0, 0, 3, 0, 2]);
    let pyscf = || file(&labels(&water, 0), &integrals(&water).concat()).unwrap();
    let table = pyscf().count().unwrap();
    assert_eq!(column(&table, "irrep"), ["0", "0", "1", "1", "2", "2", "3", "3"]);
    assert_note(&table, None);
    let c2v = "C2v".parse().unwrap();
    let typed = Ci::new(["3a1+b1+b2"]).electrons(2).group(c2v).count().unwrap();
    assert!(pyscf().group(c2v).count().unwrap().rows().eq(typed.rows()));
    // The π orbitals of benzene have no totally symmetric one, and so no label 0.
    let pi = orbitals("0000", &[2, 3, 4, 5]);
    let from =
        |first| file(&labels(&pi, first), &integrals(&pi).concat()).unwrap().count().unwrap();
    assert_eq!(column(&from(0), "determinants"), column(&from(1), "determinants"));
    assert_note(&from(0), Some("read as PySCF's labels from 0"));
    assert_note(&from(1), None);
    assert_refused(file("0,0,1", "0.5 1 1 1 1\n").unwrap().count(), "0-based or 1-based");
}

#[test]
fn labels_that_the_integrals_contradict_get_a_note() {
    let plain = integrals(&orbitals("000", &[0])).concat();
    assert_orbitals(file("1,1,2", &plain), 3, Some("forbids 10 of those seen, such as (3 1|1 1)"));
    assert_orbitals(file("1,1,2", "0.2 3 1 0 0\n"), 3, Some("such as h(3 1)"));
    let zeros = || file("0,0,1", &plain).unwrap();
    assert_refused(zeros().count(), "integrals contradict labels from 0");
    assert_orbitals(zeros().first_irrep(0), 3, Some("read from 0"));
    // Neither noise nor the energy of an orbital contradicts them.
    assert_orbitals(file("1,1,2", "1e-7 3 1 1 1\n-0.5 3 0 0 0\n"), 3, None);
}
