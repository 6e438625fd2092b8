//! The sizes of the lists that a script's `rcsfsplit` writes, which are the ones that it goes on to use.
//!
//! The program keeps a CSF unless one of its peel subshells lies outside a set of orbitals. That is a
//! rule on the configuration, so each list is the same expansion with those subshells kept empty.

use num_bigint::BigUint;

use super::checked::{CheckedCsfs, NamedExpansion, other_lists};
use super::expansion::{Expansion, Folds, total};
use super::files::{Origin, Splitter};
use super::interacting::{Reduction, ReductionPlan, price};
use super::question::Csfs;
use crate::filling::{Allowed, Budget, Filling};
use crate::notation::Flag;
use crate::system::Subshell;
use crate::table::Quantum;
use crate::text::printable;
use crate::work::{Cost, invalid, message};
use crate::{ErrorKind, Message, Parity, Result};

/// A note for each run of `rcsfsplit`, with the CSFs of each list that the filter keeps.
pub fn notes(asked: &Csfs, checked: &CheckedCsfs) -> Result<Vec<Message>> {
    let (mut notes, mut budget, mut spent) = (Vec::new(), Budget::new(), Cost::default());
    let is_filtered = asked.filter.span(Quantum::J).is_some()
        || !Parity::BOTH.into_iter().all(|parity| asked.filter.keeps(parity));
    for splitter in &asked.splitters {
        let note = match sizes(asked, checked, splitter, &mut budget, &mut spent) {
            Ok(sizes) if is_filtered => {
                message![
                    "rcsfsplit writes lists that hold, of the J and parity that are kept: {sizes}"
                ]
            }
            Ok(sizes) => message!["rcsfsplit writes lists that hold: {sizes}"],
            Err(why) if matches!(why.kind(), ErrorKind::Input | ErrorKind::Limit) => message![
                "rcsfsplit writes smaller lists, which were not counted: ",
                why.message().clone()
            ],
            Err(error) => return Err(error),
        };
        let note = note.at_line(asked.file.as_deref().unwrap_or(""), splitter.line);
        notes.extend((!notes.contains(&note)).then_some(note));
    }
    Ok(notes)
}

/// The lists of one run, as in `8 CSFs in be2.c, 38 in be3.c`, or as an error why they are unknown.
fn sizes(
    asked: &Csfs,
    checked: &CheckedCsfs,
    splitter: &Splitter,
    budget: &mut Budget,
    spent: &mut Cost,
) -> Result<String> {
    let (origin, parts) = splitter.lists.as_ref().map_err(|why| invalid!("{why}"))?;
    if let Some(setting) = other_lists(asked, checked.is_ls) {
        return Err(invalid!(["a script's own lists do not go with ", setting]));
    }
    let whole = match *origin {
        Origin::Generated(run) => &checked.expansions[run],
        Origin::Reduced(index) => &checked.reduced(asked, &asked.reducers[index])?,
    };
    let mut sizes = Vec::new();
    for part in parts {
        let size = count(asked, whole, &part.set, budget, spent)?;
        let unit = if sizes.is_empty() { " CSFs" } else { "" };
        let file: String = part.file.chars().map(printable).collect();
        sizes.push(format!("{size}{unit} in {file}"));
    }
    Ok(sizes.join(", "))
}

/// The CSFs of a list that lie within a set. `spent` is the cost of all the sets so far.
fn count(
    asked: &Csfs,
    whole: &NamedExpansion,
    set: &[Subshell],
    budget: &mut Budget,
    spent: &mut Cost,
) -> Result<BigUint> {
    let mut meter = |cost: Cost| {
        *spent = *spent + cost;
        spent.ensure_fits("this splitting", &[]).map(|()| asked.control.meter(cost))
    };
    let Some(reduction) = &whole.reduction else {
        let folds = folds(&whole.expansion, set, budget)?;
        return Ok(total(&folds.run(&meter(folds.cost())?)?, &asked.filter));
    };
    let list = narrowed(&whole.expansion, reduction, set, budget)?;
    let plan = ReductionPlan::new(&list, reduction, budget)?;
    let kept = plan.run(&meter(price(&[&plan])?)?)?.by_block();
    Ok(kept.into_iter().filter(|own| asked.filter.keeps(own.0.0)).map(|own| own.1).sum())
}

/// The highest n that a set allows for the l of a subshell. Of two entries for one l, the lower holds.
fn highest_n(set: &[Subshell], subshell: Subshell) -> Option<u64> {
    set.iter().filter(|top| top.l == subshell.l).map(|top| top.n).min().unwrap_or(Some(0))
}

/// Whether `rcsfsplit` lets a subshell hold electrons. It never looks at the closed ones.
fn is_within(set: &[Subshell], closed: &[Subshell], subshell: Subshell) -> bool {
    closed.contains(&subshell) || subshell.n <= highest_n(set, subshell)
}

/// Plans the count of the configurations that lie within a set.
fn folds(expansion: &Expansion, set: &[Subshell], budget: &mut Budget) -> Result<Folds> {
    let closed = expansion.closed();
    expansion.folds(budget, &|Filling { choices, .. }, subshells| {
        for index in (0..subshells.len()).filter(|&at| !is_within(set, &closed, subshells[at])) {
            choices.retain(|choice| choice.allowed[index].lo == 0);
            choices.iter_mut().for_each(|choice| choice.allowed[index] = Allowed::exactly(0));
        }
    })
}

/// The expansion with its active sets cut down to a set. A reduction keeps the whole multireference,
/// so that must lie within the set, and so must the references.
fn narrowed(
    expansion: &Expansion,
    reduction: &Reduction,
    set: &[Subshell],
    budget: &mut Budget,
) -> Result<Expansion> {
    let (closed, mut narrowed) = (expansion.closed(), expansion.clone());
    for own in [&reduction.multireference, &expansion.references_alone()] {
        for parity in Parity::BOTH {
            let all = own.configurations(&Vec::from_iter(0..own.lists.len()), parity, budget)?;
            if let Some((outside, _)) =
                all.iter().flatten().find(|own| !is_within(set, &closed, own.0))
            {
                return Err(invalid!(
                    "the list is reduced, and a set lacks the {outside} of a reference"
                ));
            }
        }
    }
    for list in &mut narrowed.lists {
        list.active.iter_mut().for_each(|top| top.n = top.n.min(highest_n(set, *top)));
        let entries = list.references.iter_mut().flat_map(|reference| &mut reference.entries);
        entries
            .filter(|entry| !is_within(set, &closed, entry.0))
            .for_each(|entry| entry.2 = Flag::Inactive);
    }
    Ok(narrowed)
}
