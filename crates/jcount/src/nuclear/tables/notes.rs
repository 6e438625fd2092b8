//! Notes on a convention that the user may not share, and on settings that have no effect.

use num_traits::Zero;

use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::model::{Measure, Origin, Truncation};
use crate::nuclear::notation::{Nuclide, orbit_names};
use crate::nuclear::question::{Nucleons, Space};
use crate::nuclear::view::View;
use crate::table::Draft;
use crate::work::message;
use crate::work::setting::{CORE, ISOSPIN, NEUTRONS, PARITY, PRECISION, TOTAL};
use crate::{Cell, Column, Content, Message, Parity, Table};

/// The notes that follow from the question alone.
pub fn notes(checked: &CheckedSpace) -> Vec<Message> {
    let (model, question, name) = (&checked.model, checked.question, &checked.model.name);
    let measures = || checked.truncations.iter().map(|(truncation, _)| &truncation.measure);
    let mut notes = Vec::from_iter(model.false_core.as_deref().map(Message::from));
    notes.extend(question.interaction_name.as_ref().map(|typed| {
        message!["{typed} is an interaction, so its space {name} is counted, with no truncation but those given"]
    }));
    if model.origin == Origin::Sps && measures().any(Measure::is_quanta) {
        notes.push(message![
            "the quanta take the n of this .sps file as radial numbers, all from 0 or all from 1, \
             and its l as true"
        ]);
    }
    if let Some((nmax, valence)) = question.given_nmax().zip(checked.valence)
        && model.origin != Origin::Oscillator
        && let Some(orbit) = model.lacks(nmax as u64, valence)
    {
        notes.push(message!["{name} lacks {orbit}, so this is less than the complete Nmax space"]);
    }
    notes.extend(model.inside_core().map(|orbit| {
        message!["{orbit} is usually full in that core, but is counted as a valence orbit here"]
    }));
    let occupied = measures().filter_map(Measure::orbit_names).collect::<Vec<_>>().join(",");
    notes.extend(orbit_names::notes(&occupied, model));
    if model.core.is_some_and(|[z, n]| z.min(n) < 0) {
        notes.push(message![
            "a negative core makes that species holes, which are counted and truncated as if \
             they were particles, as in KSHELL"
        ]);
    }
    // Above a core that has protons, a small n can only be nitrogen.
    if let Some(Nucleons::Nucleus(nucleus @ Nuclide { small_n: true, .. })) = question.nucleons
        && model.core.is_some_and(|[z, _]| z == 0)
    {
        let mass = nucleus.mass();
        notes.push(match nucleus.nucleons[0] {
            0 => message!["{mass}n is read as {mass} neutrons: for nitrogen, write {mass}N"],
            _ => message![
                "{mass}n is read as nitrogen, {nucleus}: for {mass} neutrons, give ",
                NEUTRONS.to(mass)
            ],
        });
    }
    notes.extend(
        checked.partitions.iter().filter_map(|file| file.note.as_deref()).map(Message::from),
    );
    if let (Some(None), Some(only)) = (question.parity, checked.parity) {
        notes.push(message![
            PARITY.to("both"),
            " has no effect, since the rest of the question keeps only {only}"
        ]);
    }
    if question.restates_core {
        notes.push(message![CORE, " has no effect, since {name} has that core already"]);
    }
    if question.filter.total && matches!(checked.view, View::Isospin | View::ScanByIsospin) {
        notes.push(message![ISOSPIN, " has no effect, since ", TOTAL, " adds up every T"]);
    }
    notes.extend(idle_truncations(checked));
    notes
}

/// Whether a truncation's sum is the same in every state, and lies within its bounds.
fn is_idle(checked: &CheckedSpace, (truncation, weights): &(Truncation, Vec<i64>)) -> bool {
    let model = &checked.model;
    // In a chart, one nucleon of each species shows whether its orbits differ in weight.
    let valence = checked.valence.unwrap_or([0, 1].map(|species| model.capacity(species).min(1)));
    let [least, most] = model.sum_range(weights, valence);
    let limit = truncation.limit(model, weights, valence);
    let is_judged = checked.valence.is_some() || truncation.measure.orbit_names().is_none();
    is_judged && least == most && (limit.lo..=limit.hi).contains(&least)
}

/// The place of the truncation that a scan steps through, which is the first that bounds anything.
pub fn scanned(checked: &CheckedSpace) -> usize {
    checked.truncations.iter().position(|truncation| !is_idle(checked, truncation)).unwrap_or(0)
}

/// Notes each truncation that keeps every state.
fn idle_truncations(checked: &CheckedSpace) -> impl Iterator<Item = Message> {
    let question = checked.question;
    let is_scan = checked.view.is_scan() && question.monopole.is_none();
    let idle = checked.truncations.iter().enumerate().filter(|(_, each)| is_idle(checked, each));
    idle.filter_map(move |(place, (truncation, _))| {
        // Nmax may also choose the orbits, or by default a parity that no state has.
        let is_odd = truncation.bounds.hi % 2 == 1 && question.parity.is_none();
        if truncation.measure == Measure::Nmax && (question.model.is_none() || is_odd) {
            return None;
        }
        let outcome = match is_scan && place == scanned(checked) {
            true => "gives the scan a single step",
            false => "has no effect",
        };
        let setting = truncation.setting();
        Some(message![setting, " {outcome}, since what it bounds is the same in every state"])
    })
}

/// Notes a total of some J or M, or of matrix elements, that adds the two parities unasked. The
/// plain total says so itself, in the field `both_parities`.
pub fn note_added_parities(checked: &CheckedSpace, draft: &mut Draft) {
    let has_some = |parity| draft.total_of(&Cell::Parity(parity)).is_some_and(|sum| !sum.is_zero());
    let question = checked.question;
    if question.filter.total && question.parity.is_none() && Parity::BOTH.into_iter().all(has_some)
    {
        draft.remarks.note(message![
            "this total adds the two parities of the space, but a run has only one: give ",
            PARITY.to("+"),
            " or ",
            PARITY.to("-")
        ]);
    }
}

/// Notes a precision where the finished table shows no amount of memory.
pub fn note_unused_precision(question: &Space, table: &mut Table) {
    let is_memory = |column: &Column| column.content() == Content::Bytes;
    let in_rows = !table.is_totals_alone() && table.layout().iter().any(is_memory);
    let [_, totals] = table.fields();
    if question.precision.is_some()
        && !in_rows
        && !totals.iter().any(|(column, _)| is_memory(column))
    {
        table.note(message![
            PRECISION,
            " has no effect, since this table shows no amount of memory"
        ]);
    }
}
