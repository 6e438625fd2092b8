//! Plans the count of terms, and refuses one that would cost too much.

use super::checked::CheckedTerms;
use super::multiplets::SpinMultiplets;
use super::question::Source;
use crate::Result;
use crate::filling::Budget;
use crate::work::{Cost, Remedy};

pub struct TermsPlan {
    /// For each seniority, or just once: the sets of configurations that share no level.
    pub by_seniority: Vec<(Option<u64>, Vec<SpinMultiplets>)>,
    pub cost: Cost,
}

impl TermsPlan {
    /// A refusal calls the system `name`.
    pub fn new(checked: &CheckedTerms, name: &str) -> Result<TermsPlan> {
        let (mut sources, mut budget) = (checked.sources()?.peekable(), Budget::new());
        let (mut by_seniority, mut cost) = (Vec::new(), Cost::default());
        while let Some((v, source)) = sources.next() {
            let pieces = match &source {
                &Source::Shell { twice_l, n } => vec![SpinMultiplets::of_shell(twice_l, n)?],
                Source::Configuration(system) => {
                    let plan = |piece: &Vec<_>| SpinMultiplets::of(piece, &mut budget);
                    system.pieces().iter().map(plan).collect::<Result<_>>()?
                }
            };
            // The pieces of a list have one set of rows between them.
            let nanos = pieces.iter().map(|piece| piece.cost.nanos).sum();
            let bytes = pieces.iter().map(|piece| piece.cost.bytes).fold(0.0, f64::max);
            cost = cost + Cost { nanos, bytes: bytes + 5e3 * pieces.len() as f64 };
            let what = format_args!("the table of terms of {name}");
            let remedies = ["take fewer particles", "ask for the levels"].map(Remedy::Other);
            match sources.peek() {
                Some(_) => cost.ensure_part_fits(what, &remedies)?,
                None => cost.ensure_fits(what, &remedies)?,
            }
            by_seniority.push((v, pieces));
        }
        Ok(TermsPlan { by_seniority, cost })
    }
}
