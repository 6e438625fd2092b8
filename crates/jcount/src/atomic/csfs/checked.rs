//! Turns the runs or layers that were asked for into expansions that are known to make sense.

use super::expansion::{Answers, Expansion, listing};
use super::pitfalls;
use super::question::Csfs;
use crate::table::Quantum;
use crate::work::invalid;
use crate::work::setting::{ACTIVE, BY_CONFIGURATION};
use crate::{Error, Message, Result};

/// A run or a layer.
pub struct NamedExpansion {
    /// The file that a run's list is copied to, or the active set of a layer.
    pub name: String,
    /// What messages call it, if it is one of several: `layer 2` or `run 2 (n4.c)`.
    pub label: Option<String>,
    pub expansion: Expansion,
    pub notes: Vec<Message>,
}

/// Says which of several expansions an error is about.
pub fn about(label: &Option<String>, error: Error) -> Error {
    label.iter().fold(error, Error::within)
}

pub struct CheckedCsfs {
    pub expansions: Vec<NamedExpansion>,
}

impl CheckedCsfs {
    pub fn new(asked: &Csfs) -> Result<CheckedCsfs> {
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
        let mut expansions = Vec::new();
        for (number, (name, answers)) in (1..).zip(&asked.runs) {
            let label = (runs > 1).then(|| format!("run {number} ({name})"));
            let expansion = expansion(asked, answers).map_err(|error| about(&label, error))?;
            let mut add = |name, label, expansion: Expansion| {
                let read = answers.notes.iter().cloned();
                let notes = read.chain(pitfalls::notes(&expansion)).collect();
                expansions.push(NamedExpansion { name, label, expansion, notes });
            };
            for (number, set) in (1..).zip(&asked.layers) {
                let mut layer = expansion.clone();
                layer.lists.iter_mut().for_each(|list| list.active = set.clone());
                add(listing(set), (layers > 1).then(|| format!("layer {number}")), layer);
            }
            if layers == 0 {
                add(name.clone(), label, expansion);
            }
        }
        Ok(CheckedCsfs { expansions })
    }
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
    let meant = || pitfalls::with_quotes(list, core).or_else(|| pitfalls::with_commas(list, core));
    expansion.map_err(|error| meant().into_iter().fold(error, Error::suggesting))
}
