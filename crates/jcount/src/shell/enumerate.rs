//! Lists every state of a shell, and tallies its M.
//!
//! It uses no symmetry and no formula, and so is the *twin* of the other methods: a slow count that
//! shares no code with them, against which they are tested.

use super::single::Shell;
use crate::Result;
use crate::polynomial::{Counts, Projections};
use crate::work::Meter;

const BATCH: u64 = 1 << 20;
/// The time that it takes to move one particle.
pub const NANOS: f64 = 2.1;

pub fn projections(shell: Shell, meter: &Meter) -> Result<Projections> {
    let n = shell.n as usize;
    // Particle i has m = place[i] - j. Fermions keep a gap of 1 from each other; bosons need none.
    let gap = u64::from(!shell.bosons);
    let highest = |i: usize| shell.twice_j - gap * (n - 1 - i) as u64;
    let mut place: Vec<u64> = (0..shell.n).map(|i| gap * i).collect();
    let top = (0..n).map(|i| highest(i) - place[i]).sum::<u64>() as usize;
    let mut tally = vec![0u64; top + 1];
    let (mut above_lowest, mut moves) = (0, 0);
    loop {
        tally[above_lowest as usize] += 1;
        let Some(moved) = (0..n).rfind(|&i| place[i] < highest(i)) else { break };
        let mut next = place[moved] + 1;
        for place in &mut place[moved..] {
            above_lowest = above_lowest + next - *place;
            *place = next;
            next += gap;
        }
        moves += (n - moved) as u64;
        if moves >= BATCH {
            meter.tick(std::mem::take(&mut moves) as f64 * NANOS)?;
        }
    }
    tally.drain(..top.div_ceil(2));
    tally.reverse();
    Ok(Projections { top, half: Counts { width: 1, words: tally } })
}
