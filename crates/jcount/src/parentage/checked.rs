//! Checks that a question is about one j shell, and that its filter and pair energies suit that shell.

use super::notation::{Interaction, listing};
use super::symmetries::pair_spins;
use crate::shell::Shell;
use crate::table::{Draft, Head, Quantum};
use crate::work::{Remedy, invalid, limits, too_large};
use crate::{Column, Control, Filter, HalfInt, Kind, Result, Span, System};

pub struct CheckedShell {
    pub shell: Shell,
    /// The range of J that is asked for.
    pub span: Option<Span>,
    /// The answer, which has its columns and its notes but no rows yet.
    pub draft: Draft,
}

/// The one shell that `system` is.
pub fn only_shell(system: &System) -> Result<Shell> {
    let shell = match (system.shells().as_deref(), &system.groups[..]) {
        (Some(&[shell]), [group])
            if group.members.len() == 1 && group.members[0].multiplets().eq([shell.twice_j]) =>
        {
            shell
        }
        _ => {
            return Err(invalid!(
                "pair energies and parentage are for one j shell in jj coupling, like (9/2)^4, and {} is not that",
                system.name()
            ));
        }
    };
    if shell.twice_j > 2 * limits::PARENTAGE || shell.n > limits::PARENTAGE {
        return Err(too_large!(
            "{system} is too large for pair energies or parentage: the limit on j and on N is {}",
            limits::PARENTAGE
        )
        .advising(&[Remedy::Other("ask for its levels")]));
    }
    Ok(shell)
}

impl CheckedShell {
    pub fn new(
        system: &System,
        kind: Kind,
        layout: Vec<Column>,
        filter: &Filter,
        control: &Control,
    ) -> Result<CheckedShell> {
        let shell = only_shell(system)?;
        let mut head = Head::new(system.to_string(), kind, layout).titled(system.markup());
        head.remarks.notes(&system.notes);
        let draft = Draft::new(head, filter, control)?;
        filter.require_kind(Quantum::J, system.is_whole())?;
        Ok(CheckedShell { shell, span: filter.span(Quantum::J), draft })
    }

    /// The doubled L whose V_L are needed: those that have a pair energy, or else those that the filter keeps.
    pub fn pair_spins(&mut self, pairs: Option<&Interaction>, filter: &Filter) -> Result<Vec<u64>> {
        filter.require_kind(Quantum::L, true)?;
        let (all, system) = (pair_spins(self.shell), self.draft.system().to_owned());
        let remarks = &mut self.draft.remarks;
        let no_pair = |l: Span| {
            format!(
                "no pair of {system} has L = {l}: choose from {}. Haldane's m is 2j - L",
                listing(&all)
            )
        };
        let Some(pairs) = pairs else {
            let Some(asked) = filter.span(Quantum::L) else { return Ok(all) };
            let kept: Vec<_> =
                all.iter().copied().filter(|&l| asked.contains(HalfInt(l.into()))).collect();
            if kept.is_empty() {
                remarks.note(no_pair(asked));
            }
            return Ok(kept);
        };
        if let Some(&l) = pairs.keys().find(|l| !all.contains(l)) {
            return Err(invalid!("{}", no_pair(HalfInt(l.into()).into())));
        }
        let (given, missing): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|l| pairs.contains_key(l));
        if !missing.is_empty() {
            remarks.note(format!("the pair energy is taken as 0 for L = {}", listing(&missing)));
        }
        let energies: Vec<_> =
            pairs.iter().map(|(l, energy)| format!("V{} = {energy}", l / 2)).collect();
        remarks.text("pairs", energies.join(", "));
        Ok(given)
    }
}
