//! A CI space whose parts have been read and fit together, and its description for the user.

use super::labels::{self, Naming};
use super::notation::{self, Subspace};
use super::point_group::{ByIrrep, IRREPS, IrrepOrder};
use super::question::Question;
use crate::table::{Quantum, Title, Weight, escaped};
use crate::text::{natural, quoted};
use crate::work::{invalid, limits, too_large};
use crate::{Bounds, Caption, Cell, Column, Content, Result, Role, Table, Total};

pub struct CheckedCi<'a> {
    pub question: &'a Question,
    pub electrons: u64,
    pub spaces: Vec<Subspace>,
    naming: Naming,
    /// The one irrep that is asked for.
    pub irrep: Option<usize>,
    /// How a file's labels were read.
    reading: Option<String>,
    notes: Vec<String>,
}

fn size(orbitals: &ByIrrep) -> u64 {
    orbitals.iter().sum()
}

/// The spaces that were typed, and the electrons if they say them.
fn typed(question: &Question) -> Result<(Vec<Subspace>, Option<u64>)> {
    let Question { spaces, group, order, .. } = question;
    if spaces.is_empty() {
        return Err(invalid!(
            "there are no orbitals: give CAS(6,8), or -N and some spaces, or --fcidump"
        ));
    }
    if spaces.len() > limits::CI_SPACES {
        return Err(too_large!("there are too many spaces: the limit is {}", limits::CI_SPACES));
    }
    if question.first_irrep.is_some() {
        return Err(invalid!("--first-irrep is for the labels of an --fcidump file: leave it out"));
    }
    if order.is_some() && group.is_none() {
        return Err(invalid!("--order is the order of a group's irreps, and needs a --group"));
    }
    let (mut all, mut electrons) = (Vec::new(), None);
    for text in spaces {
        let Some([own, orbitals]) = notation::cas(text)? else {
            all.push(notation::subspace(text, *group, *order)?);
            continue;
        };
        if spaces.len() > 1 {
            return Err(invalid!(
                "{} is the whole space: for several, give -N and the orbitals of each",
                quoted(text)
            ));
        }
        if let Some(group) = group.filter(|group| group.size() > 1) {
            return Err(notation::needs_irreps(&quoted(text), group)
                .followed_by(", and give the electrons with -N"));
        }
        if let Some(other) = question.electrons.filter(|&other| other != own) {
            return Err(invalid!(
                "{} has {own} electrons, not {other}: leave out -N",
                quoted(text)
            ));
        }
        all.push(Subspace {
            orbitals: std::array::from_fn(|irrep| if irrep == 0 { orbitals } else { 0 }),
            bounds: None,
        });
        electrons = Some(own);
    }
    Ok((all, electrons))
}

/// Puts the limits of RAS into the bounds of its first and its third space.
fn restrict(spaces: &mut [Subspace], [holes, electrons]: [u64; 2], cumulative: bool) -> Result<()> {
    if cumulative || spaces.iter().any(|space| space.bounds.is_some()) {
        return Err(invalid!(
            "--ras sets the bounds itself, and cannot go with =LO..HI or --cumulative"
        ));
    }
    let [first, _, third] = spaces else {
        return Err(invalid!(
            "--ras needs three spaces, and has {}: write 0 for one that is empty",
            spaces.len()
        ));
    };
    let [full, room] = [&first, &third].map(|space| 2 * size(&space.orbitals));
    first.bounds = Some(Bounds { lo: full.saturating_sub(holes) as i64, hi: full as i64 });
    third.bounds = Some(Bounds { lo: 0, hi: electrons.min(room) as i64 });
    Ok(())
}

/// Says why no way to share the electrons meets the bounds, if none does.
fn obstacle(spaces: &[Subspace], electrons: u64, cumulative: bool) -> Option<String> {
    // The electrons that the spaces so far can hold together.
    let (mut least, mut most) = (0, 0);
    for (number, space) in (1..).zip(spaces) {
        let room = 2 * size(&space.orbitals) as i64;
        let bounds @ Bounds { lo, hi } = space.bounds.unwrap_or(Bounds { lo: 0, hi: Bounds::OPEN });
        let (from, to) = if cumulative { (least, most + room) } else { (0, room) };
        if lo > to || hi < from {
            let which = if cumulative && number > 1 {
                format!("spaces 1 to {number}")
            } else {
                format!("space {number}")
            };
            return Some(format!("{which} can hold {from}..{to} electrons, not {bounds}"));
        }
        let before = if cumulative { (0, 0) } else { (least, most) };
        (least, most) = (before.0 + from.max(lo), before.1 + to.min(hi));
    }
    let fits = (least..=most).contains(&(electrons as i64));
    (!fits).then(|| format!("they allow {least}..{most} electrons in all, not {electrons}"))
}

