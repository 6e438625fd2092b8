//! What stands above the rows of every table: its title, and the question as it was understood.

use super::notes::notes;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::model::{Origin, Truncation};
use crate::nuclear::question::Nucleons;
use crate::table::{Draft, Head, Quantum, Weight, escaped};
use crate::work::setting::{
    CORE, EMAX, INTRINSIC, MONOPOLE, NEUTRONS, NUCLEUS, ORBITS, PARITY, PARTITIONS, PROTONS,
};
use crate::{Cell, Column, Filter, Kind, Result, Setting, Total};

/// A setting's name as the fields of a table hold it, such as `max-weight`.
pub fn hyphenated(setting: &Setting) -> String {
    setting.name().replace('_', "-")
}

impl CheckedSpace<'_> {
    /// The head of a table of these columns. Its total is the dimension at the lowest M, or the sum
    /// over the M that are asked for.
    pub fn head(&self, kind: Kind, columns: Vec<Column>) -> Head {
        let (model, filter) = (&self.model, &self.question.filter);
        let mut head = Head::new(self.system(), kind, columns).titled(self.title());
        let remarks = &mut head.remarks;
        if let Some([z, n]) = model.core {
            remarks.text("core", format!("Z = {z}, N = {n}"));
        }
        for (species, name) in ["proton_orbits", "neutron_orbits"].into_iter().enumerate() {
            let orbits =
                if model.emax().is_some() { model.name.clone() } else { model.listing(species) };
            remarks.text(name, orbits);
        }
        if let Some(valence) = self.valence {
            if let Some(nucleus) = model.nucleus(valence) {
                remarks.text("nucleus", nucleus.to_string());
            }
            remarks.field("protons", Cell::whole(valence[0]));
            remarks.field("neutrons", Cell::whole(valence[1]));
        }
        remarks.notes(&notes(self));
        head.shows_totals = filter.momentum().is_none();
        head.summing(match filter.span(Quantum::M) {
            Some(_) => &[(Total::States, Weight::One)],
            None => &[(Total::Levels, Weight::One)],
        })
    }

    /// The table without its rows. It refuses a J or an M that the nucleus cannot have.
    pub fn draft(&self, head: Head, filter: &Filter) -> Result<Draft> {
        let (model, draft) = (&self.model, Draft::new(head, filter, &self.question.control)?);
        if let Some(valence) = self.valence {
            let is_odd = |species: usize| {
                valence[species] % 2 == 1
                    && model.of(species).any(|orbit| orbit.nlj.twice_j % 2 == 1)
            };
            [Quantum::J, Quantum::M]
                .into_iter()
                .try_for_each(|quantum| filter.require_kind(quantum, is_odd(0) == is_odd(1)))?;
        }
        Ok(draft)
    }

    /// The nucleus, the space and the truncations, as markup.
    fn title(&self) -> String {
        let (model, question) = (&self.model, self.question);
        let nucleons = self.valence.map(|valence @ [z, n]| match model.nucleus(valence) {
            Some(nucleus) => nucleus.markup(),
            None => format!("*Z*_{{val}} = {z}, *N*_{{val}} = {n}"),
        });
        let file_name = |name: &str| escaped(name.rsplit(['/', '\\']).next().unwrap_or(name));
        let space = question.model.as_ref().map(|model| match model.emax() {
            Some(emax) => format!("*e*_{{max}} = {emax}"),
            None if model.origin == Origin::Typed => escaped(&model.name),
            None => file_name(&model.name),
        });
        let mut parts = vec![nucleons.into_iter().chain(space).collect::<Vec<_>>().join(" in ")];
        parts.extend(question.truncations.iter().map(Truncation::markup));
        parts.extend(self.partitions.as_ref().map(|file| file_name(&file.name)));
        parts.extend(question.monopole.map(|mev| format!("Δ*E*_{{mon}} ≤ {mev} MeV")));
        parts.extend(question.intrinsic.then(|| "intrinsic".into()));
        parts.join(", ")
    }

    /// The question in one line. This is data and no message: it is the same behind every door, and
    /// is written as the arguments of the command, so that a saved answer can be made again.
    pub fn system(&self) -> String {
        let question = self.question;
        let emax = question.model.as_ref().and_then(|model| model.emax());
        let mut settings = Vec::from_iter(emax.map(|emax| EMAX.to(emax)));
        settings.extend(question.core.map(|core| CORE.to(core)));
        match (question.nucleons, self.valence) {
            (Some(Nucleons::Nucleus(nucleus)), _) => settings.push(NUCLEUS.to(nucleus)),
            (Some(_), Some([z, n])) => settings.extend([PROTONS.to(z), NEUTRONS.to(n)]),
            _ => {}
        }
        settings.extend(question.truncations.iter().map(Truncation::setting));
        settings.extend(self.partitions.as_ref().map(|file| PARTITIONS.to(&file.name)));
        settings.extend(question.monopole.map(|mev| MONOPOLE.to(mev)));
        settings.extend(question.intrinsic.then_some(INTRINSIC));
        settings.extend(
            question.parity.map(|parity| parity.map_or(PARITY.to("both"), |only| PARITY.to(only))),
        );
        let is_typed = self.model.origin == Origin::Typed;
        settings.splice(..0, is_typed.then(|| ORBITS.to(&self.model.name)));
        let has_name = self.model.emax().is_none() && !is_typed;
        let mut words = Vec::from_iter(has_name.then(|| self.model.name.clone()));
        for setting in settings {
            words.push(format!("--{}", hyphenated(&setting)));
            words.extend(setting.value().map(String::from));
        }
        words.join(" ")
    }
}
