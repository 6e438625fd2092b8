//! Turns the runs or layers that were asked for into expansions that are known to make sense.

use super::expansion::{Answers, Expansion, Parities, listing};
use super::files::{Operands, Reducer};
use super::interacting::Reduction;
use super::order::OrbitalOrder;
use super::pitfalls;
use super::question::Csfs;
use crate::system::Subshell;
use crate::table::Quantum;
use crate::work::setting::{ACTIVE, ANY_PARITY, BY_CONFIGURATION, INTERACTING, L, ORDER, S};
use crate::work::{Asked, invalid, message};
use crate::{Cell, Error, Message, Result};

/// A run, a layer, or a list that a script reduces.
pub struct NamedExpansion {
    /// The file that a run's list is copied to, or the active set of a layer.
    pub name: String,
    /// What messages call it, if it is one of several: `layer 2` or `run 2 (n4.c)`.
    pub label: Option<String>,
    pub expansion: Expansion,
    /// How it is reduced, if only the CSFs that `rcsfinteract` keeps are counted.
    pub reduction: Option<Reduction>,
    /// The runs that it is made from, if a script reduces it.
    pub operands: Option<Operands>,
    pub notes: Vec<Message>,
}

impl NamedExpansion {
    /// The cells that tell it from the others, if it has this place among several.
    pub fn labels(&self, place: usize) -> Vec<Cell> {
        let cells = [Cell::whole(place as u64 + 1), Cell::Text(self.name.clone())];
        cells.into_iter().filter(|_| self.label.is_some()).collect()
    }

    /// As [`Expansion::heading`], with the reduction.
    pub fn heading(&self, layers: &[Vec<Subshell>]) -> String {
        let mut heading = self.expansion.heading(layers);
        if let Some(Reduction { hamiltonian, order, .. }) = self.reduction {
            heading += &format!(" --interacting {hamiltonian} --order {order}");
        }
        heading
    }
}

/// Says which of several expansions an error is about.
pub fn about(label: &Option<String>, error: Error) -> Error {
    label.iter().fold(error, Error::within)
}

pub struct CheckedCsfs {
    /// The lists that a script reduces come after all those that it generates.
    pub expansions: Vec<NamedExpansion>,
    /// Whether the CSFs are in LS coupling.
    pub is_ls: bool,
    pub notes: Vec<Message>,
}

impl CheckedCsfs {
    /// With an `obstacle`, the reductions of a script are left uncounted, and that is the reason.
    pub fn new(asked: &Csfs, obstacle: Option<&Message>) -> Result<CheckedCsfs> {
        let is_ls = asked.filter.span(Quantum::L).or(asked.filter.span(Quantum::S)).is_some();
        check_settings(asked)?;
        let mut checked = CheckedCsfs { expansions: Vec::new(), is_ls, notes: asked.notes.clone() };
        for number in 1..=asked.runs.len() {
            checked.add_run(asked, number)?;
        }
        let other = other_lists(asked, is_ls)
            .map(|setting| message!["a script's own reductions do not go with ", setting]);
        checked.add_reductions(asked, obstacle.cloned().or(other))?;
        if is_ls && asked.file.is_some() {
            let note = "these CSFs are in LS coupling, so the file's range of J plays no part";
            checked.notes.push(note.into());
        }
        Ok(checked)
    }

