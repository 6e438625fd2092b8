//! Describes a checked space to the user, above the rows of its table.

use super::checked::CheckedCi;
use super::naming::Naming;
use super::notation::Subspace;
use crate::table::{Quantum, Title, Weight, escaped};
use crate::{Caption, Cell, Column, Content, Result, Role, Table, Total};

/// The table, with its head and no rows.
pub fn empty_table(checked: &CheckedCi) -> Result<Table> {
    let ci = checked.ci;
    let label = match checked.naming {
        Naming::Nothing => None,
        Naming::Names(..) => Some(Column::new("irrep", Role::Label, Content::Text)),
        Naming::Numbers(_) => Some(Column::new("irrep", Role::Label, Content::Whole)),
    };
    let mut table = Table::of_multiplets(system(checked), label, "CSFs", "determinants");
    let mut title = short_name(checked);
    title.extend(ci.group.map(|group| format!(" in {}", group.markup())));
    table.sums = &[(Total::Csfs, Weight::One)];
    table.describe(Total::Csfs.column().headed("total CSFs"));
    checked.notes.iter().for_each(|note| table.note(note.clone()));
    table.about.push(("electrons", Cell::whole(checked.electrons)));
    table.about.push(("orbitals", Cell::Text(listing(checked))));
    table.about.extend(checked.reading.clone().map(|reading| ("labels", Cell::Text(reading))));
    if let Some(file) = &ci.file {
        title += &format!(", {}", escaped(file.name.rsplit(['/', '\\']).next().unwrap_or("")));
        let state = [("MS2", file.ms2), ("ISYM", file.isym)].into_iter();
        let state: Vec<_> = state.filter_map(|(key, n)| Some(format!("{key}={}", n?))).collect();
        table.about.extend((!state.is_empty()).then(|| ("header", Cell::Text(state.join(", ")))));
    }
    table.title = Title::Given(Caption::new(title));
    // Most programs ask for the multiplicity, which is easily given in place of S.
    if let Some(spin) = ci.filter.span(Quantum::S).filter(|span| span.lo == span.hi) {
        table.about.push(("multiplicity", Cell::Text((spin.lo.0 + 1).to_string())));
    }
    ci.filter.fit(&mut table, &ci.control)?;
    Ok(table)
}

/// The kind of space and its size, like `RAS(10,24)`.
pub fn short_name(CheckedCi { ci, spaces, electrons, .. }: &CheckedCi) -> String {
    let kind = match ci.ras {
        Some(_) => "RAS",
        None if spaces.iter().all(|space| space.bounds.is_none()) => "CAS",
        None if ci.cumulative => "GAS",
        None => "Restricted CI",
    };
    format!("{kind}({electrons},{})", spaces.iter().map(Subspace::size).sum::<u64>())
}

/// The orbitals of a space, like `3a1+b1`, or their number where the irreps have no names.
fn written(space: &Subspace, naming: Naming) -> String {
    let (Naming::Names(group, order), 1..) = (naming, space.size()) else {
        return space.size().to_string();
    };
    let term = |irrep| match (space.orbitals[irrep], group.irrep_name(irrep).to_lowercase()) {
        (0, _) => None,
        (1, name) => Some(name),
        (count, name) => Some(format!("{count}{name}")),
    };
    group.irreps(order).filter_map(term).collect::<Vec<_>>().join("+")
}

/// The question as it was understood, in the command's words. It is the JSON's field `system`.
fn system(checked: &CheckedCi) -> String {
    let CheckedCi { ci, electrons, naming, .. } = *checked;
    let mut words = match (&ci.file, &checked.spaces[..], naming) {
        (Some(file), ..) if file.electrons == electrons => vec![format!("--fcidump {}", file.name)],
        (Some(file), ..) => vec![format!("--fcidump {} -N {electrons}", file.name)],
        (_, [Subspace { bounds: None, .. }], Naming::Nothing) => vec![short_name(checked)],
        (_, spaces, _) => {
            let spaces = spaces.iter().map(|space| match (space.bounds, ci.ras) {
                (Some(bounds), None) => format!("{}={bounds}", written(space, naming)),
                _ => written(space, naming),
            });
            [format!("-N {electrons}")].into_iter().chain(spaces).collect()
        }
    };
    words.extend(ci.ras.map(|[holes, electrons]| format!("--ras {holes},{electrons}")));
    words.extend(ci.cumulative.then(|| "--cumulative".into()));
    words.extend(ci.group.map(|group| format!("--group {group}")));
    words.join(" ")
}

/// A line for each space, with its orbitals and its bounds.
fn listing(CheckedCi { ci, spaces, naming, .. }: &CheckedCi) -> String {
    let line = |(index, space): (usize, &Subspace)| {
        let mut line = space.size().to_string();
        match *naming {
            Naming::Nothing => {}
            Naming::Names(..) => line += &format!(" = {}", written(space, *naming)),
            Naming::Numbers(first) => {
                let present = space.orbitals.iter().zip(first..).filter(|(count, _)| **count > 0);
                let each = present.map(|(count, number)| format!("{count} of irrep {number}"));
                line += &format!(" = {}", each.collect::<Vec<_>>().join(" + "));
            }
        }
        let scope = if ci.cumulative && index > 0 { " in these and all above" } else { "" };
        line.extend(space.bounds.map(|bounds| format!(", with {bounds} electrons{scope}")));
        line
    };
    spaces.iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
}
