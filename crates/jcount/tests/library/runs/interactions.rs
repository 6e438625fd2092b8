//! Reading an interaction, and the monopole truncation that it gives.

use proptest::prelude::*;

use super::listed::{UNIT, by_m, cases};
use super::{Saved, written};
use crate::{Tally, assert_refused, seeded, tally};

proptest! {
    #![proptest_config(seeded(120))]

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