    /// Adds a run of the generator, or each of its layers.
    fn add_run(&mut self, asked: &Csfs, number: usize) -> Result<()> {
        let (name, answers) = &asked.runs[number - 1];
        let label = (asked.runs.len() > 1).then(|| format!("run {number} ({name})"));
        let mut expansion = expansion(asked, answers).map_err(|error| about(&label, error))?;
        let read = answers.notes.iter().cloned();
        let reduction = own_reduction(asked, answers, &expansion);
        let reduction = reduction.map_err(|error| about(&label, error))?;
        if self.is_ls {
            asked.filter.require_kind(Quantum::L, true)?;
            let is_whole = expansion.electrons.is_multiple_of(2);
            asked
                .filter
                .require_kind(Quantum::S, is_whole)
                .map_err(|error| about(&label, error))?;
        }
        let mut add = |name, label, mut expansion: Expansion| {
            let notes = read.clone().chain(pitfalls::notes(&expansion)).collect();
            expansion.lists.iter_mut().for_each(|list| list.j = list.j.filter(|_| !self.is_ls));
            let (reduction, operands) = (reduction.clone(), None);
            self.expansions.push(NamedExpansion {
                name,
                label,
                expansion,
                reduction,
                operands,
                notes,
            });
        };
        for (number, set) in (1..).zip(&asked.layers) {
            expansion.lists.iter_mut().for_each(|list| list.active = set.clone());
            let label = (asked.layers.len() > 1).then(|| format!("layer {number}"));
            add(listing(set), label, expansion.clone());
        }
        if asked.layers.is_empty() {
            add(name.clone(), label, expansion);
        }
        Ok(())
    }

    /// Adds each list that a script reduces, or a note on why it cannot be counted.
    fn add_reductions(&mut self, asked: &Csfs, obstacle: Option<Message>) -> Result<()> {
        let (file, generated) = (asked.file.as_deref().unwrap_or(""), self.expansions.len());
        let (mut first_line, mut uncounted) = (None, Vec::new());
        for reducer in &asked.reducers {
            let refused = |why: &Message| Err(invalid!([why.clone()]));
            match obstacle.as_ref().map_or_else(|| self.reduced(asked, reducer), refused) {
                Ok(reduced) => {
                    first_line.get_or_insert(reducer.line);
                    self.expansions.push(reduced);
                }
                Err(why) => {
                    let note = message![
                        "rcsfinteract keeps only some of the CSFs, and this reduction was not counted: ",
                        why.message().clone()
                    ];
                    let note = note.at_line(file, reducer.line);
                    uncounted.extend((!uncounted.contains(&note)).then_some(note));
                }
            }
        }
        match (first_line, asked.hamiltonian) {
            (Some(line), Some(_)) => {
                return Err(invalid!([
                    "the script runs rcsfinteract itself, and that reduction is counted as it \
                     stands: leave out ",
                    INTERACTING
                ])
                .at_line(file, line));
            }
            (Some(line), None) => {
                let (first, last) = (generated + 1, self.expansions.len());
                let which = match first == last {
                    true => format!("run {last} is the reduced list"),
                    false => format!("the runs {first} to {last} are the reduced lists"),
                };
                let note = message!["rcsfinteract keeps only some of the CSFs: {which}"];
                self.notes.push(note.at_line(file, line));
                let only = &mut self.expansions[0];
                only.label.get_or_insert(format!("run 1 ({})", only.name));
            }
            (None, None) if asked.order.is_some() && uncounted.is_empty() => {
                return Err(invalid!([
                    ORDER,
                    " changes only what rcsfinteract keeps: give ",
                    INTERACTING,
                    " too, or leave it out"
                ]));
            }
            (None, None) if asked.order.is_some() => {
                uncounted.push(message![ORDER, " has no effect, since no reduction is counted"]);
            }
            (None, _) => {}
        }
        self.notes.extend(uncounted);
        Ok(())
    }

