//! The library, tested through its public API.

mod atoms;
mod csf_lists;
mod determinants;
mod fcidump;
mod fcidump_integrals;
mod files;
mod formulas;
mod generator;
mod limits;
mod linear;
mod lists;
mod messages;
mod mixtures;
mod molecules;
mod notation;
mod nuclei;
mod numbers;
mod operators;
mod paper;
mod parent_lists;
mod parentage;
mod parents;
mod pitfalls;
mod rcsfinteract;
mod reductions;
mod runs;
mod scripts;
#[cfg(unix)]
mod scripts_in_bash;
mod selections;
mod shells;
mod smooth;
mod space_settings;
mod spins;
mod sweeps;
mod tables;
mod typed_orbits;
mod wigner;

use std::collections::BTreeMap;
use std::fmt::Debug;

use jcount::{Cell, HalfInt, System, Table};
use proptest::test_runner::{Config, RngSeed};

/// Seeded, so that every run tries the same cases.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() }
}

fn half(twice: i64) -> HalfInt {
    HalfInt::from_twice(twice)
}

fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn column(table: &Table, name: &str) -> Vec<String> {
    let place = table.columns().iter().position(|&known| known == name).unwrap();
    table.rows().map(|row| row[place].to_string()).collect()
}

fn total(table: &Table, name: &str) -> String {
    table.total(name).unwrap().to_string()
}

/// Counts that are not zero, by some labels: each doubled, and a parity as 0 or 1.
type Tally = BTreeMap<Vec<i64>, u64>;

fn tally(table: &Table, labels: &[&str], value: &str) -> Tally {
    let place = |name: &str| table.columns().iter().position(|&known| known == name).unwrap();
    let mut tally = Tally::new();
    for row in table.rows() {
        let key = labels.iter().map(|name| match &row[place(name)] {
            Cell::Label(label) => label.twice() as i64,
            Cell::Parity(parity) => *parity as i64,
            other => panic!("{other} is no label"),
        });
        *tally.entry(key.collect()).or_default() +=
            row[place(value)].to_string().parse::<u64>().unwrap();
    }
    tally.retain(|_, count| *count > 0);
    tally
}

#[track_caller]
fn assert_refused<T: Debug>(result: jcount::Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}
