//! A space, its nucleus and its truncations, checked against each other and described for the user.

use std::borrow::Cow;
use std::sync::Arc;

use super::centre_of_mass;
use super::files;
use super::files::PartitionFile;
use super::model::orbits::{Model, Origin};
use super::model::truncation::{Measure, Truncation, extreme};
use super::notation::nuclide::Nuclide;
use super::notation::orbit_names;
use super::question::{Nucleons, Question};
use crate::filling::SumBounds;
use crate::table::{Quantum, Title, Weight, escaped};
use crate::work::{Cost, invalid, limits, too_large};
use crate::{Caption, Cell, Column, Kind, Parity, Result, Table, Total};

/// A question whose files have been read and whose parts fit together.
pub struct CheckedSpace<'a> {
    pub question: &'a Question,
    pub model: Cow<'a, Model>,
    /// `None` for a chart.
    pub valence: Option<[u64; 2]>,
    pub parity: Option<Parity>,
    /// Each with its weights.
    pub truncations: Vec<(Truncation, Vec<i64>)>,
    pub partitions: Option<Arc<PartitionFile>>,
}

impl<'a> CheckedSpace<'a> {
    pub fn new(question: &'a Question) -> Result<CheckedSpace<'a>> {
        let nmax = question
            .truncations
            .iter()
            .find(|truncation| truncation.measure == Measure::Nmax)
            .map(|nmax| nmax.bounds.hi);
        let model = match &question.model {
            Some(model) => Cow::Borrowed(model),
            None => Cow::Owned(Model::oscillator(nmax.unwrap_or(0) as u64, coreless(question)?)),
        };
        let mut valence = match question.nucleons {
            Some(Nucleons::Nucleus(nucleus)) => Some(model.valence_of(nucleus)?),
            Some(Nucleons::Valence(given)) => Some(model.valence(given)?),
            None => None,
        };
        let truncations = question
            .truncations
            .iter()
            .map(|truncation| Ok((truncation.clone(), truncation.weights(&model)?)));
        let truncations: Vec<_> = truncations.collect::<Result<_>>()?;
        let asked = question.filter.only_parity();
        if asked.zip(question.parity.flatten()).is_some_and(|(one, other)| one != other) {
            return Err(invalid!("the parity is given as both + and -: give it once"));
        }
        let mut parity = asked.or(question.parity.flatten());
        if let (None, None, Some(nmax), Some(valence)) = (parity, question.parity, nmax, valence) {
            parity = Some(Parity::of(
                (extreme(&model, &truncations[0].1, valence, false) + nmax) as u64,
            ));
        }
        let meter = question.control.meter(Cost::default());
        let partitions = question
            .partitions
            .as_ref()
            .map(|file| files::read_partitions(file, &model, &meter))
            .transpose()?;
        if let Some(file) = &partitions {
            let [z, n] = file.pools.each_ref().map(|pool| pool.particles);
            if valence.is_some_and(|valence| valence != [z, n])
                || parity.is_some_and(|parity| parity != file.parity)
            {
                return Err(invalid!(
                    "{} is for {z} valence protons, {n} valence neutrons and parity {}, which \
                     does not match the options: leave those out",
                    file.name,
                    file.parity
                ));
            }
            (valence, parity) = (Some([z, n]), Some(file.parity));
        }
        if question.intrinsic {
            centre_of_mass::check(question, &model, valence)?;
        }
        Ok(CheckedSpace { question, model, valence, parity, truncations, partitions })
    }

    pub fn require_valence(&self) -> Result<[u64; 2]> {
        self.valence.ok_or_else(|| {
            invalid!(
                "{} needs a nucleus: give --nucleus, or --protons and --neutrons, or \
             --partitions, or --chart",
                self.model.name
            )
        })
    }

    pub fn limits(&self, valence: [u64; 2]) -> Vec<SumBounds> {
        self.truncations
            .iter()
            .map(|(truncation, weights)| truncation.limit(&self.model, weights, valence))
            .collect()
    }

    pub fn parities(&self) -> impl Iterator<Item = Parity> {
        Parity::BOTH.into_iter().filter(|&parity| self.parity.is_none_or(|wanted| wanted == parity))
    }

    /// The nucleus, the space and the truncations, as markup.
    fn title(&self) -> String {
        let (model, question) = (&self.model, self.question);
        let nucleons = self.valence.map(|valence @ [z, n]| match model.nucleus(valence) {
            Some(nucleus) => nucleus.markup(),
            None => format!("*Z*_{{val}} = {z}, *N*_{{val}} = {n}"),
        });
        let file_name = |name: &str| escaped(name.rsplit(['/', '\\']).next().unwrap_or(name));
        let space = question.model.as_ref().map(|model| match model.name.strip_prefix("--emax ") {
            Some(emax) if model.origin == Origin::Oscillator => format!("*e*_{{max}} = {emax}"),
            _ => file_name(&model.name),
        });
        let mut parts = vec![nucleons.into_iter().chain(space).collect::<Vec<_>>().join(" in ")];
        parts.extend(question.truncations.iter().map(Truncation::markup));
        parts.extend(self.partitions.as_ref().map(|file| file_name(&file.name)));
        parts.extend(question.monopole.map(|mev| format!("Δ*E*_{{mon}} ≤ {mev} MeV")));
        parts.extend(question.intrinsic.then(|| "intrinsic".into()));
        parts.join(", ")
    }

    /// The question, as it was understood.
    pub fn system(&self) -> String {
        let question = self.question;
        let mut words = Vec::from_iter(question.model.as_ref().map(|model| model.name.clone()));
        words.extend(question.core.map(|core| format!("--core {core}")));
        words.extend(match (question.nucleons, self.valence) {
            (Some(Nucleons::Nucleus(nucleus)), _) => Some(format!("--nucleus {nucleus}")),
            (Some(_), Some([z, n])) => Some(format!("--protons {z} --neutrons {n}")),
            _ => None,
        });
        words.extend(question.truncations.iter().map(Truncation::to_string));
        words.extend(self.partitions.as_ref().map(|file| format!("--partitions {}", file.name)));
        words.extend(question.monopole.map(|mev| format!("--monopole {mev}")));
        words.extend(question.intrinsic.then(|| "--intrinsic".into()));
        words.extend(question.parity.map(|parity| {
            format!("--parity {}", parity.map_or("both".into(), |parity| parity.to_string()))
        }));
        words.join(" ")
    }

    /// A table that opens with what was read, once the filter is known to fit it.
    pub fn table(&self, kind: Kind, layout: Vec<Column>) -> Result<Table> {
        let (model, question) = (&self.model, self.question);
        let mut table = Table::new(self.system(), kind, layout);
        table.title = Title::Given(Caption::new(self.title()));
        table
            .about
            .extend(model.core.map(|[z, n]| ("core", Cell::Text(format!("Z = {z}, N = {n}")))));
        for (species, name) in ["proton_orbits", "neutron_orbits"].into_iter().enumerate() {
            table.about.push((
                name,
                Cell::Text(
                    match model.levels.last().filter(|_| model.origin == Origin::Oscillator) {
                        Some(last) => format!("oscillator shells 0..{}", last.nlj.quanta()),
                        None => model.listing(species),
                    },
                ),
            ));
        }
        if let Some(valence) = self.valence {
            table.about.extend(
                model.nucleus(valence).map(|nucleus| ("nucleus", Cell::Text(nucleus.to_string()))),
            );
            table.about.extend([
                ("protons", Cell::whole(valence[0])),
                ("neutrons", Cell::whole(valence[1])),
            ]);
        }
        table.notes = self.notes();
        let filter = &question.filter;
        table.sums = if filter.span(Quantum::M).is_some() {
            &[(Total::States, Weight::One)]
        } else {
            &[(Total::Levels, Weight::One)]
        };
        filter.fit(&mut table, &question.control)?;
        if let Some(valence) = self.valence {
            let is_odd = |species: usize| {
                valence[species] % 2 == 1
                    && model.of(species).any(|level| level.nlj.twice_j % 2 == 1)
            };
            [Quantum::J, Quantum::M]
                .into_iter()
                .try_for_each(|quantum| filter.require_kind(quantum, is_odd(0) == is_odd(1)))?;
        }
        Ok(table)
    }

    /// Where a convention was followed that the user may not share.
    fn notes(&self) -> Vec<String> {
        let model = &self.model;
        let measures = || self.question.truncations.iter().map(|truncation| &truncation.measure);
        let names = measures().filter_map(|measure| {
            if let Measure::Occupation(names) = measure { Some(names.as_str()) } else { None }
        });
        let mut notes = Vec::from_iter(model.doubt.clone());
        let truncations = || self.question.truncations.iter();
        let by_quanta =
            truncations().find(|own| matches!(own.measure, Measure::Quanta | Measure::Nmax));
        notes.extend(by_quanta.filter(|_| model.origin == Origin::Sps).map(|own| {
            format!("--{} takes the n of this .sps file as radial numbers, all from 0 or all from 1, and its l as true", own.option())
        }));
        let nmax = truncations().find(|own| own.measure == Measure::Nmax).zip(self.valence);
        let lacking = nmax
            .filter(|_| model.origin != Origin::Oscillator)
            .and_then(|(own, valence)| model.lacks(own.bounds.hi as u64, valence));
        notes.extend(lacking.map(|orbit| {
            format!("{} lacks {orbit}, so this is less than the complete Nmax space", model.name)
        }));
        notes.extend(orbit_names::notes(names, model));
        if model.core.is_some_and(|core| core.iter().any(|&count| count < 0)) {
            notes.push(
                "a negative core makes that species holes, which are counted and truncated as if \
                 they were particles, as in KSHELL"
                    .into(),
            );
        }
        if let Some(Nucleons::Nucleus(nucleus @ Nuclide { small_n: true, nucleons: [z, n] })) =
            self.question.nucleons
        {
            let mass = z + n;
            // Above a core that has protons, there is no other reading.
            notes.extend(model.core.filter(|core| core[0] == 0).map(|_| match z {
                0 => format!("{mass}n is read as {mass} neutrons: for nitrogen, write {mass}N"),
                _ => format!("{mass}n is read as nitrogen, {nucleus}: for {mass} neutrons, give --neutrons {mass}"),
            }));
        }
        notes.extend(self.partitions.as_ref().and_then(|file| file.note.clone()));
        notes
    }
}

/// The protons and neutrons of a space without a core.
fn coreless(question: &Question) -> Result<[u64; 2]> {
    let nucleons = match question.nucleons {
        Some(Nucleons::Nucleus(nucleus)) => nucleus.nucleons,
        Some(Nucleons::Valence(given)) if given.iter().all(|&count| count >= 0) => {
            given.map(i64::unsigned_abs)
        }
        Some(_) => {
            return Err(invalid!(
                "--nmax has no closed shell to make holes in: give the numbers of protons and \
                 neutrons"
            ));
        }
        None => {
            return Err(invalid!(
                "--nmax needs one nucleus: give --nucleus, or --protons and --neutrons"
            ));
        }
    };
    if nucleons.iter().any(|&count| count > limits::NUCLEONS) {
        return Err(too_large!(
            "{} protons and {} neutrons are too many: the limit is {} of each",
            nucleons[0],
            nucleons[1],
            limits::NUCLEONS
        ));
    }
    Ok(nucleons)
}
