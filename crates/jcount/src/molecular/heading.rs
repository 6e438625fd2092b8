//! Describes a checked space to the user, above the rows of its table.

use super::checked::CheckedCi;
use super::naming::Naming;
use super::point_group::IRREPS;
use super::subspace::Subspace;
use crate::table::{Head, Quantum, Weight, escaped};
use crate::text::plain;
use crate::{Cell, Column, Content, Role, Total};

pub fn head(checked: &CheckedCi) -> Head {
    let ci = checked.ci;
    let is_linear = matches!(checked.naming, Naming::Terms(_));
    let (counted, total) =
        if is_linear { ("terms", "total terms") } else { ("CSFs", "total CSFs") };
    let mut head = Head::of_multiplets(system(checked), labels(checked), counted, "determinants");
    if is_linear {
        head.columns.insert(2, Column::detail("term", Content::Symbol));
    }
    let mut title = short_name(checked);
    title.extend(ci.group.map(|group| format!(" in {}", group.markup())));
    let remarks = &mut head.remarks;
    remarks.describe(Total::Csfs.column().headed(total));
    remarks.notes(&checked.notes);
    remarks.field("electrons", Cell::whole(checked.electrons));
    remarks.text("orbitals", listing(checked));
    for (name, space) in [("frozen", &checked.frozen), ("empty", &checked.empty)] {
        if space.size() > 0 {
            remarks.text(name, contents(space, checked.naming));
        }
    }
    if is_linear {
        let text = "each term but a Sigma has two components, of which one is counted";
        remarks.text("degeneracy", text);
    }
    if let Some(reading) = &checked.reading {
        remarks.text("labels", reading);
    }
    if let Some(file) = &ci.file {
        title += &format!(", {}", escaped(file.name.rsplit(['/', '\\']).next().unwrap_or("")));
        let state = [("MS2", file.ms2), ("ISYM", file.isym)].into_iter();
        let state: Vec<_> = state.filter_map(|(key, n)| Some(format!("{key}={}", n?))).collect();
        if !state.is_empty() {
            remarks.text("header", state.join(", "));
        }
    }
    // Most programs ask for the multiplicity, which is easily given in place of S.
    if let Some(spin) = checked.filter.span(Quantum::S).filter(|span| span.lo == span.hi) {
        remarks.text("multiplicity", (spin.lo.0 + 1).to_string());
    }
    head.titled(title).summing(&[(Total::Csfs, Weight::One)])
}

/// The columns before S.
fn labels(checked: &CheckedCi) -> Vec<Column> {
    let irrep = match checked.naming {
        Naming::Nothing => None,
        Naming::Names(..) | Naming::Terms(_) => Some(Content::Text),
        Naming::Numbers(_) => Some(Content::Whole),
    };
    let mut lz = Column::new("Lz", Role::Label, Content::Whole).headed("*L*_{z}");
    lz.is_signed = true;
    let asked = checked.irrep.and_then(|irrep| checked.naming.label(irrep));
    let irrep = irrep.map(|content| Column::new("irrep", Role::Label, content).only(asked));
    irrep.into_iter().chain(checked.has_lz_column().then_some(lz)).collect()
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

/// The question as it was understood, in the command's words. It is the JSON's field `system`.
fn system(checked: &CheckedCi) -> String {
    let CheckedCi { ci, electrons, naming, .. } = *checked;
    let mut words = match (&ci.file, &checked.spaces[..], naming) {
        (Some(file), ..) => {
            let mut words = vec![format!("--fcidump {}", file.name)];
            words.extend(
                ci.electrons.filter(|&all| all != file.electrons).map(|all| format!("-N {all}")),
            );
            words.extend(ci.frozen.map(|frozen| format!("--frozen {frozen}")));
            words.extend(ci.spaces.iter().map(|text| plain(text).trim().to_owned()));
            words.extend(ci.lz.then(|| "--lz".into()));
            words
        }
        (_, [Subspace { bounds: None, .. }], Naming::Nothing) => vec![short_name(checked)],
        (_, spaces, _) => {
            let spaces = spaces.iter().map(|space| match (space.bounds, ci.ras) {
                (Some(bounds), None) => format!("{}={bounds}", naming.written(space)),
                _ => naming.written(space),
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
        let mut line = contents(space, *naming);
        let scope = if ci.cumulative && index > 0 { " in these and all above" } else { "" };
        line.extend(space.bounds.map(|bounds| format!(", with {bounds} electrons{scope}")));
        line
    };
    spaces.iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
}

/// The number of some orbitals, and their irreps.
fn contents(space: &Subspace, naming: Naming) -> String {
    let irreps = match naming {
        Naming::Nothing => return space.size().to_string(),
        Naming::Numbers(first) if space.size() > 0 => {
            let counts = (0..IRREPS).map(|irrep| space.of_irrep(irrep));
            let present = counts.zip(first..).filter(|(count, _)| *count > 0);
            let each = present.map(|(count, number)| format!("{count} of irrep {number}"));
            each.collect::<Vec<_>>().join(" + ")
        }
        _ => naming.written(space),
    };
    format!("{} = {irreps}", space.size())
}