impl<'a> CheckedCi<'a> {
    pub fn new(question: &'a Question) -> Result<CheckedCi<'a>> {
        let (mut notes, mut reading) = (Vec::new(), None);
        let (mut spaces, electrons, naming) = match &question.file {
            Some(header) => {
                notes.clone_from(&header.notes);
                let labelled = labels::read(header, question, &mut notes)?;
                reading = Some(labelled.reading);
                let space = Subspace { orbitals: labelled.orbitals, bounds: None };
                (vec![space], Some(header.electrons), labelled.naming)
            }
            None => {
                let (spaces, electrons) = typed(question)?;
                let order = question.order.unwrap_or(IrrepOrder::Cotton);
                (
                    spaces,
                    electrons,
                    question.group.map_or(Naming::Nothing, |group| Naming::Names(group, order)),
                )
            }
        };
        let electrons = question.electrons.or(electrons).ok_or_else(|| {
            invalid!("the electrons are missing: give -N, or write the space like CAS(6,8)")
        })?;
        let orbitals: u64 = spaces.iter().map(|space| size(&space.orbitals)).sum();
        if orbitals > limits::ORBITALS {
            return Err(too_large!(
                "{orbitals} orbitals are too many: the limit is {}",
                limits::ORBITALS
            ));
        }
        if electrons > 2 * orbitals {
            return Err(invalid!(
                "cannot put {electrons} electrons in {orbitals} orbitals: they hold at most {}",
                2 * orbitals
            ));
        }
        question
            .ras
            .into_iter()
            .try_for_each(|ras| restrict(&mut spaces, ras, question.cumulative))?;
        if let Some(why) = obstacle(&spaces, electrons, question.cumulative) {
            let other =
                match (obstacle(&spaces, electrons, !question.cumulative), question.cumulative) {
                    (None, false) if question.ras.is_none() => {
                        ". If each is for its space and all before it, give --cumulative"
                    }
                    (None, true) => ". If each is for its space alone, leave out --cumulative",
                    _ => "",
                };
            return Err(invalid!("no configuration meets the limits: {why}{other}"));
        }
        question.filter.require_kind(Quantum::S, electrons.is_multiple_of(2))?;
        let irrep = question.irrep.as_deref().map(|text| irrep(text, naming)).transpose()?;
        Ok(CheckedCi { question, electrons, spaces, naming, irrep, reading, notes })
    }

    /// The irreps in the order of the rows, each with its label.
    pub fn irreps(&self) -> Vec<(usize, Option<Cell>)> {
        match self.naming {
            Naming::Nothing => vec![(0, None)],
            Naming::Names(group, order) => (0..group.size())
                .map(|place| group.irrep_at(place, order))
                .map(|irrep| (irrep, Some(Cell::Text(group.irrep_name(irrep).into()))))
                .collect(),
            Naming::Numbers(first) => (0..IRREPS)
                .zip(first..)
                .map(|(irrep, number)| (irrep, Some(Cell::whole(number))))
                .collect(),
        }
    }

    /// Like `3a1+b1`, or the number alone where the irreps have no names.
    fn written(&self, orbitals: &ByIrrep) -> String {
        let Naming::Names(group, order) = self.naming else { return size(orbitals).to_string() };
        let mut text = String::new();
        for irrep in (0..group.size()).map(|place| group.irrep_at(place, order)) {
            let count = orbitals[irrep];
            if count > 0 {
                text += if text.is_empty() { "" } else { "+" };
                text.extend((count > 1).then(|| count.to_string()));
                text.extend(group.irrep_name(irrep).chars().map(|c| c.to_ascii_lowercase()));
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }

    /// The question, as it was understood.
    fn system(&self, written: &[String]) -> String {
        let (question, electrons) = (self.question, self.electrons);
        let mut words = match (&question.file, &self.spaces[..], self.naming) {
            (Some(header), ..) if header.electrons == electrons => {
                vec![format!("--fcidump {}", header.name)]
            }
            (Some(header), ..) => vec![format!("--fcidump {} -N {electrons}", header.name)],
            (_, [Subspace { bounds: None, orbitals }], Naming::Nothing) => {
                vec![format!("CAS({electrons},{})", size(orbitals))]
            }
            _ => {
                let spaces = self.spaces.iter().zip(written).map(|(space, text)| {
                    let bounds = space.bounds.filter(|_| question.ras.is_none());
                    bounds.map_or(text.clone(), |bounds| format!("{text}={bounds}"))
                });
                [format!("-N {electrons}")].into_iter().chain(spaces).collect()
            }
        };
        words.extend(question.ras.map(|[holes, electrons]| format!("--ras {holes},{electrons}")));
        words.extend(question.cumulative.then(|| "--cumulative".into()));
        words.extend(question.group.map(|group| format!("--group {group}")));
        words.join(" ")
    }

    /// A line for each space.
    fn listing(&self, written: &[String]) -> String {
        let line = |(index, (space, text)): (usize, (&Subspace, &String))| {
            let mut line = size(&space.orbitals).to_string();
            match self.naming {
                Naming::Nothing => {}
                Naming::Names(..) => line += &format!(" = {text}"),
                Naming::Numbers(first) => {
                    let present =
                        space.orbitals.iter().zip(first..).filter(|(count, _)| **count > 0);
                    let each = present.map(|(count, number)| format!("{count} of irrep {number}"));
                    line += &format!(" = {}", each.collect::<Vec<_>>().join(" + "));
                }
            }
            let scope =
                if self.question.cumulative && index > 0 { " in these and all above" } else { "" };
            line.extend(space.bounds.map(|bounds| format!(", with {bounds} electrons{scope}")));
            line
        };
        self.spaces.iter().zip(written).enumerate().map(line).collect::<Vec<_>>().join("\n")
    }

    /// The kind of space, its size and its group, as markup.
    fn title(&self) -> String {
        let question = self.question;
        let kind = match () {
            _ if question.ras.is_some() => "RAS",
            _ if self.spaces.iter().all(|space| space.bounds.is_none()) => "CAS",
            _ if question.cumulative => "GAS",
            _ => "Restricted CI",
        };
        let orbitals: u64 = self.spaces.iter().map(|space| size(&space.orbitals)).sum();
        let mut title = format!("{kind}({},{orbitals})", self.electrons);
        title.extend(question.group.map(|group| format!(" in {}", group.markup())));
        title.extend(question.file.as_ref().map(|header| {
            format!(", {}", escaped(header.name.rsplit(['/', '\\']).next().unwrap_or("")))
        }));
        title
    }

    /// The table, with its head and no rows.
    pub fn table(&self) -> Result<Table> {
        let label = match self.naming {
            Naming::Nothing => None,
            Naming::Names(..) => Some(Column::new("irrep", Role::Label, Content::Text)),
            Naming::Numbers(_) => Some(Column::new("irrep", Role::Label, Content::Whole)),
        };
        let written: Vec<_> =
            self.spaces.iter().map(|space| self.written(&space.orbitals)).collect();
        let mut table = Table::of_multiplets(self.system(&written), label, "CSFs", "determinants");
        table.title = Title::Given(Caption::new(self.title()));
        table.sums = &[(Total::Csfs, Weight::One)];
        table.describe(Total::Csfs.column().headed("total CSFs"));
        table.notes.clone_from(&self.notes);
        table.about.push(("electrons", Cell::whole(self.electrons)));
        table.about.push(("orbitals", Cell::Text(self.listing(&written))));
        table.about.extend(self.reading.clone().map(|reading| ("labels", Cell::Text(reading))));
        let state = self.question.file.as_ref().map(|header| header.state.clone());
        table.about.extend(
            state.filter(|state| !state.is_empty()).map(|state| ("header", Cell::Text(state))),
        );
        // Most programs ask for the multiplicity, which is easily given in place of S.
        let spin = self.question.filter.span(Quantum::S).filter(|span| span.lo == span.hi);
        table
            .about
            .extend(spin.map(|spin| ("multiplicity", Cell::Text((spin.lo.0 + 1).to_string()))));
        self.question.filter.fit(&mut table, &self.question.control)?;
        Ok(table)
    }
}

fn irrep(text: &str, naming: Naming) -> Result<usize> {
    match naming {
        Naming::Nothing => Err(invalid!("--irrep needs a --group, and the orbitals of each irrep")),
        Naming::Names(group, _) => group.irrep(text),
        Naming::Numbers(first) => {
            let place =
                natural(text.trim(), "a number").ok().and_then(|number| number.checked_sub(first));
            place.filter(|&place| place < IRREPS as u64).map(|place| place as usize).ok_or_else(|| {
                invalid!(
                    "{} is not an irrep of the file: give its number, from {first} to {}, or a --group for names",
                    quoted(text),
                    first + 7
                )
            })
        }
    }
}
