//! Times one call of the library, for the races in bench/.
//!
//! It prints the best seconds for a call, then an answer that the race compares with its peers'.
//!
//! ```text
//! stopwatch THREADS table SYSTEM
//! stopwatch THREADS value SYSTEM J METHOD
//! stopwatch THREADS ci ELECTRONS ORBITALS
//! stopwatch THREADS ring SPINS
//! stopwatch THREADS 6j|9j J double|exact
//! ```

use std::hint::black_box;
use std::time::Instant;

use jcount::{BigUint, Cell, Ci, Control, HalfInt, Span, Spins, System};

/// The race reduces whole tables to one number modulo this prime.
const PRIME: u64 = (1 << 61) - 1;

/// The best of at least three batches, and of as many as fit in 1.5 s. Dropping the result is timed too.
fn best<T>(call: impl Fn() -> T) -> f64 {
    let (start, mut best, mut calls, mut batches) = (Instant::now(), f64::INFINITY, 1, 0);
    while batches < 3 || start.elapsed().as_secs_f64() < 1.5 {
        let batch = Instant::now();
        (0..calls).for_each(|_| drop(black_box(call())));
        let seconds = batch.elapsed().as_secs_f64();
        best = best.min(seconds / f64::from(calls));
        calls *= if seconds < 2e-3 { 2 } else { 1 };
        batches += 1;
    }
    best
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let control = Control::new().threads(arguments.first().ok_or("give the threads")?.parse()?);
    match arguments[1..] {
        ["table", system] => {
            let system: System = system.parse()?;
            let query = system.states().control(control);
            let (seconds, table) = (best(|| query.count()), query.count()?);
            let digest =
                (0..table.len().div_ceil(2)).fold(BigUint::ZERO, |digest, row| {
                    match table.cell(row, 1) {
                        Some(Cell::Count(count)) => (digest * 1_000_003u32 + count) % PRIME,
                        _ => digest,
                    }
                });
            println!("{seconds:e} {digest}");
        }
        ["value", system, j, method] => {
            let system: System = system.parse()?;
            let query =
                system.levels().at(j.parse::<Span>()?).method(method.parse()?).control(control);
            println!("{:e} {}", best(|| query.count()), query.count()?.cell(0, 1).ok_or("no row")?);
        }
        // These two time the reading too, and count every symmetry and spin. The answer is the first row's.
        ["ci", electrons, orbitals] => {
            let (electrons, group) = (electrons.parse()?, "D2h".parse()?);
            let count = || {
                Ci::new([orbitals])
                    .electrons(electrons)
                    .group(group)
                    .control(control.clone())
                    .count()
            };
            println!("{:e} {}", best(count), count()?.cell(0, 3).ok_or("no row")?);
        }
        ["ring", spins] => {
            let count = || spins.parse::<Spins>()?.ring().control(control.clone()).count();
            println!("{:e} {}", best(count), count()?.cell(0, 3).ok_or("no row")?);
        }
        [symbol @ ("6j" | "9j"), j, form] => {
            let j: HalfInt = j.parse()?;
            let value = || match symbol {
                "6j" => jcount::wigner_6j(black_box([j; 6])),
                _ => jcount::wigner_9j(black_box([j; 9])),
            };
            let seconds = match form {
                "exact" => best(|| value().map(|value| value.square())),
                _ => best(|| value().map(|value| value.to_f64())),
            };
            println!("{seconds:e} {:e}", value()?.to_f64());
        }
        _ => return Err("unknown job".into()),
    }
    Ok(())
}