    /// The list that one run of `rcsfinteract` writes, or as an error the reason why that is unknown.
    pub fn reduced(&self, asked: &Csfs, reducer: &Reducer) -> Result<NamedExpansion> {
        let operands = reducer.operands.map_err(|why| invalid!("{why}"))?;
        let order = |run: usize| {
            let why = || {
                let number = run + 1;
                invalid!([
                    "run {number} has the user's own orbital order, on which the count depends. If \
                     that is one of the usual three, give ",
                    ORDER
                ])
            };
            order(asked, &asked.runs[run].1).ok_or_else(why)
        };
        let (order, reference_order) = (order(operands.list)?, order(operands.multireference)?);
        let [mut expansion, mut multireference] = [operands.list, operands.multireference]
            .map(|run| self.expansions[run].expansion.clone());
        if expansion.core != multireference.core {
            [&mut expansion, &mut multireference].into_iter().for_each(Expansion::write_out_core);
        }
        if expansion.electrons != multireference.electrons {
            return Err(invalid!("its two lists do not hold equally many electrons"));
        }
        let hamiltonian = operands.hamiltonian;
        Ok(NamedExpansion {
            name: reducer.name.clone(),
            label: Some(format!("run {} ({})", self.expansions.len() + 1, reducer.name)),
            expansion,
            reduction: Some(Reduction { multireference, hamiltonian, order, reference_order }),
            operands: Some(operands),
            notes: Vec::new(),
        })
    }
}

fn check_settings(asked: &Csfs) -> Result<()> {
    let (runs, layers) = (asked.runs.len(), asked.layers.len());
    if runs > 1 && layers > 0 {
        return Err(invalid!([
            ACTIVE,
            " replaces the active set of one run, and this script has {runs}"
        ]));
    }
    let count = runs.max(layers);
    if asked.by_configuration && count > 1 {
        return Err(invalid!([
            BY_CONFIGURATION,
            " is for one expansion, and this has {count} layers or runs"
        ]));
    }
    let settings = [
        (INTERACTING, asked.hamiltonian.is_some()),
        (L, asked.filter.span(Quantum::L).is_some()),
        (S, asked.filter.span(Quantum::S).is_some()),
    ];
    Asked::new("csfs", settings).check()
}

fn ls_setting(asked: &Csfs) -> Message {
    if asked.filter.span(Quantum::L).is_some() { L.into() } else { S.into() }
}

/// The setting by which the question is not about the lists that a script hands on, if there is one.
pub fn other_lists(asked: &Csfs, is_ls: bool) -> Option<Message> {
    let settings = [
        (is_ls, ls_setting(asked)),
        (!asked.layers.is_empty(), ACTIVE.into()),
        (asked.parities == Parities::Both, ANY_PARITY.into()),
        (asked.by_configuration, BY_CONFIGURATION.into()),
    ];
    settings.into_iter().find(|own| own.0).map(|own| own.1)
}

/// The order of coupling, unless it is the user's own, which the generator reads from a file.
fn order(asked: &Csfs, answers: &Answers) -> Option<OrbitalOrder> {
    asked.order.or((!answers.has_own_order).then_some(answers.order))
}

/// The reduction that was asked for, in which an expansion's own references are the multireference.
fn own_reduction(asked: &Csfs, answers: &Answers, of: &Expansion) -> Result<Option<Reduction>> {
    let Some(hamiltonian) = asked.hamiltonian else { return Ok(None) };
    let order = order(asked, answers).ok_or_else(|| {
        invalid!([
            "the reduction cannot be counted: it depends on the orbital order, and these answers \
             choose the user's own. If that is one of the usual three, give ",
            ORDER
        ])
    })?;
    let multireference = of.references_alone();
    Ok(Some(Reduction { multireference, hamiltonian, order, reference_order: order }))
}

fn expansion(asked: &Csfs, answers: &Answers) -> Result<Expansion> {
    let expansion = Expansion::new(answers, asked.filter.span(Quantum::J), asked.parities);
    if asked.file.is_some() {
        return expansion;
    }
    // The generator ignores a hole in the core. Typed as an argument, it is surely meant.
    let (list, core) = (&answers.lists[0], answers.core);
    if let Some(core) = core {
        list.references.iter().try_for_each(|reference| reference.check_core(core))?;
    }
    let meant = || pitfalls::with_quotes(list).or_else(|| pitfalls::with_commas(list));
    expansion.map_err(|error| meant().into_iter().fold(error, Error::suggesting))
}
