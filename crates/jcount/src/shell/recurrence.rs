//! Talmi's recurrence, equation (1.3): a shell j is the shell j-1 and the two states m = ±j.

use num_bigint::BigUint;

use crate::Result;
use crate::formula::Gaussian;
use crate::polynomial::{Counts, Projections};
use crate::work::{Cost, Meter};

/// P(M) from Mmax down to the middle.
type Half = Vec<BigUint>;

pub fn projections(shell: Gaussian, meter: &Meter) -> Result<Projections> {
    let (particles, last) = (shell.n as usize, (shell.n + shell.m) as usize);
    // `size` is 2j+1. It starts from the empty shell j = -1/2, or from j = 0.
    let mut size = last % 2;
    let mut table: Vec<Half> = vec![vec![1u8.into()]; size + 1];
    while size < last && particles > 0 {
        let inner = size;
        size += 2;
        let fewest = particles.saturating_sub(last - size);
        let mut next = vec![Half::new(); fewest];
        for n in fewest..=particles.min(size) {
            let (top, twice_j) = ((n * (size - n)) as i64, size as i64 - 1);
            let p = |twice_m: i64, fewer: usize| {
                let n = n.checked_sub(fewer).filter(|&n| n <= inner)?;
                let depth = usize::try_from((n * (inner - n)) as i64 - twice_m.abs()).ok()?;
                Some(&table[n][depth / 2])
            };
            let row = (0..=top / 2).map(|t| top - 2 * t).map(|m| {
                [p(m, 0), p(m - twice_j, 1), p(m + twice_j, 1), p(m, 2)].into_iter().flatten().sum()
            });
            next.push(row.collect());
            meter.tick(top as f64 / 2.0 * entry_nanos(shell))?;
        }
        table = next;
    }
    Ok(Projections { top: shell.top() as usize, half: Counts::from_big(&table[particles]) })
}

fn entry_nanos(shell: Gaussian) -> f64 {
    40.0 + 10.0 * shell.size().words()
}

pub fn cost(shell: Gaussian) -> Cost {
    let (n, m) = (shell.n as f64, shell.m as f64);
    // Every smaller N and m of one kind of j is visited.
    let entries = (n + 1.0) * (m + 1.0) / 2.0 * (n * m / 8.0 + 1.0);
    let held = (n + 1.0) * (n * m / 2.0 + 1.0);
    Cost { nanos: entries * entry_nanos(shell), bytes: held * (24.0 + 4.0 * shell.size().words()) }
}
